#pragma once

#include <vector>

#include "decoder/grammar/input.h"

// The examples from which one sentence's rules are extracted: for each of its phrases, an even sample of
// those that have it (Lopez 2007). So the cost of a sentence hardly grows with the memory, and rare phrases
// lose nothing. Grammar draws it, and Extractor asks it how an example relates to the input.

namespace precedent::decoder {

struct Example : PairView {
  text::EntryId entry = 0;
  float similarity = 0;  ///< To the input, from 0 to 1.
  float recency = 0;     ///< 1 for the pair saved last, less for older ones, 0 for trained ones.
};

class Sample {
 public:
  /// Numbers the input's distinct words from 1; 0 is any other word.
  using LocalId = uint16_t;

  Sample(const ModelData& model, const Input& input, const DecodeOptions& options);

  const Snapshot& snapshot() const { return *snapshot_; }
  /// Recent ones first, then the most similar.
  std::span<const Example> examples() const { return examples_; }
  LocalId local_id(WordId word) const { return word == kUnknownWord ? unknown_id_ : stored_local_id(word); }
  size_t local_count() const { return rarities_.size(); }
  /// How often a phrase of the input occurs in all examples. It must be within the span limit.
  size_t frequency(Range phrase) const {
    return frequencies_[phrase.begin * span_limit_ + phrase.size() - 1];
  }
  /// How much would be lost with a word of the input: about 1, more if it is rare, and 0 for symbols,
  /// particles and the commonest words.
  float content(WordId word) const { return content_[local_id(word)]; }
  /// Whether a word of the input is a noun or, where there are no tags, has content.
  bool may_be_term(WordId word) const { return terms_[local_id(word)]; }
  /// Of the pairs saved since training that have a word of the input, the last; 0 for none.
  text::EntryId latest_with(WordId word) const { return latest_[local_id(word)]; }
  /// The similarity of the closest example whose target has `word`, after `previous` if that is given. Only
  /// the closest few count.
  float support(WordId word, WordId previous = kUnknownWord) const;
  /// At how many ends of `range`, from 0 to 2, the words that meet in the example also meet in the input.
  int shared_neighbours(const Example& example, ShortRange range) const;

  /// Any pair, in the sample or not; nothing if it is retired or left out.
  std::optional<Example> example_at(size_t part, uint32_t pair);
  /// The similarity of the closest of some entries to the input.
  float similarity_of(std::span<const text::EntryId> entries);
  /// Whether a rule has a forbidden word, or one side of it negates while nothing on the other could.
  bool is_unfaithful(std::span<const WordId> source, std::span<const WordId> target) const;

 private:
  LocalId stored_local_id(WordId word) const {
    return local_ids_[std::min<size_t>(word, local_ids_.size() - 1)];
  }
  void number_words(const Input& input);
  std::vector<uint32_t> draw(const Shard& shard, std::span<const WordId> words);
  void find_latest_examples();
  void index_closest_targets();
  float similarity(std::span<const WordId> source);

  const ModelData& model_;
  std::shared_ptr<const Snapshot> snapshot_;
  const DecodeOptions& options_;
  bool input_negates_;
  size_t span_limit_;
  std::vector<LocalId> local_ids_;  ///< By word. The last stands for all higher ones.
  LocalId unknown_id_ = 0;
  std::vector<float> rarities_;  ///< By local id: its share of the input's inverse document frequency.
  std::vector<float> content_;
  std::vector<bool> terms_;
  std::vector<text::EntryId> latest_;
  std::vector<bool> neighbours_;  ///< By two local ids; local_count() stands for the sentence's ends.
  KeyTable<float> support_;
  std::vector<uint32_t> seen_in_;  ///< By local id: the last comparison that met it.
  uint32_t comparisons_ = 0;
  KeyMap<std::optional<float>> similarities_{2000};  ///< Many rules come from the same pairs.
  std::vector<uint32_t> frequencies_;
  std::vector<Example> examples_;
};

}  // namespace precedent::decoder
