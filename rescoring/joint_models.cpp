#include "rescoring/joint_models.h"

#include <mutex>
#include <unordered_map>

#include "base/error.h"
#include "base/hash.h"
#include "base/ranges.h"
#include "rescoring/network_training.h"

namespace precedent::rescoring {
namespace {

/// A word that a network has no idea of costs no more than this.
constexpr float kLowestWordScore = -14;
constexpr size_t kWordsBetweenReports = 10'000;

/// How many words a network is shown in training: eight passes over a small corpus, three over a larger
/// one, and about two minutes' worth at most.
size_t words_to_show(const alignment::CorpusSide& written) {
  const size_t size = written.words().size() + written.size();
  return std::min(8 * size, std::clamp<size_t>(3 * size, 1'800'000, 5'000'000));
}

/// Looks each distinct word up once.
class SentenceEncoder {
 public:
  explicit SentenceEncoder(const WordTable& table) : table_(table) {}

  std::vector<NetworkWord> operator()(std::span<const std::string> words) {
    std::vector<NetworkWord> found = mapped(words, [&](const std::string& word) {
      const auto [place, is_new] = known_.try_emplace(word);
      if (is_new) place->second = table_.find(word);
      return place->second;
    });
    found.push_back(table_.end_of_sentence());
    return found;
  }

 private:
  const WordTable& table_;
  std::unordered_map<std::string_view, NetworkWord> known_;
};

}  // namespace

JointModels JointModels::train(const alignment::Corpus& corpus, uint64_t seed, const JobOptions& job) {
  JointModels models(corpus);
  const TrainingSide source(corpus.source(), models.source_);
  const TrainingSide target(corpus.target(), models.target_);
  const std::array words{words_to_show(corpus.target()), words_to_show(corpus.source())};
  std::array<size_t, 2> shown{};
  std::mutex reporting;
  parallel_for(words.size(), job.threads, [&](size_t direction, unsigned) {
    const bool inverse = static_cast<Direction>(direction) == Direction::kSourceGivenTarget;
    const auto links_of = [&](size_t pair) {
      const auto links = corpus.links(pair);
      return inverse ? alignment::reverse_links(links) : alignment::Links(links.begin(), links.end());
    };
    const auto on_batch = [&](size_t so_far) {
      if (so_far > 0 && so_far < shown[direction] + kWordsBetweenReports) return;
      const std::lock_guard lock(reporting);
      shown[direction] = so_far;
      report(job.progress, "Training the networks", shown[0] + shown[1], words[0] + words[1]);
    };
    Optimiser trained = train_network(inverse ? target : source, inverse ? source : target, links_of,
                                      words[direction], mix(seed, direction), on_batch);
    models.networks_[direction] = {SharedArray(std::move(trained.layer_weights)),
                                   SharedArray(std::move(trained.embedding_weights))};
  });
  return models;
}

JointModels::JointModels(PackedReader& in) : source_(in), target_(in) {
  for (Network& network : networks_) {
    network.layers = SharedArray<float>(in);
    network.embeddings = SharedArray<float>(in);
    if (network.layers.size() != network_layers().back().end() ||
        network.embeddings.size() != (source_.rows() + target_.rows()) * kEmbeddingSize)
      throw Error(Failure::kDamaged, "a stored network has the wrong size; train again");
  }
}

void JointModels::write(PackedWriter& out) const {
  source_.write(out);
  target_.write(out);
  for (const Network& network : networks_) {
    out.array(network.layers);
    out.array(network.embeddings);
  }
}

std::vector<JointScore> JointModels::score(Direction direction, std::span<const std::string> source,
                                           std::span<const LinkedTarget> targets) const {
  if (targets.empty()) return {};
  const bool inverse = direction == Direction::kSourceGivenTarget;
  const std::vector<NetworkWord> source_words = SentenceEncoder(source_)(source);
  SentenceEncoder encode(target_);
  const std::vector<NetworkPair> pairs = mapped(targets, [&](const LinkedTarget& target) {
    return inverse ? NetworkPair(encode(target.words), source_words, alignment::reverse_links(target.links))
                   : NetworkPair(source_words, encode(target.words), target.links);
  });
  const Network& network = networks_[static_cast<size_t>(direction)];
  Graph graph({network.layers, network.embeddings}, may_round_products());
  const NetworkRun run(graph, pairs, (inverse ? target_ : source_).rows());

  const std::vector<NetworkWord> words =
      mapped(indices(run.steps()), [&](size_t step) { return run.word(step); });
  const Tensor embeddings = run.embed_written(words);
  const std::vector<JointScore> steps = mapped(indices<int>(run.steps()), [&](int step) {
    const float fit = run.predictions().value().row(step).dot(embeddings.value().row(step));
    return JointScore{std::max(fit + words[step].log_frequency, kLowestWordScore), run.score_jump(step)};
  });
  std::vector<JointScore> scores(targets.size());
  for (size_t pair = 0; pair < scores.size(); ++pair) {
    for (const int step : run.steps_of(pair)) {
      scores[pair].words += steps[step].words;
      scores[pair].order += steps[step].order;
    }
  }
  return scores;
}

}  // namespace precedent::rescoring
