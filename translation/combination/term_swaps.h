#pragma once

#include "translation/combination/wording.h"

// The least change that gives an answer an approved term: the term, as the glossary has it, in place of the
// words that translate its source. It serves where the memory's own answers have nothing that fits the
// sentence.

namespace precedent::translation {

class TermSwaps {
 public:
  /// For each term of the query that `base` lacks.
  TermSwaps(const Wording& base, const Query& query, const language::Analyser& target);
  TermSwaps(const TermSwaps&) = delete;

  const std::vector<Wording>& terms() const { return terms_; }
  const std::vector<Substitution>& substitutions() const { return substitutions_; }

 private:
  std::vector<Wording> terms_;
  std::vector<Substitution> substitutions_;  ///< They point into `terms_`.
};

}  // namespace precedent::translation
