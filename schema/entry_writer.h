#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/key_table.h"
#include "schema/entries.h"
#include "schema/revisions.h"

// Adds, edits, deletes and restores entries. Import, editing and curation all write through it, because it
// validates what is stored, and keeps the history, the counts and the log in step with the entries.

namespace precedent::schema {

struct Added {
  EntryId id = 0;
  bool duplicate = false;
};

/// Entries that have been validated, with what tells each from the others. Making these needs no database, so
/// an import does it while the batch before is being stored.
struct ValidEntries {
  /// Throws Failure::kBadInput or kTooLarge.
  explicit ValidEntries(std::vector<Entry> unchecked);

  std::vector<Entry> entries;
  std::vector<std::string> identities;
};

/// Nothing is stored unless commit() is called. The calls that take many entries cost a few statements each,
/// so pass some thousands at a time, and no entry twice.
class EntryWriter {
 public:
  /// `transaction` is from Store::write(memory). The author is recorded for edits and deletions, and for
  /// added entries that name none. Both this and commit() throw Failure::kForbidden if the author may not
  /// write.
  EntryWriter(Transaction& transaction, CollectionId collection, Write write = {});

  /// An entry with the same variants, tags and context as a stored one is a duplicate, and only its new notes
  /// and properties are added, to that one.
  std::vector<Added> add(ValidEntries valid);
  std::vector<Added> add(std::vector<Entry> entries) { return add(ValidEntries(std::move(entries))); }
  /// Replaces the stored entries of these ids, and returns them. Each `version` must be the stored one, or 0
  /// to overwrite any; otherwise throws Failure::kConflict.
  std::vector<Entry> update(std::vector<Entry> entries);
  Entry update(Entry entry) { return update(std::vector{std::move(entry)}).front(); }
  /// Reads only `id`, and `version` as update() does.
  void remove(const std::vector<Entry>& entries);
  void remove(EntryId id, int64_t version = 0) { remove({{id, version}}); }

  /// As update(), for versions that were stored before: they keep their dates and authors.
  std::vector<Entry> put_back(std::vector<Entry> entries);
  /// Brings deleted entries back under their old ids. Throws Failure::kConflict if one exists.
  std::vector<Entry> restore(std::vector<Entry> entries);

  /// Those of `ids` that exist, by ascending id. No other writer can change them until this one has ended.
  std::vector<Entry> lock(const std::vector<EntryId>& ids);

  /// `watcher` is shown each entry as it is added, on another thread. Those of revised_ids() are not stored
  /// as it saw them.
  void watch_additions(std::function<void(const Entry&)> watcher) { watcher_ = std::move(watcher); }
  const std::vector<EntryId>& revised_ids() const { return revised_; }

  /// Logs the write, commits the transaction, and returns the revision. That is 0 if nothing was changed.
  int64_t commit();

 private:
  std::vector<Entry> read_possible_duplicates(std::vector<int64_t> fingerprints);
  void assign_ids(const std::vector<Entry*>& entries);
  /// The stored version of each, in the same order.
  std::vector<Entry> lock_versions(const std::vector<Entry>& entries);
  void replace(const std::vector<Entry>& stored, std::vector<Entry>& entries);
  void archive(const std::vector<Entry>& stored, bool deleted);
  void insert(const std::vector<const Entry*>& entries, const std::vector<int64_t>& fingerprints);
  void note_fingerprints(const std::vector<int64_t>& fingerprints);
  void count(const Entry& entry, int step);
  void store_counts();
  /// Whether this write has added the entry. Nobody else has seen such a one, so it gets no history.
  bool is_new(EntryId id) const;

  Transaction& transaction_;
  CollectionId collection_;
  LoggedWrite write_;
  std::vector<EntryId> new_ids_;  ///< Ascending.
  std::vector<EntryId> edited_;
  std::vector<EntryId> revised_;
  std::function<void(const Entry&)> watcher_;
  /// Set if the collection was empty when this write began to add many. Only its own can then be duplicates.
  std::optional<KeyMap<uint8_t>> own_fingerprints_;
  std::vector<EntryId> changed_;
  std::map<std::string, int64_t> languages_added_;
};

}  // namespace precedent::schema
