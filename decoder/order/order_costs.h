#pragma once

#include "decoder/features.h"
#include "decoder/order/role_order.h"
#include "decoder/support/classifier.h"

// The three models of word order: by neighbouring words, by the tree and by semantic roles. OrderCosts
// applies them to one sentence in advance, so that Chart can score any swap in constant time.

namespace precedent::decoder {

struct OrderModels {
  explicit OrderModels(std::span<const EncodedPair> pairs);
  explicit OrderModels(PackedReader& in) : words(in), tree(in), roles(in) {}
  void write(PackedWriter& out) const;

  Classifier words;
  Classifier tree;
  RoleOrderModel roles;
};

/// A pair of words is charged by the one rule that first covers both. That rule alone settles their order, as
/// each is one of its words or inside one of its gaps. So all hypotheses for a span have been charged for the
/// same pairs, none needs any state for it, and recombination by language model state stays sound.
/// Every sentence starts with the charges for keeping its order, and a swap adds the difference.
class OrderCosts {
 public:
  /// `tree` may be null.
  OrderCosts(const OrderModels& models, std::span<const WordId> words, const Tree* tree,
             const Settings& settings);

  const Features& in_order() const { return in_order_; }
  /// The weighted score for putting all of `second` before all of `first`, which precedes it. Constant time.
  float swap_score(Range first, Range second) const { return block_sum(weighted_, first, second); }
  void add_swap(Range first, Range second, Features& features) const;

 private:
  /// A summed-area table: cell (a, b) holds the sum over all pairs whose words are before a and before b.
  using Sums = std::vector<float>;

  Sums& table_for(Feature feature);
  void add_roles(const RoleOrderModel& model, std::span<const WordId> words, const Tree& tree);
  void accumulate(const Weights& weights);
  float& pair_cell(Sums& sums, size_t first, size_t second) const {
    return sums[(first + 1) * side_ + second + 1];
  }
  float block_sum(const Sums& sums, Range first, Range second) const {
    const float* top = &sums[first.begin * side_];
    const float* bottom = &sums[first.end * side_];
    return bottom[second.end] - bottom[second.begin] - top[second.end] + top[second.begin];
  }

  size_t side_;
  std::vector<std::pair<Feature, Sums>> tables_;
  Sums weighted_;
  Features in_order_;
};

}  // namespace precedent::decoder
