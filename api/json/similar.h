#pragma once

#include "api/json/schema.h"
#include "lookup/similar.h"

// The pairs and groups of `similar`. They are written as text, since there may be millions.

namespace precedent::api {

std::string similar_pair_json(const lookup::SimilarPair& pair);
std::string similar_group_json(const std::vector<text::EntryId>& ids);

/// Of a job's result.
Schema similar_schema();

}  // namespace precedent::api
