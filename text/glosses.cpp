#include "text/glosses.h"

#include <unicode/dtfmtsym.h>
#include <unicode/timezone.h>
#include <unicode/tznames.h>

#include <map>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "base/ranges.h"
#include "base/strings.h"
#include "text/values/icu_locale.h"
#include "text/values/number_words.h"
#include "text/word_lists.h"

namespace precedent::text {
namespace {

class Glossary {
 public:
  explicit Glossary(const Locale& locale) {
    for (const std::string& entry : word_list(locale.tag, "glosses")) add_listed(entry);
    const icu::Locale shown = icu_locale(locale.tag);
    add_days(shown);
    const NumberWords& numbers = number_words(locale);
    for (size_t number = 0; number < numbers.size(); ++number)
      for (const std::string& word : numbers[number])
        add(word, Glosses::Kind::kNumber, std::to_string(number));
    add_countries_and_languages(shown);
    add_cities(shown);
  }

  const Glosses& find(std::string_view word) const {
    static const Glosses none;
    const Glosses* found = find_value(words_, fold(word));
    return found != nullptr ? *found : none;
  }

 private:
  /// A word keeps the kind that it was given first.
  void add(const std::string& word, Glosses::Kind kind, std::string_view meaning) {
    if (word.empty()) return;
    Glosses& glosses = words_.try_emplace(word, Glosses{kind}).first->second;
    glosses.meanings.emplace_back(meaning);
  }

  /// "word>one,two", or a word that is its own gloss.
  void add_listed(std::string_view entry) {
    const std::vector<std::string_view> sides = split(entry, '>');
    for (const std::string_view meaning : split(sides.back(), ','))
      add(fold(sides.front()), meaning.starts_with("day") ? Glosses::Kind::kDay : Glosses::Kind::kFunction,
          meaning);
  }

  void add_days(const icu::Locale& shown) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::DateFormatSymbols symbols(shown, status);
    if (U_FAILURE(status)) return;
    int32_t count = 0;
    const icu::UnicodeString* days = symbols.getWeekdays(count);
    for (int day = 1; day < count; ++day)
      add(folded_utf8(days[day]), Glosses::Kind::kDay, "day" + std::to_string(day));
  }

  void add_countries_and_languages(const icu::Locale& shown) {
    // ICU gives the code for a name that it lacks.
    const auto add_named = [&](const icu::UnicodeString& name, Glosses::Kind kind, const char* code) {
      if (to_utf8(name) != code)
        add(folded_utf8(name), kind,
            std::string(kind == Glosses::Kind::kPlace ? "country " : "language ") + code);
    };
    icu::UnicodeString name;
    for (const char* const* code = icu::Locale::getISOCountries(); *code != nullptr; ++code)
      add_named(icu::Locale("", *code).getDisplayCountry(shown, name), Glosses::Kind::kPlace, *code);
    // Those with codes of three letters are rare, and many of their names are also common words.
    for (const char* const* code = icu::Locale::getISOLanguages(); *code != nullptr; ++code)
      if (std::string_view(*code).size() == 2)
        add_named(icu::Locale(*code).getDisplayLanguage(shown, name), Glosses::Kind::kLanguage, *code);
  }

  /// CLDR names the cities that time zones are called after.
  void add_cities(const icu::Locale& shown) {
    UErrorCode status = U_ZERO_ERROR;
    const std::unique_ptr<icu::TimeZoneNames> names(icu::TimeZoneNames::createInstance(shown, status));
    const std::unique_ptr<icu::StringEnumeration> zones(icu::TimeZone::createTimeZoneIDEnumeration(
        UCAL_ZONE_TYPE_CANONICAL_LOCATION, nullptr, nullptr, status));
    if (U_FAILURE(status)) return;
    icu::UnicodeString city;
    while (const icu::UnicodeString* zone = zones->snext(status))
      add(folded_utf8(names->getExemplarLocationName(*zone, city)), Glosses::Kind::kPlace, to_utf8(*zone));
  }

  std::unordered_map<std::string, Glosses> words_;
};

}  // namespace

bool Glosses::shares_meaning(const Glosses& other) const {
  return std::ranges::find_first_of(meanings, other.meanings) != meanings.end();
}

const Glosses& glosses_of(std::string_view language, std::string_view word) {
  static std::mutex mutex;
  static auto& known = *new std::map<const Locale*, Glossary>;
  const Locale& locale = Locale::of(language);
  const std::lock_guard lock(mutex);
  return known.try_emplace(&locale, locale).first->second.find(word);
}

}  // namespace precedent::text
