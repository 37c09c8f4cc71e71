// Writes a date in one of CLDR's formats, or by changing the fields of an example's date.

#include <algorithm>
#include <chrono>

#include "text/edits.h"
#include "text/folding.h"
#include "text/language_tag.h"
#include "text/values/dates.h"

namespace precedent::text {
namespace {

constexpr uint8_t kAnyWide = kWide | kStandaloneWide;
constexpr uint8_t kAnyAbbreviated = kAbbreviated | kStandaloneAbbreviated;

std::string digits_of(const WrittenDate& date, const Field& field) {
  return ascii_digits(field.span.of(date.text));
}

/// As in 2024年3月2日.
bool has_units(const WrittenDate& date) {
  const CharacterClass next = character_at(date.text, skip_spaces(date.text, date.month.span.end)).type;
  return date.month_forms == 0 && (next == CharacterClass::kUnspaced || next == CharacterClass::kLetter);
}
bool is_numeric(const WrittenDate& date) { return date.month_forms == 0 && !has_units(date); }
bool is_iso(const WrittenDate& date) {
  return is_numeric(date) && date.year.span < date.month.span &&
         byte_at(date.text, date.year.span.end) == '-';
}

/// The name that format_moment() has for the style of `date`.
std::string_view style_of(const WrittenDate& date) {
  const bool wide = has_units(date) || (date.month_forms & kAnyWide) != 0;
  if (!date.day) return wide ? "yMMMM" : "yMMM";
  if (!date.year) return wide ? "MMMMd" : "MMMd";
  if (!date.weekday.empty()) return "full";
  if (!is_numeric(date)) return wide ? "long" : "medium";
  return digits_of(date, date.year).size() == 2 ? "short" : "yMd";
}

/// Whether a field is written with two digits. Nothing if its value is too great to show it.
std::optional<bool> padding_of(const WrittenDate& date, const Field& field) {
  const std::string digits = digits_of(date, field);
  return digits.empty() || field.value >= 10 ? std::nullopt : std::optional(digits.size() == 2);
}

/// Whether the day and the month of a date like `target` are padded.
std::pair<bool, bool> padding_like(const WrittenDate& source, const WrittenDate& target, const Locale& to) {
  const std::optional<bool> day = padding_of(target, target.day);
  const std::optional<bool> month = target.month_forms == 0 ? padding_of(target, target.month) : std::nullopt;
  if (!is_numeric(target)) return {day.value_or(month.value_or(false)), month.value_or(day.value_or(false))};
  // CLDR's patterns settle what the example leaves open, if one agrees with the rest.
  const std::string_view own = style_of(target);
  for (const std::string_view style : {own == "short" ? own : style_of(source), own}) {
    if (is_iso(target) || (day && month)) break;
    const std::string pattern = moment_pattern(to, style);
    const bool pads_day = pattern.find("dd") != std::string::npos;
    const bool pads_month = pattern.find("MM") != std::string::npos;
    if (pattern.find("MMM") == std::string::npos && day.value_or(pads_day) == pads_day &&
        month.value_or(pads_month) == pads_month)
      return {pads_day, pads_month};
  }
  return {day.value_or(month.value_or(true)), month.value_or(day.value_or(true))};
}

/// The name for `number`, in the form and case of `shown`. `hint` settles a spelling that has two widths.
std::string name_like(const Locale::Names& names, int number, std::string_view shown, uint8_t forms,
                      uint8_t hint) {
  if ((forms & kAnyWide) != 0 && (forms & kAnyAbbreviated) != 0)
    forms &= (hint & kAnyAbbreviated) != 0 && (hint & kAnyWide) == 0 ? kAnyAbbreviated : kAnyWide;
  if ((hint & (kStandaloneWide | kWide)) == kStandaloneWide && (forms & kStandaloneWide) != 0)
    forms = kStandaloneWide;
  const std::string& name = names.spellings.at(static_cast<NameForm>(forms & -forms)).at(number - 1);
  return first_letter_case(shown) == LetterCase::kUpper ? capitalised(name) : name;
}

std::string month_like(const WrittenDate& wanted, const WrittenDate& source, const WrittenDate& target,
                       const Locale& to) {
  const Locale& locale = (target.month_forms & kEnglishName) != 0 ? Locale::of("en") : to;
  uint8_t hint = source.month_forms | (has_units(source) ? kWide : is_numeric(source) ? kAbbreviated : 0);
  if ((hint & kAnyWide) != 0 && (hint & kAnyAbbreviated) != 0) hint = wanted.month_forms;
  if ((hint & kAnyWide) != 0) hint = target.day ? kWide : kStandaloneWide;
  std::string name = name_like(locale.calendar().months, wanted.month.value,
                               target.month.span.of(target.text), target.month_forms, hint);
  if (name.ends_with('.') && byte_at(target.text, target.month.span.end) == '.') name.pop_back();
  return name;
}

/// English gives every day an ending, and other languages only the first.
std::string ordinal_ending(const WrittenDate& target, int day) {
  const std::string_view ending =
      target.text.substr(0, target.day.span.end).substr(digits_at(target.text, target.day.span.begin).end);
  if (ending.empty() || !is_one_of(ending[0], "snrt")) return std::string(day == 1 ? ending : "");
  return day / 10 == 1 || day % 10 > 3 ? "th" : std::array{"th", "st", "nd", "rd"}[day % 10];
}

}  // namespace

std::string write_date(const WrittenDate& wanted, const Locale& to) {
  if (is_iso(wanted) && wanted.weekday.empty()) return with_digits(wanted.span.of(wanted.text), '0');
  constexpr int kLeapYear = 2000;
  return format_moment(
      to, style_of(wanted),
      {wanted.year ? wanted.year.value : kLeapYear, wanted.month.value, std::max(wanted.day.value, 1)});
}

std::string write_date_like(const WrittenDate& wanted, const WrittenDate& source, const WrittenDate& target,
                            const Locale& to) {
  const bool loses_weekday = target.weekday.empty() && source.weekday.empty() && !wanted.weekday.empty();
  if (!wanted.year != !target.year || !wanted.day != !target.day || loses_weekday)
    return write_date(wanted, to);
  const auto [pads_day, pads_month] = padding_like(source, target, to);
  Edits edits;
  const auto put = [&](Span span, const std::string& text) {
    if (!span.empty()) edits.push_back({Span::at(span.begin - target.span.begin, span.size()), text});
  };
  put(target.year.span, std::to_string(wanted.year.value)
                            .substr(wanted.year && digits_of(target, target.year).size() == 2 ? 2 : 0));
  put(target.month.span, target.month_forms == 0 ? two_digits(wanted.month.value, pads_month)
                                                 : month_like(wanted, source, target, to));
  if (target.day)
    put(target.day.span, two_digits(wanted.day.value, pads_day) + ordinal_ending(target, wanted.day.value));
  if (!target.weekday.empty()) {
    const std::chrono::weekday weekday(
        std::chrono::sys_days(std::chrono::year(wanted.year.value) / wanted.month.value / wanted.day.value));
    put(target.weekday, name_like(to.calendar().weekdays, static_cast<int>(weekday.c_encoding()) + 1,
                                  target.weekday.of(target.text), target.weekday_forms, kWide));
  }
  std::ranges::sort(edits, {}, &Edit::span);
  const std::string_view shown = target.span.of(target.text);
  return with_digits(apply_edits(shown, edits), zero_of(shown));
}

}  // namespace precedent::text
