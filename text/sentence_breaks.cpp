#include "text/sentence_breaks.h"

#include <unicode/brkiter.h>
#include <unicode/resbund.h>
#include <unicode/ubrk.h>
#include <unicode/utext.h>

#include <map>
#include <memory>
#include <set>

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

std::string language_of_rules(std::string_view language) {
  return std::string(language.empty() ? "en" : language.substr(0, language.find('-')));
}

icu::BreakIterator& sentence_breaks(const std::string& language) {
  thread_local std::map<std::string, std::unique_ptr<icu::BreakIterator>> made;
  std::unique_ptr<icu::BreakIterator>& breaks = made[language];
  UErrorCode status = U_ZERO_ERROR;
  if (!breaks) breaks.reset(icu::BreakIterator::createSentenceInstance(language.c_str(), status));
  check_break_status(status);
  return *breaks;
}

/// Ours, in any case, and CLDR's as it spells them. ICU's own filter for the latter also finds them at the
/// end of a longer word, so that the German "r." would keep "Wasser." from ending a sentence.
class Abbreviations {
 public:
  explicit Abbreviations(const std::string& language) {
    own_.add_list(language, "abbreviations");
    UErrorCode status = U_ZERO_ERROR;
    icu::ResourceBundle listed = icu::ResourceBundle("ICUDATA-brkitr", icu::Locale(language.c_str()), status)
                                     .get("exceptions", status)
                                     .get("SentenceBreak", status);
    if (U_FAILURE(status) || listed.getLocale().getLanguage() != language) return;
    while (listed.hasNext() != 0) {
      std::string spelling;
      listed.getNextString(status).toUTF8String(spelling);
      if (contains(word_list(language, "not_abbreviations"), spelling)) continue;
      from_cldr_[spelling] = 1;
      spellings_.insert(spelling);
    }
  }

  /// Adds those that start at `offset`.
  void find(std::string_view line, uint32_t offset, std::vector<Span>& spans) const {
    if (is_one_of(byte_at(line, offset - size_t{1}), "+'")) return;  // As in Ctrl+A.
    if (const auto hit = own_.after(line, offset)) spans.push_back(hit->span);
    if (const auto hit = from_cldr_.after(line, offset); hit && spellings_.contains(hit->span.of(line)))
      spans.push_back(hit->span);
  }

 private:
  PhraseSet own_;
  PhraseSet from_cldr_;
  std::set<std::string, std::less<>> spellings_;
};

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
  thread_local std::map<std::string, Abbreviations> known;
  const std::string primary = language_of_rules(language);
  const Abbreviations& abbreviations = known.try_emplace(primary, primary).first->second;
  std::vector<Span> spans;
  for (const Placeable& placeable : find_placeables(line, Locale::of(language)))
    spans.push_back({placeable.span.begin, placeable.span.end - 1});
  const std::vector<Token> tokens = tokenize(line);
  for (size_t i = 0; i < tokens.size(); ++i) {
    const Span span = tokens[i].span;
    abbreviations.find(line, span.begin, spans);
    if (i > 0 && tokens[i].kind == TokenKind::kNumber && span.size() < 4 && byte_at(line, span.end) == '.' &&
        contains(word_list(language, "before_ordinals"), fold(tokens[i - 1].span.of(line))))
      spans.push_back({span.begin, span.end + 1});
  }
  std::ranges::sort(spans);
  return spans;
}

/// Dates, times, addresses, and numbers with their units, which Trados counts as one word each.
std::vector<Span> spans_of_one_word(std::string_view text, const Locale& locale) {
  std::vector<Span> spans;
  for (const auto& [span, kind] : find_placeables(text, locale)) {
    if (kind == PlaceableKind::kDate || kind == PlaceableKind::kTime || kind == PlaceableKind::kUrl)
      spans.push_back(span);
    if (kind != PlaceableKind::kNumber) continue;
    const Span next = next_token(text, span.end).span;
    if (!next.empty() && !locale.unit_of(next.of(text)).empty()) spans.push_back({span.begin, next.end});
  }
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
  icu::BreakIterator& breaks = sentence_breaks(language_of_rules(language));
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

TextSize measure_text(std::string_view marked, std::string_view language) {
  const std::string text = without_markup(marked);
  TextSize size;
  for (size_t offset = 0; offset < text.size();) {
    const Character character = character_at(text, offset);
    size.characters += character.type != CharacterClass::kSpace;
    offset += character.bytes;
  }
  icu::BreakIterator& breaks = word_breaks();
  size_t last_word_end = std::string_view::npos;
  const std::vector<Span> wholes = spans_of_one_word(text, Locale::of(language));
  auto whole = wholes.begin();
  for_each_piece(breaks, text, [&](Span piece) {
    const int32_t status = breaks.getRuleStatus();
    if (status < UBRK_WORD_NONE_LIMIT) return;
    while (whole != wholes.end() && whole->end <= piece.begin) ++whole;
    if (status >= UBRK_WORD_KANA) {
      size.words += count_code_points(piece.of(text));
      return;
    }
    const bool hyphenated = piece.begin > 1 && last_word_end == piece.begin - 1 && text[last_word_end] == '-';
    const bool goes_on = whole != wholes.end() && whole->overlaps(piece) &&
                         last_word_end != std::string_view::npos && last_word_end > whole->begin;
    size.words += !hyphenated && !goes_on;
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
