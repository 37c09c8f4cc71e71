#pragma once

#include <functional>
#include <optional>

#include "base/parallel.h"
#include "memory/indexes.h"
#include "memory/pair.h"
#include "retrieval/filter.h"
#include "similarity/score.h"

// Batch similarity: every two entries whose sources are alike, for `similar` and the workbench's clean-up.
// Each source is looked up in the fuzzy index, so nothing is missed, and memory does not grow with the pairs.

namespace precedent::lookup {

struct SimilarRequest {
  memory::Pair pair;
  std::optional<memory::Pair> with;  ///< Another memory, to compare with in place of the same one.
  similarity::Metric metric = similarity::Metric::kTm;
  int min_score = 85;
  retrieval::EntryFilter filter;
  bool disagreeing = false;  ///< Only different sources whose translations are much less alike than they are.
  text::EntryId after = 0;   ///< Only the pairs whose first entry, or the groups whose lowest, is above this.
};

/// In one memory the first has the lower id. No penalty or context counts in the score.
struct SimilarPair {
  text::EntryId first = 0;
  text::EntryId second = 0;
  int score = 0;
  bool operator==(const SimilarPair&) const = default;
};

/// Sees the memories as they are when it is made.
class SimilarEntries {
 public:
  /// Throws Failure::kUsage.
  SimilarEntries(memory::Indexes& indexes, SimilarRequest request);

  /// Visits the pairs of each first entry together, in order of ids, until `visit` returns false.
  void pairs(const JobOptions& job, const std::function<bool(std::span<const SimilarPair>)>& visit) const;
  /// The entries that a chain of pairs connects, with ascending ids, in order of their lowest.
  std::vector<std::vector<text::EntryId>> groups(const JobOptions& job) const;

  /// Of an entry in a pair.
  text::Segment source_of(text::EntryId id) const;

 private:
  struct Place {
    text::EntryId id = 0;
    const retrieval::Shard* shard = nullptr;
    size_t record = 0;
  };
  using Wanted = std::function<bool(text::EntryId first, text::EntryId second)>;

  const memory::Pair& other_pair() const { return request_.with ? *request_.with : request_.pair; }
  std::vector<SimilarPair> pairs_of(const Place& place, const Wanted& wanted) const;
  void search(std::span<const Place> places, const JobOptions& job, const Wanted& wanted,
              const std::function<bool(std::span<const SimilarPair>)>& visit) const;

  SimilarRequest request_;
  memory::CollectionView own_;
  memory::CollectionView other_;
  std::vector<Place> places_;  ///< Of the entries of `own_`, by id.
};

}  // namespace precedent::lookup
