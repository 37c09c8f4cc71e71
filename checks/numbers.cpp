// Finds the numbers that a translation has lost. One that is spelt out, or cut into other parts, is not lost.

#include <algorithm>

#include "base/ranges.h"
#include "base/strings.h"
#include "checks/values.h"
#include "text/characters.h"
#include "text/tokens.h"
#include "text/values/number_words.h"
#include "text/word_lists.h"

namespace precedent::checks {
namespace {

/// A value without a partner is compared with this many others, which keeps a table of numbers linear.
constexpr size_t kMostCompared = 32;

// The runs of digits of `text`, in ASCII and without leading zeros.
std::vector<std::string> digit_runs(std::string_view text) {
  std::vector<std::string> runs;
  for (uint32_t at = 0; at < text.size();) {
    const text::Span digits = text::digits_at(text, at);
    at = digits.empty() ? at + text::character_at(text, at).bytes : digits.end;
    if (digits.empty()) continue;
    std::string& run = runs.emplace_back(text::ascii_digits(digits.of(text)));
    run.erase(0, std::min(run.find_first_not_of('0'), run.size() - 1));
  }
  return runs;
}

bool has_number_word(std::string_view folded, std::string_view word) {
  const auto letter = [&](size_t at) { return at < folded.size() && text::is_ascii_letter(folded[at]); };
  for (size_t at = folded.find(word); at != std::string_view::npos; at = folded.find(word, at + 1)) {
    const size_t end = at + word.size();
    // A word of some length may be inflected.
    if (!(letter(at) && letter(at - 1)) && (word.size() > 3 || !(letter(end - 1) && letter(end))))
      return true;
  }
  return false;
}

std::vector<text::Value> typed_values(const ValuedText& text) {
  std::vector<text::Value> values;
  std::ranges::copy_if(text.values, std::back_inserter(values),
                       [](const text::Value& value) { return text::is_typed_value(value.kind); });
  return values;
}

/// Whether `other` has the digits of `value` but plainly another value, as 25 has those of 2.5 and 3万 those
/// of 3.
bool is_distorted(const text::Value& value, const text::Value& other) {
  if (!value.number || !other.number || value.is_label || other.number->foreign || value.number->foreign)
    return false;
  return value.number->number.digits == other.number->number.digits &&
         value.number->number.exponent != other.number->number.exponent &&
         (value.number->scale != 0) == (other.number->scale != 0);
}

/// Whether `other`, in `translation`, is the negative `value` without its sign, and without a dash or a word
/// for one.
bool drops_sign(const text::Value& value, const text::Value& other, const ValuedText& translation) {
  if (!value.number || !other.number || !value.number->number.negative || other.number->number.negative ||
      "-" + other.number->number.str() != value.number->number.str())
    return false;
  const uint32_t before = text::skip_spaces_back(translation.text, {0, other.span.begin});
  const std::string_view lead = translation.text.substr(0, before);
  const std::string folded = text::fold(translation.text);
  return !lead.ends_with("-") && !lead.ends_with("–") &&
         std::ranges::none_of(text::word_list(translation.locale.tag, "minus"),
                              [&](const std::string& word) { return has_number_word(folded, word); });
}

/// Whether two dates that are not the same have the same numbers, in other places.
bool swaps_day_and_month(const text::Value& value, const text::Value& other) {
  return !value.dates.empty() && !other.dates.empty() &&
         value.dates[0].day.value == other.dates[0].month.value &&
         value.dates[0].month.value == other.dates[0].day.value;
}

}  // namespace

std::vector<text::Value> lost_numbers(const ValuedText& text, const ValuedText& translation) {
  const std::vector<text::Value> values = typed_values(text);
  if (values.empty()) return {};
  const std::vector<text::Value> others = typed_values(translation);
  const std::vector<size_t> partners = text::pair_values(values, others);
  std::set<std::string> parts;
  std::vector<text::Value> spare;
  std::string folded;
  const auto has_part = [&](const std::string& run) {
    if (parts.contains(run)) return true;
    const auto value = static_cast<size_t>(parse_integer(run).value_or(-1));
    const auto is_spelt = [&](const std::string& word) { return has_number_word(folded, word); };
    return value <= text::kLargestSpeltNumber &&
           std::ranges::any_of(text::number_words(translation.locale)[value], is_spelt);
  };
  if (contains(partners, SIZE_MAX)) {
    folded = text::fold(translation.text);
    for (std::string& run : digit_runs(translation.text)) parts.insert(std::move(run));
    spare = text::unmatched_values(others, values);
    spare.resize(std::min(spare.size(), kMostCompared));
  }

  const auto near = std::span(others).first(std::min(others.size(), kMostCompared));
  const bool has_dates =
      near.size() == others.size() &&
      std::ranges::any_of(near, [](const text::Value& other) { return !other.dates.empty(); });
  std::vector<text::Value> lost;
  for (size_t i = 0; i < values.size(); ++i) {
    const text::Value& value = values[i];
    if (partners[i] != SIZE_MAX) {
      const std::string_view unit = text.locale.unit_of(value.unit.of(text.text));
      const std::string_view other =
          translation.locale.unit_of(others[partners[i]].unit.of(translation.text));
      if (!unit.empty() && !other.empty() && unit != other && values.size() == 1) lost.push_back(value);
      continue;
    }
    const auto garbles = [&](const text::Value& other) {
      return is_distorted(value, other) || drops_sign(value, other, translation) ||
             swaps_day_and_month(value, other);
    };
    // The digits of "June 3-5" are all in "3 July-5 June" too.
    const auto has_month = [&](const text::Value& other) {
      return std::ranges::any_of(other.dates, [&](const text::WrittenDate& date) {
        return date.month.value == value.dates[0].month.value;
      });
    };
    const bool loses_month = !value.dates.empty() && has_dates && std::ranges::none_of(near, has_month) &&
                             !has_part(std::to_string(value.dates[0].month.value));
    if (loses_month || std::ranges::any_of(spare, garbles) ||
        !std::ranges::all_of(digit_runs(value.written), has_part))
      lost.push_back(value);
  }
  return lost;
}

}  // namespace precedent::checks
