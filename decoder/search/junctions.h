#pragma once

#include "decoder/search/raw_translation.h"

// Mends the places where the words of two rules meet. Within a rule a translator chose the neighbours;
// between two, nobody did. So a word may come twice, "le" may stand before a vowel, or two nouns may want to
// be one.

namespace precedent::decoder {

void mend_junctions(const ModelData& model, const language::Sentence& source, RawTranslation& raw);

}  // namespace precedent::decoder
