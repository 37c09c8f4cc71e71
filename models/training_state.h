#pragma once

#include <map>
#include <optional>
#include <vector>

#include "schema/fragments.h"
#include "schema/word_links.h"

// What has been trained or corrected in a memory, at one moment. It is small, and Models reads it first to
// tell which of the large models are stale.

namespace precedent::models {

struct TrainingState {
  /// Rises with each reading of the database by this process. Unlike a revision, it tells which of two states
  /// is the later even if the database was put back in time between them.
  int64_t reading = 0;
  std::vector<schema::StoredModel> models;  ///< Without the erased ones, and without their reports.
  std::vector<std::pair<schema::FragmentScope, schema::FragmentSetRow>> fragment_sets;
  std::multimap<text::EntryId, schema::StoredLinks> corrections;

  /// Null for an untrained direction.
  const schema::StoredModel* find(std::string_view from, std::string_view to) const;
  /// A curator's links between these very texts, made in either direction.
  std::optional<std::vector<text::SpanLink>> corrected_links(text::EntryId id, std::string_view source,
                                                             std::string_view target) const;
};

}  // namespace precedent::models
