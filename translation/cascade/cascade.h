#pragma once

#include "translation/methods/query.h"

namespace precedent::translation {

/// Answers a request from what `knowledge` holds. Its model, and all that goes with one, is loaded only if a
/// match does not settle the matter; a large untrained memory has none, and gives its closest match.
Translation run_cascade(Knowledge& knowledge, const TranslateRequest& request);

}  // namespace precedent::translation
