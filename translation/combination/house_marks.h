#pragma once

#include "translation/combination/consultation.h"

// An engine writes apostrophes, quotation marks and dashes in its own way. This gives its answer those of the
// memory's translators, which changes no word.

namespace precedent::translation {

/// The subject must have a model.
text::Edits edits_to_house_marks(const Subject& subject, std::string_view reply);

/// Whether the memory's targets close brackets that they did not open, as in the French "alinéa 5a)".
bool has_lone_brackets(const models::PairModel& model);

}  // namespace precedent::translation
