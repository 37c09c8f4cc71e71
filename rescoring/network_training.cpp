#include "rescoring/network_training.h"

#include <cmath>
#include <map>
#include <utility>

#include "base/ranges.h"
#include "language/learning/weights.h"
#include "rescoring/neural/rows.h"

namespace precedent::rescoring {
namespace {

constexpr size_t kBatchWords = 400;
/// The sentences of a batch differ in length by about this many words.
constexpr double kLengthJitter = 12;
constexpr size_t kLongestTrainingSentence = 100;
/// Words drawn for each batch, to compete with its own.
constexpr size_t kDrawnRivals = 300;
constexpr Noise kNoise{.dropout = 0.12F, .forgetting = 0.08F};
/// The weight of the squared logarithm of the softmax's sum, which keeps that sum near 1.
constexpr float kSelfNormalisation = 0.1F;
constexpr double kWarmUpBatches = 50;

/// Draws the words that a batch's own must be told from, common ones more often.
class RivalDrawer {
 public:
  explicit RivalDrawer(const TrainingSide& written) {
    std::map<uint64_t, NetworkWord> distinct{{0, written.table.end_of_sentence()}};
    for (const NetworkWord& word : written.words) distinct.emplace(word.key, word);
    for (const auto& [key, word] : distinct) {
      words_.push_back(word);
      sums_.push_back((sums_.empty() ? 0 : sums_.back()) + weight_of(word));
    }
  }

  std::vector<NetworkWord> draw(const NetworkRun& run, RandomStream& random) const {
    std::vector<NetworkWord> rivals;
    KeyMap<uint8_t> seen(run.steps() + 2 * kDrawnRivals);
    const auto add = [&](const NetworkWord& word) {
      if (std::exchange(seen[word.key], 1) == 0) rivals.push_back(word);
    };
    for (size_t step = 0; step < run.steps(); ++step) add(run.word(step));
    // A few more than planned fill the last tile of the matrix product.
    size_t draws = 0;
    for (; draws < kDrawnRivals || (rivals.size() % 64 != 0 && draws < 2 * kDrawnRivals); ++draws)
      add(words_[std::ranges::lower_bound(sums_, random.fraction() * sums_.back()) - sums_.begin()]);
    for (NetworkWord& word : rivals) {
      const double expected = static_cast<double>(draws) * weight_of(word) / sums_.back() +
                              static_cast<double>(run.steps()) * std::exp(word.log_frequency);
      word.log_frequency -= static_cast<float>(std::log(-std::expm1(-expected)));
    }
    return rivals;
  }

 private:
  static double weight_of(const NetworkWord& word) { return std::exp(0.75F * word.log_frequency); }

  std::vector<NetworkWord> words_;
  std::vector<double> sums_;  ///< Of the weights, up to each word.
};

/// One pass over the pairs, in batches of about one length, so that the recurrent layers have few levels.
std::vector<std::vector<size_t>> draw_batches(std::vector<size_t> pairs, const alignment::CorpusSide& written,
                                              RandomStream& random) {
  const auto size_of = [&](size_t pair) { return written.sentence(pair).size() + 1; };
  std::vector<double> lengths(written.size());
  for (const size_t pair : pairs)
    lengths[pair] = static_cast<double>(size_of(pair)) + kLengthJitter * random.fraction();
  std::ranges::stable_sort(pairs, {}, [&](size_t pair) { return lengths[pair]; });
  std::vector<std::vector<size_t>> batches;
  size_t words = kBatchWords;
  for (const size_t pair : pairs) {
    if (words >= kBatchWords) batches.emplace_back(), words = 0;
    batches.back().push_back(pair);
    words += size_of(pair);
  }
  return mapped(language::shuffled_order(batches.size(), random.bits()),
                [&](uint32_t batch) { return std::move(batches[batch]); });
}

}  // namespace

TrainingSide::TrainingSide(const alignment::CorpusSide& corpus_side, const WordTable& word_table)
    : side(corpus_side), table(word_table) {
  for (alignment::WordId id = 0; id < side.vocabulary().size(); ++id)
    words.push_back(table.find(side.vocabulary().word(id)));
}

std::vector<NetworkWord> TrainingSide::sentence(size_t pair) const {
  std::vector<NetworkWord> found =
      mapped(side.sentence(pair), [&](alignment::WordId id) { return words[id]; });
  found.push_back(table.end_of_sentence());
  return found;
}

double add_loss(Graph& graph, const NetworkRun& run, std::span<const NetworkWord> rivals, float weight) {
  const Tensor predictions = run.predictions();
  const Tensor embeddings = run.embed_written(rivals);
  KeyMap<int> columns(rivals.size());
  Eigen::Map<Matrix> scores = graph.scratch(predictions.rows, embeddings.rows);
  for (int column = 0; column < embeddings.rows; ++column) {
    columns[rivals[column].key] = column;
    scores(0, column) = rivals[column].log_frequency;
  }
  for (Eigen::Index step = 1; step < scores.rows(); ++step) scores.row(step) = scores.row(0);
  Eigen::Map<Matrix> transposed = graph.scratch(kEmbeddingSize, embeddings.rows);
  transpose(embeddings.value(), transposed);
  add_product(scores, predictions.value(), transposed);

  std::vector<float> weights(run.steps());
  for (size_t pair = 0; pair < run.pairs(); ++pair)
    for (const int step : run.steps_of(pair)) weights[step] += weight;
  double loss = 0;
  for (size_t step = 0; step < run.steps(); ++step) {
    auto row = scores.row(static_cast<Eigen::Index>(step)).array();
    const int right = columns[run.word(step).key];
    const float right_score = row[right];
    const float highest = row.maxCoeff();
    const float total = row_kernels().exponentiate(row.data(), highest, row.size());
    const float log_total = highest + std::log(total);
    loss += weights[step] * (log_total - right_score + kSelfNormalisation * log_total * log_total -
                             run.score_jump(step, weights[step]));
    // From here on the row holds the gradient of its scores.
    row *= weights[step] * (1 + 2 * kSelfNormalisation * log_total) / total;
    row[right] -= weights[step];
  }
  add_product(predictions.gradient(), scores, embeddings.value());
  add_product(embeddings.gradient(), scores, predictions.value(), Reading::kTransposed);
  return loss;
}

Optimiser train_network(const TrainingSide& given, const TrainingSide& written,
                        const std::function<alignment::Links(size_t)>& links_of_pair, size_t words,
                        uint64_t seed, const std::function<void(size_t)>& on_batch) {
  RandomStream random(seed);
  Optimiser optimiser(network_layers(), given.table.rows() + written.table.rows(), random);
  std::vector<size_t> usable = indices(given.side.size());
  std::erase_if(usable, [&](size_t pair) {
    return std::max(given.side.sentence(pair).size(), written.side.sentence(pair).size()) >
           kLongestTrainingSentence;
  });
  Graph graph(optimiser, kNoise, random, may_round_products());
  const RivalDrawer drawer(written);
  size_t shown = 0;
  double batches = 0;
  while (shown < words && !usable.empty()) {
    for (const std::vector<size_t>& batch : draw_batches(usable, written.side, random)) {
      if (shown >= words) break;
      const double done = static_cast<double>(shown) / static_cast<double>(words);
      on_batch(shown);
      const std::vector<NetworkPair> pairs = mapped(batch, [&](size_t pair) {
        return NetworkPair(given.sentence(pair), written.sentence(pair), links_of_pair(pair));
      });
      const NetworkRun run(graph, pairs, given.table.rows());
      add_loss(graph, run, drawer.draw(run, random), 1.0F / kBatchWords);
      graph.backward();
      // The rate rises at first, and falls to nothing over the second half.
      optimiser.step(static_cast<float>(std::min({++batches / kWarmUpBatches, 1.0, 2 * (1 - done)})));
      for (const NetworkPair& pair : pairs) shown += pair.written.size();
    }
  }
  return optimiser;
}

}  // namespace precedent::rescoring
