#pragma once

#include "translation/methods/query.h"

// The entries that bear on a query, whether or not they are fuzzy matches. A language model is shown some of
// them, and the combination looks in them for the memory's wording.

namespace precedent::translation {

struct RelatedExample {
  text::EntryId id = 0;
  std::string source;
  std::string target;
  std::vector<uint32_t> shared;  ///< The words of the query that its source has, in order.
  float similarity = 0;          ///< From 0 to 1. Rare words count for more, and its other words against it.
};

/// The matches, and the entries that the memory's `own` answers took their rules from. The most similar comes
/// first.
std::vector<RelatedExample> find_related_examples(const PairResources& resources, const Query& query,
                                                  std::span<const Answer> own);

/// A few that together cover most of the query's words and pairs of words. One that adds little to those
/// before it is left out. The closest comes first.
std::vector<RelatedExample> choose_covering_examples(const PairResources& resources, const Query& query,
                                                     std::vector<RelatedExample> related);

}  // namespace precedent::translation
