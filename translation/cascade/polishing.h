#pragma once

#include "translation/methods/method.h"

// Mends the grammar of the winning candidate. A rule sees a few words, so it cannot make an article agree
// with a noun from another rule, or put a prefix at the far end of a clause. The networks see the whole
// sentence.

namespace precedent::translation {

/// The candidate with those of its variants (see variants.h) that the models clearly prefer; nothing if there
/// are none, or no networks.
std::optional<Candidate> polished(const Query& query, const PairResources& resources,
                                  const Candidate& candidate);

}  // namespace precedent::translation
