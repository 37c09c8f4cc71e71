#pragma once

#include "translation/methods/query.h"
#include "translation/translate.h"

// The way from a request to its answer: a stored translation if one fits; otherwise, sentence by sentence,
// the best of the methods' candidates; and then the query's tags.

namespace precedent::translation {

/// Unless `resources` has its models, they are loaded if a match does not settle the matter. A large
/// untrained memory has none, and gives its closest match. No engine is asked.
Translation run_cascade(models::Models& models, const PairResources& resources,
                        const TranslateRequest& request);

}  // namespace precedent::translation
