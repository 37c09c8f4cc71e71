#pragma once

#include <map>

#include "decoder/fluency.h"
#include "translation/combination/consultation.h"

// What speaks for and against each word of the engine's answer and of the memory's: who has it, how the
// memory translates its source, and whether the related examples have it. Expectation turns this into
// probabilities.

namespace precedent::translation {

class Evidence {
 public:
  /// Numbers the distinct folded words.
  using WordId = uint32_t;
  static constexpr size_t kWordFeatures = 96;
  static constexpr size_t kJunctionFeatures = 17;

  /// `others` are further answers, whose words may be asked about but which count for nothing. The subject
  /// must have a model and an answer of its own. This keeps the model, and no argument.
  Evidence(const Subject& subject, const Wording& engine, std::span<const Wording> others);

  std::vector<WordId> ids_of(const Wording& wording) const;
  const std::string& text(WordId word) const { return words_[word].text; }
  /// In characters, white space aside.
  double expected_length() const { return expected_length_; }
  /// Whether the memory's best answer has the word from an entry that was saved since training.
  bool is_newly_saved(WordId word) const { return words_[word].newly_saved; }

  /// How often the memory's targets have these words in a row. They are one to three.
  size_t uses_in_memory(std::span<const WordId> run) const;

  /// For the word's `use`th time in a translation, from 1.
  std::vector<double> word_features(WordId word, size_t use) const;
  /// For two neighbours, given the probability of each.
  std::vector<double> junction_features(WordId first, WordId second, double of_first, double of_second) const;

 private:
  struct Support {
    size_t engine = 0;        ///< How often the engine has it.
    std::vector<double> own;  ///< The share of the memory's answers that have it once, twice and so on.
    size_t best = 0;          ///< How often the best of them has it.
    double examples = 0;      ///< The similarity of the closest example that has it.
  };
  struct Word {
    std::string text;
    Support support;
    std::vector<double> facts;  ///< What the memory knows of it and its source.
    bool newly_saved = false;
  };

  void add_words(const Subject& subject, const Wording& wording,
                 std::span<const std::vector<std::string>> example_words);
  /// What the two answers as wholes show of how good each is.
  std::vector<double> signs_of_quality(const Subject& subject, const Wording& engine) const;
  template <typename Count>
  void count(const Wording& wording, const Count& count);

  std::shared_ptr<const models::PairModel> model_;
  mutable decoder::FluencyScorer fluency_;
  std::map<std::string, WordId, std::less<>> ids_;
  std::vector<Word> words_;
  std::map<std::pair<WordId, WordId>, Support> junctions_;
  double confidence_ = 0;  ///< Of the memory's best answer.
  double agreement_ = 0;   ///< Between that and the engine's.
  std::vector<WordId> of_engine_;
  std::vector<double> signs_;  ///< signs_of_quality().
  double expected_length_ = 0;
};

}  // namespace precedent::translation
