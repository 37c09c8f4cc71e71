#include <nlohmann/json.hpp>

#include "api/json/fragments.h"
#include "api/routes/common.h"
#include "api/routes/routes.h"
#include "curation/fragments/editing.h"

// The routes that list, curate and find chunks and semantic units.

namespace precedent::api {
namespace {

using alignment::FragmentKind;

Field fragment_status_field(std::string description) {
  return choice_field("status", {"proposed", "approved", "rejected"}, std::move(description));
}

Fields fragment_fields(FragmentKind kind) {
  Fields fields =
      pair_fields() + Fields{{"source", Type::kText, "In a unit, with variables: X1 works for X2"},
                             {"target", Type::kText, "With the same variables"},
                             fragment_status_field("A new or reworded one is approved by default")};
  if (kind == FragmentKind::kChunk) return fields;
  return fields + Fields{{"type", Type::kText, "Such as person|thing, or any"},
                         {"variables", Type::kTexts, "The types of X1, X2 and so on"}};
}

curation::FragmentEdit requested_edit(const Request& request) {
  curation::FragmentEdit edit{.source = request.optional_text("source"),
                              .target = request.optional_text("target"),
                              .type = request.optional_text("type"),
                              .author = request.author()};
  if (request.has("variables")) edit.variables = request.texts("variables");
  if (request.has("status")) edit.status = alignment::parse_status(request.text("status"));
  return edit;
}

Response get_fragments(const Request& request, FragmentKind kind) {
  curation::FragmentQuery query{.text = request.text("query"),
                                .min_count = request.integer("min_count"),
                                .offset = static_cast<size_t>(request.integer("offset"))};
  query.limit = request.integer("limit", static_cast<int64_t>(query.limit));
  query.by_count = request.text("sort") == "count";
  if (request.has("status")) query.status = alignment::parse_status(request.text("status"));
  return json_response(describe_fragment_page(
      kind, curation::list_fragments(request.service().models, request.pair(), kind, query)));
}

Response get_fragment(const Request& request, FragmentKind kind) {
  return json_response(describe_fragment(
      curation::find_fragment(request.service().models, request.pair(), kind, request.id())));
}

Response post_fragment(const Request& request, FragmentKind kind) {
  return json_response(describe_fragment(curation::add_fragment(request.service().models, request.pair(),
                                                                kind, requested_edit(request))),
                       201);
}

Response change_fragment(const Request& request, FragmentKind kind, const curation::FragmentEdit& edit) {
  return json_response(describe_fragment(
      curation::edit_fragment(request.service().models, request.pair(), kind, request.id(), edit)));
}

Response patch_fragment(const Request& request, FragmentKind kind) {
  return change_fragment(request, kind, requested_edit(request));
}

Response reject_fragment(const Request& request, FragmentKind kind) {
  return change_fragment(request, kind,
                         {.status = alignment::FragmentStatus::kRejected, .author = request.author()});
}

Response post_find_chunks(const Request& request) {
  const memory::Pair pair = request.pair();
  return answer_queries(request, 1, [&](const BatchQuery& one) {
    const std::string& text = one.text;
    return dump_json(
        {{"query", text},
         {"chunks", describe_chunk_hits(text, lookup::find_chunks(request.service().models, pair, text))}});
  });
}

void add_routes_of_kind(Routes& routes, FragmentKind kind) {
  const std::string noun = kind == FragmentKind::kChunk ? "chunk" : "unit";
  const std::string path = "/v1/memories/{name}/" + noun + "s";

  routes.push_back(
      {.method = "GET",
       .path = path,
       .summary = "List the " + noun + "s, the most useful first",
       .right = Right::kRead,
       .fields = pair_fields() + Fields{{"query", Type::kText, "Only those that contain these words"},
                                        fragment_status_field("Only those with this status"),
                                        {"min_count", Type::kInteger, "Only those seen this often"},
                                        choice_field("sort", {"use", "count"},
                                                     "By use to a translator, or the most frequent first"),
                                        {"offset", Type::kInteger, "How many to pass over"},
                                        integer_field("limit", 1, 1000, "50 by default")},
       .reply = fragment_page_schema(kind),
       .handle = with_kind(get_fragments, kind)});
  routes.push_back({.method = "POST",
                    .path = path,
                    .summary = "Add a " + noun,
                    .right = Right::kWrite,
                    .fields = fragment_fields(kind),
                    .status = 201,
                    .reply = fragment_schema(),
                    .handle = with_kind(post_fragment, kind)});
  routes.push_back({.method = "GET",
                    .path = path + "/{id}",
                    .summary = "Read a " + noun,
                    .right = Right::kRead,
                    .fields = pair_fields(),
                    .reply = fragment_schema(),
                    .handle = with_kind(get_fragment, kind)});
  routes.push_back({.method = "PATCH",
                    .path = path + "/{id}",
                    .summary = "Approve, reject or reword a " + noun + "; rewording gives a new id",
                    .right = Right::kWrite,
                    .fields = fragment_fields(kind),
                    .reply = fragment_schema(),
                    .handle = with_kind(patch_fragment, kind)});
  routes.push_back({.method = "DELETE",
                    .path = path + "/{id}",
                    .summary = "Reject a " + noun + ", so that training does not bring it back",
                    .right = Right::kWrite,
                    .fields = pair_fields(),
                    .reply = fragment_schema(),
                    .handle = with_kind(reject_fragment, kind)});
}

}  // namespace

void add_fragment_routes(Routes& routes) {
  add_routes_of_kind(routes, FragmentKind::kChunk);
  add_routes_of_kind(routes, FragmentKind::kUnit);
  routes.push_back(
      {.method = "POST",
       .path = "/v1/memories/{name}/chunks/find",
       .summary = "Find stored translations of the parts of a sentence",
       .right = Right::kRead,
       .lane = Lane::kLong,
       .fields = pair_fields() + query_fields(),
       .reply = one_or_batch(shape::object(
           "FoundChunks",
           {query_id_member(), {"query", shape::text()}, {"chunks", shape::list(chunk_hit_schema())}})),
       .handle = post_find_chunks});
}

}  // namespace precedent::api
