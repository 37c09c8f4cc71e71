#pragma once

#include <atomic>
#include <chrono>
#include <filesystem>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "schema/memory.h"
#include "schema/store.h"

// The open store, and a recent copy of its catalog: each memory's name, languages and revisions. Every
// operation on memories starts here. The copy tells a request whether its caches are current, so that most
// requests never reach PostgreSQL.

namespace precedent::memory {

struct CatalogOptions {
  schema::StoreOptions store;
  std::vector<std::string> memories;  ///< When not empty, only these are seen.
};

/// Safe to share between threads.
class LiveCatalog {
 public:
  explicit LiveCatalog(CatalogOptions options);
  ~LiveCatalog();

  schema::Store& store() { return store_; }

  /// The catalog as it was at most a few milliseconds ago or, while PostgreSQL is away, as last seen. Cheap
  /// enough for every request.
  std::shared_ptr<const schema::Catalog> current();
  /// Reads the catalog now. Call it after a commit, so that the next request sees the write.
  void refresh();
  /// Commits a write and refreshes.
  void commit(schema::Transaction& transaction);
  /// Whether the last attempt to read the catalog worked.
  bool connected();

  /// The memory of this name, or the only one when `name` is empty. The error lists those that exist.
  schema::Memory memory(std::string_view name);
  /// A memory that the caller found earlier, with its present revisions and counts. Throws Failure::kNotFound
  /// when it has been deleted, even if another has taken its name or id.
  std::shared_ptr<const schema::Memory> latest(const schema::Memory& memory);
  /// Throws Failure::kUsage if the options limit the catalog to other memories.
  void check_served(std::string_view name) const;
  bool serves(std::string_view name) const;

  /// The folder for a memory's index and model files, created if needed. Anything in it may vanish.
  std::filesystem::path cache_folder(const schema::Memory& memory) const;
  /// Removes the folders of memories that were deleted, restored or purged, by this process or any other. It
  /// asks the database only if a folder is none of the catalog's, and does nothing while that is away.
  void remove_retired_caches();
  /// The folders that belong to no memory of the store, retired or not.
  std::vector<std::filesystem::path> unused_cache_folders();
  const std::filesystem::path& data_folder() const { return options_.store.data_folder; }

 private:
  using Clock = std::chrono::steady_clock;

  /// The names in the cache folder.
  std::vector<std::string> cache_folder_names() const;
  /// Needs `reading_`. Keeps the last catalog while PostgreSQL is away.
  void read_catalog();

  const CatalogOptions options_;
  schema::Store store_;
  std::mutex reading_;
  Clock::duration usual_read_ = std::chrono::milliseconds(1);  ///< Guarded by `reading_`.
  std::mutex catalog_mutex_;
  std::shared_ptr<const schema::Catalog> catalog_;
  std::atomic<Clock::time_point> expires_;
  std::atomic<Clock::time_point> reading_since_ = Clock::time_point::max();
  std::atomic<bool> connected_ = true;
};

}  // namespace precedent::memory
