#pragma once

#include "checks/linked_pair.h"
#include "checks/warning.h"

// Rare names on which the memory disagrees with itself. A list of countries that each language sorts in its
// own order leaves such entries, and one name for another reads as well as the right one.

namespace precedent::checks {

/// The folded words that the memory has for `name`, if no one of them has most of its few uses. Otherwise
/// nothing.
std::vector<std::string> rival_translations(const alignment::WordAligner& lexicon, std::string_view name);

/// A warning if the target has one of `rivals` for this source word, and lacks another. One that looks like
/// the name is taken to be right.
std::optional<Warning> disputed_name_warning(const LinkedPair& pair, size_t word,
                                             const std::vector<std::string>& rivals);

}  // namespace precedent::checks
