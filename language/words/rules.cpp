#include "language/words/rules.h"

#include "base/ranges.h"
#include "base/strings.h"
#include "language/lexicons/pretokens.h"
#include "text/characters.h"
#include "text/elision.h"
#include "text/sentence_breaks.h"

namespace precedent::language {
namespace {

/// Ignores case. No listed word is longer than six bytes.
bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return word.size() <= 6 && contains(words, ascii_lower(word));
}

class EnglishSplitter {
 public:
  explicit EnglishSplitter(std::string_view text) : text_(text), pretokens_(pretokenize(text)) {}

  std::vector<text::Span> split() {
    words_.reserve(pretokens_.size());
    for (size_t at = 0; at < pretokens_.size();) at += read_word(at);
    return std::move(words_);
  }

 private:
  /// Each of these appends words, and returns the number of pretokens that it used.
  size_t read_word(size_t at) {
    const Pretoken& pretoken = pretokens_[at];
    if (is_apostrophe(at) && is_letters(at + 1)) return read_apostrophe(at);
    if (pretoken.kind == PretokenKind::kPunctuation) return read_punctuation(at);
    if (pretoken.kind == PretokenKind::kLetters) return read_letters(at);
    const bool ending = pretoken.kind == PretokenKind::kNumber &&
                        is_among(attached(at + 1), {"st", "nd", "rd", "th", "s", "d"});
    return take(at, ending ? 2 : 1);
  }

  size_t read_apostrophe(size_t at) {
    if (attached(at).empty() || words_.empty()) return take(at, 1);
    if (is_among(attached(at + 1), {"s", "re", "ve", "ll", "d", "m"})) return take(at, 2);
    if (pretokens_[at - 1].kind != PretokenKind::kLetters) return take(at, 1);
    text::Span& before = words_.back();
    const bool negation = before.size() > 1 && is_among(text_.substr(before.end - 1, 1), {"n"}) &&
                          is_among(attached(at + 1), {"t"});
    if (negation) {
      const uint32_t begin = --before.end;
      words_.push_back({begin, begin});
    }
    words_.back().end = pretokens_[at + 1].span.end;  // Also o'clock.
    return 2;
  }

  size_t read_punctuation(size_t at) {
    size_t count = 1;
    if (is_among(spelling(at), {".", "-", "!", "?", "*", "="}))
      while (attached(at + count) == spelling(at)) ++count;
    return take(at, count);
  }

  size_t read_letters(size_t at) {
    const std::string_view word = spelling(at);
    if (attached(at + 1) == ".") return take(at, abbreviation_length(at));
    if (attached(at + 1) == "-" && is_letters(at + 2) &&
        is_among(word, {"e", "re", "co", "non", "pre", "anti", "semi", "sub", "multi", "mid", "ex"}))
      return take(at, 3);
    if (!is_among(word, {"cannot"})) return take(at, 1);
    const text::Span span = pretokens_[at].span;
    words_.push_back({span.begin, span.begin + 3});
    words_.push_back({span.begin + 3, span.end});
    return 1;
  }

  /// How many pretokens an abbreviation such as "U.S." or "Dr." takes; 1 if there is none. A full stop that
  /// ends the text stays a word of its own.
  size_t abbreviation_length(size_t at) const {
    size_t count = 0;
    while (spelling(at + count).size() == 1 && (count == 0 || is_letters(at + count)) &&
           attached(at + count + 1) == ".")
      count += 2;
    if (count < 4) {
      const bool known = is_among(
          spelling(at), {"mr", "mrs", "ms", "dr", "prof", "st", "jr", "vs", "etc", "inc", "ltd", "mt"});
      count = known ? 2 : 1;
    }
    return count > 1 && at + count == pretokens_.size() ? count - 1 : count;
  }

  size_t take(size_t at, size_t count) {
    words_.push_back({pretokens_[at].span.begin, pretokens_[at + count - 1].span.end});
    return count;
  }

  std::string_view spelling(size_t at) const {
    return at < pretokens_.size() ? pretokens_[at].span.of(text_) : "";
  }
  /// The pretoken's text, if no space comes before it.
  std::string_view attached(size_t at) const {
    return at > 0 && at < pretokens_.size() && pretokens_[at - 1].span.end == pretokens_[at].span.begin
               ? spelling(at)
               : "";
  }
  bool is_letters(size_t at) const {
    return !attached(at).empty() && pretokens_[at].kind == PretokenKind::kLetters;
  }
  bool is_apostrophe(size_t at) const { return spelling(at) == "'" || spelling(at) == "’"; }

  std::string_view text_;
  std::vector<Pretoken> pretokens_;
  std::vector<text::Span> words_;
};

void append_icu_words(std::string_view text, text::Span part, std::vector<text::Span>& words) {
  for (const text::Span piece : text::split_at_word_breaks(part.of(text))) {
    const uint32_t end = part.begin + piece.end;
    uint32_t begin = skip_blanks(text.substr(0, end), part.begin + piece.begin);
    while (const size_t elided = text::elision_size(text::Span{begin, end}.of(text))) {
      words.push_back(text::Span::at(begin, elided));
      begin += elided;
    }
    if (begin < end) words.push_back({begin, end});
  }
}

std::vector<text::Span> join_private_use_runs(std::string_view text, const std::vector<text::Span>& words) {
  const auto is_private = [&](text::Span word) {
    size_t offset = word.begin;
    return is_private_use(next_code_point(text, offset));
  };
  std::vector<text::Span> joined;
  bool spaced = false;
  for (const text::Span word : words) {
    const bool follows_another = !joined.empty() && is_private(word) && is_private(joined.back());
    if (follows_another && joined.back().end == word.begin) {
      joined.back().end = word.end;
    } else {
      spaced |= follows_another;
      joined.push_back(word);
    }
  }
  return spaced ? joined : words;
}

}  // namespace

std::vector<text::Span> split_english_words(std::string_view text) { return EnglishSplitter(text).split(); }

std::vector<text::Span> split_words_by_icu(std::string_view text) {
  std::vector<text::Span> words;
  uint32_t done = 0;
  for (const Pretoken& placeable : placeable_pretokens(text)) {
    append_icu_words(text, {done, placeable.span.begin}, words);
    words.push_back(placeable.span);
    done = placeable.span.end;
  }
  append_icu_words(text, {done, static_cast<uint32_t>(text.size())}, words);
  return join_private_use_runs(text, words);
}

size_t skip_blanks(std::string_view text, size_t offset) {
  while (offset < text.size()) {
    const text::Character next = text::character_at(text, offset);
    if (next.type != text::CharacterClass::kSpace && next.type != text::CharacterClass::kIgnorable) break;
    offset += next.bytes;
  }
  return offset;
}

std::string without_controls(std::string_view text) {
  std::string line(text);
  for (char& c : line)
    if (static_cast<unsigned char>(c) < ' ') c = ' ';
  return line;
}

}  // namespace precedent::language
