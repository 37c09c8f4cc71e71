#include "base/ranges.h"
#include "decoder/grammar/grammar.h"
#include "decoder/syntax/long_rules.h"
#include "decoder/syntax/treelets.h"

// The rules of Grammar that need a dependency tree: attachments, long rules and treelets.

namespace precedent::decoder {
namespace {

constexpr size_t kSyntaxOccurrences = 30;
/// A longer run of units is split only next to its ends, which keeps the work for a flat tree quadratic.
constexpr size_t kFreelySplitRun = 8;
/// No rule or attachment covers more.
constexpr size_t kLongestSubtree = 64;

/// The rules of one source side, from its closest occurrences in any shard.
RuleSet extract_pattern(const Pattern& pattern, RuleKind kind, Sample& sample, Extractor& extractor) {
  std::vector<std::pair<Example, const Occurrence*>> found;
  for (size_t part = 0; part < sample.snapshot().parts.size(); ++part) {
    const Shard& shard = *sample.snapshot().parts[part].shard;
    const RuleTrie& trie = kind == RuleKind::kLong ? shard.long_rules() : shard.treelets();
    for (const Occurrence& occurrence : trie.occurrences(trie.find(pattern)))
      if (const auto example = sample.example_at(part, occurrence.pair))
        found.emplace_back(*example, &occurrence);
  }
  if (found.empty()) return {};
  auto order = mapped(indices(found.size()), [&](size_t i) {
    return std::tuple(-found[i].first.recency, -found[i].first.similarity, i);
  });
  const auto closest = std::span(order).first(std::min(order.size(), kSyntaxOccurrences));
  std::ranges::partial_sort(order, order.begin() + std::ssize(closest));
  for (const auto& [recency, similarity, i] : closest)
    extractor.count(found[i].first, found[i].second->placement);
  return extractor.rules(kind, found.size());
}

}  // namespace

void Grammar::mark_well_formed() {
  well_formed_.resize(edges_.size());
  for (const Range range : input_.tree->runs()) well_formed_[index_of(range)] = true;
}

/// An attachment joins two neighbouring runs of one head's units. With long rules alone, they only fill those
/// rules' gaps, so only the source order is offered.
void Grammar::add_attachments() {
  std::vector<const Rule*> orders{factory_.join(RuleKind::kAttachment, false)};
  if (parts_.treelets || parts_.roles) orders.push_back(factory_.join(RuleKind::kAttachment, true));
  const RuleSet rules = factory_.make_set(orders);
  const Tree& tree = *input_.tree;
  tree.for_each_run([&](size_t head, size_t first, size_t last) {
    const Range range = tree.run(head, first, last);
    if (range.size() > kLongestSubtree) return;
    for (size_t split = first; split < last; ++split) {
      if (last - first < kFreelySplitRun || split == first || split + 1 == last)
        add_pair(rules, range.begin, tree.units(head)[split].range.end, range.end);
    }
  });
}

void Grammar::add_long_rules(Sample& sample, Extractor& extractor) {
  std::vector<Range> spans = input_.tree->runs();
  std::erase_if(spans, [](Range range) { return range.size() > kLongestSubtree; });
  const Lattice lattice(input_.words, spans, model_.examples.span_limit());
  std::vector<Pattern> matches;
  for (const Snapshot::Part& part : sample.snapshot().parts)
    lattice.match(part.shard->long_rules(),
                  [&](const Pattern& pattern, RuleTrie::Node) { matches.push_back(pattern); });

  const auto key = [](const Pattern& pattern) { return std::tie(pattern.symbols, pattern.placement); };
  std::ranges::sort(matches, [&](const Pattern& a, const Pattern& b) { return key(a) < key(b); });
  RuleSet rules;
  for (size_t i = 0; i < matches.size(); ++i) {
    if (i > 0 && key(matches[i]) == key(matches[i - 1])) continue;
    if (i == 0 || matches[i].symbols != matches[i - 1].symbols)
      rules = extract_pattern(matches[i], RuleKind::kLong, sample, extractor);
    add(rules, matches[i].placement.range, matches[i].placement.gaps());
  }
}

void Grammar::add_treelets(Sample& sample, Extractor& extractor) {
  list_treelets(*input_.tree, input_.words, [&](const Pattern& pattern) {
    add(extract_pattern(pattern, RuleKind::kTreelet, sample, extractor), pattern.placement.range,
        pattern.placement.gaps());
  });
}

}  // namespace precedent::decoder
