#pragma once

#include "translation/methods/method.h"

// Small changes of grammar that a translation may need, and that rules seldom offer: another form of a word,
// a verb at the end of its clause, a separable prefix. polishing.h judges them.

namespace precedent::translation {

/// One change to a candidate. Positions count its words.
struct Variant {
  enum class Kind : uint8_t {
    kForm,    ///< `text` takes the place of the word.
    kPrefix,  ///< `text` comes after the word.
    kVerb,    ///< The word moves to after the word `end`.
  };

  Kind kind = Kind::kForm;
  uint32_t word = 0;
  uint32_t end = 0;  ///< The last word that it bears on.
  std::string text;
};

/// Terms, values and what was copied stay as they are. So does an example's text, but beside other words.
std::vector<Variant> list_variants(const Query& query, const PairResources& resources,
                                   const Candidate& candidate, const rescoring::LinkedTarget& target);

rescoring::LinkedTarget with_variant(rescoring::LinkedTarget target, const Variant& variant);
/// `words` are those of the answer up to the variant's end.
void apply_variant(const Variant& variant, std::span<const text::Span> words, Answer& answer);

}  // namespace precedent::translation
