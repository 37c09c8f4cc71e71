#pragma once

#include "importers/document_file.h"
#include "importers/entry_collector.h"
#include "importers/text/text_stream.h"
#include "importers/writer.h"

// Reads and writes gettext catalogs: PO, the text form, and MO, the compiled form. The GNU gettext manual
// specifies both. Reader, DocumentFile, write_entries() and format detection call these functions.

namespace precedent::importers {

/// An entry for each message, and a second for the plural of one that has it.
void read_po(TextStream& text, EntryCollector& collector);
void read_mo(std::string_view bytes, EntryCollector& collector);
bool looks_like_po(std::string_view head);
bool looks_like_mo(std::string_view head);

std::unique_ptr<DocumentFile> open_po(TextStream& text, EntryCollector& collector);
std::vector<std::string> write_po(const EntryScan& scan, const WriteOptions& options, const ByteSink& sink);

}  // namespace precedent::importers
