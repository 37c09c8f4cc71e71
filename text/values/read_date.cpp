// The layouts of a date: digits and marks, a named month, and Chinese, Japanese or Korean units.

#include <fmt/core.h>

#include <chrono>

#include "text/language_tag.h"
#include "text/values/dates.h"
#include "text/word_lists.h"

namespace precedent::text {
namespace {

class DateReader {
 public:
  DateReader(std::string_view text, uint32_t offset, uint32_t floor, const Locale& locale)
      : start_{text, offset}, floor_(floor), locale_(locale) {}

  std::vector<WrittenDate> read() {
    std::vector<WrittenDate> readings;
    const auto attempt = [&](const auto& layout) {
      at_ = start_;
      date_ = {start_.text, {start_.offset, 0}};
      if (layout() && is_valid()) readings.push_back(finish());
      return !readings.empty();
    };
    const Span first = digits_at(start_.text, start_.offset);
    for (const std::string_view mark : {"-", "/", "."}) {
      if (!Cursor{start_.text, first.end}.skip_spaced(mark)) continue;
      const auto year_first = [&] { return year_month_day(mark); };
      const auto month_first = [&] {
        return (mark == "/" || locale_.calendar().month_first) && day_and_month(mark, true);
      };
      if (attempt(year_first)) return readings;
      if (locale_.calendar().month_first && mark != ".") attempt(month_first);
      attempt([&] { return day_and_month(mark, false); });
      if (!locale_.calendar().month_first) attempt(month_first);
      if (readings.size() == 2 && readings[0].day.value == readings[0].month.value) readings.pop_back();
      if (!readings.empty()) return readings;
    }
    attempt([&] { return with_units(); }) || attempt([&] { return month_follows(); }) ||
        attempt([&] { return month_precedes(); });
    return readings;
  }

 private:
  bool year() { return at_.number(date_.year, 4, 4, 1000, 2999); }
  bool month() { return at_.number(date_.month, 1, 2, 1, 12); }
  bool day() { return at_.number(date_.day, 1, 2, 1, 31); }

  /// 1.10.12 is a version, so with points or hyphens each field must have two digits.
  bool short_year(std::string_view mark) {
    if (!at_.number(date_.year, 2, 2, 0, 99)) return false;
    date_.year.value += date_.year.value < 50 ? 2000 : 1900;
    return mark == "/" || mark == "-" ||
           (locale_.calendar().dotted_dates && !locale_.calendar().dotted_times);
  }

  bool separator(std::string_view mark) {
    // Arabic has an invisible mark before each slash.
    if (character_at(at_.text, at_.offset).type == CharacterClass::kIgnorable) at_.spaces();
    return at_.skip(mark) && (mark != "." || !locale_.calendar().dotted_dates || at_.spaces());
  }

  bool year_month_day(std::string_view mark) {
    return (year() || (locale_.calendar().year_first && short_year(mark))) && separator(mark) && month() &&
           separator(mark) && day() && at_.ends() && is_whole(mark);
  }

  bool day_and_month(std::string_view mark, bool month_first) {
    return (month_first ? month() : day()) && separator(mark) && (month_first ? day() : month()) &&
           separator(mark) && (year() || short_year(mark)) && at_.ends() && is_whole(mark);
  }

  /// Whether the three fields are not part of a longer code, nor a version with a short last part.
  bool is_whole(std::string_view mark) const {
    const std::string_view text = at_.text;
    if (byte_at(text, at_.offset) == mark[0] && is_ascii_digit(byte_at(text, at_.offset + 1))) return false;
    if (ascii_digits(date_.year.span.of(text)).size() == 4) return true;
    if (start_.offset > 1 && is_one_of(text[start_.offset - 1], "-/.") &&
        is_ascii_alphanumeric(text[start_.offset - 2]))
      return false;
    return mark == "/" ||
           (date_.month.span.size() > 1 && !locale_.labels.ending(text, {floor_, start_.offset})) ||
           text.substr(start_.offset, at_.offset - start_.offset).find(' ') != std::string_view::npos;
  }

  bool unit(std::string_view han, std::string_view hangul) {
    return at_.skip_spaced(han) || at_.skip_spaced(hangul);
  }

  bool with_units() {
    if (year() && !(unit("年", "년") && at_.spaces())) return false;
    if (!month() || !unit("月", "월")) return false;
    const Cursor before = at_;
    if (at_.spaces() && day() && (unit("日", "일") || at_.skip_spaced("号"))) return true;
    at_ = before;
    date_.day = {};
    return static_cast<bool>(date_.year);
  }

  bool ordinal_day() {
    if (!day()) return false;
    for (const std::string_view ending : {"st", "nd", "rd", "th", "er", ".º", "º", "°"}) {
      if (!at_.skip(ending)) continue;
      date_.day.span.end = at_.offset;
      break;
    }
    return true;
  }

  /// English names have a capital, which tells "May" from "may".
  bool take_month(const std::optional<PhraseSet::Hit>& name) {
    if (!name) return false;
    date_.month = {static_cast<int>(name->value % 256), name->span};
    date_.month_forms = name->value >> 8;
    return !is_english() || is_ascii_upper(at_.text[name->span.begin]);
  }
  bool is_english() const {
    return (date_.month_forms & kEnglishName) != 0 || primary_language(locale_.tag) == "en";
  }

  void skip_filler() {
    if (const auto filler = locale_.calendar().date_fillers.after(at_.text, at_.offset))
      at_.offset = filler->span.end;
  }

  /// Always true, but for an abbreviation without a year, which may as well be an ordinary word.
  bool closing_year() {
    const Cursor before = at_;
    if ((date_.month_forms & kWide) == 0) at_.skip(".");
    at_.skip(",") || at_.skip("،");
    skip_filler();
    if (at_.spaces() && year() && at_.ends()) return true;
    at_ = before;
    date_.year = {};
    return is_english() || (date_.month_forms & kWide) != 0;
  }

  /// A filler may be joined to the name, as the Hebrew ב is.
  std::optional<PhraseSet::Hit> month_after() const {
    auto name = locale_.calendar().months.phrases.after(at_.text, at_.offset);
    if (name || static_cast<unsigned char>(byte_at(at_.text, skip_spaces(at_.text, at_.offset))) < 0x80)
      return name;
    for (const std::string& filler : word_list(locale_.tag, "date_fillers"))
      if (Cursor ahead = at_; !name && ahead.skip_spaced(filler))
        name = locale_.calendar().months.phrases.after(at_.text, ahead.offset);
    return name;
  }

  /// 3 March 2024, 3. März, 3 de marzo de 2024, 2024. március 3.
  bool month_follows() {
    if (!(locale_.calendar().year_first && year()) && !ordinal_day()) return false;
    if (locale_.calendar().dotted_dates) at_.skip(".");
    skip_filler();
    if (!take_month(month_after())) return false;
    at_.offset = date_.month.span.end;
    if (date_.year) {
      if (!(at_.spaces() && day())) at_.offset = date_.month.span.end;
      return true;
    }
    if (!closing_year()) return false;
    if (at_.offset == at_.text.size() && at_.text.back() == '.') date_.month.span.end = --at_.offset;
    return true;
  }

  /// March 3, 2024 and March 2024.
  bool month_precedes() {
    Span room{floor_, skip_spaces_back(at_.text, {floor_, start_.offset})};
    if (room.end == start_.offset || room.empty()) return false;
    const bool only_year = year();
    if (const auto filler = only_year ? locale_.calendar().date_fillers.ending(at_.text, room) : std::nullopt)
      room.end = filler->span.begin;
    auto name = locale_.calendar().months.phrases.ending(at_.text, room);
    if (!name && !room.empty() && at_.text[room.end - 1] == '.') {
      name = locale_.calendar().months.phrases.ending(at_.text, {floor_, room.end - 1});
      if (name && (name->value >> 8 & kWide) != 0) return false;  // The point ended a sentence.
    }
    if (!take_month(name)) return false;
    date_.span.begin = date_.month.span.begin;
    if (only_year) return at_.ends();
    return (is_english() || locale_.calendar().month_first) && ordinal_day() && at_.ends() && closing_year();
  }

  bool is_valid() const {
    constexpr int kLeapYear = 2000;
    return !date_.day || std::chrono::year_month_day(
                             std::chrono::year(date_.year ? date_.year.value : kLeapYear),
                             std::chrono::month(date_.month.value), std::chrono::day(date_.day.value))
                             .ok();
  }

  /// Takes in a weekday beside a full date.
  WrittenDate finish() {
    date_.span.end = at_.offset;
    if (!date_.year || !date_.day) return date_;
    const PhraseSet& names = locale_.calendar().weekdays.phrases;
    Span room{floor_, skip_spaces_back(at_.text, {floor_, date_.span.begin})};
    for (const std::string_view comma : {",", "،"})
      room.end -= room.of(at_.text).ends_with(comma) ? comma.size() : 0;
    auto name = names.ending(at_.text, room);
    Cursor after = at_;
    if (locale_.calendar().year_first) after.skip(".,");
    if (!name) name = names.after(at_.text, after.offset);
    // An abbreviation, such as the Japanese 日, is easily something else.
    if (!name ||
        ((name->value >> 8 & kWide) == 0 && (name->span.begin >= at_.offset || date_.month_forms == 0)))
      return date_;
    date_.weekday = name->span;
    date_.weekday_forms = name->value >> 8;
    date_.span = {std::min(date_.span.begin, name->span.begin), std::max(date_.span.end, name->span.end)};
    return date_;
  }

  const Cursor start_;
  const uint32_t floor_;
  const Locale& locale_;
  Cursor at_;
  WrittenDate date_;
};

}  // namespace

std::string WrittenDate::key() const {
  return fmt::format("{}-{}-{}", year ? year.value % 100 : -1, month.value, day.value);
}

std::vector<WrittenDate> read_date(std::string_view text, uint32_t offset, uint32_t floor,
                                   const Locale& locale) {
  return DateReader(text, offset, floor, locale).read();
}

}  // namespace precedent::text
