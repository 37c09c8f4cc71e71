#pragma once

#include "alignment/sentences/band.h"

// What the words of a sentence say for or against a run of sentences as its translation. It is a
// log-likelihood ratio: each word either puts one of its links into the run, or leaves the run to chance. So
// a rare word that is found counts for much, and for less the longer the run is.

namespace precedent::alignment::sentences {

/// The plain twin of WordEvidence.
float word_evidence(const Side& from, const Side& to, const WordLinks& links, uint32_t sentence,
                    text::Span run);

/// The same for every group that begins and ends in a band.
class WordEvidence {
 public:
  WordEvidence(const Side& from, const Side& to, const WordLinks& links, const Band& band, unsigned threads);

  float of(uint32_t sentence, text::Span run) const {
    return rows_[sentence].values[(run.begin - rows_[sentence].first) * kMostInGroup + run.size() - 1];
  }

 private:
  struct Row {
    uint32_t first = 0;
    std::vector<float> values;  ///< By the start of the run, and then by its size.
  };

  std::vector<Row> rows_;
};

}  // namespace precedent::alignment::sentences
