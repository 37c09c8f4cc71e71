#pragma once

#include <string>

#include "translation/methods/query.h"

// Gives a noun the article that its language lacks. A handful of examples has no rules that do so: with
// 他来了 -> "He came" and 经理 -> "manager", the answer would be "Manager came".

namespace precedent::translation {

/// The article to put before the translation of the query's `words`, which replace those of an example's
/// target from `replaced` on. Empty unless a common noun with no determiner replaces a pronoun or a noun with
/// one. Of the target's articles, it is the one that the language model likes best.
std::string missing_article(const PairResources& resources, const language::Sentence& query, text::Span words,
                            const language::Sentence& example_target, uint32_t replaced);

}  // namespace precedent::translation
