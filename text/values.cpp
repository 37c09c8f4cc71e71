#include "text/values.h"

#include <fmt/core.h>

#include <list>
#include <map>

#include "base/ranges.h"
#include "text/folding.h"
#include "text/markup/placeholders.h"
#include "text/tokens.h"
#include "text/word_lists.h"

namespace precedent::text {
namespace {

constexpr uint32_t kLongestUnit = 16;

/// The symbol that follows a number, if it is a unit's.
Span unit_after(std::string_view text, uint32_t offset, const Locale& locale) {
  const uint32_t begin = skip_spaces(text, offset);
  Span unit;
  for (uint32_t end = begin;
       end - begin < kLongestUnit && character_at(text, end).type != CharacterClass::kSpace;) {
    end = token_end(text, end);
    const bool word_ends = !is_one_of(byte_at(text, end), "-'") && !text.substr(end).starts_with("’");
    if (word_ends && !locale.unit_of(Span{begin, end}.of(text)).empty()) unit = {begin, end};
  }
  return unit;
}

/// Whether a number with one mark, such as 3.4, names something. `previous` is the number before it, if any.
bool is_label(std::string_view text, const Value& value, const Value* previous, const Locale& locale) {
  if (!value.number) return true;
  const WrittenNumber& number = *value.number;
  const Token next = next_token(text, value.span.end);
  if (number.number.negative || number.scale != 0 || !value.unit.empty() || next.span.of(text) == "%")
    return false;
  const uint32_t floor = previous != nullptr ? previous->span.end : 0;
  Span before{floor, skip_spaces_back(text, {floor, value.span.begin})};
  if (!before.empty() && is_one_of(text[before.end - 1], ".:#(")) --before.end;
  if (locale.labels.ending(text, before) && (number.group.empty() || number.foreign)) return true;
  const std::vector<Token> between = tokenize(Span{floor, value.span.begin}.of(text));
  const auto words = std::ranges::count_if(between, &Token::is_word);
  if (previous != nullptr && previous->is_label && words <= 1 && between.size() <= 3)
    return number.group.empty();
  if (number.decimal != "." || !number.group.empty() || number.number.digits[0] == '0') return false;

  const char after = byte_at(text, value.span.end);
  const bool opens_clause = after == ')' && value.span.begin == 1 && text[0] == '(';
  const bool joins_clauses =
      after == ')' && byte_at(text, value.span.begin - 1) == '(' &&
      (byte_at(text, value.span.end + 1) == '(' || byte_at(text, value.span.begin - 2) == ')');
  if (after == '(' || is_ascii_letter(after) || opens_clause || joins_clauses) return true;
  const LetterCase next_case = first_letter_case(next.span.of(text));
  if (value.span.begin == 0) return next_case == LetterCase::kUpper;  // A numbered heading.
  // After a name, as in "Python 3.4". A sentence's first word has a capital anyway.
  if (between.empty() || !between.back().is_word() || !word_list(locale.tag, "capitalises_nouns").empty())
    return false;
  const std::string_view name = between.back().span.of(text.substr(floor));
  const bool first = floor == 0 && between.size() == 1;
  return first_letter_case(name) == LetterCase::kUpper && (!first || has_inner_capital(name));
}

void read_typed_value(std::string_view text, const Value* previous, const Locale& locale, Value& value) {
  uint32_t first = value.span.begin;
  while (first < value.span.end && digits_at(text, first).empty()) first += character_at(text, first).bytes;
  value.keys = {fold_width(value.written)};
  if (value.kind == PlaceableKind::kDate) {
    value.dates = read_date(text, first, value.span.begin, locale);
  } else {
    value.time = read_time(text, first, value.span.begin, locale, true);
  }
  if (value.kind == PlaceableKind::kNumber) {
    value.number = read_number(text, value.span, locale);
    value.unit = unit_after(text, value.span.end, locale);
    value.is_label = is_label(text, value, previous, locale);
  }
  if (value.number) value.keys.push_back("number " + value.number->number.str());
  if (value.time) value.keys.push_back("time " + value.time->key());
  for (const WrittenDate& date : value.dates) value.keys.push_back("date " + date.key());
}

void read_placeholder(Value& value) {
  value.takes_next_argument = value.written == "{}";
  const auto directive = value.written[0] == '%' ? read_directive(value.written) : std::nullopt;
  if (!directive || directive->size != value.written.size() || !directive->name.empty()) return;
  value.argument = directive->argument;
  value.takes_next_argument = directive->argument == 0 && directive->type != "m" && directive->type != "n";
  value.keys = {numbered_directive(value, 0)};
}

/// The reading of `wanted` whose day and month are in the order that `model` has them.
const WrittenDate& reading_like(const std::vector<WrittenDate>& wanted, const WrittenDate& model) {
  return wanted.back().is_day_first() == model.is_day_first() ? wanted.back() : wanted.front();
}

Rendering write_date_value(const Value& wanted, const Locale& from, const Locale& to,
                           const std::optional<ValueExample>& example) {
  const auto doubt = [&](const WrittenDate& date, bool settled) {
    if (wanted.dates.size() == 1 || from.calendar().date_order_is_certain || settled) return std::string();
    return fmt::format("{} was read with the {} first", wanted.written,
                       date.is_day_first() ? "day" : "month");
  };
  for (size_t i = 0; example && i < example->source.dates.size(); ++i) {
    const WrittenDate& source = example->source.dates[i];
    const auto* target =
        find_first(example->target.dates, [&](const WrittenDate& one) { return one.key() == source.key(); });
    if (target == nullptr) continue;
    // An example's own order counts only if it is of digits, and can be told.
    const bool shows_order = source.month_forms == 0 && source.year.span > source.day.span &&
                             source.day.value != source.month.value;
    // Of two ways to read the pair, the one that is usual for the target is the surer.
    if (i == 0 && target != &example->target.dates.front() && example->source.dates.size() == 2 &&
        !from.calendar().date_order_is_certain)
      continue;
    const WrittenDate& date = shows_order ? reading_like(wanted.dates, source) : wanted.dates.front();
    return {write_date_like(date, source, *target, to), target->span, doubt(date, shows_order)};
  }
  return {write_date(wanted.dates.front(), to), example ? example->target.span : Span{},
          doubt(wanted.dates.front(), false)};
}

Rendering write_number_value(const Value& wanted, const Locale& from, const Locale& to,
                             const std::optional<ValueExample>& example) {
  Rendering rendering{with_digits(wanted.written, example ? zero_of(example->target.written) : U'0'),
                      example ? example->target.span : Span{}};
  if (zero_of(wanted.written) == U'０' && !(example && zero_of(example->target.written) == U'０'))
    rendering.text = fold_width(wanted.written);
  if (!wanted.number) return rendering;
  const WrittenNumber& number = *wanted.number;
  std::optional<NumberExample> shown;
  if (example && example->source.number && example->target.number)
    shown = {*example->source.number, *example->target.number, zero_of(example->target.written)};
  const bool marked = !number.decimal.empty() || !number.group.empty();
  const bool shows_marks = shown && (!shown->source.decimal.empty() || !shown->source.group.empty());
  const bool converts =
      shows_marks && fold_width(example->source.written) != fold_width(example->target.written);
  const bool copies =
      example &&
      (!shown || (shows_marks && !converts && shown->source.number.str() != shown->target.number.str()));
  if (marked && !converts && (wanted.is_label || number.foreign || copies)) {
    if (number.foreign && !wanted.is_label && !shows_marks && !number.decimal.empty() &&
        number.decimal.front() != to.decimal)
      rendering.doubt =
          fmt::format("{} is not written as numbers are in {}, and was copied", wanted.written, from.tag);
    return rendering;
  }
  if (number.ambiguous)
    rendering.doubt = fmt::format("{} was read as {}", wanted.written, number.number.str());
  rendering.text = write_number(number, from, to, shown);
  return rendering;
}

}  // namespace

std::vector<Value> read_values(std::string_view text, const std::vector<Placeable>& placeables,
                               const Locale& locale) {
  std::vector<Value> values;
  values.reserve(placeables.size());
  const Value* previous = nullptr;
  for (const Placeable& placeable : placeables) {
    Value& value = values.emplace_back(Value{placeable, placeable.span.of(text)});
    value.keys = {std::string(value.written)};
    if (is_typed_value(value.kind)) read_typed_value(text, previous, locale, value);
    if (value.kind == PlaceableKind::kPlaceholder) read_placeholder(value);
    previous = &value;
  }
  return values;
}

std::vector<Value> read_values(std::string_view text, const Locale& locale) {
  return read_values(text, find_placeables(text, locale), locale);
}

bool same_value(const Value& a, const Value& b) {
  if (a.argument != 0 && b.argument != 0 && a.argument != b.argument) return false;
  return std::ranges::any_of(a.keys, [&](const std::string& key) { return contains(b.keys, key); });
}

std::vector<size_t> pair_values(const std::vector<Value>& values, const std::vector<Value>& others) {
  // Values are filed under their keys, which keeps long lists from taking quadratic time.
  std::map<std::string_view, std::list<size_t>> filed;
  for (size_t i = 0; i < others.size(); ++i)
    for (const std::string& key : others[i].keys) filed[key].push_back(i);
  std::vector<bool> taken(others.size());
  return mapped(values, [&](const Value& value) {
    size_t first = SIZE_MAX;
    for (const std::string& key : value.keys) {
      std::list<size_t>& near = filed[key];
      while (!near.empty() && taken[near.front()]) near.pop_front();
      if (const size_t* free =
              find_first(near, [&](size_t i) { return !taken[i] && same_value(value, others[i]); }))
        first = std::min(first, *free);
    }
    if (first != SIZE_MAX) taken[first] = true;
    return first;
  });
}

std::vector<Value> unmatched_values(const std::vector<Value>& values, const std::vector<Value>& others) {
  const std::vector<size_t> partners = pair_values(values, others);
  std::vector<Value> unmatched;
  for (size_t i = 0; i < values.size(); ++i)
    if (partners[i] == SIZE_MAX) unmatched.push_back(values[i]);
  return unmatched;
}

Rendering write_value(const Value& wanted, const Locale& from, const Locale& to,
                      const std::optional<ValueExample>& example) {
  if (!wanted.dates.empty()) return write_date_value(wanted, from, to, example);
  // A number is a time only where the example's translator took it for one.
  const bool shows_time =
      example && example->source.time && example->target.time &&
      example->source.time->key() == example->target.time->key() &&
      (example->source.kind == PlaceableKind::kTime || example->target.kind == PlaceableKind::kTime);
  if (wanted.time && shows_time)
    return {write_time_like(*wanted.time, *example->target.time, to), example->target.time->span};
  const Span replaced = example ? example->target.span : Span{};
  if (wanted.time && wanted.kind == PlaceableKind::kTime) return {write_time(*wanted.time, to), replaced};
  if (wanted.kind == PlaceableKind::kNumber) return write_number_value(wanted, from, to, example);
  return {std::string(wanted.written), replaced};
}

bool is_directive(const Value& value) {
  return value.argument != 0 || (value.takes_next_argument && value.written[0] == '%');
}

int count_stars(const Value& directive) {
  return static_cast<int>(std::ranges::count(directive.written, '*'));
}

std::vector<Value> with_arguments(std::vector<Value> values) {
  int next = 0;
  for (Value& value : values)
    if (is_directive(value) && value.argument == 0) value.argument = next += 1 + count_stars(value);
  return values;
}

std::string numbered_directive(const Value& directive, size_t argument) {
  const std::string_view written = directive.written;
  if (directive.argument != 0 && static_cast<size_t>(directive.argument) == argument &&
      written.find('$') != std::string_view::npos)
    return std::string(written);
  std::string text;
  size_t star = argument - count_stars(directive);
  for (size_t at = 0; at < written.size(); ++at) {
    text += written[at];
    if (at > 0 && written[at] != '*') continue;
    if (argument != 0) text += fmt::format("{}$", at == 0 ? argument : star++);
    const size_t digits_end = written.find_first_not_of("0123456789", at + 1);
    if (digits_end != std::string_view::npos && written[digits_end] == '$') at = digits_end;
  }
  return text;
}

}  // namespace precedent::text
