#pragma once

#include "api/failing_memories.h"
#include "curation/check_index.h"
#include "engine/engine.h"
#include "memory/indexes.h"
#include "models/models.h"

// All the state that a process keeps: the open store and the caches built on it. The server and the command
// line each make one. Operations do not take it whole; a route or a command hands each the members that it
// names.

namespace precedent::api {

/// Safe to share between threads. Each member uses only those before it.
struct Service {
  explicit Service(memory::CatalogOptions options, const std::optional<engine::Settings>& outside = {})
      : catalog(std::move(options)), engine(outside ? std::make_unique<engine::Engine>(*outside) : nullptr) {}

  memory::LiveCatalog catalog;
  const std::unique_ptr<engine::Engine> engine;  ///< Null unless the operator has named one.
  memory::Indexes indexes{catalog};
  models::Analysers analysers{catalog};
  models::Models models{analysers};
  curation::CheckIndexes checks{indexes, models};
  FailingMemories failing;
};

}  // namespace precedent::api
