#pragma once

#include <span>
#include <vector>

#include "alignment/corpus.h"
#include "rescoring/neural/graph.h"
#include "rescoring/word_table.h"

// The neural joint model: it writes one side of a sentence pair word by word, given the other side. For each
// word it first chooses the given word to translate, and then the translation, as in Devlin and others (2014)
// and Alkhouli and others (2016). The word links say which given word that is. So it need not learn to
// attend, and a minute of training is enough.

namespace precedent::rescoring {

/// A sentence pair as one network reads it. Both sides end with the end of the sentence.
struct NetworkPair {
  /// `links` go from `given` to `written`. A written word is affiliated with the middle one of its linked
  /// words, or else with that of the next word.
  NetworkPair(std::vector<NetworkWord> given, std::vector<NetworkWord> written,
              std::span<const alignment::Link> links);

  std::vector<NetworkWord> given;
  std::vector<NetworkWord> written;
  std::vector<uint16_t> affiliations;  ///< For each written word, a position in `given`.
};

/// The layers of every network, in the order of their weights.
std::span<const Layer> network_layers();

/// One run of the network over some pairs. A *step* is the writing of one word; pairs that begin alike share
/// their first steps.
class NetworkRun {
 public:
  /// The pairs and the graph must outlive it. The embeddings of the written side follow `given_rows` others.
  NetworkRun(Graph& graph, std::span<const NetworkPair> pairs, uint32_t given_rows);

  size_t pairs() const { return pairs_.size(); }
  size_t steps() const { return steps_.size(); }
  std::span<const int> steps_of(size_t pair) const { return steps_.nodes[pair]; }
  const NetworkWord& word(size_t step) const;
  /// The embeddings of some words of the written side.
  Tensor embed_written(std::span<const NetworkWord> words) const;

  /// For each step, a vector whose product with a word's embedding, plus its log_frequency, is the logarithm
  /// of its probability. Training sees to it that these sum to about 1, so scoring need not.
  Tensor predictions() const { return predictions_; }
  /// The logarithm of the probability of the step's affiliation. With a `weight`, it also gives the tensors
  /// the gradient of that much of its negative.
  float score_jump(size_t step, float weight = 0) const;

 private:
  /// A given word, as one step sees it.
  struct Place {
    float translated = 0;  ///< 1 or 0.
    float passed = 0;      ///< The logarithm of one more than the untranslated words before it.
  };

  void read_given();
  void write_steps();
  int place_of(Forest::Origin step) const;

  Graph& graph_;
  std::span<const NetworkPair> pairs_;
  uint32_t given_rows_;
  Forest forward_;   ///< The given sides.
  Forest backward_;  ///< The same, from their ends.
  Forest steps_;
  Forest states_;                  ///< What comes before each step.
  std::vector<int> first_places_;  ///< By pair: the row of its first given word in the next two.
  Tensor given_words_;
  Tensor contexts_;  ///< Each given word, in the light of its whole sentence.
  Tensor pointers_;  ///< By state: what it looks for in the context of the next word to translate.
  Tensor jumps_;     ///< By state: how much it likes each distance from the last.
  Tensor predictions_;
  std::vector<float> logarithms_;  ///< Of 1, 2 and so on.
  // The working lists of score_jump(), kept for their memory.
  mutable std::vector<Place> places_;
  mutable std::vector<float> scores_;
};

}  // namespace precedent::rescoring
