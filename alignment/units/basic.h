#pragma once

#include <span>
#include <vector>

#include "alignment/fragments/fragment.h"

namespace precedent::alignment {

/// Drops each unit that is one of the others substituted for a variable of another, in both languages at
/// once. Those two gain its examples. The units must have their ids; they come back ordered by falling count.
/// The `rejected` ones are never used as parts.
void keep_basic_units(std::vector<Fragment>& units, std::span<const FragmentId> rejected = {});

}  // namespace precedent::alignment
