#include "decoder/order/order_costs.h"

#include <cmath>
#include <optional>

#include "decoder/order/word_pairs.h"

namespace precedent::decoder {
namespace {

/// A classifier sees this many source words in all, and no pair more than kMostEpochs times.
constexpr size_t kOrderTrainingWords = 800'000;
constexpr size_t kMostEpochs = 2;
constexpr float kOrderLearningRate = 0.1F;
/// The log-odds of a swap of words that are too far apart for the classifier.
constexpr float kDistantSwap = -0.5F;

Classifier train_classifier(std::span<const EncodedPair> pairs, bool by_tree) {
  std::vector<const EncodedPair*> usable;
  size_t words = 0;
  for (const EncodedPair& pair : pairs) {
    if (by_tree && pair.syntax.empty()) continue;
    usable.push_back(&pair);
    words += pair.source.size();
  }
  const std::vector<size_t> order = scattered_order(usable.size());

  Classifier::Learner learner(words * (by_tree ? 1 : kOrderWindow), kOrderLearningRate);
  for (size_t step = 0, seen = 0; seen < std::min(kOrderTrainingWords, words * kMostEpochs); ++step) {
    const EncodedPair& pair = *usable[order[step % order.size()]];
    seen += pair.source.size();
    std::optional<Tree> tree;
    if (by_tree) tree.emplace(pair.syntax);
    const auto positions = target_positions(pair.links, pair.source.size(), tree ? &*tree : nullptr);
    const PairVisitor learn = [&](size_t first, size_t second, std::span<const uint64_t> features) {
      if (positions[first] >= 0 && positions[second] >= 0)
        learner.learn(features, positions[first] > positions[second]);
    };
    tree ? for_each_tree_pair(*tree, pair.source, learn) : for_each_nearby_pair(pair.source, learn);
  }
  return Classifier(learner);
}

}  // namespace

OrderModels::OrderModels(std::span<const EncodedPair> pairs)
    : words(train_classifier(pairs, false)), tree(train_classifier(pairs, true)), roles(pairs) {}

void OrderModels::write(PackedWriter& out) const {
  words.write(out);
  tree.write(out);
  roles.write(out);
}

OrderCosts::OrderCosts(const OrderModels& models, std::span<const WordId> words, const Tree* tree,
                       const Settings& settings)
    : side_(words.size() + 1) {
  const auto fill = [&](Sums& sums, const Classifier& classifier) {
    return [this, &sums, &classifier](size_t first, size_t second, std::span<const uint64_t> features) {
      pair_cell(sums, first, second) = classifier.log_odds(features);
    };
  };
  Sums& nearby = table_for(Feature::kWordOrder);
  if (settings.parts.order) for_each_nearby_pair(words, fill(nearby, models.words));
  for (size_t first = 0; first < words.size(); ++first)
    for (size_t second = first + kOrderWindow + 1; second < words.size(); ++second)
      pair_cell(nearby, first, second) = kDistantSwap;

  if (tree != nullptr && settings.parts.treelets && settings.parts.order)
    for_each_tree_pair(*tree, words, fill(table_for(Feature::kTreeOrder), models.tree));
  if (tree != nullptr && settings.parts.roles && !models.roles.empty()) add_roles(models.roles, words, *tree);
  accumulate(settings.weights);
}

OrderCosts::Sums& OrderCosts::table_for(Feature feature) {
  return tables_.emplace_back(feature, Sums(side_ * side_)).second;
}

void OrderCosts::add_roles(const RoleOrderModel& model, std::span<const WordId> words, const Tree& tree) {
  Sums& sums = table_for(Feature::kRoleOrder);
  for (const RoleFrame& frame : role_frames(tree)) {
    for (auto first = frame.members.begin(); first != frame.members.end(); ++first) {
      for (auto second = first + 1; second != frame.members.end(); ++second) {
        const float swap = model.swap_probability(first->role, second->role, frame, words[frame.predicate]);
        in_order_[Feature::kRoleOrder] += std::log(1 - swap);
        pair_cell(sums, first->word, second->word) += std::log(swap / (1 - swap));
      }
    }
  }
}

void OrderCosts::accumulate(const Weights& weights) {
  weighted_.resize(side_ * side_);
  for (auto& [feature, sums] : tables_) {
    for (size_t row = 1; row < side_; ++row) {
      float along = 0;
      for (size_t cell = row * side_; cell < (row + 1) * side_; ++cell) {
        along += sums[cell];
        sums[cell] = along + sums[cell - side_];
        weighted_[cell] += weights[feature] * sums[cell];
      }
    }
  }
}

void OrderCosts::add_swap(Range first, Range second, Features& features) const {
  for (const auto& [feature, sums] : tables_) features[feature] += block_sum(sums, first, second);
}

}  // namespace precedent::decoder
