#pragma once

#include <mutex>

#include "decoder/examples/suffix_array.h"
#include "language/sentence.h"
#include "text/tokens.h"

// Finds the other forms of a word among those of the memory, and the known parts of a word in an unspaced
// script. Input uses them in place of a source word that no example has.

namespace precedent::decoder {

class RelatedWords {
 public:
  /// `words` and `corpus` must outlive it.
  RelatedWords(const Words& words, const SuffixArray& corpus, std::string_view language);

  /// Those with the stem of `word`, the commonest first. It is spelt as the vocabulary would have it.
  std::vector<WordId> forms_of(std::string_view word) const;
  /// The word's lemma, or the commonest word with its stem; else kUnknownWord.
  WordId other_form(const language::Word& word) const;
  /// Splits a compound of an unspaced script into its longest known parts and what lies between them. The
  /// views are of `form`. A word that does not split is its own only part.
  std::vector<std::string_view> parts(std::string_view form) const;

 private:
  std::string stem(std::string_view word) const;
  /// Sorted on first use, as many requests need none.
  const std::vector<WordId>& alphabetical() const;

  const Words& words_;
  const SuffixArray& corpus_;
  text::Stemmer stemmer_;
  mutable std::once_flag sorted_;
  mutable std::vector<WordId> alphabetical_;
};

}  // namespace precedent::decoder
