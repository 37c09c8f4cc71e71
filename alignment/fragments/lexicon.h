#pragma once

#include <span>
#include <unordered_set>
#include <vector>

#include "alignment/fragments/fragment.h"
#include "alignment/word_aligner.h"
#include "language/sentence.h"

// Word translation probabilities for the word pairs of one sentence pair. Anchors and the mapping of units
// are decided from them.

namespace precedent::alignment {

/// How likely each source word of one sentence pair is to translate each target word.
class PairLexicon {
 public:
  PairLexicon(size_t source_words, size_t target_words)
      : columns_(target_words), cells_(source_words * target_words) {}
  /// For when there is no model: linked words have probability 1, and all others 0.
  PairLexicon(size_t source_words, size_t target_words, std::span<const Link> links);

  LexicalProbability& at(size_t source, size_t target) { return cells_[source * columns_ + target]; }
  const LexicalProbability& at(size_t source, size_t target) const {
    return cells_[source * columns_ + target];
  }
  /// Both probabilities together, from 0 to 2.
  float affinity(size_t source, size_t target) const {
    return at(source, target).source_given_target + at(source, target).target_given_source;
  }
  /// For some words of each side: the sum of the log-probability of each, given its likeliest partner.
  LexicalWeights weights(std::span<const int> source, std::span<const int> target) const;
  /// The same pair, seen from the other language.
  PairLexicon reversed() const;

 private:
  size_t columns_;
  std::vector<LexicalProbability> cells_;
};

/// The learnt lexicon and the imported dictionaries together. Safe to share between threads.
class Lexicon {
 public:
  Lexicon(WordAligner aligner, std::span<const DictionaryPair> dictionary);
  /// A dictionary's word pair is likely in both directions, however many senses the words have.
  PairLexicon of(const language::Sentence& source, const language::Sentence& target) const;

 private:
  WordAligner aligner_;
  std::unordered_set<uint64_t> listed_;
};

}  // namespace precedent::alignment
