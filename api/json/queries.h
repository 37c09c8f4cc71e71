#pragma once

#include "api/json/schema.h"
#include "text/entry.h"

// One query of a batch, in the API or on a line of standard input: a text, or an object that gives it an id
// and a context of its own.

namespace precedent::api {

struct BatchQuery {
  std::string text;
  text::Context context;
  std::string id;  ///< As JSON; empty for none.

  /// `reply` is a JSON object with members.
  std::string with_id(std::string reply) const {
    return id.empty() ? std::move(reply) : reply.insert(1, "\"id\":" + id + ",");
  }
};

/// `usual` is the context of a query that has none. Throws Failure::kBadInput.
BatchQuery read_batch_query(const Json& item, const text::Context& usual);
/// Throws Failure::kUsage.
text::Context parse_context(const Json& object);

Schema batch_query_schema();
inline shape::Member query_id_member() { return {"id?", shape::any_of({shape::text(), shape::integer()})}; }

}  // namespace precedent::api
