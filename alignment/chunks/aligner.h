#pragma once

#include <span>
#include <string>
#include <vector>

#include "alignment/chunks/lattice.h"
#include "base/progress.h"

// Chunk alignment from anchors, after Wu, Qu and Lu. Fragment learning trains it, and models/ keeps it for
// new entries. A pair of chunks is scored by a bigram over the target's chunk types, by P(source type |
// target type), and by a Gaussian around the position that the anchors predict.

namespace precedent::alignment {

/// Every segmentation is considered until the pairs are chosen. Safe to share between threads.
class ChunkAligner {
 public:
  /// Longer sentences get no chunks.
  static constexpr size_t kLongestSentence = 150;

  /// Trains by expectation maximisation (EM), on an even sample when the pairs are many.
  static ChunkAligner train(std::span<const TaggedPair> pairs, const Progress& progress = {});

  /// Spans of words, ordered by source. They overlap on neither side, and only a function word's link leads
  /// out of a pair.
  std::vector<text::SpanLink> align(const TaggedPair& pair) const;

  std::string to_bytes() const;
  /// Throws Failure::kDamaged.
  static ChunkAligner from_bytes(std::string bytes);

 private:
  struct Candidate {
    LatticeChunk source;
    LatticeChunk target;
    double probability = 0;
    bool consistent = false;  ///< It holds a word link, and none leads out of it.
  };

  /// The possible pairs of chunks, with their posteriors. Adds to `bigram_counts` unless that is empty.
  std::vector<Candidate> candidates_of(const TaggedPair& pair, std::span<float> bigram_counts) const;
  void reestimate(std::span<const TaggedPair> pairs);

  ChunkTypes source_types_;
  ChunkTypes target_types_;
  std::vector<float> bigram_;       ///< As bigram_posteriors() takes it.
  std::vector<float> translation_;  ///< A row of source types for each target type.
};

}  // namespace precedent::alignment
