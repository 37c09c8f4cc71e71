#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "base/key_table.h"
#include "decoder/model.h"

// Scores target words with a model's language model, outside the chart. The method `units` and the reranker
// each score many texts that share most of their words.

namespace precedent::decoder {

/// It remembers how each word is cut into the language model's pieces, so it is for one thread at a time.
class FluencyScorer {
 public:
  explicit FluencyScorer(const Model& model) : model_(model) {}

  /// Natural logarithms. A `whole_sentence` has a start and an end.
  float log_probability(std::span<const std::string_view> words, bool whole_sentence);
  /// Of a whole sentence, for each of its pieces.
  float mean_log_probability(std::span<const std::string_view> words);
  /// Of a whole sentence, by the model of word classes.
  float class_log_probability(std::span<const std::string_view> words);

 private:
  const Model& model_;
  KeyMap<text::Span> places_;  ///< By a word's hash: where `known_` has its pieces.
  KeyMap<uint32_t> ids_;       ///< By a word's hash: its id as a target word, or 0.
  std::vector<uint32_t> known_;
  std::vector<uint32_t> pieces_;  ///< Of the last text.
};

}  // namespace precedent::decoder
