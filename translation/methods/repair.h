#pragma once

#include <vector>

#include "translation/methods/query.h"

namespace precedent::translation {

/// Weaker matches are not repaired.
inline constexpr int kWeakestRepair = 50;

/// The distinct ways to repair a fuzzy match, each a rule over the whole query: with only the differing words
/// replaced, and with the whole stored chunks that they stand in.
std::vector<Proposal> propose_repairs(const Knowledge& knowledge, const Query& query, const Match& match);

/// The stored chunks of several words that occur in the query, as rules that the decoder may use.
std::vector<Proposal> propose_chunks(const Knowledge& knowledge, const Query& query);

}  // namespace precedent::translation
