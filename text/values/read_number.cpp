// Finds where a number ends, and tells its decimal mark from its group marks.

#include <span>
#include <utility>

#include "base/ranges.h"
#include "base/strings.h"
#include "text/characters.h"
#include "text/tokens.h"
#include "text/values/digits.h"
#include "text/values/numbers.h"

namespace precedent::text {
namespace {

/// Marks that only ever group digits.
constexpr std::array<std::string_view, 6> kGroupMarks = {"\u00a0", "\u202f", "\u2009", "'", "’", "٬"};
constexpr std::array<std::string_view, 5> kOtherMarks = {".", ",", ":", "．", "٫"};
constexpr std::array<std::string_view, 3> kMinusSigns = {"-", "−", "－"};
constexpr size_t kLongestScaledNumber = 4;

std::string_view prefix_among(std::string_view text, std::span<const std::string_view> marks) {
  const auto* found = find_first(marks, [&](std::string_view mark) { return text.starts_with(mark); });
  return found != nullptr ? text.substr(0, found->size()) : "";
}

size_t digit_count(std::string_view text, Span digits) { return ascii_digits(digits.of(text)).size(); }

/// The end of the runs of digits and the marks between them.
uint32_t figures_end(std::string_view text, uint32_t offset, const Locale& locale) {
  Span run = digits_at(text, offset);
  for (bool whole = true;;) {
    const std::string_view rest = text.substr(run.end);
    std::string_view mark = prefix_among(rest, kOtherMarks);
    const bool groups = mark.empty();
    if (groups)
      mark = locale.groups_by_space && rest.starts_with(' ') ? " " : prefix_among(rest, kGroupMarks);
    const Span next = digits_at(text, run.end + mark.size());
    if (next.empty() || (groups && (!whole || digit_count(text, run) > 3 || digit_count(text, next) != 3)))
      return run.end;
    whole = whole && groups;
    run = next;
  }
}

/// The word or sign of scale at `offset`, as its end and its power of ten.
std::optional<std::pair<uint32_t, int>> scale_at(std::string_view text, uint32_t offset,
                                                 const Locale& locale) {
  const uint32_t start = skip_spaces(text, offset);
  for (const auto& [sign, power] : locale.scales().signs) {
    if (!text.substr(start).starts_with(sign)) continue;
    if (power == 0) return std::nullopt;
    return std::pair<uint32_t, int>(start + sign.size(), power);
  }
  const auto word = start > offset ? locale.scales().words.after(text, start) : std::nullopt;
  if (!word) return std::nullopt;
  // The point of "Mio." may end the sentence too.
  const bool last_point = word->span.end == text.size() && text.back() == '.';
  return std::pair<uint32_t, int>(word->span.end - last_point, word->value);
}

/// Whether a decimal point with no zero before it stands before `offset`, as in "by .5" or "(-.5)".
bool follows_bare_point(std::string_view text, uint32_t offset, uint32_t floor, const Locale& locale) {
  if (offset == floor || text[offset - 1] != '.' || locale.decimal != '.') return false;
  const uint32_t start = minus_start(text, offset - 1, floor);
  return character_before(text, start).type == CharacterClass::kSpace || is_one_of(text[start - 1], "(=$");
}

/// Groups have three digits or, as in India, two before the last. The first has no zero in front.
bool are_groups(std::span<const std::string> runs) {
  if (runs.front().size() > 3 || runs.front()[0] == '0' || runs.back().size() != 3) return false;
  return std::all_of(runs.begin() + 1, runs.end() - 1, [&](const std::string& run) {
    return run.size() == runs[1].size() && (run.size() == 2 || run.size() == 3);
  });
}

char plain_mark(std::string_view mark) { return mark == "．" ? '.' : mark[0]; }

/// Reads digits and marks alone.
bool read_figures(std::string_view figures, const Locale& locale, WrittenNumber& written) {
  std::vector<std::string> runs;
  std::vector<std::string_view> marks;
  for (uint32_t offset = 0; offset < figures.size();) {
    const Span run = digits_at(figures, offset);
    if (run.empty()) return false;
    runs.push_back(ascii_digits(run.of(figures)));
    offset = run.end;
    if (offset < figures.size())
      offset += marks.emplace_back(figures.substr(offset, character_at(figures, offset).bytes)).size();
  }
  if (runs.empty() || contains(marks, ":")) return false;
  written.number.digits = join(runs, "");
  if (marks.empty()) return true;

  const std::string_view last = marks.back();
  const bool point_or_comma = is_one_of(plain_mark(last), ".,");
  const bool is_decimal =
      last == "٫" ||
      (point_or_comma &&
       (marks.size() > 1 ? last != marks[0] : plain_mark(last) == locale.decimal || !are_groups(runs)));
  if (is_decimal) {
    written.decimal = last;
    written.number.exponent = -static_cast<int>(runs.back().size());
    written.foreign = point_or_comma && plain_mark(last) != locale.decimal;
    runs.pop_back();
    marks.pop_back();
  }
  if (marks.empty()) return true;
  written.group = marks[0];
  written.foreign = written.foreign || plain_mark(marks[0]) == locale.decimal;
  written.ambiguous = point_or_comma && !is_decimal && marks.size() == 1 && locale.groups_by_space;
  const bool address = marks[0] == "." && marks.size() == 3 && written.foreign;
  return !address && are_groups(runs) && std::ranges::count(marks, marks[0]) == std::ssize(marks);
}

/// A sum such as 1億2000万 or 3万5千. A smaller sign belongs to the next greater one, as in 2千万.
std::optional<int64_t> read_scaled_sum(std::string_view text, const Locale& locale) {
  int64_t total = 0;
  int64_t pending = 0;  // What the next sign of 10,000 or more multiplies.
  int64_t figure = 0;
  for (uint32_t offset = 0; (offset = skip_spaces(text, offset)) < text.size();) {
    if (const auto scale = scale_at(text, offset, locale)) {
      int64_t factor = 1;
      for (int i = 0; i < scale->second; ++i) factor *= 10;
      if (scale->second < 4) pending += figure * factor;
      if (pending > 99'999 || total > 1'000'000'000'000'000) return std::nullopt;
      if (scale->second >= 4) total += (std::exchange(pending, 0) + figure) * factor;
      figure = 0;
      offset = scale->first;
      continue;
    }
    const Span span{offset, figures_end(text, offset, locale)};
    WrittenNumber part;
    if (!read_figures(span.of(text), locale, part) || part.number.exponent != 0 ||
        part.number.digits.size() > kLongestScaledNumber)
      return std::nullopt;
    figure = *parse_integer(part.number.digits);
    offset = span.end;
  }
  return total + pending + figure;
}

}  // namespace

std::string Number::str() const {
  std::string text =
      std::string(std::max(-exponent, 0), '0') + digits + std::string(std::max(exponent, 0), '0');
  text.insert(text.size() + std::min(exponent, 0), ".");
  text.erase(text.find_last_not_of('0') + 1);
  text.erase(0, text.find_first_not_of('0'));
  if (text[0] == '.') text.insert(0, "0");
  if (text.back() == '.') text.pop_back();
  return negative ? "-" + text : text;
}

uint32_t minus_start(std::string_view text, uint32_t offset, uint32_t floor) {
  if (offset == floor) return offset;
  uint32_t start = previous_character(text, offset);
  if (!contains(kMinusSigns, Span{start, offset}.of(text))) return offset;
  while (start > floor && character_before(text, start).type == CharacterClass::kIgnorable)
    start = previous_character(text, start);
  const CharacterClass before = character_before(text, start).type;
  const bool joined = before == CharacterClass::kLetter || before == CharacterClass::kDigit ||
                      before == CharacterClass::kMark || (start > 0 && is_one_of(text[start - 1], "-)]}%"));
  return joined || (start == floor && floor > 0 && before == CharacterClass::kUnspaced) ? offset : start;
}

Span number_span(std::string_view text, uint32_t offset, uint32_t floor, const Locale& locale) {
  if (digits_at(text, offset).empty())
    return {offset, static_cast<uint32_t>(token_end(text, offset))};  // As ½ is.
  Span span{offset, figures_end(text, offset, locale)};
  if (span == digits_at(text, offset) && follows_bare_point(text, offset, floor, locale)) --span.begin;
  span.begin = minus_start(text, span.begin, floor);
  // A sum has a few signs at most. Only signs are followed by more figures; after a space, as in 12만 5천,
  // only if a smaller sign follows those.
  for (int count = 0; count < 8; ++count) {
    const auto scale = scale_at(text, span.end, locale);
    if (!scale) break;
    span.end = scale->first;
    if (locale.scales().signs.empty()) break;
    if (!digits_at(text, span.end).empty()) {
      span.end = figures_end(text, span.end, locale);
    } else if (byte_at(text, span.end) == ' ' && !digits_at(text, span.end + 1).empty()) {
      const uint32_t end = figures_end(text, span.end + 1, locale);
      const auto next = scale_at(text, end, locale);
      if (next && next->second < scale->second) span.end = end;
    }
  }
  return span;
}

std::optional<WrittenNumber> read_number(std::string_view text, Span span, const Locale& locale) {
  text = text.substr(0, span.end);
  uint32_t first = span.begin;
  while (first < span.end && digits_at(text, first).empty()) first += character_at(text, first).bytes;
  if (first == span.end) return std::nullopt;
  WrittenNumber written{.span = span, .sign = Span{span.begin, first}.of(text)};
  const uint32_t end = figures_end(text, first, locale);
  if (!read_figures(Span{first, end}.of(text), locale, written)) return std::nullopt;
  if (written.sign.ends_with('.')) {
    written.decimal = written.sign.substr(written.sign.size() - 1);
    written.sign.remove_suffix(1);
    written.number.exponent = -static_cast<int>(written.number.digits.size());
    written.number.digits.insert(0, "0");
  }
  written.number.negative = !written.sign.empty();
  if (end == span.end) return written;

  const auto scale = scale_at(text, end, locale);
  if (!scale) return std::nullopt;
  written.scale = scale->second;
  written.scale_word = Span{end, scale->first}.of(text);
  written.number.exponent += written.scale;
  if (scale->first == span.end) return written;
  const auto sum = read_scaled_sum(text.substr(first), locale);
  if (!sum) return std::nullopt;
  written.number = {written.number.negative, std::to_string(*sum)};
  return written;
}

}  // namespace precedent::text
