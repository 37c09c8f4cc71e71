#pragma once

#include "decoder/lm/language_model.h"
#include "decoder/lm/word_clusters.h"

// A language model over clusters of target words (Brown and others 1992; Wuebker and others 2013). It judges
// the shape of a sentence whose very words the memory never had side by side. The reranker uses it.

namespace precedent::decoder {

class ClassModel {
 public:
  explicit ClassModel(const EncodedCorpus& corpus);
  explicit ClassModel(PackedReader& in) : clusters_(in), ngrams_(in) {}
  void write(PackedWriter& out) const;

  /// Any id will do, kUnknownWord too.
  WordCluster cluster(WordId word) const { return word < clusters_.size() ? clusters_[word] : kRareCluster; }
  /// The natural logarithm of the probability of a whole sentence's clusters.
  float score_sentence(std::span<const WordId> words) const;

 private:
  LanguageModel estimate(std::span<const EncodedPair> pairs) const;
  std::vector<PieceId> pieces(std::span<const WordId> words) const;

  SharedArray<WordCluster> clusters_;  ///< By target word.
  LanguageModel ngrams_;
};

}  // namespace precedent::decoder
