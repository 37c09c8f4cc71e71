#pragma once

#include "base/progress.h"
#include "cache/registry.h"
#include "memory/catalog.h"
#include "retrieval/shards/snapshot.h"

// The search indexes of the memories that this process has used, one for entries and one for terms. Whatever
// searches a memory takes this object, and gets an index that has every write that the catalog shows.

namespace precedent::retrieval {
class CollectionIndex;
struct AddedEntries;
}  // namespace precedent::retrieval

namespace precedent::memory {

/// One collection of a memory, as the catalog has it now.
struct CollectionView {
  std::shared_ptr<const schema::Memory> memory;
  std::shared_ptr<const retrieval::Snapshot> snapshot;  ///< Never null.
};

/// From the languages that entries were stored with as their sources, or from every one.
enum class Directions : uint8_t { kAsStored, kAll };

/// Safe to share between threads.
class Indexes {
 public:
  explicit Indexes(LiveCatalog& catalog) : catalog_(catalog) {}

  LiveCatalog& catalog() const { return catalog_; }

  /// Throws Failure::kNotFound when the memory has been deleted.
  CollectionView view(const schema::Memory& memory, schema::Kind kind);

  /// Spares the next prepare() reading these from PostgreSQL.
  void offer(const schema::Memory& memory, schema::Kind kind, retrieval::AddedEntries added);

  /// Builds the indexes of `tm` look-up, concordance and terms that are missing, so that no request waits for
  /// one. Call it after an import has been committed, and for each memory when a server starts. Any other
  /// index is built when it is first used.
  void prepare(const schema::Memory& memory, Directions directions, const Progress& progress = {});

 private:
  std::shared_ptr<retrieval::CollectionIndex> find(const schema::Memory& memory, schema::Kind kind);

  LiveCatalog& catalog_;
  cache::Registry<retrieval::CollectionIndex> indexes_;
};

}  // namespace precedent::memory
