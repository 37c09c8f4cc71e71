#pragma once

#include "importers/strings/string_table.h"

// The plural forms that a language needs in each format. Every form is a segment with a key of its own, so
// that a translator can fill it, and a memory can give it back.

namespace precedent::importers {

bool is_plural_category(std::string_view name);
/// The names of the forms that a plural must have.
std::vector<std::string> needed_forms(PluralForm::Naming naming, std::string_view language);
/// Qt has rules of its own, which differ from CLDR's and from gettext's custom.
size_t qt_form_count(std::string_view language);

/// Forms share their source, so only an entry with the segment's own key is known to be the right one.
inline bool is_stored_form(const Pretranslation& translation, const DocumentSegment& segment) {
  return translation.entry.context.key == segment.context.key;
}

}  // namespace precedent::importers
