#include "decoder/support/classifier.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "base/ranges.h"

namespace precedent::decoder {

Classifier::Learner::Learner(size_t expected_examples, float rate)
    : slots_(std::bit_ceil(std::clamp<size_t>(expected_examples * 4, 1024, size_t{1} << 21))), rate_(rate) {}

void Classifier::Learner::learn(std::span<const uint64_t> features, bool answer, float prior) {
  const size_t mask = slots_.size() - 1;
  float odds = prior;
  for (const uint64_t feature : features) odds += slots_[feature & mask].weight;
  const float gradient = (answer ? 1.0F : 0.0F) - 1 / (1 + std::exp(-odds));
  for (const uint64_t feature : features) {
    Slot& slot = slots_[feature & mask];
    slot.squared_gradients += gradient * gradient;
    slot.weight += rate_ * gradient / std::sqrt(slot.squared_gradients);
  }
}

Classifier::Classifier(const Learner& learner) : weights_(mapped(learner.slots_, &Learner::Slot::weight)) {}

float Classifier::log_odds(std::span<const uint64_t> features) const {
  float odds = 0;
  for (const uint64_t feature : features) odds += weights_[feature & (weights_.size() - 1)];
  return odds;
}

std::vector<size_t> scattered_order(size_t count) {
  size_t stride = count * 618 / 1000 + 1;
  while (count > 0 && std::gcd(stride, count) != 1) ++stride;
  return mapped(indices(count), [&](size_t step) { return step * stride % count; });
}

}  // namespace precedent::decoder
