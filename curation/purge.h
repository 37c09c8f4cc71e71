#pragma once

#include "base/progress.h"
#include "memory/catalog.h"
#include "schema/author.h"

// Erases for good the text of a memory's deleted entries and replaced versions, wherever it has spread: the
// history, other entries' contexts, analyses, models, chunks, units and caches. The purge command and its
// route call this, and then train the directions whose models it has erased.

namespace precedent::curation {

struct PurgeReport {
  int64_t versions = 0;   ///< Of entries and terms, deleted or replaced.
  int64_t contexts = 0;   ///< Entries that quoted one of them as the text before or after.
  int64_t decisions = 0;  ///< Curators' chunks and units whose words only they had.
  int64_t revision = 0;   ///< 0 if there was nothing to erase.
};

/// One transaction, which waits for the memory's writers and keeps them waiting. Text that a present entry
/// has too is not touched. An engine's cached replies go even if there is nothing else to erase. Needs the
/// admin right.
PurgeReport purge_memory(memory::LiveCatalog& catalog, const schema::Memory& memory,
                         const schema::Author& author, const Progress& progress = {});

}  // namespace precedent::curation
