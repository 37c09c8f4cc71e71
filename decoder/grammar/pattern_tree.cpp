#include "decoder/grammar/pattern_tree.h"

#include <bit>

namespace precedent::decoder {
namespace {

constexpr size_t kGappedRuleSymbols = 7;
/// Rules come from a pattern's first occurrences, which are in the closest examples.
constexpr size_t kWordOccurrences = 80;
constexpr size_t kPatternOccurrences = 12;
/// Those kept for finding longer patterns.
constexpr size_t kPrefixOccurrences = 80;

/// Bit n stands for a length of n + 1.
unsigned lengths_up_to(size_t limit) { return (1U << limit) - 1; }

/// Adds the shortest gaps before and after `inner` that leave the gaps and the whole consistent.
std::optional<Extractor::Place> add_outer_gaps(const Example& example, const Extractor::Place& inner,
                                               bool before, bool after, size_t span_limit) {
  const AlignedSourceWord* aligned = example.aligned_source;
  const ShortRange range = inner.range;
  if ((before && range.begin == 0) || (after && range.end == example.source.size())) return std::nullopt;
  for (const ShortRange gap : inner.gaps())
    if ((aligned[gap.begin].starts >> (gap.size() - 1) & 1) == 0) return std::nullopt;

  // From here, bit n stands for a gap of n words.
  const unsigned rights = after ? unsigned{aligned[range.end].starts} << 1 : 1;
  for (unsigned lefts = before ? unsigned{aligned[range.begin - 1].ends} << 1 : 1; lefts != 0;
       lefts &= lefts - 1) {
    const size_t begin = range.begin - std::countr_zero(lefts);
    const unsigned fitting =
        rights & (aligned[begin].starts & lengths_up_to(span_limit)) >> (range.end - begin - 1);
    if (fitting == 0) continue;
    Extractor::Place place{{begin, static_cast<size_t>(range.end + std::countr_zero(fitting))}};
    if (before) place.add_gap({begin, range.begin});
    for (const ShortRange gap : inner.gaps()) place.add_gap(gap);
    if (after) place.add_gap({range.end, place.range.end});
    return place;
  }
  return std::nullopt;
}

}  // namespace

PatternTree::PatternTree(std::span<const WordId> words, const Sample& sample, Extractor& extractor,
                         Arena& arena)
    : sample_(sample),
      extractor_(extractor),
      arena_(arena),
      roots_(sample.local_count()),
      growing_(sample.local_count()),
      found_(sample.local_count()) {
  for (const WordId word : words) input_.push_back(sample.local_id(word));
  for (const Example& example : sample.examples()) {
    const auto index = static_cast<uint32_t>(starts_.size());
    starts_.push_back(text_.size());
    for (size_t i = 0; i < example.source.size(); ++i) {
      text_.push_back(sample.local_id(example.source[i]));
      if (text_.back() != 0) found_[text_.back()].push_back({index, {{i, i + 1}}});
    }
    text_.push_back(0);
  }
  starts_.push_back(text_.size());
  for (size_t word = 0; word < roots_.size(); ++word) {
    roots_[word].occurrences = arena_.copy(found_[word]);
    found_[word].clear();
  }
}

void PatternTree::match(size_t position, Limits limits, const Visitor& visit) {
  limits_ = limits;
  visit_ = &visit;
  walk(roots_[input_[position]], {{position, position + 1}});
}

void PatternTree::walk(Node& node, const Placement<Range>& place) {
  if (node.occurrences.empty()) return;
  const Range range = place.range;
  if (place.gap_count == 0) node.frequency = sample_.frequency(range);
  for (const bool before : {false, true})
    for (const bool after : {false, true}) visit_with_outer_gaps(node, place, before, after);

  const size_t limit = std::min(input_.size(), range.begin + limits_.span);
  if (range.end < limit && (place.gap_count == 0 || node.symbols < kGappedRuleSymbols)) {
    grow(node, {range.end, range.end + 1U}, false);
    Placement<Range> longer = place;
    ++longer.range.end;
    walk(*child(node, input_[range.end], false), longer);
  }
  if (range.end + 1U >= limit || place.gap_count >= limits_.gaps || node.symbols + 2U > kGappedRuleSymbols)
    return;
  grow(node, {range.end + 1U, limit}, true);
  for (size_t next = range.end + 1; next < limit; ++next) {
    Placement<Range> longer = place;
    longer.add_gap({range.end, next});
    longer.range.end = next + 1;
    walk(*child(node, input_[next], true), longer);
  }
}

void PatternTree::visit_with_outer_gaps(Node& node, const Placement<Range>& place, bool before, bool after) {
  const Range range = place.range;
  const size_t left = before ? 1 : 0;
  const size_t right = after ? 1 : 0;
  if (left + right > 0 &&
      (place.gap_count + left + right > limits_.gaps || node.symbols + left + right > kGappedRuleSymbols))
    return;
  if (range.begin < left || range.end + right > input_.size() || range.size() + left + right > limits_.span)
    return;
  std::optional<RuleSet>& rules = node.rules[left + 2 * right];
  if (!rules) rules = extract(node, before, after);
  if (rules->empty()) return;

  const size_t room = limits_.span - range.size();
  for (size_t a = left; a <= left * std::min<size_t>(room, range.begin); ++a) {
    for (size_t b = right; b <= right * std::min(room - a, input_.size() - range.end); ++b) {
      Placement<Range> whole{{range.begin - a, range.end + b}};
      if (before) whole.add_gap({whole.range.begin, range.begin});
      for (const Range gap : place.gaps()) whole.add_gap(gap);
      if (after) whole.add_gap({range.end, whole.range.end});
      (*visit_)(*rules, whole);
    }
  }
}

RuleSet PatternTree::extract(const Node& node, bool before, bool after) {
  const bool phrase = !before && !after && node.occurrences[0].placement.gap_count == 0;
  const bool word = phrase && node.symbols == 1;
  const size_t count = std::min(node.occurrences.size(), word ? kWordOccurrences : kPatternOccurrences);
  for (const Occurrence& occurrence : node.occurrences.first(count)) {
    const Example& example = sample_.examples()[occurrence.pair];
    if (const auto place = add_outer_gaps(example, occurrence.placement, before, after, limits_.span)) {
      extractor_.count(example, *place);
    } else if (word) {
      extractor_.count_loosely(example, occurrence.placement.range.begin);
    } else {
      extractor_.count_failure();
    }
  }
  return extractor_.rules(phrase ? RuleKind::kPhrase : RuleKind::kGapped,
                          std::max(node.frequency, node.occurrences.size()));
}

PatternTree::Node* PatternTree::child(const Node& node, Sample::LocalId word, bool after_gap) {
  Node* found = node.first_child;
  while (found != nullptr && (found->word != word || found->after_gap != after_gap)) found = found->sibling;
  return found;
}

void PatternTree::grow(Node& node, Range wanted, bool after_gap) {
  Node* const grown = node.first_child;
  for (size_t position = wanted.begin; position < wanted.end; ++position) {
    const Sample::LocalId word = input_[position];
    if (child(node, word, after_gap) != nullptr) continue;
    const auto symbols = static_cast<uint8_t>(node.symbols + (after_gap ? 2 : 1));
    growing_[word] = node.first_child =
        arena_.make(Node{word, after_gap, symbols, 0, {}, nullptr, node.first_child});
  }
  growing_[0] = nullptr;
  if (node.first_child == grown) return;

  for (const Occurrence& occurrence : node.occurrences) {
    const ShortRange range = occurrence.placement.range;
    const Sample::LocalId* words = &text_[starts_[occurrence.pair]];
    const size_t size = starts_[occurrence.pair + 1] - starts_[occurrence.pair] - 1;
    const size_t limit = std::min(size, after_gap ? range.begin + limits_.span : range.end + size_t{1});
    for (size_t next = range.end + (after_gap ? 1 : 0); next < limit; ++next) {
      if (growing_[words[next]] == nullptr || next >= range.begin + limits_.span) continue;
      if (++growing_[words[next]]->frequency > kPrefixOccurrences) continue;
      Occurrence& longer = found_[words[next]].emplace_back(occurrence);
      if (after_gap) longer.placement.add_gap({range.end, next});
      longer.placement.range.end = next + 1;
    }
  }
  for (Node* fresh = node.first_child; fresh != grown; fresh = fresh->sibling) {
    fresh->occurrences = arena_.copy(found_[fresh->word]);
    found_[fresh->word].clear();
    growing_[fresh->word] = nullptr;
  }
}

}  // namespace precedent::decoder
