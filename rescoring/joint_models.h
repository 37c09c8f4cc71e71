#pragma once

#include <span>
#include <string>
#include <vector>

#include "alignment/corpus.h"
#include "base/parallel.h"
#include "rescoring/word_table.h"

// Two small neural networks that `train` learns from the memory alone, and by which the reranker judges whole
// candidates. One writes the target given the source, and so knows agreement and order over any distance. The
// other writes the source given the target, and so notices what a candidate leaves out.

namespace precedent::rescoring {

/// Networks are stored in PostgreSQL, and cannot be rebuilt. So a new layout must still read this one.
inline constexpr PackedFormat kJointModelsFormat{"joint-models", 1};
/// From fewer target words, the networks learn too little to be worth their time.
inline constexpr size_t kFewestWordsForNetworks = 20'000;

/// A candidate translation of a source.
struct LinkedTarget {
  std::vector<std::string> words;
  alignment::Links links;
};

/// Natural logarithms of probabilities.
struct JointScore {
  float words = 0;
  float order = 0;
};

enum class Direction : uint8_t { kTargetGivenSource, kSourceGivenTarget };

/// Immutable, and safe to share between threads.
class JointModels {
 public:
  /// Each network takes one thread. The result does not depend on their number.
  static JointModels train(const alignment::Corpus& corpus, uint64_t seed, const JobOptions& job);
  /// Uses the reader's memory in place. Throws Failure::kDamaged.
  explicit JointModels(PackedReader& in);
  void write(PackedWriter& out) const;

  /// One for each target. What they share is computed once.
  std::vector<JointScore> score(Direction direction, std::span<const std::string> source,
                                std::span<const LinkedTarget> targets) const;

 private:
  struct Network {
    SharedArray<float> layers;
    SharedArray<float> embeddings;
  };

  explicit JointModels(const alignment::Corpus& corpus)
      : source_(corpus.source()), target_(corpus.target()) {}

  WordTable source_;
  WordTable target_;
  std::array<Network, 2> networks_;  ///< By Direction.
};

}  // namespace precedent::rescoring
