#pragma once

#include <vector>

#include "alignment/chunks/anchors.h"

// The last step of ChunkAligner: keeps those of the model's pairs of chunks whose edges can be trusted.

namespace precedent::alignment {

/// `likely` are consistent with the pair's links, and the likeliest comes first. After them, each anchor
/// offers the smallest pair around it that no link leaves, and so does any other link of content words that
/// is no part of a compound. A pair is dropped if an unlinked content word stands beside it, since that is
/// often part of its translation. The result is ordered by source, and overlaps on neither side.
std::vector<text::SpanLink> select_chunks(const TaggedPair& pair, std::vector<text::SpanLink> likely);

}  // namespace precedent::alignment
