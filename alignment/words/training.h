#pragma once

#include <vector>

#include "alignment/word_aligner.h"
#include "alignment/words/model.h"

namespace precedent::alignment {

/// Estimates a model by EM, and fills `alignments` with that of each pair.
WordModel train_word_model(const Corpus& corpus, const AlignerOptions& options,
                           std::vector<PairAlignment>& alignments);

}  // namespace precedent::alignment
