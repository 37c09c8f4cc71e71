#pragma once

#include "alignment/word_aligner.h"
#include "models/aligned_pair.h"

// The aligner tends to link a compound to just one of the words that it translates, so that "menu" seems to
// mean "Kontextmenü". mend_links() uses this to add the others.

namespace precedent::models {

/// Links each compound on one side to the words near its partners that a part of it translates, unless they
/// have a translation of their own. The side is the target if `in_target`.
void link_compounds(AlignedPair& pair, const alignment::WordAligner& aligner, bool in_target);

}  // namespace precedent::models
