#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "memory/import.h"
#include "schema/entry_writer.h"

// Stores imported entries under the user's policy for conflicts. An entry conflicts with an earlier one,
// stored or in the same file, that has the same source and context key but another text in a target language.

namespace precedent::memory {

/// Any policy but kKeep reads the collection once for each source language, and keeps 40 bytes an entry. Each
/// call of store() reads the entries that share a source with its own once, however often a source repeats.
class ConflictResolver {
 public:
  /// Counts in `report` what becomes of each entry.
  ConflictResolver(schema::Transaction& transaction, schema::EntryWriter& writer,
                   schema::CollectionId collection, OnConflict policy, ImportReport& report)
      : transaction_(transaction),
        writer_(writer),
        collection_(collection),
        policy_(policy),
        report_(report) {}

  /// Each entry has its source variant first.
  void store(schema::ValidEntries valid);

 private:
  class Batch;

  void index_stored_sources(const std::string& language);
  void index_sources(const text::Entry& entry, text::EntryId id, std::string_view language);
  std::vector<schema::Added> add(schema::ValidEntries valid);

  schema::Transaction& transaction_;
  schema::EntryWriter& writer_;
  schema::CollectionId collection_;
  OnConflict policy_;
  ImportReport& report_;
  std::set<std::string, std::less<>> source_languages_;  ///< Primary tags.
  std::unordered_multimap<uint64_t, text::EntryId> by_source_;
};

}  // namespace precedent::memory
