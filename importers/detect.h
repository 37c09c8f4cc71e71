#pragma once

#include <optional>

#include "importers/text/text_stream.h"
#include "importers/zip/archive.h"

// Tells a file's format from its first bytes, since file names are often wrong or missing. Reader and
// DocumentFile call it on opening a file. For a known format that cannot be read, such as PDF, these
// functions throw UnsupportedFile and say what the file is.

namespace precedent::importers {

/// MO, sdltm, or xlsx for any zip archive; nothing for text.
std::optional<Format> detect_binary_format(ByteStream& bytes);
/// xlsx, docx or a Trados package.
Format detect_archive_format(const ZipArchive& archive);
/// Nothing for a table or prose.
std::optional<Format> detect_text_format(TextStream& text);
/// The same, but it also goes by the file's name, which alone tells Markdown or .properties from plain text.
Format detect_document_format(TextStream& text);

}  // namespace precedent::importers
