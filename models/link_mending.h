#pragma once

#include "alignment/word_aligner.h"
#include "models/aligned_pair.h"
#include "models/analysis/analysers.h"

// Corrects the word aligner's links by rules on parts of speech. Training and Alignments apply it, because a
// rare word or a new entry gives the aligner too few counts to get these cases right.

namespace precedent::models {

/// Both sentences must be tagged. The rules:
/// - A noun that stands once in each sentence translates itself.
/// - An article, or a word that has its usual translation already, takes no piece of its neighbour's.
/// - A stem and its affix, such as 文件 and 夹, are linked to the same word.
/// - A compound is linked to all the words that it translates.
void mend_links(AlignedPair& pair, const alignment::WordAligner& aligner, const PairAnalysers& analysers);

}  // namespace precedent::models
