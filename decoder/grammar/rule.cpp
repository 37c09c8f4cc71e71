#include "decoder/grammar/rule.h"

#include <algorithm>
#include <bit>

namespace precedent::decoder {

std::array<Range, kMaxSourceSymbols> Edge::symbols() const {
  std::array<Range, kMaxSourceSymbols> symbols;
  size_t gap = 0;
  for (size_t i = 0, position = range.begin; position < range.end; position = symbols[i++].end)
    symbols[i] =
        gap < gaps.size() && gaps[gap].begin == position ? gaps[gap++] : Range(position, position + 1);
  return symbols;
}

std::string_view symbol_text(const TargetSymbol& symbol, const Edge& edge, const Input& input,
                             const ModelData& model) {
  if (symbol.kind == TargetSymbol::Kind::kWord) return model.target_words.text(symbol.word);
  if (symbol.kind == TargetSymbol::Kind::kCopy)
    return input.tokens[edge.symbols()[std::countr_zero(symbol.links)].begin].text;
  return symbol.text;
}

std::span<const Rule::Swap> RuleFactory::find_swaps(std::span<const TargetSymbol> target,
                                                    size_t source_symbols) const {
  std::array<size_t, kMaxSourceSymbols> places;
  places.fill(kUnlinkedPlace);
  unsigned linked = 0;
  for (size_t place = 0; place < target.size(); ++place) {
    for (unsigned fresh = target[place].links & ~linked; fresh != 0; fresh &= fresh - 1)
      places[std::countr_zero(fresh)] = place;
    linked |= target[place].links;
  }
  std::array<Rule::Swap, kMaxSourceSymbols * kMaxSourceSymbols / 2> swaps;
  size_t count = 0;
  for_each_swap(std::span(places).first(source_symbols), [&](size_t first, size_t second) {
    swaps[count++] = {static_cast<uint8_t>(first), static_cast<uint8_t>(second)};
  });
  return arena_.copy(std::span(swaps.data(), count));
}

const Rule* RuleFactory::finish(const Rule& rule, std::span<const TargetSymbol> target,
                                size_t source_symbols) const {
  using Kind = TargetSymbol::Kind;
  Rule* made = arena_.make(rule);
  made->target = arena_.copy(target);
  made->swaps = find_swaps(target, source_symbols);
  const auto gaps = std::ranges::count_if(target, [](auto& each) { return each.kind == Kind::kGap; });
  const auto runs = arena_.array<Rule::Run>(gaps + 1);
  Rule::Run* run = runs.data();
  for (const TargetSymbol& symbol : target) {
    if (symbol.kind == Kind::kGap) {
      (run++)->gap = static_cast<int>(symbol.word);
    } else if (symbol.kind == Kind::kWord || symbol.kind == Kind::kCopy) {
      model_.target.append(run->words, symbol.word, model_.target_words, made->features);
    } else {
      model_.target.append(run->words, symbol.text, symbol.kind == Kind::kRespelt, made->features);
    }
  }
  made->runs = runs;
  if (rule.kind == RuleKind::kGapped && !made->swaps.empty()) made->features[Feature::kReorderingRules] = 1;
  made->score = made->features.dot(weights_);
  return made;
}

const Rule* RuleFactory::join(RuleKind kind, bool swapped) const {
  Rule rule{.kind = kind};
  rule.features[kind == RuleKind::kGlue ? Feature::kGlue : swapped ? Feature::kSwaps : Feature::kJoins] = 1;
  if (kind == RuleKind::kAttachment) rule.features[Feature::kAttachments] = 1;
  const TargetSymbol first{TargetSymbol::Kind::kGap, 1, 0};
  const TargetSymbol second{TargetSymbol::Kind::kGap, 2, 1};
  return finish(rule, swapped ? std::array{second, first} : std::array{first, second}, 2);
}

RuleSet RuleFactory::make_set(std::vector<const Rule*>& rules) const {
  // By insertion, which is stable and allocates nothing; the sets are small.
  for (auto next = rules.begin(); next != rules.end(); ++next) {
    const auto better = [](const Rule* a, const Rule* b) { return a->score > b->score; };
    std::rotate(std::upper_bound(rules.begin(), next, *next, better), next, next + 1);
  }
  return arena_.copy(rules);
}

}  // namespace precedent::decoder
