#pragma once

#include <filesystem>

#include "schema/store.h"

namespace precedent::schema {

/// Writes everything in the store, as it is at one moment, in pg_dump's custom format. Others may go on
/// working.
void write_backup(Store& store, const std::filesystem::path& file);

/// Replaces everything in the store with a backup, in one transaction, and migrates it. Unless `replace` is
/// set, throws Failure::kConflict when the store has a memory. `scratch` needs room for the unpacked backup.
void restore_backup(Store& store, const std::filesystem::path& file, bool replace,
                    const std::filesystem::path& scratch);

}  // namespace precedent::schema
