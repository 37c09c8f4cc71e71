// Finds each value of a match's source in its target, and writes the query's value there. They are paired by
// what they stand for and, where the source has one value twice, by the word links around them.

#include <fmt/core.h>

#include <map>
#include <set>

#include "base/ranges.h"
#include "checks/values.h"
#include "lookup/adaptation.h"
#include "text/tokens.h"
#include "text/values.h"
#include "text/values/ordinals.h"

namespace precedent::lookup {
namespace {

using checks::WarningKind;
using text::PlaceableKind;
using text::Span;
using text::Value;

constexpr size_t kNowhere = SIZE_MAX;
/// More copies of one value are not told apart by links, which takes quadratic time.
constexpr size_t kMostCopies = 8;

class ValueAdapter {
 public:
  ValueAdapter(const MatchContext& context, const std::vector<std::pair<size_t, size_t>>& pairs)
      : context_(context),
        wanted_(text::read_values(context.query.text, context.comparison.query().placeables,
                                  context.locales.from)),
        stored_(text::read_values(context.source.text, context.comparison.source().placeables,
                                  context.locales.from)),
        written_(text::read_values(context.target.text, context.locales.to)),
        replacements_(stored_.size(), kNowhere),
        places_(text::pair_values(text::with_arguments(stored_), text::with_arguments(written_))),
        owners_(written_.size(), kNowhere) {
    for (const auto& [wanted, stored] : pairs) replacements_[stored] = wanted;
  }

  Adaptation adapt() && {
    std::map<std::string_view, std::vector<size_t>> copies;
    for (size_t i = 0; i < stored_.size(); ++i)
      if (!text::is_directive(stored_[i])) copies[stored_[i].written].push_back(i);
    for (const auto& [written, group] : copies) tell_apart(group);
    find_owners();
    for (size_t i = 0; i < stored_.size(); ++i)
      if (is_changed(i)) note_change(i);
    for (size_t i = 0; i < written_.size(); ++i)
      if (owners_[i] != kNowhere && is_changed(owners_[i]) && !text::is_directive(replacement(owners_[i])))
        rewrite(owners_[i], written_[i]);
    rewrite_directives();
    doubt_spare_numbers();
    std::ranges::sort(result_.edits, {}, &text::Edit::span);
    return std::move(result_);
  }

 private:
  const Value& replacement(size_t stored) const { return wanted_[replacements_[stored]]; }

  bool changes_unit(size_t stored) const {
    const Value& wanted = replacement(stored);
    return !wanted.unit.empty() && !stored_[stored].unit.empty() &&
           wanted.unit.of(context_.query.text) != stored_[stored].unit.of(context_.source.text);
  }
  bool is_changed(size_t stored) const {
    return replacements_[stored] != kNowhere &&
           (replacement(stored).written != stored_[stored].written || changes_unit(stored));
  }

  void doubt(size_t stored, std::string message) {
    const Value& wanted = replacement(stored);
    const WarningKind kind = text::is_typed_value(wanted.kind)       ? WarningKind::kNumber
                             : wanted.kind == PlaceableKind::kMarkup ? WarningKind::kMarkup
                                                                     : WarningKind::kPlaceholder;
    result_.warnings.push_back({kind, std::move(message), wanted.span});
  }

  /// A number that only the stored target has may belong with the one that is changed, as a subsection
  /// belongs with its section.
  void doubt_spare_numbers() {
    const std::vector<size_t> all = indices(stored_.size());
    const size_t* changed =
        find_first(all, [&](size_t i) { return is_changed(i) && text::is_typed_value(stored_[i].kind); });
    if (changed == nullptr || !result_.warnings.empty() || !contains(owners_, kNowhere)) return;
    const std::vector<Value> spare = checks::lost_numbers({context_.target.text, context_.locales.to},
                                                          {context_.source.text, context_.locales.from});
    if (!spare.empty())
      doubt(*changed, fmt::format("The translation has {}, and the source does not.", spare[0].written));
  }

  /// Of `places`, the one nearest to the translation of the word beside a value.
  size_t place_by_links(const Value& value, const std::vector<size_t>& places) const {
    const std::string_view source = context_.source.text;
    const text::Token next = text::next_token(source, value.span.end);
    const uint32_t before = text::skip_spaces_back(source, {0, value.span.begin});
    const Span neighbour =
        next.is_word() && !next.span.empty() ? next.span : Span{before - std::min(before, 1U), before};
    std::pair<uint32_t, size_t> best{UINT32_MAX, kNowhere};
    for (const text::SpanLink& link : context_.links) {
      for (const size_t place : link.source.overlaps(neighbour) ? places : std::vector<size_t>()) {
        const Span span = written_[place].span;
        best = std::min(best,
                        {std::max(span.begin, link.target.begin) -
                             std::min({span.end, link.target.end, std::max(span.begin, link.target.begin)}),
                         place});
      }
    }
    return best.second;
  }

  /// Copies of one value are paired in order. That is a guess where the query gives them different values.
  void tell_apart(const std::vector<size_t>& group) {
    std::set<std::string_view> values;
    for (const size_t i : group) values.insert((is_changed(i) ? replacement(i) : stored_[i]).written);
    std::vector<size_t> places = mapped(group, [&](size_t i) { return places_[i]; });
    std::erase(places, kNowhere);
    // Tags and the syntax of choices nest, and so keep their order.
    if (values.size() < 2 || places.empty() || stored_[group[0]].kind >= PlaceableKind::kMarkup ||
        stored_[group[0]].takes_next_argument)
      return;
    const auto linked = mapped(group, [&](size_t i) {
      return group.size() > kMostCopies ? kNowhere : place_by_links(stored_[i], places);
    });
    if (group.size() <= kMostCopies && std::ranges::is_permutation(linked, places)) {
      for (size_t i = 0; i < group.size(); ++i) places_[group[i]] = linked[i];
      return;
    }
    const size_t changed = *find_first(group, [&](size_t i) { return is_changed(i); });
    doubt(changed, fmt::format("The example has {} more than once, so the place of {} is a guess.",
                               stored_[changed].written, replacement(changed).written));
  }

  /// A target may have a value more often than its source. The further copies follow the first.
  void find_owners() {
    std::map<std::string_view, size_t> by_spelling;
    for (size_t i = 0; i < stored_.size(); ++i) {
      if (places_[i] == kNowhere) continue;
      owners_[places_[i]] = i;
      by_spelling.emplace(written_[places_[i]].written, i);
    }
    for (size_t i = 0; i < written_.size(); ++i) {
      const size_t* owner = find_value(by_spelling, written_[i].written);
      if (owners_[i] == kNowhere && owner != nullptr && !written_[i].takes_next_argument) owners_[i] = *owner;
    }
  }

  void note_change(size_t stored) {
    const Value& wanted = replacement(stored);
    const Value& old = stored_[stored];
    result_.source_edits.push_back({old.span, std::string(wanted.written)});
    if (changes_unit(stored))
      result_.source_edits.push_back({old.unit, std::string(wanted.unit.of(context_.query.text))});
    const Span ending = text::ordinal_ending_at(context_.source.text, old.span.end, context_.locales.from);
    const Span new_ending =
        text::ordinal_ending_at(context_.query.text, wanted.span.end, context_.locales.from);
    if (!ending.empty() && !new_ending.empty() && !changes_unit(stored))
      result_.source_edits.push_back({ending, std::string(new_ending.of(context_.query.text))});
    if (old.kind == PlaceableKind::kSelector) result_.complete = false;
    if (places_[stored] != kNowhere) return;
    // Code may be part of a longer word of the target.
    const std::string& target = context_.target.text;
    const Span span = Span::at(
        old.kind == PlaceableKind::kCode ? target.find(old.written) : std::string::npos, old.written.size());
    const auto overlaps = [&](const auto& other) { return other.span.overlaps(span); };
    if (span.begin < target.size() && span.begin == target.rfind(old.written) &&
        std::ranges::none_of(written_, overlaps) && std::ranges::none_of(result_.edits, overlaps)) {
      result_.edits.push_back({span, std::string(wanted.written)});
    } else {
      result_.complete = false;
    }
  }

  void rewrite(size_t stored, const Value& written) {
    const Value& wanted = replacement(stored);
    const auto& [from, to] = context_.locales;
    if (wanted.kind == PlaceableKind::kSelector) return;
    text::Rendering rendering =
        text::write_value(wanted, from, to, text::ValueExample{stored_[stored], written});
    if (!rendering.doubt.empty()) doubt(stored, rendering.doubt + ".");
    // A point of the value's own, as in "3 janv.", also ends a sentence.
    if (rendering.text.ends_with('.') && text::byte_at(context_.target.text, rendering.replaces.end) == '.')
      rendering.text.pop_back();
    result_.edits.push_back({rendering.replaces, std::move(rendering.text)});
    if (wanted.number && !changes_unit(stored)) {
      if (auto ending = text::fit_ordinal_ending(context_.target.text, written.span.end,
                                                 wanted.number->number.str(), to))
        result_.edits.push_back(std::move(*ending));
    }
    if (changes_unit(stored)) {
      const std::string_view unit = wanted.unit.of(context_.query.text);
      const bool copied =
          written.unit.of(context_.target.text) == stored_[stored].unit.of(context_.source.text);
      if (written.unit.begin < rendering.replaces.end) result_.complete = false;
      if (written.unit.begin >= rendering.replaces.end)
        result_.edits.push_back(
            {written.unit, std::string(copied ? unit : to.symbol_of(from.unit_of(unit)))});
    }
    if (changes_plural(wanted, stored_[stored], written))
      doubt(stored, fmt::format("The word after {} may need another form than after {}.", wanted.written,
                                written.written));
  }

  /// Whether the new number takes another plural in the target, though not in the source: 2 and 5 files in
  /// Russian.
  bool changes_plural(const Value& wanted, const Value& stored, const Value& written) const {
    if (!wanted.number || !stored.number || wanted.is_label || written.kind != PlaceableKind::kNumber ||
        !written.unit.empty() || !wanted.unit.empty())
      return false;
    const auto has_noun = [](std::string_view text, const Value& value) {
      const text::Token next = text::next_token(text, value.span.end);
      return !next.span.empty() && next.is_word();
    };
    const auto differ_in = [&](const text::Locale& locale) {
      return locale.plural_category(wanted.number->number.str()) !=
             locale.plural_category(stored.number->number.str());
    };
    return has_noun(context_.query.text, wanted) && has_noun(context_.target.text, written) &&
           wanted.number->number.exponent == 0 && differ_in(context_.locales.to) &&
           !differ_in(context_.locales.from);
  }

  /// Directives are numbered where the target has them in another order than the query, or chose to number
  /// them.
  void rewrite_directives() {
    const std::vector<Value> counted = text::with_arguments(wanted_);
    std::vector<size_t> places;
    bool changed = false;
    bool numbered = false;
    int taken = 0;
    for (size_t i = 0; i < written_.size(); ++i) {
      const size_t owner = owners_[i];
      if (owner == kNowhere || replacements_[owner] == kNowhere || !text::is_directive(replacement(owner)))
        continue;
      changed = changed || is_changed(owner);
      places.push_back(i);
      const int argument = counted[replacements_[owner]].argument;
      taken += 1 + text::count_stars(replacement(owner));
      numbered = numbered || argument != taken || replacement(owner).argument != 0 ||
                 (written_[i].argument != 0 && stored_[owner].argument == 0);
    }
    for (const size_t i : changed ? places : std::vector<size_t>()) {
      const size_t wanted = replacements_[owners_[i]];
      const std::string text =
          text::numbered_directive(wanted_[wanted], numbered ? counted[wanted].argument : 0);
      if (text != written_[i].written) result_.edits.push_back({written_[i].span, text});
    }
  }

  const MatchContext& context_;
  const std::vector<Value> wanted_;   ///< The query's.
  const std::vector<Value> stored_;   ///< The source's.
  const std::vector<Value> written_;  ///< The target's.
  std::vector<size_t> replacements_;  ///< For each of `stored_`, one of `wanted_`.
  std::vector<size_t> places_;        ///< For each of `stored_`, one of `written_`.
  std::vector<size_t> owners_;        ///< For each of `written_`, one of `stored_`.
  Adaptation result_;
};

}  // namespace

Adaptation adapt(const MatchContext& context) {
  const auto pairs = context.comparison.paired_placeables();
  const auto differs = [&](const std::pair<size_t, size_t>& pair) {
    const Span wanted = context.comparison.query().placeables[pair.first].span;
    const Span stored = context.comparison.source().placeables[pair.second].span;
    // The token after a number may be its unit.
    const auto after = [](std::string_view text, Span span) {
      return text::next_token(text, span.end).span.of(text);
    };
    return wanted.of(context.query.text) != stored.of(context.source.text) ||
           after(context.query.text, wanted) != after(context.source.text, stored) ||
           after(context.query.text, wanted) == "°";
  };
  Adaptation adaptation =
      std::ranges::any_of(pairs, differs) ? ValueAdapter(context, pairs).adapt() : Adaptation();
  adaptation.target =
      text::apply_edits(text::Segment{context.target.text, adapted_tags(context)}, adaptation.edits);
  adaptation.complete = adaptation.complete &&
                        text::apply_edits(context.source.text, adaptation.source_edits) == context.query.text;
  return adaptation;
}

Adaptation adapt(const text::Segment& query, const text::Segment& source, const text::Segment& target,
                 text::LocalePair locales, const std::vector<text::SpanLink>& links) {
  const similarity::SurfaceText surface_query(query.text, locales.from);
  const similarity::SurfaceText surface_source(source.text, locales.from);
  return adapt({query, source, target, {surface_query, surface_source}, locales, links});
}

}  // namespace precedent::lookup
