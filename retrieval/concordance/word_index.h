#pragma once

#include <functional>

#include "retrieval/filter.h"
#include "retrieval/shards/shard.h"
#include "retrieval/term_index.h"

// The Xapian index of a shard: the folded words, characters and numbers of all its languages, with its
// authors and properties. It only narrows down which entries to read, so entries that it lacks are all read.
// It comes in volumes, each of which is built in about a second, in any order, and checked by itself.

namespace precedent::retrieval {

/// 0 for a shard that is in memory, or too small to need an index.
size_t word_volume_count(const Shard& shard);
/// Builds a volume unless it is there.
void prepare_word_volume(const Shard& shard, size_t volume);

/// Visits the records below `end` from the last to the first, until `visit` returns false. It passes over
/// only those that cannot have `terms` or pass `filter`. Builds the first missing or damaged volume that it
/// meets.
void visit_word_candidates(const Shard& shard, TermQuery terms, const EntryFilter& filter, size_t end,
                           const std::function<bool(size_t)>& visit);

}  // namespace precedent::retrieval
