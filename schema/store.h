#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "schema/transaction.h"

namespace precedent::schema {

struct StoreOptions {
  std::filesystem::path data_folder;
  std::string database_url;  ///< Empty for the embedded cluster in the data folder.
};

/// The PostgreSQL database, migrated on opening, behind a pool of connections. Safe to share between threads.
/// While the database is away, calls throw Failure::kUnavailable; they work again once it is back.
class Store {
 public:
  explicit Store(const StoreOptions& options);
  ~Store();

  /// Read-only, and sees one moment of the database throughout.
  Transaction read();
  Transaction write();

  /// For libpq and PostgreSQL's own programs. Valid while this object lives.
  const std::string& connection_string() const;

 private:
  class Pool;
  std::shared_ptr<Pool> pool_;
};

}  // namespace precedent::schema
