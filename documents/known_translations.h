#pragma once

#include "alignment/sentences/aligner.h"
#include "documents/documents.h"
#include "memory/indexes.h"
#include "models/models.h"

// What a memory can tell the sentence aligner: its terms and dictionary words, and the lexicon of its model.

namespace precedent::documents {

struct MemoryLexicon {
  memory::Indexes& indexes;
  models::Models& models;
  schema::Memory memory;
};

/// For the words of two documents whose `from` is set. Adds a warning if the memory has nothing to give.
std::vector<alignment::KnownTranslation> known_translations(const MemoryLexicon& lexicon,
                                                            const Document& source, const Document& target,
                                                            std::vector<std::string>& warnings);

}  // namespace precedent::documents
