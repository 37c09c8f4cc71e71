#include "documents/documents.h"

namespace precedent::documents {

Document read_document(const importers::Source& source, const importers::ReadOptions& options) {
  const auto file = importers::DocumentFile::open(source, options);
  Document document{.name = source.label(), .format = file->format(), .warnings = file->warnings()};
  for (const importers::DocumentSegment& segment : file->segments()) {
    if (document.from.empty()) document.from = segment.from;
    if (document.to.empty()) document.to = segment.to;
    if (!segment.locked) document.segments.push_back(segment);
  }
  return document;
}

}  // namespace precedent::documents
