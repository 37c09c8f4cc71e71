#pragma once

#include "importers/zip/archive.h"

// Reads the files of Trados, and Wordfast's TXML. Reader calls these functions.

namespace precedent::importers {

void read_sdltm(std::string_view database, EntryCollector& collector);
void read_sdl_package(ZipArchive& archive, EntryCollector& collector);
void read_multiterm(TextStream& text, EntryCollector& collector);
void read_txml(TextStream& text, EntryCollector& collector);

}  // namespace precedent::importers
