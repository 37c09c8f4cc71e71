#pragma once

#include <optional>

#include "importers/text/text_stream.h"

namespace precedent::importers {

// Both look at the start of the content, and throw UnsupportedFile, saying what the file is, for a kind
// that cannot be read.

/// MO, or xlsx for any zip archive; nothing for text.
std::optional<Format> detect_binary_format(ByteStream& bytes);
/// Nothing for a table or prose.
std::optional<Format> detect_text_format(TextStream& text);

}  // namespace precedent::importers
