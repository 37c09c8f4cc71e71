#include "decoder/text/word_forms.h"

#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include "base/strings.h"
#include "language/characters.h"
#include "language/placeables.h"
#include "language/tokens.h"

namespace precedent::decoder {
namespace {

constexpr int kLargestSmallNumber = 12;
constexpr char32_t kLongVowelMark = U'ー';

WordClass number_class(std::string_view word) {
  const std::string narrow = language::fold_width(word);
  const auto value = parse_integer(narrow);
  const bool small =
      value && *value >= 0 && *value <= kLargestSmallNumber && std::to_string(*value) == narrow;
  return small ? WordClass::kSmallNumber : WordClass::kNumber;
}

}  // namespace

WordClass word_class(std::string_view word) {
  if (script_of_word(word) == Script::kDigit) return number_class(word);
  if (word == kNumberWord || word == kCodeWord) return WordClass::kCode;
  const auto placeables = language::find_placeables(word);
  const bool whole = placeables.size() == 1 && placeables[0].span.size() == word.size();
  return whole ? WordClass::kCode : WordClass::kWord;
}

Script script_of_character(char32_t character) {
  const auto code = static_cast<UChar32>(character);
  if (u_isdigit(code)) return Script::kDigit;
  if (character < 0x80) return u_isalpha(code) ? Script::kLetter : Script::kSymbol;
  UErrorCode status = U_ZERO_ERROR;
  const UScriptCode script = uscript_getScript(code, &status);
  if (script == USCRIPT_HAN) return Script::kHan;
  if (script == USCRIPT_HIRAGANA) return Script::kHiragana;
  if (script == USCRIPT_KATAKANA || character == kLongVowelMark) return Script::kKatakana;
  std::string text;
  append_code_point(text, character);
  const language::CharacterClass type = language::character_at(text, 0).type;
  if (type == language::CharacterClass::kUnspaced) return Script::kOtherUnspaced;
  const bool spells = type == language::CharacterClass::kLetter || type == language::CharacterClass::kMark;
  return spells ? Script::kLetter : Script::kSymbol;
}

Script script_of_word(std::string_view word) {
  Script found = Script::kSymbol;
  for (size_t offset = 0; offset < word.size();) {
    const Script script = script_of_character(next_code_point(word, offset));
    if (script >= Script::kLetter) return script;
    if (script == Script::kDigit) found = script;
  }
  return found;
}

std::string lower_case(std::string_view word) {
  std::string lower;
  for (size_t offset = 0; offset < word.size();)
    append_code_point(lower, u_tolower(static_cast<UChar32>(next_code_point(word, offset))));
  return lower;
}

std::string capitalised(std::string_view word) {
  if (word.empty()) return {};
  size_t offset = 0;
  std::string result;
  append_code_point(result, u_totitle(static_cast<UChar32>(next_code_point(word, offset))));
  return result.append(word.substr(offset));
}

LetterCase first_letter_case(std::string_view word) {
  for (size_t offset = 0; offset < word.size();) {
    const auto code = static_cast<UChar32>(next_code_point(word, offset));
    if (u_islower(code)) return LetterCase::kLower;
    if (u_isupper(code) || u_istitle(code)) return LetterCase::kUpper;
    if (u_isalpha(code)) break;
  }
  return LetterCase::kNone;
}

std::vector<std::string> pieces_of(std::string_view word) {
  const WordClass type = word_class(word);
  if (type == WordClass::kNumber) return {std::string(kNumberWord)};
  if (type == WordClass::kCode) return {std::string(kCodeWord)};
  std::vector<std::string> pieces;
  bool in_run = false;
  for (size_t offset = 0; offset < word.size();) {
    const char32_t character = next_code_point(word, offset);
    const bool alone = is_chinese_or_japanese(script_of_character(character));
    const bool blank = u_isUWhiteSpace(static_cast<UChar32>(character));
    if (!blank && (alone || !in_run)) pieces.emplace_back();
    if (!blank) append_code_point(pieces.back(), u_tolower(static_cast<UChar32>(character)));
    in_run = !alone && !blank;
  }
  return pieces;
}

}  // namespace precedent::decoder
