#pragma once

#include "language/learning/weights.h"

namespace precedent::language {

/// Trains a maximum entropy (multinomial logistic) classifier by AdaGrad. It works in the hashed array that
/// the model is used from, so that features that collide there are fitted together.
class MaximumEntropy {
 public:
  void add_example(const Features& features, uint32_t label);
  size_t size() const { return labels_.size(); }
  /// Empty weights when there are no examples.
  Weights train(WeightLayout layout, int passes) const;

 private:
  std::vector<Features> examples_;
  std::vector<uint32_t> labels_;
};

}  // namespace precedent::language
