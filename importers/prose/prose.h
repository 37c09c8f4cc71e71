#pragma once

#include "importers/document_file.h"
#include "importers/zip/archive.h"

// The formats of running text. DocumentFile::open() calls these.

namespace precedent::importers {

std::unique_ptr<DocumentFile> open_docx(std::unique_ptr<ZipArchive> archive, EntryCollector& collector);
std::unique_ptr<DocumentFile> open_html(TextStream& text, EntryCollector& collector);
std::unique_ptr<DocumentFile> open_markdown(TextStream& text, EntryCollector& collector);
/// Each line is a paragraph.
std::unique_ptr<DocumentFile> open_plain_text(TextStream& text, EntryCollector& collector);

}  // namespace precedent::importers
