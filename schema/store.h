#pragma once

#include <atomic>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "schema/memory.h"
#include "schema/transaction.h"

// Opens the PostgreSQL database, migrates it, and hands out transactions from a pool of connections. memory/
// opens the Store, and all code that needs the database gets its Transaction from it.

namespace precedent::schema {

struct StoreOptions {
  std::filesystem::path data_folder;
  std::string database_url;  ///< Empty for the embedded cluster in the data folder.
  bool starts_late = false;  ///< Opens the database only for the first transaction.
};

/// Safe to share between threads. While the database cannot be reached, calls throw Failure::kUnavailable;
/// they work again once it is back.
class Store {
 public:
  explicit Store(StoreOptions options);
  Store(const Store&) = delete;
  ~Store();

  /// The catalog, if it is known without opening the database. See resting_catalog.h.
  std::optional<Catalog> resting_catalog() const;

  /// Read-only, and sees one moment of the database throughout.
  Transaction read();
  Transaction write();
  /// For work on one memory. These throw Failure::kNotFound if it has been deleted, or if a restore has given
  /// its id to another. While a writing transaction lasts, the memory cannot be deleted or purged.
  Transaction read(CollectionId collection);
  Transaction read(const Memory& memory) { return read(memory.segments.id); }
  Transaction write(CollectionId collection);
  Transaction write(const Memory& memory) { return write(memory.segments.id); }
  /// As write(), but waits for all other writers of the memory, and keeps them out.
  Transaction write_alone(const Memory& memory);

  /// For libpq and PostgreSQL's own programs. Valid while this object lives.
  const std::string& connection_string();

 private:
  class Pool;
  Pool& pool();

  const StoreOptions options_;
  std::mutex opening_;
  std::shared_ptr<Pool> pool_;
  std::atomic<bool> is_open_ = false;
};

}  // namespace precedent::schema
