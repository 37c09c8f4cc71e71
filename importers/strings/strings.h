#pragma once

#include "importers/document_file.h"
#include "importers/entry_collector.h"
#include "importers/text/text_stream.h"

// The files in which programs keep their strings: JSON, Android XML, Apple .strings, Java .properties and Qt
// .ts.

namespace precedent::importers {

std::unique_ptr<DocumentFile> open_strings(Format format, TextStream& text, EntryCollector& collector);
/// A Qt file has both languages. Any other is paired by key with the option aligned_with.
void read_strings(Format format, TextStream& text, EntryCollector& collector);

/// Whether both are files of one keyed format. A pipe cannot be read twice, and so is not looked at.
bool are_keyed_alike(const Source& first, const Source& second, const ReadOptions& options);

}  // namespace precedent::importers
