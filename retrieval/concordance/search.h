#pragma once

#include <functional>
#include <vector>

#include "retrieval/concordance/word_index.h"
#include "retrieval/filter.h"
#include "retrieval/shards/snapshot.h"

// Pages through the entries of a snapshot that pass a test, for the concordance in lookup/. The word index
// spares it reading most of the others.

namespace precedent::retrieval {

struct EntrySearch {
  WordQuery words;
  std::function<bool(const text::Entry&)> wanted;
  text::EntryId before = 0;  ///< 0 for no bound.
  size_t skip = 0;
  size_t limit = 0;
  const std::vector<text::EntryId>* among = nullptr;  ///< If set, only these. They ascend.
};

/// The wanted entries with the highest ids, highest first.
std::vector<text::Entry> search_entries(const Snapshot& snapshot, const EntrySearch& search);
/// The ids of all the wanted entries, ascending, whatever `skip` and `limit` say.
std::vector<text::EntryId> search_entry_ids(const Snapshot& snapshot, const EntrySearch& search);

}  // namespace precedent::retrieval
