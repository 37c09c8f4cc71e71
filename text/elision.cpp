#include "text/elision.h"

#include "base/ranges.h"
#include "base/strings.h"
#include "text/folding.h"
#include "text/scripts.h"
#include "text/word_lists.h"

namespace precedent::text {

size_t elision_size(std::string_view word) {
  constexpr std::string_view kCurly = "’";
  const size_t apostrophe = std::min(word.find('\''), word.find(kCurly));
  if (apostrophe == std::string_view::npos) return 0;
  static const std::vector<std::string> elided = words_of_all_languages("elided");
  if (!contains(elided, lower_case(word.substr(0, apostrophe)))) return 0;
  return apostrophe + (word[apostrophe] == '\'' ? 1 : kCurly.size());
}

Onset onset_of(std::string_view word) {
  constexpr size_t kLongestSpeltOutAcronym = 4;
  if (script_of_word(word) != Script::kLetter ||
      (has_inner_capital(word) && word.size() <= kLongestSpeltOutAcronym) || word.size() < 2)
    return Onset::kDoubtful;
  const std::string lower = lower_case(word);
  size_t offset = 0;
  const char32_t first = next_code_point(lower, offset);
  if (contains(std::u32string_view(U"huy"), first) || lower.starts_with("eu")) return Onset::kDoubtful;
  if (contains(std::u32string_view(U"aeioàâèéêìîòôœ"), first)) return Onset::kVowel;
  return script_of_character(first) == Script::kLetter ? Onset::kConsonant : Onset::kDoubtful;
}

}  // namespace precedent::text
