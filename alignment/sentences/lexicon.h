#pragma once

#include <map>

#include "alignment/sentences/side.h"

// Which words of one document point to which of the other: by spelling, by what the caller knows, and by the
// pairs that a pass has found.

namespace precedent::alignment::sentences {

/// The lexicon from the words of one side to those of the other.
class WordLinks {
 public:
  struct Link {
    WordId to = 0;
    float probability = 0;  ///< That a translation has this word on account of the other.
    float lift = 0;         ///< The probability, over the share that `to` has of all words.
  };

  WordLinks() = default;
  /// `links` is by word. It sets their lifts, and scales down those of a word that promise too much.
  WordLinks(std::vector<std::vector<Link>> links, const Side& to);

  std::span<const Link> of(WordId word) const { return links_[word]; }
  /// The probability that a translation has none of them on account of this word.
  float silence(WordId word) const { return silences_[word]; }

 private:
  std::vector<std::vector<Link>> links_;
  std::vector<float> silences_;
};

class Lexicon {
 public:
  /// The sides must outlive it.
  Lexicon(const Side& source, const Side& target, std::span<const KnownTranslation> known);

  const WordLinks& forward() const { return forward_; }
  const WordLinks& backward() const { return backward_; }

  /// Adds the words that look alike and stand near each other in a rough alignment.
  void add_cognates(std::span<const SentenceGroup> groups);
  /// Counts the links in the likely pairs among `groups`, and forgets what an earlier call counted.
  void learn(std::span<const SentenceGroup> groups);

 private:
  using WordPair = std::pair<WordId, WordId>;

  void expect(WordId source, WordId target, float probability);

  const Side& source_;
  const Side& target_;
  std::map<WordPair, float> expected_;  ///< Probabilities before any counting.
  WordLinks forward_;
  WordLinks backward_;
};

}  // namespace precedent::alignment::sentences
