#include "retrieval/concordance/phrase.h"

#include <algorithm>
#include <utility>

#include "base/hash.h"
#include "text/characters.h"

namespace precedent::retrieval {
namespace {

using text::Token;
using text::TokenKind;

/// The text before, between and after the wildcards.
std::vector<std::string> split_at_wildcards(std::string_view text) {
  std::vector<std::string> literals(1);
  for (size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i).starts_with("\\*")) {
      literals.back() += text[++i];
    } else if (text[i] != '*') {
      literals.back() += text[i];
    } else if (literals.size() == 1 || !literals.back().empty()) {
      literals.emplace_back();
    }
  }
  return literals;
}

/// The folded tokens of `text`, joined.
void fold_without_spaces(std::string_view text, std::string& out) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) {
    out.resize(text.size());
    char* next = out.data();
    for (const char c : text) {
      *next = static_cast<char>(c + (text::is_ascii_upper(c) ? 'a' - 'A' : 0));
      next += c > ' ' && c != 0x7f;
    }
    out.resize(next - out.data());
    return;
  }
  out.clear();
  for (const Token& token : text::tokenize(text)) {
    const std::string_view spelling = token.span.of(text);
    if (text::search_key(token) != token.key) {
      out += text::search_key(token) == hash64("'") ? '\'' : '"';
    } else if (hash64(spelling) == token.key) {
      out += spelling;
    } else {
      text::append_folded(out, spelling);
    }
  }
}

}  // namespace

bool fits_pattern(const WordPattern& pieces, std::string_view word) {
  if (!word.starts_with(pieces.front())) return false;
  word.remove_prefix(pieces.front().size());
  for (size_t i = 1; i + 1 < pieces.size(); ++i) {
    const size_t found = word.find(pieces[i]);
    if (found == std::string_view::npos) return false;
    word.remove_prefix(found + pieces[i].size());
  }
  return word.ends_with(pieces.back());
}

Phrase::Phrase(std::string_view text) {
  std::vector<std::string> literals = split_at_wildcards(text);
  for (size_t i = 0; i < literals.size(); ++i) add_literal(literals[i], i > 0, i + 1 < literals.size());
  for (size_t i = 0; i < steps_.size(); ++i) {
    const Step& step = steps_[i];
    if (step.pieces.size() > 1) {
      terms_.patterns.push_back(step.pieces);
    } else if (i > 0 && !step.after_gap && steps_[i - 1].pieces.size() == 1) {
      terms_.keys.insert(terms_.keys.end(), {step.key, neighbours_term(steps_[i - 1].key, step.key)});
    } else {
      terms_.keys.push_back(step.key);
    }
  }
}

void Phrase::add_literal(std::string_view text, bool after_wildcard, bool before_wildcard) {
  const std::vector<Token> tokens = text::tokenize(text);
  const auto is_spelt = [](const Token& token) {
    return token.kind == TokenKind::kWord || token.kind == TokenKind::kNumber;
  };
  const bool joins_wildcard =
      after_wildcard && !tokens.empty() && tokens[0].span.begin == 0 && is_spelt(tokens[0]);
  gap_is_open_ |= after_wildcard && !joins_wildcard && !word_is_open_;
  for (const Token& token : tokens) {
    std::string folded = text::fold(token.span.of(text));
    const bool joins = joins_wildcard && &token == tokens.data();
    if (joins && word_is_open_) {
      steps_.back().pieces.back() = std::move(folded);
      continue;
    }
    steps_.push_back({text::search_key(token), {}, std::exchange(gap_is_open_, false)});
    if (joins) steps_.back().pieces.emplace_back();
    steps_.back().pieces.push_back(std::move(folded));
  }
  word_is_open_ =
      before_wildcard && !tokens.empty() && tokens.back().span.end == text.size() && is_spelt(tokens.back());
  if (word_is_open_) steps_.back().pieces.emplace_back();
  if (!tokens.empty()) fold_without_spaces(text, literals_.emplace_back());
}

bool Phrase::could_be_in(std::string_view text) const {
  thread_local std::string folded;
  fold_without_spaces(text, folded);
  return std::ranges::all_of(
      literals_, [](const std::string& literal) { return folded.find(literal) != std::string::npos; });
}

bool Phrase::fits(const Step& step, std::string_view text, const Token& token) {
  return step.pieces.size() == 1 ? text::search_key(token) == step.key
                                 : fits_pattern(step.pieces, text::fold(token.span.of(text)));
}

/// The token after the shortest occurrence that starts at `first`, or 0 if there is none.
size_t Phrase::match_end(std::string_view text, const std::vector<Token>& tokens, size_t first) const {
  if (!fits(steps_[0], text, tokens[first])) return 0;
  std::vector<size_t> ends = {first + 1};
  for (size_t s = 1; s < steps_.size() && !ends.empty(); ++s) {
    std::vector<size_t> next;
    size_t place = 0;
    for (const size_t end : ends) {
      const size_t last = std::min(tokens.size(), end + 1 + (steps_[s].after_gap ? kLongestGap : 0));
      for (place = std::max(place, end); place < last; ++place) {
        if (fits(steps_[s], text, tokens[place])) next.push_back(place + 1);
      }
    }
    ends = std::move(next);
  }
  return ends.empty() ? 0 : ends.front();
}

std::vector<text::Span> Phrase::find(std::string_view text) const {
  std::vector<text::Span> found;
  if (empty() || !could_be_in(text)) return found;
  const std::vector<Token> tokens = text::tokenize(text);
  for (size_t first = 0; first < tokens.size();) {
    const size_t end = match_end(text, tokens, first);
    if (end > 0) found.push_back({tokens[first].span.begin, tokens[end - 1].span.end});
    first = std::max(end, first + 1);
  }
  return found;
}

}  // namespace precedent::retrieval
