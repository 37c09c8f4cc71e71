#include "text/values/times.h"

#include <algorithm>

#include <fmt/core.h>

#include "text/edits.h"
#include "text/language_tag.h"
#include "text/word_lists.h"

namespace precedent::text {
namespace {

/// In bytes, as "a. m." with a no-break space.
constexpr size_t kLongestPeriodMark = 7;

/// Moves past a word of the language's list, unless it only starts a longer word.
Span take_listed(Cursor& at, const Locale& locale, std::string_view list) {
  for (const std::string& word : word_list(locale.tag, list)) {
    Cursor ahead = at;
    if (!ahead.skip_spaced(word) ||
        (is_ascii_letter(word[0]) && character_at(at.text, ahead.offset).type == CharacterClass::kLetter))
      continue;
    at = ahead;
    return Span::at(at.offset - word.size(), word.size());
  }
  return {};
}

/// The minutes and seconds of 15 h 30 or 3時30分.
void read_marked_fields(Cursor& at, const Locale& locale, WrittenTime& time) {
  if (const Span half = take_listed(at, locale, "half_hour"); !half.empty()) {
    time.minute = {30, half};
    return;
  }
  for (const auto& [field, list] :
       {std::pair(&time.minute, "minute_marks"), std::pair(&time.second, "second_marks")}) {
    Cursor ahead = at;
    const bool marked = !word_list(locale.tag, list).empty();
    if (!marked && field == &time.second) return;
    Field found;
    if (!ahead.spaces() || !ahead.number(found, marked ? 1 : 2, 2, 0, 59) ||
        (marked ? take_listed(ahead, locale, list).empty() : !ahead.ends()))
      return;
    *field = found;
    at = ahead;
  }
}

void read_period(Cursor& at, uint32_t floor, const Locale& locale, WrittenTime& time) {
  auto period = locale.calendar().period_first
                    ? locale.calendar().day_periods.ending(at.text, {floor, time.span.begin})
                    : std::nullopt;
  if (!period) period = locale.calendar().day_periods.after(at.text, at.offset);
  if (!period || time.hour.value > 12) return;
  // In German and Irish, "am" is a word.
  if (period->span.of(at.text) == "am" && primary_language(locale.tag) != "en" &&
      locale.calendar().am_pm[0] != "am")
    return;
  // The last point of "p.m." may end the sentence too.
  if (period->span.end == at.text.size() && at.text.back() == '.') --period->span.end;
  time.period = period->span;
  time.hour.value = time.hour.value % 12 + (period->value == 2 ? 12 : 0);
  time.span.begin = std::min(time.span.begin, period->span.begin);
  at.offset = std::max(at.offset, period->span.end);
}

/// The other half of the day, spelt as `shown` is where only a letter differs.
std::string period_like(std::string shown, bool afternoon, const Locale& to) {
  const size_t letter = std::string_view("aApP").find(shown[0]);
  if (letter == std::string_view::npos || shown.find_first_not_of("mM. \u00a0\u202f", 1) != std::string::npos)
    return to.calendar().am_pm[afternoon];
  shown[0] = "aApP"[letter % 2 + (afternoon ? 2 : 0)];
  return shown;
}

}  // namespace

std::string WrittenTime::key() const {
  return fmt::format("{}:{}:{}", hour.value, minute.value, second.value);
}

std::optional<WrittenTime> read_time(std::string_view text, uint32_t offset, uint32_t floor,
                                     const Locale& locale, bool loosely) {
  Cursor at{text, offset};
  WrittenTime time{text, {offset, 0}};
  if (!at.number(time.hour, 1, 2, 0, 24)) return std::nullopt;
  const char mark = byte_at(text, at.offset);
  if (is_one_of(mark, ":.")) {
    for (Field* field : {&time.minute, &time.second}) {
      Cursor ahead = at;
      if (ahead.skip({&mark, 1}) && ahead.number(*field, 2, 2, 0, 59)) at = ahead;
    }
    if (!at.ends() && !is_ascii_letter(text[at.offset])) return std::nullopt;
  } else if (Cursor ahead = at; take_listed(ahead, locale, "not_hours").empty()) {
    time.hour_mark = take_listed(at, locale, "hour_marks");
    if (!time.hour_mark.empty()) read_marked_fields(at, locale, time);
  }
  read_period(at, floor, locale, time);
  time.span.end = at.offset;
  if (!time.period.empty() || (time.minute && mark != '.')) return time;
  const bool named =
      (time.minute || loosely) && (!time.hour_mark.empty() || !take_listed(at, locale, "hour_words").empty());
  return named || (time.minute && (loosely || locale.calendar().dotted_times)) ? std::optional(time)
                                                                               : std::nullopt;
}

std::string write_time(const WrittenTime& wanted, const Locale& to) {
  if (wanted.period.empty() && byte_at(wanted.text, wanted.hour.span.end) == ':')
    return with_digits(wanted.span.of(wanted.text), '0');
  return format_moment(to, wanted.second ? "jmmss" : "jmm",
                       {2000, 1, 1, wanted.hour.value, wanted.minute.value, wanted.second.value});
}

std::string write_time_like(const WrittenTime& wanted, const WrittenTime& target, const Locale& to) {
  if (wanted.second.value != 0 && !target.second) return write_time(wanted, to);
  // Words such as "du matin" cannot be put into another part of the day by a rule.
  const bool in_words = target.period.size() > kLongestPeriodMark &&
                        target.period.of(target.text).find(' ') != std::string_view::npos;
  if (in_words && wanted.hour.value / 6 != target.hour.value / 6) return write_time(wanted, to);
  Edits edits;
  const auto put = [&](Span span, const std::string& text) {
    edits.push_back({Span::at(span.begin - target.span.begin, span.size()), text});
  };
  const std::string shown_hour = ascii_digits(target.hour.span.of(target.text));
  const bool plain = target.period.empty() && target.hour_mark.empty() && target.minute;
  const bool padded =
      shown_hour.size() == 2 &&
      (shown_hour[0] == '0' || (plain && moment_pattern(to, "jmm").find("HH") != std::string::npos));
  std::string hour =
      two_digits(target.period.empty() ? wanted.hour.value : (wanted.hour.value + 11) % 12 + 1, padded);

  const auto minute_marks = word_list(to.tag, "minute_marks");
  const bool by_units = !target.hour_mark.empty() && !minute_marks.empty();
  const std::string minute = two_digits(wanted.minute.value, !by_units);
  if (target.minute && digits_at(target.text, target.minute.span.begin).empty()) {
    if (wanted.minute.value != 30)
      put(target.minute.span, wanted.minute.value == 0 ? "" : minute + (by_units ? minute_marks[0] : ""));
  } else if (target.minute) {
    put(target.minute.span, minute);
  } else if (wanted.minute.value != 0 && target.hour_mark.empty()) {
    hour += ":" + minute;
  } else if (wanted.minute.value != 0) {
    const std::string gap(Span{target.hour.span.end, target.hour_mark.begin}.of(target.text));
    put({target.hour_mark.end, target.hour_mark.end}, gap + minute + (by_units ? gap + minute_marks[0] : ""));
  }
  put(target.hour.span, hour);
  if (target.second) put(target.second.span, two_digits(wanted.second.value, !by_units));
  if (!target.period.empty() && !in_words)
    put(target.period,
        period_like(std::string(target.period.of(target.text)), wanted.hour.value % 24 >= 12, to));
  std::ranges::sort(edits, {}, &Edit::span);
  const std::string_view shown = target.span.of(target.text);
  return with_digits(apply_edits(shown, edits), zero_of(shown));
}

}  // namespace precedent::text
