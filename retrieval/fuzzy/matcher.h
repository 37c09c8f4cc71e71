#pragma once

#include <compare>
#include <functional>
#include <string>
#include <vector>

#include "retrieval/filter.h"
#include "retrieval/shards/snapshot.h"
#include "similarity/score.h"

// Finds the best exact and fuzzy matches of a segment in one or more memories. memory/matches.cpp calls it
// for the `tm` and `edit` metrics.

namespace precedent::retrieval {

/// One memory and direction to search.
struct MatchSource {
  const Snapshot& snapshot;
  const std::string& from;
  const std::string& to;
  int penalty = 0;
};

struct MatchQuery {
  const text::Segment& segment;
  const text::Context& context;
  const EntryFilter& filter;
  similarity::Metric metric = similarity::Metric::kTm;  ///< kTm or kEdit.
  int min_score = 0;
  size_t limit = 1;
  bool exhaustive = false;  ///< Computes every distance, to check the indexes' pruning.
  /// Scores the texts alone, with nothing off for a doubtful pair, and leaves RankedEntry::entry empty.
  bool texts_only = false;
  std::function<bool(text::EntryId)> among;  ///< If set, only entries that pass it are read.
};

/// The greater is the better match.
struct Rank {
  int score = 0;
  bool same_context = false;
  Timestamp changed = 0;
  text::EntryId id = 0;
  auto operator<=>(const Rank&) const = default;
};

struct RankedEntry {
  Rank rank;
  size_t source = 0;
  const Shard* shard = nullptr;
  size_t number = 0;  ///< Of its record there.
  std::vector<similarity::Penalty> penalties;
  text::Entry entry;
};

/// Whether an entry with these variants, which may be null, is a translation that look-up can give.
bool is_usable_pair(const text::Variant* source, const text::Variant* target);

/// The entries of the highest rank, best first. The indexes give each candidate a rank that is never too low;
/// only one that would then be among the best is read and scored.
std::vector<RankedEntry> best_matches(const std::vector<MatchSource>& sources, const MatchQuery& query);

}  // namespace precedent::retrieval
