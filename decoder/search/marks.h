#pragma once

#include "decoder/search/raw_translation.h"

// Mends the punctuation of a translation. Each rule brings its own marks, so together they may double a mark,
// mix two styles of quotation mark, or lack the "¿" that a Spanish question opens with.

namespace precedent::decoder {

bool marks_are_paired(const language::Sentence& source);
void mend_marks(const ModelData& model, const language::Sentence& source, RawTranslation& raw);

}  // namespace precedent::decoder
