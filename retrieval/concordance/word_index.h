#pragma once

#include <functional>

#include "base/progress.h"
#include "retrieval/filter.h"
#include "retrieval/shards/shard.h"
#include "retrieval/term_index.h"

namespace precedent::retrieval {

/// The Xapian index of a shard: the folded words, characters and numbers of all its languages, with its
/// authors and properties. It only narrows down which entries to read, so a shard without one is read whole.
class WordIndex {
 public:
  /// Builds it, unless it is there or the shard is too small to need one.
  static void prepare(const Shard& shard, const Progress& progress = {});

  /// Visits records below `end` from the last to the first, until `visit` returns false. It passes over only
  /// those that cannot have `terms` or pass `filter`. A damaged index is removed.
  static void visit_candidates(const Shard& shard, TermQuery terms, const EntryFilter& filter, size_t end,
                               const std::function<bool(size_t)>& visit);
};

}  // namespace precedent::retrieval
