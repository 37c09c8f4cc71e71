#pragma once

#include <functional>
#include <vector>

#include "rescoring/network.h"

// Trains one network on a corpus by stochastic gradient descent, on one thread, so that the same seed always
// gives the same weights.

namespace precedent::rescoring {

/// One side of a corpus, with its words looked up.
struct TrainingSide {
  TrainingSide(const alignment::CorpusSide& side, const WordTable& table);
  std::vector<NetworkWord> sentence(size_t pair) const;

  const alignment::CorpusSide& side;
  const WordTable& table;
  std::vector<NetworkWord> words;  ///< By the corpus's id.
};

/// Gives the graph's tensors the gradient of `weight` times the loss of a run, and returns that loss. The
/// softmax is over `rivals` alone (Jean and others 2015), which must hold every written word of the run, each
/// with its log_frequency lowered by the logarithm of its chance to be among them.
double add_loss(Graph& graph, const NetworkRun& run, std::span<const NetworkWord> rivals, float weight);

/// Shows it about `words` written words. `on_batch` is told how many so far, and may throw.
Optimiser train_network(const TrainingSide& given, const TrainingSide& written,
                        const std::function<alignment::Links(size_t)>& links_of_pair, size_t words,
                        uint64_t seed, const std::function<void(size_t)>& on_batch);

}  // namespace precedent::rescoring
