#pragma once

#include <string>
#include <vector>

#include "importers/document_file.h"

// Reads a file that is to be translated into its segments. Analysis, checking and alignment start here.

namespace precedent::documents {

using importers::DocumentSegment;

/// The text of a file that is to be translated.
struct Document {
  std::string name;
  importers::Format format = importers::Format::kText;
  std::string from;  ///< The languages that the file names, or empty.
  std::string to;
  std::vector<DocumentSegment> segments;
  std::vector<std::string> warnings;
};

/// Without the segments that are marked as not for translation. Prose is cut by the rules of `options.from`.
Document read_document(const importers::Source& source, const importers::ReadOptions& options = {});

}  // namespace precedent::documents
