#pragma once

#include "translation/combination/expectation.h"

// Improves one answer with stretches of others: the engine's with the memory's terms and wording, and the
// memory's with the engine's words where it has none that it trusts.

namespace precedent::translation {

/// The words of `base` after the substitutions, which must not overlap.
std::vector<Evidence::WordId> words_after(const Evidence& evidence, const Wording& base,
                                          std::vector<Substitution> substitutions);

/// Whether the substitution should leave a sound sentence sound: it changes only marks, or puts a phrase
/// without a verb where translators have put it, after the same word.
bool is_safe(const Evidence& evidence, const Wording& base, const Substitution& one,
             const language::Sentence& query);

/// Those of `offered` to make. First comes the best for each of `required`, which are stretches of the query,
/// whatever it costs. Then the one that raises the expected chrF most is added, for as long as that is by a
/// margin.
std::vector<Substitution> choose_substitutions(const Evidence& evidence, Expectation& expectation,
                                               const Wording& base, const std::vector<Substitution>& offered,
                                               std::span<const text::Span> required);

}  // namespace precedent::translation
