#include "text/sentence_breaks.h"

#include <unicode/brkiter.h>
#include <unicode/ubrk.h>
#include <unicode/utext.h>

#include <map>
#include <memory>

#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "text/characters.h"
#include "text/code_points.h"
#include "text/markup/markup.h"
#include "text/placeables.h"
#include "text/tokens.h"
#include "text/values/locale.h"
#include "text/word_lists.h"

namespace precedent::text {
namespace {

void check_break_status(UErrorCode status) {
  if (U_FAILURE(status))
    throw Error(Failure::kInternal, std::string("ICU cannot split text: ") + u_errorName(status));
}

/// Calls `visit` with each piece of `text` between two breaks.
template <typename Visit>
void for_each_piece(icu::BreakIterator& breaks, std::string_view text, const Visit& visit) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUTextPointer utf8(utext_openUTF8(nullptr, text.data(), text.size(), &status));
  breaks.setText(utf8.getAlias(), status);
  check_break_status(status);
  for (int32_t begin = breaks.first(), end = 0; (end = breaks.next()) != icu::BreakIterator::DONE;
       begin = end)
    visit(Span{static_cast<uint32_t>(begin), static_cast<uint32_t>(end)});
}

icu::BreakIterator& sentence_breaks(std::string_view language) {
  thread_local std::map<std::string, std::unique_ptr<icu::BreakIterator>> made;
  const std::string primary(language.empty() ? "en" : language.substr(0, language.find('-')));
  std::unique_ptr<icu::BreakIterator>& breaks = made[primary];
  UErrorCode status = U_ZERO_ERROR;
  if (!breaks)
    breaks.reset(icu::BreakIterator::createSentenceInstance((primary + "@ss=standard").c_str(), status));
  check_break_status(status);
  return *breaks;
}

icu::BreakIterator& word_breaks() {
  thread_local std::unique_ptr<icu::BreakIterator> breaks;
  UErrorCode status = U_ZERO_ERROR;
  if (!breaks) breaks.reset(icu::BreakIterator::createWordInstance(icu::Locale::getRoot(), status));
  check_break_status(status);
  return *breaks;
}

/// The stretches of a line in which, or straight after which, no sentence ends: abbreviations, ordinals such
/// as the German "am 3.", and all but the end of each placeable.
std::vector<Span> unbreakable_spans(std::string_view line, std::string_view language) {
  thread_local std::map<const std::string*, PhraseSet> abbreviations;
  const auto listed = word_list(language.empty() ? "en" : language, "abbreviations");
  const auto [known, is_new] = abbreviations.try_emplace(listed.data());
  for (size_t i = 0; is_new && i < listed.size(); ++i) known->second[listed[i]] = 1;

  std::vector<Span> spans;
  for (const Placeable& placeable : find_placeables(line, Locale::of(language)))
    spans.push_back({placeable.span.begin, placeable.span.end - 1});
  const std::vector<Token> tokens = tokenize(line);
  for (size_t i = 0; i < tokens.size(); ++i) {
    const Span span = tokens[i].span;
    if (const auto abbreviation = known->second.after(line, span.begin)) spans.push_back(abbreviation->span);
    if (i > 0 && tokens[i].kind == TokenKind::kNumber && span.size() < 4 && byte_at(line, span.end) == '.' &&
        contains(word_list(language, "before_ordinals"), fold(tokens[i - 1].span.of(line))))
      spans.push_back({span.begin, span.end + 1});
  }
  std::ranges::sort(spans);
  return spans;
}

}  // namespace

Span without_outer_space(std::string_view text, Span span) {
  Span kept;
  for (uint32_t offset = span.begin; offset < span.end;) {
    const Character character = character_at(text, offset);
    if (character.type != CharacterClass::kSpace)
      kept = {kept.empty() ? offset : kept.begin, offset + character.bytes};
    offset += character.bytes;
  }
  return kept;
}

bool ends_sentence(std::string_view word) {
  return word == "." || word == "!" || word == "?" || word == "。" || word == "！" || word == "？";
}

std::vector<Span> split_sentences(std::string_view text, std::string_view language) {
  icu::BreakIterator& breaks = sentence_breaks(language);
  std::vector<Span> sentences;
  for (uint32_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of("\r\n", start), text.size());
    const std::string_view line = text.substr(start, end - start);
    const std::vector<Span> unbreakable = unbreakable_spans(line, language);
    auto next = unbreakable.begin();
    bool goes_on = false;
    for_each_piece(breaks, line, [&](Span piece) {
      piece = without_outer_space(line, piece);
      if (piece.empty()) return;
      if (!goes_on) sentences.push_back({start + piece.begin, 0});
      sentences.back().end = start + piece.end;
      while (next != unbreakable.end() && next->end < piece.end) ++next;
      goes_on = next != unbreakable.end() && next->begin < piece.end;
    });
  }
  return sentences;
}

std::vector<Span> split_at_word_breaks(std::string_view text) {
  std::vector<Span> pieces;
  if (!text.empty()) for_each_piece(word_breaks(), text, [&](Span piece) { pieces.push_back(piece); });
  return pieces;
}

TextSize measure_text(std::string_view marked) {
  const std::string text = without_markup(marked);
  TextSize size;
  for (size_t offset = 0; offset < text.size();) {
    const Character character = character_at(text, offset);
    size.characters += character.type != CharacterClass::kSpace;
    offset += character.bytes;
  }
  icu::BreakIterator& breaks = word_breaks();
  size_t last_word_end = std::string_view::npos;
  for_each_piece(breaks, text, [&](Span piece) {
    const int32_t status = breaks.getRuleStatus();
    if (status < UBRK_WORD_NONE_LIMIT) return;
    if (status >= UBRK_WORD_KANA) {
      size.words += count_code_points(piece.of(text));
      return;
    }
    const bool hyphenated = piece.begin > 1 && last_word_end == piece.begin - 1 && text[last_word_end] == '-';
    size.words += !hyphenated;
    last_word_end = piece.end;
  });
  return size;
}

bool ends_without_space(std::string_view sentence) {
  if (sentence.ends_with("”")) sentence.remove_suffix(std::string_view("”").size());
  if (sentence.empty()) return false;
  size_t at = previous_character(sentence, sentence.size());
  const char32_t last = next_code_point(sentence, at);
  return (last >= 0x3000 && last <= 0x303F) || (last >= 0xFF00 && last <= 0xFF65);
}

}  // namespace precedent::text
