#pragma once

#include <span>
#include <vector>

#include "base/shared_array.h"

// Logistic regression over hashed features. It decides whether two source words change places in translation,
// and whether a target word has a capital.

namespace precedent::decoder {

class Classifier {
 public:
  /// Learns online, by AdaGrad (Duchi, Hazan and Singer 2011), so that no example is stored.
  class Learner {
   public:
    Learner(size_t expected_examples, float rate);
    /// `prior` is log-odds that the caller adds to those of the classifier, which then learns only the rest.
    void learn(std::span<const uint64_t> features, bool answer, float prior = 0);

   private:
    friend class Classifier;
    struct Slot {
      float weight = 0;
      float squared_gradients = 1;
    };
    std::vector<Slot> slots_;
    float rate_;
  };

  explicit Classifier(const Learner& learner);
  explicit Classifier(PackedReader& in) : weights_(in) {}
  void write(PackedWriter& out) const { out.array(weights_); }

  /// log P(yes) - log P(no)
  float log_odds(std::span<const uint64_t> features) const;

 private:
  SharedArray<float> weights_;
};

/// The numbers below `count`, in an order that jumps about. Memories are in document order, and an online
/// learner would favour the last documents.
std::vector<size_t> scattered_order(size_t count);

}  // namespace precedent::decoder
