#pragma once

#include "decoder/search/derivations.h"

// Reads a derivation out as words, features and an explanation. decode.cpp then settles case and spacing.

namespace precedent::decoder {

/// A translation before its case and spacing are settled. It owns its data, so it outlives the search.
struct RawTranslation {
  struct Word {
    std::string text;
    OutputWord::Case letter_case = OutputWord::Case::kOpen;
    bool supplied = false;  ///< One of the caller's rules wrote it.
    bool fixed = false;     ///< A term, or something to be copied: it must stay as it is.
    int rule = 0;           ///< The same for words that one rule wrote side by side.
    TargetWord links;
  };

  std::vector<Word> words;
  Features features;
  std::vector<Step> steps;
  std::vector<RoleOrder> role_orders;
  bool hurried = false;
  int frame = 0;

  std::vector<size_t> unpaired_marks() const;
  /// These two keep the steps in their places. A new word belongs to the step of the one that it pushes on.
  void drop_word(size_t position);
  void insert_word(size_t position, std::string text);
};

/// Turns the chart's derivations for one input into raw translations.
class DerivationReader {
 public:
  DerivationReader(const ModelData& model, const Input& input, const OrderCosts& order,
                   const DecodeOptions& options)
      : model_(model), input_(input), order_(order), options_(options) {}

  /// Adds the words and features of a whole derivation to `raw`, and its explanation if that is wanted.
  void append(const Derivation& derivation, RawTranslation& raw) const;

 private:
  void append_step(const Derivation& derivation, RawTranslation& raw) const;
  std::vector<uint32_t> linked_words(const Rule& rule, size_t symbol, const Edge& edge) const;
  std::string describe(const Rule& rule, const Edge& edge) const;
  void explain_roles(size_t first_word, RawTranslation& raw) const;

  const ModelData& model_;
  const Input& input_;
  const OrderCosts& order_;
  const DecodeOptions& options_;
};

}  // namespace precedent::decoder
