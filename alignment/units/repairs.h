#pragma once

#include "alignment/units/mapping.h"

// The steps that UnitRepairs names. A target word belongs to the units whose constants it is linked to.
namespace precedent::alignment {

/// First drops the links of function words that the lexicon does not bear out.
void add_lexicon_links(const UnitSources& pair, Links& links);
/// Afterwards no target word belongs to two units.
void let_constants_compete(const UnitTree& tree, const UnitSources& pair, Links& links);
/// Afterwards every target word belongs to a unit, if any did before.
void recall_constants(const UnitTree& tree, const UnitSources& pair, Links& links);
/// Afterwards every unit has target words of its own, and with its variables is unbroken in both languages.
void merge_units(UnitTree& tree, const UnitSources& pair, const Links& links);

}  // namespace precedent::alignment
