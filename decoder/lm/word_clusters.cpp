#include "decoder/lm/word_clusters.h"

#include <array>
#include <cmath>

#include "base/ranges.h"

namespace precedent::decoder {
namespace {

constexpr size_t kFewestUsesToCluster = 3;
constexpr int kExchangePasses = 4;

/// The likelihood is a sum of such terms.
double n_log_n(int64_t count) {
  constexpr int64_t kListed = 1 << 16;
  const auto compute = [](int64_t n) { return n == 0 ? 0 : static_cast<double>(n) * std::log(n); };
  static const std::vector<double> listed = mapped(indices<int64_t>(kListed), compute);
  return count < kListed ? listed[count] : compute(count);
}

class ClusterExchange {
 public:
  ClusterExchange(std::span<const EncodedPair> pairs, size_t words)
      : before_(words), after_(words), clusters_(words, kRareCluster) {
    for (const EncodedPair& pair : pairs) {
      WordId last = kEndOfSentence;
      for (size_t i = 0; i <= pair.target.size(); ++i) {
        const WordId word = i < pair.target.size() ? pair.target[i] : kEndOfSentence;
        after_[last].push_back(word);
        before_[word].push_back(last);
        last = word;
      }
    }
    movable_ = indices<WordId>(words);
    std::erase_if(movable_, [&](WordId word) {
      return word == kEndOfSentence || uses(word) < int64_t{kFewestUsesToCluster};
    });
    std::ranges::stable_sort(movable_, std::greater(), [&](WordId word) { return uses(word); });
    // The commonest words start in a cluster each, and all others in the last.
    clusters_[kEndOfSentence] = 0;
    for (size_t rank = 0; rank < movable_.size(); ++rank)
      clusters_[movable_[rank]] = std::min<size_t>(kRareCluster + 1 + rank, kWordClusters - 1);
    for (WordId word = 0; word < words; ++word) {
      sizes_[clusters_[word]] += uses(word);
      for (const WordId next : after_[word]) ++bigrams_[clusters_[word]][clusters_[next]];
    }
  }

  std::vector<WordCluster> run() {
    for (int pass = 0; pass < kExchangePasses; ++pass)
      for (const WordId word : movable_) move(word);
    return std::move(clusters_);
  }

 private:
  using Neighbours = std::vector<std::pair<WordCluster, int64_t>>;

  int64_t uses(WordId word) const { return std::ssize(after_[word]); }

  /// How often each cluster is among `words`, `own` aside.
  Neighbours count_clusters(const std::vector<WordId>& words, WordId own) const {
    std::array<int64_t, kWordClusters> counts{};
    for (const WordId word : words) counts[clusters_[word]] += word == own ? 0 : 1;
    Neighbours found;
    for (WordCluster cluster = 0; cluster < kWordClusters; ++cluster)
      if (counts[cluster] > 0) found.emplace_back(cluster, counts[cluster]);
    return found;
  }

  void move(WordId word) {
    const Neighbours before = count_clusters(before_[word], word);
    const Neighbours after = count_clusters(after_[word], word);
    const int64_t repeats = std::ranges::count(after_[word], word);
    const auto add = [&](WordCluster to, int sign) {
      for (const auto& [cluster, count] : before) bigrams_[cluster][to] += sign * count;
      for (const auto& [cluster, count] : after) bigrams_[to][cluster] += sign * count;
      bigrams_[to][to] += sign * repeats;
      sizes_[to] += sign * uses(word);
    };
    const auto rise = [](int64_t count, int64_t more) { return n_log_n(count + more) - n_log_n(count); };
    add(clusters_[word], -1);
    double most = -INFINITY;
    for (WordCluster to = kRareCluster + 1; to < kWordClusters; ++to) {
      double gain = -2 * rise(sizes_[to], uses(word));
      for (const auto& [cluster, count] : before) gain += rise(bigrams_[cluster][to], count);
      for (const auto& [cluster, count] : after) gain += rise(bigrams_[to][cluster], count);
      if (gain > most) clusters_[word] = to;
      most = std::max(most, gain);
    }
    add(clusters_[word], 1);
  }

  std::vector<std::vector<WordId>> before_;  ///< By word: the one before each of its uses.
  std::vector<std::vector<WordId>> after_;
  std::vector<WordId> movable_;  ///< The commonest first.
  std::vector<WordCluster> clusters_;
  std::array<int64_t, kWordClusters> sizes_{};
  std::array<std::array<int64_t, kWordClusters>, kWordClusters> bigrams_{};
};

}  // namespace

std::vector<WordCluster> cluster_words(std::span<const EncodedPair> pairs, size_t words) {
  return ClusterExchange(pairs, words).run();
}

}  // namespace precedent::decoder
