#include "importers/strings/strings.h"
namespace precedent::importers {
std::unique_ptr<DocumentFile> open_strings(Format, TextStream&, EntryCollector& c) {
  throw UnsupportedFile(c.file() + ": not supported");
}
void read_strings(Format, TextStream&, EntryCollector& c) {
  throw UnsupportedFile(c.file() + ": not supported");
}
}  // namespace precedent::importers
