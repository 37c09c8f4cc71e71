#pragma once

#include <map>
#include <string>
#include <vector>

#include "importers/text/text_edit.h"
#include "importers/xliff/units.h"

// Works out the text edits that put translations into one XLIFF unit, for the DocumentFile in
// xliff_file.cpp. It also sets the states and notes by which CAT tools tell an exact match from a draft.

namespace precedent::importers {

/// The edits to `text` that put `translations`, keyed by segment, into one unit.
std::vector<TextEdit> fill_xliff_unit(std::string_view text, const XliffUnit& unit,
                                      const std::map<size_t, const Pretranslation*>& translations);

}  // namespace precedent::importers
