#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "translation/cascade/fitting.h"

// Chooses among the candidates of all methods, and says how good the winner is likely to be. `train` learns
// its weights, and the cascade applies them.

namespace precedent::translation {

struct Spread {
  double mean = 0;
  double deviation = 0;
  bool operator==(const Spread&) const = default;
};

/// Two linear models: one ranks the candidates of a query, the other predicts the winner's chrF.
class Reranker {
 public:
  /// With weights for a memory that is too small to learn from, and has no networks.
  Reranker();
  /// With those that suit most memories. Learning starts from them.
  static Reranker untrained(bool has_networks);
  /// A copy that has learnt from these pairs. Little evidence moves it little.
  Reranker learn(std::span<const JudgedCandidates> pairs) const;
  bool is_tuned() const { return usual_ != decltype(usual_){}; }
  bool uses_networks() const { return ranking_["network_words"] != 0; }

  /// Only differences between the candidates of one query mean anything: they are expected gains.
  double rank(const Features& features) const { return ranking_.dot(features); }
  size_t best(std::span<const Features> candidates) const;
  /// Between 0 and 1, and no higher for a candidate than for one that outranks it.
  double confidence(const Features& candidate, const Features& winner) const;

  /// Lines of "name ranking-weight confidence-weight", after two that say how surprising the tuning pairs
  /// were.
  std::string format() const;
  /// Features that `text` does not name keep their defaults. Throws Failure::kDamaged.
  static Reranker parse(std::string_view text);
  bool operator==(const Reranker&) const = default;

 private:
  /// From 0 to 1: how likely it is that the query is of another field than the tuning pairs.
  double farness(const Features& winner) const;

  Features ranking_;
  Features confidence_;
  std::array<Spread, 2>
      usual_;  ///< Of the tuning pairs, in the features that show surprise. Zeros if there were none.
};

}  // namespace precedent::translation
