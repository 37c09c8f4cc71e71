#pragma once

#include "importers/text/text_edit.h"
#include "text/segment.h"

// Small changes to the text of an XML file, for the formats that are written back in place.

namespace precedent::importers {

/// The start tag `tag` with these attributes set, and those whose value is empty removed.
std::string with_attributes(std::string_view tag, const text::Properties& attributes);

/// Makes the declaration, if any, say UTF-8. Also drops blank lines before it, which strict parsers refuse.
std::vector<TextEdit> declare_utf8(std::string_view xml);
std::string with_utf8_declared(std::string xml);

}  // namespace precedent::importers
