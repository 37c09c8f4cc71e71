#include "text/values/number_words.h"

#include <unicode/dtfmtsym.h>
#include <unicode/rbnf.h>

#include <array>
#include <map>
#include <mutex>

#include "text/values/icu_locale.h"

namespace precedent::text {
namespace {

// Everyday words for small numbers, which ICU's rules do not give.
constexpr std::array<std::pair<int, std::string_view>, 9> kOtherNumberWords = {{{1, "once"},
                                                                                {1, "single"},
                                                                                {1, "a"},
                                                                                {1, "an"},
                                                                                {2, "twice"},
                                                                                {2, "both"},
                                                                                {2, "double"},
                                                                                {2, "两"},
                                                                                {2, "兩"}}};

NumberWords spell_numbers(const std::string& language) {
  NumberWords words(kLargestSpeltNumber + 1);
  UErrorCode status = U_ZERO_ERROR;
  const icu::Locale locale = icu_locale(language);
  const icu::RuleBasedNumberFormat speller(icu::URBNF_SPELLOUT, locale, status);
  const icu::DateFormatSymbols symbols(locale, status);
  if (U_FAILURE(status)) return words;
  for (int rules = 0; rules < speller.getNumberOfRuleSetNames(); ++rules) {
    for (int32_t number = 0; number <= kLargestSpeltNumber; ++number) {
      icu::UnicodeString word;
      icu::FieldPosition position;
      status = U_ZERO_ERROR;
      words[number].insert(
          folded_utf8(speller.format(number, speller.getRuleSetName(rules), word, position, status)));
    }
  }
  for (const auto width : {icu::DateFormatSymbols::WIDE, icu::DateFormatSymbols::ABBREVIATED}) {
    int32_t count = 0;
    const icu::UnicodeString* months = symbols.getMonths(count, icu::DateFormatSymbols::FORMAT, width);
    for (int month = 0; month < count; ++month) words[month + 1].insert(folded_utf8(months[month]));
  }
  for (const auto& [number, word] : kOtherNumberWords) words[number].emplace(word);
  for (std::set<std::string>& spellings : words) spellings.erase("");
  return words;
}

}  // namespace

const NumberWords& number_words(const Locale& locale) {
  static std::mutex mutex;
  static auto& known = *new std::map<const Locale*, NumberWords>;
  const std::lock_guard lock(mutex);
  NumberWords& words = known[&locale];
  if (words.empty()) words = spell_numbers(locale.tag);
  return words;
}

}  // namespace precedent::text
