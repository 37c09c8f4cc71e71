#pragma once

#include "api/json/queries.h"
#include "api/route.h"
#include "curation/browse.h"
#include "retrieval/filter.h"
#include "text/entry.h"

// What several files of routes share: mostly fields, each beside the function that reads it.

namespace precedent::api {

/// `properties`, `author`, `since` and `until`.
Fields filter_fields();
retrieval::EntryFilter read_filter(const Request& request);

/// `query`, `side`, `status` and `revision`, which narrow a selection beside the filter's fields.
Fields search_fields();
curation::Selection read_search(const Request& request);

Field properties_field(std::string description);
/// An object whose values are strings or arrays of strings.
text::Properties read_properties(const Request& request);

Field context_field();
text::Context read_context(const Request& request);

/// The pair of the memory `{name}`; on a path without one, of the field `memories`, or else of every memory
/// that the caller may read and that holds `from` and `to`.
std::vector<memory::Pair> read_pairs(const Request& request);
/// The same route for several memories at once: /v1/memories/{name}/x becomes /v1/x.
Route across_memories(Route route);

/// `query` and `queries`.
Fields query_fields();
using QueryAnswerer = std::function<std::string(const BatchQuery&)>;
/// Replies with the JSON that `answer` writes for `query`, or with {"results":[...]} for `queries`.
Response answer_queries(const Request& request, unsigned threads, const QueryAnswerer& answer,
                        unsigned waiters = 0);
/// Of that reply, where `answer` writes `one`.
Schema one_or_batch(const Schema& one);

/// `version` guards a write against another's, and `before` pages through a list.
inline Field version_field() {
  return integer_field("version", 1, kUnbounded, "If the stored version differs, reply 409");
}
inline Field before_field() { return integer_field("before", 0, kUnbounded, "The next of the last page"); }
inline Field revision_field() {
  return integer_field("revision", 1, kUnbounded,
                       "Only what this write, such as an import, added or changed");
}
inline Field count_field() {
  return {"count", Type::kFlag, "Add total, the number of hits on all pages; it reads them all"};
}
/// For Route::is_long.
bool asks_for_count(const Json& fields);

/// The collection that the flag `terms` chooses.
inline schema::Kind read_kind(const Request& request) {
  return request.flag("terms") ? schema::Kind::kTerms : schema::Kind::kSegments;
}
/// Fits a handler that serves several kinds of thing to the route of one kind.
template <typename Kind>
auto with_kind(Response (*handler)(const Request&, Kind), Kind kind) {
  return [handler, kind](const Request& request) { return handler(request, kind); };
}

/// The memory `{name}`, created if there is none.
schema::Memory memory_to_write(const Request& request);

}  // namespace precedent::api
