#include "translation/cascade/values.h"

#include <map>
#include <set>
#include <span>
#include <utility>

#include "base/ranges.h"
#include "base/strings.h"
#include "text/characters.h"
#include "text/folding.h"
#include "text/scripts.h"
#include "text/values/ordinals.h"
#include "text/word_lists.h"

namespace precedent::translation {
namespace {

using text::Span;
using text::Value;

/// Whether the way that `stored` is translated says anything of `wanted`.
bool is_model_for(const Value& stored, const Value& wanted) {
  if (stored.kind != wanted.kind || stored.is_label != wanted.is_label) return false;
  if (!wanted.dates.empty())
    return !stored.dates.empty() && !stored.dates[0].year == !wanted.dates[0].year &&
           !stored.dates[0].day == !wanted.dates[0].day &&
           (stored.dates[0].month_forms == 0) == (wanted.dates[0].month_forms == 0);
  if (wanted.kind == text::PlaceableKind::kTime)
    return stored.time && wanted.time && stored.time->period.empty() == wanted.time->period.empty();
  if (!stored.number || !wanted.number) return false;
  const auto marks = [](const text::WrittenNumber& one) {
    return std::tuple(one.decimal, one.group, one.scale != 0, one.sign.empty());
  };
  return marks(*stored.number) == marks(*wanted.number);
}

/// The stretch of an answer that stands for a value. Nothing if the translation of other words lies within
/// it.
std::optional<Span> stretch_for(const Answer& answer, const Value& value, const std::vector<Value>& written) {
  std::optional<Span> hull;
  const auto widen = [&](Span span) {
    hull = hull ? Span{std::min(hull->begin, span.begin), std::max(hull->end, span.end)} : span;
  };
  for (const text::SpanLink& link : answer.links)
    if (link.source.overlaps(value.span)) widen(link.target);
  if (!hull) return std::nullopt;
  const std::string_view text = answer.translation.text;
  if (const size_t at = hull->of(text).find(value.written); at != std::string_view::npos) {
    // The French "27 millions" is no copy of "27 million".
    const Span copy = Span::at(hull->begin + at, value.written.size());
    if (!text::is_ascii_letter(value.written.back()) || !text::is_ascii_letter(text::byte_at(text, copy.end)))
      return copy;
  }
  const auto is_foreign = [&](const text::SpanLink& link) {
    const auto is_own = [&](const text::SpanLink& other) {
      return other.target == link.target && other.source.overlaps(value.span);
    };
    return hull->contains(link.target) &&
           text::script_of_word(link.target.of(text)) != text::Script::kSymbol &&
           std::ranges::none_of(answer.links, is_own);
  };
  if (std::ranges::any_of(answer.links, is_foreign)) return std::nullopt;
  for (const Value& other : written)
    if (other.kind == value.kind && other.span.overlaps(*hull)) widen(other.span);
  return hull;
}

/// The directives that take the next argument; none if any names its own.
/// None if any has a name.
std::vector<Value> directives_of(std::string_view text) {
  std::vector<Value> directives;
  if (text.find('%') == std::string_view::npos) return directives;
  for (const Value& value : text::read_values(text, text::Locale::of("en"))) {
    if (value.written.starts_with("%(")) return {};
    if (text::is_directive(value)) directives.push_back(value);
  }
  return directives;
}

/// Those that overlap `bytes`. `values` are in the order of their text.
std::span<const Value> values_within(const std::vector<Value>& values, text::Span bytes) {
  return {
      std::ranges::partition_point(values, [&](const Value& value) { return value.span.end <= bytes.begin; }),
      std::ranges::partition_point(values, [&](const Value& value) { return value.span.begin < bytes.end; })};
}

void fit_ordinal_endings(Answer& answer, const text::Locale& to) {
  const std::string& text = answer.translation.text;
  text::Edits edits;
  for (size_t at = 0; (at = text.find_first_of("0123456789", at)) != std::string::npos;) {
    const size_t begin = std::exchange(at, std::min(text.find_first_not_of("0123456789", at), text.size()));
    if (text::is_ascii_letter(text::byte_at(text, begin - 1))) continue;
    if (auto edit = text::fit_ordinal_ending(text, at, text.substr(begin, at - begin), to))
      edits.push_back(std::move(*edit));
  }
  if (!edits.empty()) edit_translation(answer, edits);
}

/// A value with the signs before it, if a space precedes those and the whole starts with a sign: .75, $5,
/// :name.
std::string_view signed_word(std::string_view text, const Value& value) {
  constexpr uint32_t kLongestSigns = 4;
  uint32_t begin = value.span.begin;
  while (begin > 0 && value.span.begin - begin < kLongestSigns &&
         text::character_before(text, begin).type == text::CharacterClass::kPunctuation)
    begin = text::previous_character(text, begin);
  const bool stands_apart = text::byte_at(text, begin - 1) == ' ' &&
                            text::character_at(text, begin).type == text::CharacterClass::kPunctuation;
  return stands_apart ? Span{begin, value.span.end}.of(text) : "";
}

/// Where `word` stands straight after a letter that has case, and so is of a script with spaces.
std::vector<uint32_t> joins_before(std::string_view word, std::string_view text) {
  std::vector<uint32_t> joins;
  for (size_t at = 0; (at = text.find(word, at + 1)) != std::string_view::npos;) {
    const Span before{text::previous_character(text, at), static_cast<uint32_t>(at)};
    if (text::first_letter_case(before.of(text)) != text::LetterCase::kNone) joins.push_back(at);
  }
  return joins;
}

/// Spacing is learnt for punctuation, and so may join a signed_word() to the word before.
void keep_apart(const std::set<std::string_view>& signed_words, Answer& answer) {
  std::vector<uint32_t> joins;
  for (const std::string_view word : signed_words) append(joins, joins_before(word, answer.translation.text));
  sort_unique(joins);
  if (!joins.empty())
    edit_translation(answer, mapped(joins, [](uint32_t at) { return text::Edit{{at, at}, " "}; }));
}

/// The whole range, if `date` is one end of it and the other end is a bare day, as in "July 10–12".
std::optional<Span> range_of_days(const checks::ValuedText& query, const Value& date) {
  if (date.kind != text::PlaceableKind::kDate) return std::nullopt;
  for (const Value& day : query.values) {
    if (day.kind != text::PlaceableKind::kNumber || day.span.size() > 2) continue;
    const auto [first, second] = std::minmax(date.span, day.span);
    const std::string_view between = trim(Span{first.end, second.begin}.of(query.text));
    if (between == "–" || between == "-" || between == ".–" || between == "~")
      return Span{first.begin, second.end};
  }
  return std::nullopt;
}

}  // namespace

TargetValues::TargetValues(const checks::ValuedText& query, const text::Locale& to,
                           const std::vector<memory::Match>& matches)
    : from_(query.locale), to_(to) {
  std::vector<std::pair<Value, Value>> examples;
  for (const memory::Match& match : query.values.empty() ? std::span<const memory::Match>() : matches) {
    const std::vector<Value> stored = text::read_values(match.source.text, query.locale);
    const std::vector<Value> written = text::read_values(match.target.text, to);
    const std::vector<size_t> places = text::pair_values(stored, written);
    for (size_t i = 0; i < stored.size(); ++i)
      if (places[i] != SIZE_MAX) examples.emplace_back(stored[i], written[places[i]]);
  }
  for (const Value& value : query.values) {
    const std::string_view word = signed_word(query.text, value);
    if (!word.empty() && joins_before(word, query.text).empty()) signed_words_.insert(word);
    if (!text::is_typed_value(value.kind)) continue;
    if (const std::optional<Span> range = range_of_days(query, value))
      doubts_.push_back(
          {checks::WarningKind::kNumber, "A range of days is not converted as a whole.", *range});
    const auto* model =
        find_first(examples, [&](const auto& example) { return is_model_for(example.first, value); });
    text::Rendering rendering =
        model != nullptr
            ? text::write_value(value, query.locale, to, text::ValueExample{model->first, model->second})
            : text::write_value(value, query.locale, to);
    const bool one_word = value.written.find_first_not_of("0123456789.,:") == std::string_view::npos;
    if (rendering.text != value.written || !one_word || !rendering.doubt.empty())
      wanted_.push_back({&value, std::move(rendering)});
  }
}

void TargetValues::put_into(Answer& answer) const {
  keep_apart(signed_words_, answer);
  write_values(answer);
  append(answer.warnings, doubts_);
  if (!text::word_list(to_.tag, "ordinal_other").empty()) fit_ordinal_endings(answer, to_);
}

void TargetValues::write_values(Answer& answer) const {
  if (wanted_.empty()) return;
  const std::string& text = answer.translation.text;
  const std::vector<Value> written = text::read_values(text, to_);
  text::Edits edits;
  for (const Wanted& wanted : wanted_) {
    const Value& value = *wanted.value;
    const std::optional<Span> place = stretch_for(answer, value, written);
    if (!place) continue;
    const bool copied = place->of(text) == value.written;
    const auto is_kept = [&](const Origin& origin) {
      return origin.kind == Origin::Kind::kExample && origin.target.overlaps(*place);
    };
    const auto is_right = [&](const Value& other) {
      return other.span.overlaps(*place) && other.kind == value.kind && text::same_value(other, value);
    };
    if (copied ? std::ranges::any_of(answer.origins, is_kept) : std::ranges::any_of(written, is_right))
      continue;
    // The memory may write a small number as a word, as 十 for 10.
    const checks::ValuedText spelt(place->of(text), to_);
    if (spelt.values.empty() && checks::lost_numbers({value.written, from_}, spelt).empty()) continue;
    if (std::ranges::any_of(edits, [&](const text::Edit& edit) { return edit.span.overlaps(*place); }))
      continue;
    edits.push_back({*place, wanted.rendering.text});
    if (edits.back().text.ends_with('.') && text::byte_at(text, place->end) == '.')
      edits.back().text.pop_back();
    if (!wanted.rendering.doubt.empty())
      answer.warnings.push_back(
          {checks::WarningKind::kNumber, wanted.rendering.doubt + ".", value.span, place});
  }
  std::ranges::sort(edits, {}, &text::Edit::span);
  edit_translation(answer, edits);
}

void number_moved_directives(Answer& answer, std::string_view query) {
  const auto is_numbered = [](const Value& directive) { return directive.argument != 0; };
  std::vector<Value> given = directives_of(query);
  if (given.size() < 2 || std::ranges::any_of(given, is_numbered)) return;
  given = text::with_arguments(std::move(given));
  std::vector<Value> written = directives_of(answer.translation.text);
  if (written.size() != given.size()) return;
  std::map<std::string_view, std::set<size_t>> free;
  for (size_t i = 0; i < given.size(); ++i) free[given[i].written].insert(i);
  std::multimap<uint32_t, size_t> linked;  // From where a written one begins, to a given one.
  for (const text::SpanLink& link : answer.links) {
    const std::span<const Value> sources = values_within(given, link.source);
    const std::span<const Value> targets = values_within(written, link.target);
    // A link over many says nothing of their order.
    if (sources.size() != 1) continue;
    for (const Value& target : targets) linked.emplace(target.span.begin, sources.data() - given.data());
  }
  // Numbers that came with an example count its own arguments, so only their order holds here.
  std::ranges::stable_sort(written, {}, &Value::argument);
  std::vector<size_t> arguments;
  for (const Value& directive : written) {
    std::set<size_t>* alike = find_value(free, text::numbered_directive(directive, 0));
    if (alike == nullptr || alike->empty()) return;
    std::optional<size_t> chosen;
    for (auto [link, end] = linked.equal_range(directive.span.begin); link != end && !is_numbered(directive);
         ++link)
      if (alike->contains(link->second)) chosen = std::min(link->second, chosen.value_or(link->second));
    arguments.push_back(chosen.value_or(*alike->begin()));
    alike->erase(arguments.back());
  }
  if (!is_numbered(written.back()) && std::ranges::is_sorted(arguments)) return;
  text::Edits edits;
  for (size_t i = 0; i < written.size(); ++i)
    edits.push_back({written[i].span, text::numbered_directive(written[i], given[arguments[i]].argument)});
  std::ranges::sort(edits, {}, &text::Edit::span);
  edit_translation(answer, edits);
}

}  // namespace precedent::translation
