#pragma once

#include <span>
#include <vector>

#include "decoder/examples/encoding.h"

// Groups the target words that stand between the same kinds of neighbour, for ClassModel. Such groups come
// out much like parts of speech, split by gender, number and case, in any language and with no tagger.

namespace precedent::decoder {

using WordCluster = uint8_t;
inline constexpr WordCluster kWordClusters = 100;
/// For words that are too rare to judge, and unknown ones. Cluster 0 is the end of a sentence.
inline constexpr WordCluster kRareCluster = 1;

/// By target word, of which there are `words`. The exchange algorithm (Kneser and Ney 1993): each word in
/// turn moves to the cluster that makes the text likeliest under a bigram model of clusters.
std::vector<WordCluster> cluster_words(std::span<const EncodedPair> pairs, size_t words);

}  // namespace precedent::decoder
