#pragma once

#include "alignment/sentences/evidence.h"
#include "alignment/sentences/form.h"

// One pass of the sentence aligner: the dynamic programme over a band. The forward-backward algorithm gives
// each group its probability over all paths, and the path with the most groups expected to be right is
// chosen.

namespace precedent::alignment::sentences {

/// Neither side may be empty.
std::vector<SentenceGroup> best_groups(const Side& source, const Side& target, const Lexicon& lexicon,
                                       const FormModel& form, const Band& band, unsigned threads);

}  // namespace precedent::alignment::sentences
