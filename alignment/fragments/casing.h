#pragma once

#include <vector>

#include "alignment/corpus.h"

namespace precedent::alignment {

/// Knows how a corpus writes its words inside a sentence.
class InnerCasing {
 public:
  /// `side` must outlive it.
  explicit InnerCasing(const CorpusSide& side);
  /// Takes away the capital that the first word owes to its place.
  void apply(language::Sentence& sentence) const;

 private:
  const Vocabulary& vocabulary_;
  std::vector<uint32_t> inner_counts_;
};

}  // namespace precedent::alignment
