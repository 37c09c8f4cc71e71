#include "text/values/locale.h"

#include <unicode/dtfmtsym.h>
#include <unicode/dtptngen.h>
#include <unicode/gregocal.h>
#include <unicode/numberformatter.h>
#include <unicode/plurrule.h>
#include <unicode/smpdtfmt.h>

#include <cmath>
#include <memory>

#include "base/ranges.h"
#include "base/strings.h"
#include "text/characters.h"
#include "text/language_tag.h"
#include "text/values/icu_locale.h"
#include "text/word_lists.h"

namespace precedent::text {
namespace {

using icu::DateFormatSymbols;
using icu::number::NumberFormatter;

constexpr size_t kMostLocales = 256;
constexpr std::string_view kUnits =
    "millimeter centimeter meter kilometer foot yard mile microgram milligram gram kilogram pound ounce "
    "milliliter centiliter deciliter liter gallon celsius fahrenheit kelvin millisecond kilobyte megabyte "
    "gigabyte terabyte hertz kilohertz megahertz gigahertz watt kilowatt megawatt volt milliampere "
    "kilopascal bar kilocalorie kilojoule kilowatt-hour kilometer-per-hour mile-per-hour square-meter "
    "cubic-meter";

/// What stands after the last digit.
std::string_view after_digits(std::string_view text) {
  return text.substr(text.find_last_of("0123456789") + 1);
}

void add_name(Locale::Names& names, std::string_view name, uint32_t number, uint32_t form) {
  if (name.empty() || is_ascii_digit(name[0])) return;
  for (const std::string_view spelling : {name, name.substr(0, name.size() - name.ends_with('.'))}) {
    uint32_t& value = names.phrases[spelling];
    const bool own = value != 0 && (value >> 8 & kEnglishName) == 0;
    if (value == 0 || (value % 256 == number && !(own && (form & kEnglishName) != 0)))
      value |= number | form << 8;
  }
}

void read_names(const DateFormatSymbols& symbols, Locale::Calendar& calendar) {
  for (const NameForm form : {kWide, kAbbreviated, kStandaloneWide, kStandaloneAbbreviated}) {
    const auto context = form >= kStandaloneWide ? DateFormatSymbols::STANDALONE : DateFormatSymbols::FORMAT;
    const auto width =
        (form & (kWide | kStandaloneWide)) != 0 ? DateFormatSymbols::WIDE : DateFormatSymbols::ABBREVIATED;
    int32_t count = 0;
    const icu::UnicodeString* months = symbols.getMonths(count, context, width);
    for (int i = 0; i < count; ++i)
      add_name(calendar.months, calendar.months.spellings[form].emplace_back(to_utf8(months[i])), i + 1,
               form);
    const icu::UnicodeString* days = symbols.getWeekdays(count, context, width);
    for (int i = 1; i < count; ++i)
      add_name(calendar.weekdays, calendar.weekdays.spellings[form].emplace_back(to_utf8(days[i])), i, form);
  }
}

/// ICU's compact numbers, such as "2 Millionen" and "2万", show the words for each power of ten.
void read_scales(const std::string& tag, Locale::Scales& scales) {
  const icu::Locale icu = icu_locale(tag);
  for (const bool wide : {true, false}) {
    const auto format = NumberFormatter::withLocale(icu).notation(
        wide ? icu::number::Notation::compactLong() : icu::number::Notation::compactShort());
    for (const int power : {3, 4, 5, 6, 7, 8, 9, 12}) {
      for (const double count : {1.0, 1.5, 2.0, 5.0}) {
        UErrorCode status = U_ZERO_ERROR;
        const std::string text =
            to_utf8(format.formatDouble(count * std::pow(10, power), status).toString(status));
        const std::string_view rest = after_digits(text);
        // Any other figure, as in "10 thousand", belongs to a lower power.
        if (rest.empty() || std::ranges::count_if(text, is_ascii_digit) != (count == 1.5 ? 2 : 1) ||
            (count == 1.5 && text.find("15") != std::string::npos))
          continue;
        const std::string_view word = rest.substr(skip_spaces(rest, 0));
        if (word.size() < rest.size() && (wide || word.size() > 2)) scales.words[word] = power;
        if (word.size() == rest.size() && wide) append_missing(scales.signs, {{std::string(word), power}});
      }
    }
  }
  for (const int power : {0, 2, 3, 4, 7, 8}) {
    for (const std::string& sign : word_list(tag, "scale" + std::to_string(power)))
      append_missing(scales.signs, {{sign, power}});
  }
  std::ranges::stable_sort(scales.signs, std::greater(), [](const auto& sign) { return sign.first.size(); });
}

std::unique_ptr<icu::SimpleDateFormat> moment_format(const Locale& locale, std::string_view style) {
  constexpr std::array<std::string_view, 4> kStyles = {"full", "long", "medium", "short"};
  const icu::Locale icu = icu_locale(locale.tag);
  const auto named = static_cast<size_t>(std::ranges::find(kStyles, style) - kStyles.begin());
  UErrorCode status = U_ZERO_ERROR;
  icu::DateFormat* format =
      named < kStyles.size()
          ? icu::DateFormat::createDateInstance(static_cast<icu::DateFormat::EStyle>(named), icu)
          : icu::DateFormat::createInstanceForSkeleton(icu::UnicodeString::fromUTF8(style), icu, status);
  return std::unique_ptr<icu::SimpleDateFormat>(static_cast<icu::SimpleDateFormat*>(format));
}

/// ICU's formats are slow to make and not to be shared, so each thread keeps its own.
icu::SimpleDateFormat* kept_format(const Locale& locale, std::string_view style) {
  thread_local std::map<std::pair<const Locale*, std::string>, std::unique_ptr<icu::SimpleDateFormat>>
      formats;
  auto& format = formats[{&locale, std::string(style)}];
  if (!format && (format = moment_format(locale, style))) format->setTimeZone(*icu::TimeZone::getGMT());
  return format.get();
}

const icu::PluralRules* plural_rules(const Locale& locale, bool ordinal) {
  thread_local std::map<std::pair<const Locale*, bool>, std::unique_ptr<icu::PluralRules>> kept;
  auto& rules = kept[{&locale, ordinal}];
  UErrorCode status = U_ZERO_ERROR;
  if (!rules)
    rules.reset(icu::PluralRules::forLocale(icu_locale(locale.tag),
                                            ordinal ? UPLURAL_TYPE_ORDINAL : UPLURAL_TYPE_CARDINAL, status));
  return rules.get();
}

void read_calendar(const Locale& locale, Locale::Calendar& calendar) {
  const std::string& tag = locale.tag;
  calendar.date_order_is_certain = tag != "en";
  const std::string date = moment_pattern(locale, "short");
  calendar.year_first = date.find('y') < date.find('d');
  calendar.month_first = !calendar.year_first && date.find('M') < date.find('d');
  calendar.dotted_dates = date.find('.') != std::string::npos;
  UErrorCode status = U_ZERO_ERROR;
  const DateFormatSymbols symbols(icu_locale(tag), status);
  read_names(symbols, calendar);
  calendar.date_fillers.add_list(tag, "date_fillers");
  add_name(calendar.months, "Sept", 9, kAbbreviated | (primary_language(tag) == "en" ? 0 : kEnglishName));
  for (uint32_t month = 1; month <= 12; ++month)
    for (const std::string& name : word_list(tag, "month" + std::to_string(month)))
      add_name(calendar.months, name, month, kWide);
  if (primary_language(tag) != "en") {
    for (const NameForm form : {kWide, kAbbreviated})
      for (uint32_t i = 0; i < 12; ++i)
        add_name(calendar.months, Locale::of("en").calendar().months.spellings.at(form)[i], i + 1,
                 form | kEnglishName);
  }

  const std::string time = moment_pattern(locale, "hmm");
  calendar.dotted_times = time.find(".mm") != std::string::npos;
  calendar.period_first = time.find_first_of("aB") < time.find("mm");
  int32_t count = 0;
  const icu::UnicodeString* periods = symbols.getAmPmStrings(count);
  for (int half = 0; half < std::min(count, 2); ++half) {
    calendar.day_periods[calendar.am_pm[half] = to_utf8(periods[half])] = half + 1;
    calendar.day_periods[half == 0 ? "AM" : "PM"] = half + 1;
    calendar.day_periods.add_list(tag, half == 0 ? "am" : "pm", half + 1);
  }
}

}  // namespace

const Locale& Locale::of(std::string_view language) {
  thread_local const Locale* last = nullptr;
  if (language.empty()) language = "en";
  if (last != nullptr && last->tag == language) return *last;
  static std::recursive_mutex mutex;
  static auto& locales = *new std::map<std::string, const Locale*, std::less<>>;
  const std::lock_guard lock(mutex);
  auto found = locales.find(language);
  // Requests can name any region, so their number is bounded.
  if (found == locales.end() && locales.size() >= kMostLocales && language != primary_language(language))
    return of(primary_language(language));
  if (found == locales.end()) found = locales.emplace(language, new Locale(language)).first;
  return *(last = found->second);
}

Locale::Locale(std::string_view language) : tag(language) {
  const icu::Locale icu = icu_locale(tag);
  UErrorCode status = U_ZERO_ERROR;
  const icu::DecimalFormatSymbols marks(icu, status);
  decimal = marks.getSymbol(icu::DecimalFormatSymbols::kDecimalSeparatorSymbol) == u"," ? ',' : '.';
  groups_by_space =
      skip_spaces(to_utf8(marks.getSymbol(icu::DecimalFormatSymbols::kGroupingSeparatorSymbol)), 0) > 0;
  const auto percent = NumberFormatter::withLocale(icu).unit(icu::MeasureUnit::getPercent());
  percent_first = to_utf8(percent.formatInt(1, status).toString(status)).starts_with('%');
  labels.add_list(tag, "labels");
  labels["§"] = 1;
}

const Locale::Scales& Locale::scales() const {
  std::call_once(scales_read_, [&] { read_scales(tag, scales_); });
  return scales_;
}

const Locale::Calendar& Locale::calendar() const {
  std::call_once(calendar_read_, [&] { read_calendar(*this, calendar_); });
  return calendar_;
}

void Locale::read_units() const {
  for (const std::string_view name : split(kUnits, ' ')) {
    const auto symbol = [&](const std::string& language) {
      UErrorCode status = U_ZERO_ERROR;
      const auto format = NumberFormatter::withLocale(icu_locale(language))
                              .unit(icu::MeasureUnit::forIdentifier(name, status));
      const std::string text = to_utf8(format.formatInt(5, status).toString(status));
      return std::string(after_digits(text).substr(skip_spaces(after_digits(text), 0)));
    };
    // British English has the symbols of the SI, such as "ml", where American has "mL".
    const std::string unit = symbol("en-GB");
    symbols_[unit] = symbol(tag);
    for (const std::string& spelling : {symbols_[unit], unit, symbol("en")})
      if (!spelling.empty()) units_.emplace(spelling, unit);
  }
}

std::string_view Locale::unit_of(std::string_view symbol) const {
  std::call_once(units_read_, &Locale::read_units, this);
  const std::string* unit = find_value(units_, symbol);
  return unit != nullptr ? std::string_view(*unit) : "";
}

std::string_view Locale::symbol_of(std::string_view unit) const {
  std::call_once(units_read_, &Locale::read_units, this);
  const std::string* symbol = find_value(symbols_, unit);
  return symbol != nullptr && !symbol->empty() ? *symbol : unit;
}

std::string Locale::plural_category(std::string_view number, bool ordinal) const {
  const icu::PluralRules* rules = plural_rules(*this, ordinal);
  return rules == nullptr ? "other" : to_utf8(rules->select(parse_number<double>(number).value_or(0)));
}

std::vector<std::string> Locale::plural_categories(bool ordinal) const {
  const icu::PluralRules* rules = plural_rules(*this, ordinal);
  std::vector<std::string> used{"other"};
  // The rules repeat with every thousand.
  for (int count = 0; rules != nullptr && count <= 1000; ++count)
    append_missing(used, {to_utf8(rules->select(count))});
  std::vector<std::string> categories{"zero", "one", "two", "few", "many", "other"};
  std::erase_if(categories, [&](const std::string& category) { return !contains(used, category); });
  return categories;
}

std::string format_moment(const Locale& locale, std::string_view style, std::array<int, 6> moment) {
  UErrorCode status = U_ZERO_ERROR;
  icu::GregorianCalendar calendar(*icu::TimeZone::getGMT(), status);
  calendar.clear();
  calendar.set(moment[0], moment[1] - 1, moment[2], moment[3], moment[4], moment[5]);
  icu::UnicodeString text;
  if (const auto* format = kept_format(locale, style)) format->format(calendar.getTime(status), text);
  // Few fonts and keyboards have the narrow space that CLDR puts before "PM".
  return to_utf8(text.findAndReplace(u"\u202f", u" "));
}

std::string moment_pattern(const Locale& locale, std::string_view style) {
  icu::UnicodeString pattern;
  if (const auto* format = kept_format(locale, style)) format->toPattern(pattern);
  return to_utf8(pattern);
}

}  // namespace precedent::text
