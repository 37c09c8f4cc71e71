#pragma once

#include <optional>

#include "documents/known_translations.h"

// Turns a document and its translation into pairs, for align-documents, check and the workbench.

namespace precedent::documents {

/// Segments that translate each other, by number. One side may be empty.
struct AlignedGroup {
  std::vector<size_t> source;
  std::vector<size_t> target;
  std::optional<float> score;  ///< The probability that it is right. None if a person has made it.

  bool is_pair() const { return !source.empty() && !target.empty(); }
  bool is_doubtful() const;
};

struct DocumentAlignment {
  Document source;  ///< The `from` of each is its language.
  Document target;
  std::vector<AlignedGroup> groups;
  std::vector<std::string> warnings;
};

/// The two documents, with no groups yet. `options` must name both languages. With `lines`, each line of a
/// text file is a segment.
DocumentAlignment read_two_documents(const importers::Source& source, const importers::Source& target,
                                     const importers::ReadOptions& options, bool lines = false);

/// Puts every segment in one group. A program's strings are paired by key, in the source's order.
void align_documents(DocumentAlignment& both, const std::optional<MemoryLexicon>& lexicon = {},
                     const JobOptions& job = {});

/// Some segments of a document as one, with their tags numbered anew.
text::Segment joined_segments(const Document& document, const std::vector<size_t>& numbers);

/// With its context, its score, and the mark of a doubtful pair. The group must have a source.
text::Entry aligned_entry(const DocumentAlignment& both, const AlignedGroup& group);
/// For each pair. Throws Failure::kBadInput if a group names a segment that is not there, or one that another
/// has.
std::vector<text::Entry> aligned_entries(const DocumentAlignment& both);

}  // namespace precedent::documents
