#pragma once

#include "translation/combination/evidence.h"

// The chrF that any mixture of the engine's words and the memory's can be expected to have. Two logistic
// models give the chance that a word is right, and that two words are right as neighbours. Each tuning pair
// has dozens of words to learn from, so a few hundred pairs show how far an engine is to be trusted, and for
// which words.

namespace precedent::translation {

/// Some answers to a tuning pair, and the right one. The first is the engine's, and the second the memory's
/// best.
struct JudgedEvidence {
  std::shared_ptr<const Evidence> evidence;
  std::vector<std::vector<Evidence::WordId>> answers;
  std::string reference;
};

class CombinationWeights {
 public:
  /// Those that suit most engines and memories.
  CombinationWeights();
  /// A copy that has learnt from these pairs. Little evidence moves it little.
  CombinationWeights learn(std::span<const JudgedEvidence> pairs) const;

  /// Lines that name the engine. The reranker passes over them, so they are stored after its own.
  std::string format(std::string_view engine) const;
  /// The defaults, unless `text` has weights for this engine.
  static CombinationWeights parse(std::string_view text, const engine::Settings& engine);
  /// The lines of `text` that format() wrote, for any engine.
  static std::string lines_in(std::string_view text);
  bool operator==(const CombinationWeights&) const = default;

  /// chrF hardly sees broken grammar. So where the engine is the better translator, an answer that is not the
  /// engine's with safe changes must be expected to win by this much.
  double handicap() const { return handicap_[0]; }
  /// Whether training found the engine to translate far better than the memory.
  bool is_engine_far_better() const;

 private:
  friend class Expectation;
  void read(std::string_view lines);

  std::vector<double> words_;
  std::vector<double> junctions_;
  std::vector<double> handicap_{0};
};

/// For one query. It remembers each probability, so it is for one thread at a time.
class Expectation {
 public:
  /// The arguments must outlive it.
  Expectation(const Evidence& evidence, const CombinationWeights& weights)
      : evidence_(evidence), weights_(weights) {}

  /// From 0 to 1, in time linear in the words.
  double chrf(std::span<const Evidence::WordId> words);
  double of_word(Evidence::WordId word, size_t use);

 private:
  double of_junction(Evidence::WordId first, Evidence::WordId second);

  const Evidence& evidence_;
  const CombinationWeights& weights_;
  KeyMap<double> words_;
  KeyMap<double> junctions_;
  std::vector<uint32_t> uses_;
};

}  // namespace precedent::translation
