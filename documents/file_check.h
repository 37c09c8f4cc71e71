#pragma once

#include "curation/entry_checks.h"
#include "curation/findings.h"
#include "documents/documents.h"

// `check` for files: a bilingual one, or a document and its translation. Nothing is stored.

namespace precedent::documents {

/// The pairs of a file. An entry's id is its number there, from 1.
struct PairedFile {
  std::string name;
  std::vector<text::Entry> entries;
  std::vector<std::string> warnings;
};

/// A file in one language is paired with the next, by key or by aligning the two. Drafts are read too.
std::vector<PairedFile> read_paired_files(const std::vector<importers::Source>& sources,
                                          const importers::ReadOptions& options);

/// The findings of `checks`, in their order. Without `judge` there is no memory, and so no check of terms or
/// of omitted words. Duplicates are no fault in a file, and misalignment is not looked for.
std::vector<curation::Finding> check_file(const PairedFile& file, const memory::Pair& pair,
                                          const curation::EntryChecks* judge,
                                          const std::vector<checks::Check>& checks, unsigned threads = 0);

}  // namespace precedent::documents
