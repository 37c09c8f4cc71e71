#pragma once

#include "importers/document_file.h"
#include "importers/entry_collector.h"
#include "importers/text/text_stream.h"
#include "importers/writer.h"

// Reads and writes XLIFF (XML Localisation Interchange File Format, an OASIS standard), in which CAT tools
// keep a document under translation. Reader, DocumentFile and write_entries() call these functions.

namespace precedent::importers {

/// XLIFF 1.0 to 1.2, with the extensions of Trados and memoQ, and XLIFF 2: an entry for each segment.
void read_xliff(TextStream& text, EntryCollector& collector);
std::unique_ptr<DocumentFile> open_xliff(TextStream& text, EntryCollector& collector);
/// XLIFF 1.2.
std::vector<std::string> write_xliff(const EntryScan& scan, const WriteOptions& options,
                                     const ByteSink& sink);

/// An exported memory has this datatype, which tells import that its units are not running text. Each entry's
/// own context and properties go in <context> elements of the types below.
inline constexpr std::string_view kMemoryDatatype = "x-translation-memory";
inline constexpr std::string_view kPreviousContextType = "x-previous";
inline constexpr std::string_view kNextContextType = "x-next";
inline constexpr std::string_view kPropertyContextType = "x-property:";

}  // namespace precedent::importers
