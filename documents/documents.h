#pragma once

#include <string>
#include <vector>

#include "importers/document_file.h"

// Reads a file that is to be translated into its segments. Analysis, checking and alignment start here.

namespace precedent::documents {

using importers::DocumentSegment;

/// Whether a file keeps its source, and can mark a target as needing review.
constexpr bool is_bilingual(importers::Format format) {
  return !importers::is_prose(format) && !importers::is_keyed(format);
}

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

/// What a person has written for a segment, which is counted from 0.
struct WrittenTarget {
  size_t segment = 0;
  text::Segment target;
  bool confirmed = false;  ///< Otherwise it is marked as needing review, where the format can.
};
/// Empty targets are passed over. Throws Failure::kBadInput for a segment that is locked or is not there.
void put_targets(importers::DocumentFile& file, const std::vector<WrittenTarget>& targets);

/// One warning if the text is clearly in another language than `language`, and otherwise none.
std::vector<std::string> language_warnings(const std::string& name,
                                           const std::vector<DocumentSegment>& segments,
                                           const std::string& language);

}  // namespace precedent::documents
