#pragma once

#include "translation/model/aligned_pair.h"

namespace precedent::translation {

/// Mends the faults that counts alone cannot see in a small memory, given both sentences' tags: an article
/// does not translate a noun or verb, a word that stands once in each sentence translates itself, and a stem
/// and its affix, such as 文件 and 夹, translate the same words.
void mend_links(AlignedPair& pair);

/// Whether a tagged word names a thing, act or quality.
bool is_content_word(const language::Word& word);

}  // namespace precedent::translation
