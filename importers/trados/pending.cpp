#include "importers/trados/trados.h"
namespace precedent::importers {
void read_sdltm(std::string_view, EntryCollector& c) { throw UnsupportedFile(c.file() + ": not supported"); }
void read_sdl_package(ZipArchive&, EntryCollector& c) { throw UnsupportedFile(c.file() + ": not supported"); }
void read_multiterm(TextStream&, EntryCollector& c) { throw UnsupportedFile(c.file() + ": not supported"); }
void read_txml(TextStream&, EntryCollector& c) { throw UnsupportedFile(c.file() + ": not supported"); }
}  // namespace precedent::importers
