#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "alignment/corpus.h"
#include "base/progress.h"

// The way in to word alignment: two hidden Markov models, one for each direction, trained to agree (see
// words/). models/ links a memory's words with it, and checks/ finds doubtful translations by its scores.

namespace precedent::alignment {

/// A dictionary's term and its translation, split into words as the corpus is.
struct DictionaryPair {
  std::vector<std::string> source;
  std::vector<std::string> target;
};

/// Up to this many source words, counts mean little, and a memory is handled by analogy.
inline constexpr size_t kMostWordsOfSmallMemory = 600;

struct AlignerOptions {
  std::span<const DictionaryPair> dictionary;
  unsigned threads = 0;  ///< 0 for all cores. The result does not depend on it.
  Progress progress;
  bool keep_links = false;  ///< Learn from the links that the corpus has, and leave them as they are.
};

struct PairAlignment {
  Links links;
  /// From 0 to 1, whatever the length: the share of the words that the other side accounts for.
  float score = 0;
};

/// The likelihood of two words as each other's translation.
struct LexicalProbability {
  float target_given_source = 0;
  float source_given_target = 0;
};

struct WordTranslation {
  std::string word;  ///< Case-folded.
  LexicalProbability probability;
};

struct WordModel;

/// A trained word alignment model. It ignores case. Immutable, cheap to copy, and safe to share between
/// threads.
class WordAligner {
 public:
  /// An untrained model, which aligns by spelling and position alone.
  WordAligner();

  /// Learns from `corpus`, and sets the links of all its pairs. `scores`, when given, receives each pair's
  /// PairAlignment::score.
  static WordAligner train(Corpus& corpus, const AlignerOptions& options = {},
                           std::vector<float>* scores = nullptr);

  /// Aligns any pair, in some microseconds. Unknown words are linked by spelling, and to the words that
  /// nothing else accounts for.
  PairAlignment align(std::span<const std::string> source, std::span<const std::string> target) const;

  /// The model's own number for a word, or kUnknownWord. These are not the numbers of any corpus.
  WordId source_id(std::string_view word) const;
  WordId target_id(std::string_view word) const;
  /// Zeros for unknown words and for pairs too unlikely to keep.
  LexicalProbability probability(WordId source, WordId target) const;
  /// How many source words training saw, with repetitions.
  size_t source_size() const;
  /// Whether those were too few for its own links to be more than guesses.
  bool is_small() const { return source_size() <= kMostWordsOfSmallMemory; }
  /// How often training saw the word.
  uint32_t source_frequency(WordId source) const;
  /// The share of a source word's uses in which it had a link. The probabilities leave the others out.
  float linked_share(WordId source) const;
  /// The likeliest translations of a source word, best first.
  std::vector<WordTranslation> translations(std::string_view source, size_t limit) const;
  /// About how often training linked the two.
  float link_count(WordId source, WordId target) const;

  std::string to_bytes() const;
  /// Throws Failure::kDamaged.
  static WordAligner from_bytes(std::string bytes);

 private:
  explicit WordAligner(std::shared_ptr<const WordModel> model) : model_(std::move(model)) {}

  std::shared_ptr<const WordModel> model_;
};

}  // namespace precedent::alignment
