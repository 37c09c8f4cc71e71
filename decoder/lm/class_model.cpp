#include "decoder/lm/class_model.h"

#include "base/ranges.h"

namespace precedent::decoder {
namespace {

constexpr unsigned kClassNgramOrder = 6;
/// Of a larger memory, evenly spread pairs with about this many words are counted.
constexpr size_t kMostClassModelWords = 1'500'000;

}  // namespace

ClassModel::ClassModel(const EncodedCorpus& corpus)
    : clusters_(cluster_words(corpus.pairs, corpus.target_words.size())), ngrams_(estimate(corpus.pairs)) {}

/// The clusters' pieces follow the three that every model has.
std::vector<PieceId> ClassModel::pieces(std::span<const WordId> words) const {
  return mapped(words, [&](WordId word) -> PieceId { return kSentenceEnd + 1 + cluster(word); });
}

LanguageModel ClassModel::estimate(std::span<const EncodedPair> pairs) const {
  NgramTrie trie(kClassNgramOrder);
  for (int cluster = 0; cluster < kWordClusters; ++cluster) trie.intern(std::to_string(cluster));
  size_t words = 0;
  for (const EncodedPair& pair : pairs) words += pair.target.size();
  for (size_t pair = 0; pair < pairs.size(); pair += 1 + words / kMostClassModelWords)
    trie.count_sentence(pieces(pairs[pair].target));
  trie.estimate();
  return LanguageModel(trie);
}

void ClassModel::write(PackedWriter& out) const {
  out.array(clusters_);
  ngrams_.write(out);
}

float ClassModel::score_sentence(std::span<const WordId> words) const {
  return ngrams_.score_sentence(pieces(words));
}

}  // namespace precedent::decoder
