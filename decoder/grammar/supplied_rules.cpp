#include <algorithm>

#include "base/ranges.h"
#include "decoder/grammar/grammar.h"
#include "text/folding.h"

// The rules of Grammar that the caller supplies. Those of the other methods get the features that the model's
// own rules have, as far as these follow from their words, so that all compete in one chart.

namespace precedent::decoder {
namespace {

using Use = SuppliedRule::Use;

std::vector<TargetSymbol> literal_target(const PlacedRule& placed, const Input& input) {
  return mapped(placed.rule->target, [&](const SuppliedSymbol& symbol) -> TargetSymbol {
    if (!symbol.word.empty()) return {TargetSymbol::Kind::kLiteral, 0, 0, symbol.word};
    const auto gap = std::ranges::find(placed.gaps, input.tokens_of(symbol.source)) - placed.gaps.begin();
    return {TargetSymbol::Kind::kGap, 0, static_cast<uint32_t>(gap)};
  });
}

/// A word or a gap of a rule's source, and the first of its target symbols that is linked to it.
struct SourcePiece {
  Range range;
  bool is_gap = false;
  size_t place = kUnlinkedPlace;
};

std::vector<SourcePiece> source_pieces(const PlacedRule& placed, const Input& input) {
  std::vector<SourcePiece> pieces;
  auto gap = placed.gaps.begin();
  for (size_t position = placed.range.begin; position < placed.range.end;
       position = pieces.back().range.end) {
    const bool is_gap = gap != placed.gaps.end() && gap->begin == position;
    SourcePiece& piece =
        pieces.emplace_back(SourcePiece{is_gap ? *gap++ : Range(position, position + 1), is_gap});
    const text::Span words = input.words_of(piece.range);
    const auto is_linked = [&](const SuppliedSymbol& symbol) { return symbol.source.contains(words); };
    if (const SuppliedSymbol* symbol = find_first(placed.rule->target, is_linked))
      piece.place = symbol - placed.rule->target.data();
  }
  return pieces;
}

/// What Extractor would give the rule if it had seen it once.
Features estimate_features(const PlacedRule& placed, const ModelData& model, const Input& input,
                           Sample& sample, const OrderCosts& order) {
  Features features;
  const std::vector<SourcePiece> pieces = source_pieces(placed, input);
  std::vector<size_t> places = mapped(pieces, &SourcePiece::place);
  for_each_swap(places, [&](size_t first, size_t second) {
    order.add_swap(pieces[first].range, pieces[second].range, features);
  });
  std::vector<WordId> source;
  for (const SourcePiece& piece : pieces) {
    if (piece.is_gap) continue;
    source.push_back(input.words[piece.range.begin]);
    if (piece.place != kUnlinkedPlace) continue;
    features[Feature::kDroppedWords] += 1;
    features[Feature::kDroppedContent] += sample.content(source.back());
  }
  std::vector<WordId> target;
  bool after_word = false;
  for (const SuppliedSymbol& symbol : placed.rule->target) {
    if (!symbol.word.empty()) {
      const WordId word = model.target_id(symbol.word);
      features[Feature::kInsertedWords] += symbol.source.empty() && !placed.rule->is_of_example() ? 1 : 0;
      features[Feature::kSimilarWords] += sample.support(word);
      if (after_word) features[Feature::kSimilarBigrams] += sample.support(word, target.back());
      target.push_back(word);
    }
    after_word = !symbol.word.empty();
  }
  features[Feature::kLexicalForward] = model.examples.counts().lexical_weight(target, source, true);
  features[Feature::kLexicalBackward] = model.examples.counts().lexical_weight(source, target, false);
  features[Feature::kSimilarity] =
      sample.similarity_of(placed.rule->examples) * static_cast<float>(source.size());
  features[Feature::kRarity] = features[Feature::kSourceRarity] = 1;
  features[placed.gaps.empty() ? Feature::kPhrases : Feature::kGappedRules] = 1;
  features[Feature::kUnfaithfulRules] = sample.is_unfaithful(source, target) ? 1 : 0;
  return features;
}

}  // namespace

void Grammar::add_supplied_rules(Sample& sample, const OrderCosts& order, bool has_joins) {
  for (const PlacedRule& placed : constraints_.rules()) {
    const SuppliedRule& supplied = *placed.rule;
    if (supplied.use == Use::kFragment && merge_fragment(placed)) continue;
    Rule rule{.kind = RuleKind::kSupplied, .examples = supplied.examples, .supplied = &supplied};
    const auto words = static_cast<float>(supplied.own_words().size());
    if (supplied.use == Use::kOffered || supplied.is_forced()) {
      rule.features[Feature::kSuppliedRules] = 1;
      rule.features[Feature::kSuppliedWords] = words;
    } else {
      rule.features = estimate_features(placed, model_, input_, sample, order);
    }
    if (supplied.use == Use::kFragment) {
      rule.features[Feature::kUnextractedRules] = 1;
      rule.features[Feature::kUnextractedWords] = words;
    }
    if (supplied.is_of_example()) rule.features[Feature::kRecency] = recency_of(supplied);
    rule.features += supplied.features;
    for (const Range gap : placed.gaps) {
      glue_within(gap, has_joins);
      if (parts_.treelets && gap.size() > 1 && !is_well_formed(gap))
        rule.features[Feature::kBrokenSubtrees] += 1;
    }
    const RuleSet rules =
        factory_.arena().copy(std::array{factory_.finish(rule, literal_target(placed, input_), 0)});
    if (supplied.use != Use::kFrame) {
      add(rules, placed.range, placed.gaps);
    } else if (const Edge* edge = make_edge(rules, placed.range, placed.gaps)) {
      frames_.push_back(edge);
    }
  }
}

/// An example that was just saved must count for as much as the model's own rules from it, word for word.
float Grammar::recency_of(const SuppliedRule& example) const {
  float sum = 0;
  for (const uint32_t word : example.own_words()) {
    float most = 0;
    for (const Edge* edge = edges(input_.tokens_of({word, word + 1})); edge != nullptr; edge = edge->next)
      for (const Rule* rule : edge->rules)
        if (!rule->examples.empty() && contains(example.examples, rule->examples[0]))
          most = std::max(most, rule->features[Feature::kRecency]);
    sum += most;
  }
  return sum;
}

bool Grammar::merge_fragment(const PlacedRule& placed) {
  std::vector<TargetSymbol> wanted = literal_target(placed, input_);
  for (TargetSymbol& symbol : wanted)
    if (symbol.kind == TargetSymbol::Kind::kLiteral)
      symbol = {TargetSymbol::Kind::kWord, 0, model_.target_words.find(text::lower_case(symbol.text))};
  const auto is_same = [&](const Rule* rule) {
    return std::ranges::equal(rule->target, wanted, [](const TargetSymbol& a, const TargetSymbol& b) {
      return a.kind == b.kind && a.word == b.word;
    });
  };
  bool merged = false;
  for (Edge* edge = edges_[index_of(placed.range)]; edge != nullptr; edge = edge->next) {
    if (!std::ranges::equal(edge->gaps, placed.gaps)) continue;
    const auto same = std::ranges::find_if(edge->rules, is_same);
    if (same == edge->rules.end()) continue;
    Rule* rule = factory_.arena().make(**same);
    rule->supplied = placed.rule;
    rule->features += placed.rule->features;
    rule->score = rule->features.dot(options_.settings.weights);
    // Other edges share the set.
    const auto rules = factory_.arena().array<const Rule*>(edge->rules.size());
    std::ranges::replace_copy(edge->rules, rules.begin(), *same, rule);
    edge->rules = rules;
    merged = true;
  }
  return merged;
}

/// However long a gap is, it can be translated piece by piece.
void Grammar::glue_within(Range gap, bool has_joins) {
  const size_t joined = gap.begin + (has_joins ? model_.examples.span_limit() : 1);
  for (size_t end = std::max<size_t>(joined, glued_to_[gap.begin]) + 1; end <= gap.end; ++end)
    for (size_t middle = gap.begin + 1; middle < end; ++middle)
      if (edges({middle, end}) != nullptr) add_pair(glue_, gap.begin, middle, end);
  glued_to_[gap.begin] = std::max(glued_to_[gap.begin], gap.end);
}

}  // namespace precedent::decoder
