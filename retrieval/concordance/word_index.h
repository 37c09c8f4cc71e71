#pragma once

#include <functional>

#include "retrieval/concordance/phrase.h"
#include "retrieval/filter.h"
#include "retrieval/shards/shard.h"

// Narrows down which entries of a shard a concordance search must read. For each token, each two neighbouring
// tokens, each author and each property, it lists the blocks of 16 records that have it. Terms are hashed
// into a fixed number of lists and are not stored, so a list may name too many blocks, but never too few.

namespace precedent::retrieval {

/// What every wanted entry has.
struct WordQuery {
  const PhraseTerms& terms;
  std::vector<std::string> languages;  ///< All the terms are in one of these.
  const EntryFilter& filter;
};

/// Visits the records below `end` from the last to the first, until `visit` returns false. It passes over
/// only those that cannot fit the query.
void visit_word_candidates(const Shard& shard, const WordQuery& query, size_t end,
                           const std::function<bool(size_t)>& visit);

/// Builds the index's file, unless it is there or the shard is too small to need one.
void prepare_word_index(const Shard& shard);

}  // namespace precedent::retrieval
