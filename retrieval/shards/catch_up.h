#pragma once

#include <filesystem>

#include "base/progress.h"
#include "retrieval/shards/snapshot.h"
#include "schema/entries.h"
#include "schema/revisions.h"

// Brings a snapshot up to date with PostgreSQL, in memory or in files, and merges small shards on the way.
// CollectionIndex decides when to do which.

namespace precedent::retrieval {

struct ShardLimits {
  size_t unsaved = 2000;       ///< Changes kept in memory before they are written to files.
  size_t small_entries = 256;  ///< The largest shard that is merged in memory, while readers wait.
  size_t entries = 1 << 20;    ///< A shard is closed at this many entries, or at `bytes`;
  size_t bytes = 256 << 20;    ///< together they bound the memory that building an index takes.
};

/// The entries that a write has just added, as it still has them in memory, so that they need not be read
/// back.
struct AddedEntries {
  int64_t revision = 0;
  std::shared_ptr<const Shard> shard;  ///< Null for none.
  std::vector<text::EntryId> revised;  ///< Those that the write went on to change, ascending.
};

/// `snapshot` with `changes` applied, in memory.
Snapshot apply_changes(Snapshot snapshot, schema::Transaction& transaction, schema::CollectionId collection,
                       const schema::Changes& changes, const ShardLimits& limits);

/// Brings the files in `folder` up to what `transaction` sees, from `saved` or else from nothing. Small
/// shards, and those with many dead entries, are merged on the way. Needs the manifest's lock. With no
/// folder, the shards are kept in memory.
Snapshot save_changes(std::optional<Snapshot> saved, const std::filesystem::path& folder,
                      schema::Transaction& transaction, schema::CollectionId collection,
                      const ShardLimits& limits, const Progress& progress, const AddedEntries& added = {});

}  // namespace precedent::retrieval
