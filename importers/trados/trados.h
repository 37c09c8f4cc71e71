#pragma once

#include <string>

#include "importers/zip/archive.h"

// Reads the files of Trados Studio and MultiTerm. Reader calls these functions.

namespace precedent::importers {

/// A file-based memory, .sdltm. Its entries are spelt as those of Trados's TMX export, fields included.
/// Throws UnsupportedFile for any other SQLite database.
void read_sdltm(std::string database, EntryCollector& collector);
/// The memories and sdlxliff files of a project or return package, .sdlppx or .sdlrpx.
void read_sdl_package(ZipArchive& archive, EntryCollector& collector);
/// MultiTerm's XML export: an entry for each concept, and a variant for each term.
void read_multiterm(TextStream& text, EntryCollector& collector);

}  // namespace precedent::importers
