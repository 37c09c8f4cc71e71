#pragma once

#include "translation/combination/consultation.h"

// Whether an engine's reply is about its text at all. A small language model may repeat an example or invent
// a sentence, and the usual checks pass that, since the aligner links any words to any others.

namespace precedent::translation {

/// A sentence that says why the reply is not, or nothing. It needs a model, and an answer of the memory's
/// own.
std::string find_irrelevance(const Subject& subject, const Wording& reply);

}  // namespace precedent::translation
