#pragma once

#include <filesystem>
#include <optional>

#include "schema/memory.h"
#include "schema/transaction.h"

// A copy of the catalog in the embedded cluster's folder, by which a command that only reads can trust its
// caches without starting PostgreSQL.
//
// Every write takes a transaction id. The copy notes the first id that had not ended when it was read, and
// PostgreSQL notes the first that was never given out when it shuts down. If the two are equal, nothing was
// written after the copy.

namespace precedent::schema {

std::filesystem::path resting_catalog_path(const std::filesystem::path& data_folder);

/// `transaction` is one that reads. Does nothing if a write is under way.
void write_resting_catalog(const std::filesystem::path& data_folder, Transaction& transaction);

/// Nothing unless PostgreSQL is shut down, and the copy is certain to be what it holds.
std::optional<Catalog> read_resting_catalog(const std::filesystem::path& data_folder);

}  // namespace precedent::schema
