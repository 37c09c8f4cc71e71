#include <nlohmann/json.hpp>

#include "api/json/lookup.h"
#include "api/routes/common.h"
#include "api/routes/routes.h"
#include "base/ranges.h"
#include "lookup/concordance.h"
#include "lookup/lookup.h"

// The routes for fuzzy look-up, concordance and finding terms.

namespace precedent::api {
namespace {

constexpr size_t kLongestQuickBatch = 500;

bool is_long_lookup(const Json& fields) {
  const auto is = [&](const char* name, const auto& value) {
    const auto found = fields.find(name);
    return found != fields.end() && *found == value;
  };
  const auto queries = fields.find("queries");
  return is("exhaustive", true) || is("metric", "structure") ||
         (queries != fields.end() && queries->size() > kLongestQuickBatch);
}

Response post_lookup(const Request& request) {
  const std::vector<memory::Pair> pairs = read_pairs(request);
  memory::LookupOptions options{.metric = similarity::parse_metric(request.text("metric", "tm")),
                                .exhaustive = request.flag("exhaustive"),
                                .filter = read_filter(request)};
  options.min_score = static_cast<int>(request.integer("min", options.min_score));
  options.limit = static_cast<int>(request.integer("limit", options.limit));
  const bool tags = request.flag("tags");
  return answer_queries(request, 1, [&](const BatchQuery& one) {
    const memory::LookupQuery query{text::read_segment(one.text, tags), one.context};
    return lookup_json(
        lookup::lookup(request.service().indexes, request.service().models, pairs, query, options), tags);
  });
}

Response post_concordance(const Request& request) {
  lookup::ConcordanceRequest search{.text = request.text("query"),
                                    .side = lookup::parse_side(request.text("side", "source")),
                                    .filter = read_filter(request),
                                    .offset = static_cast<int>(request.integer("offset")),
                                    .before = request.integer("before"),
                                    .kind = read_kind(request),
                                    .revision = request.integer("revision")};
  search.limit = static_cast<int>(request.integer("limit", search.limit));
  const memory::Pair pair = request.pair(search.kind);
  const lookup::ConcordancePage page =
      lookup::concordance(request.service().indexes, request.service().models, pair, search);
  Json reply = describe_concordance(pair, search, page, request.flag("tags"));
  if (request.flag("count"))
    reply["total"] = lookup::concordance_ids(request.service().indexes, pair, search).size();
  return json_response(reply);
}

Response post_find_terms(const Request& request) {
  const bool has_terms = request.memory().terms.entries > 0;
  const memory::Pair pair = request.pair(has_terms ? schema::Kind::kTerms : schema::Kind::kSegments);
  return answer_queries(request, 1, [&](const BatchQuery& one) {
    const std::string& text = one.text;
    const auto describe = [&](const memory::TermHit& term) { return describe_term(text, term); };
    const auto terms = memory::find_terms(request.service().indexes, pair, text);
    return dump_json({{"query", text}, {"terms", mapped(terms, describe)}});
  });
}

}  // namespace

void add_search_routes(Routes& routes) {
  const Route lookup{
      .method = "POST",
      .path = "/v1/memories/{name}/lookup",
      .summary = "Find fuzzy matches, best first",
      .right = Right::kRead,
      .lane = Lane::kQuick,
      .fields = pair_fields() + query_fields() +
                Fields{integer_field("min", 0, 101, "The lowest score; 70 by default"),
                       integer_field("limit", 1, memory::kMostMatches, "The most matches; 5 by default"),
                       choice_field("metric", {"tm", "edit", "structure"}, "tm by default"),
                       {"exhaustive", Type::kFlag, "Score every entry, without the index"},
                       context_field(),
                       tags_field()} +
                filter_fields(),
      .reply = one_or_batch(lookup_schema()),
      .handle = post_lookup,
      .is_long = is_long_lookup,
      .rpc = "lookup"};
  routes.push_back(lookup);
  routes.push_back(across_memories(lookup));
  routes.push_back({.method = "POST",
                    .path = "/v1/memories/{name}/concordance",
                    .summary = "Find a phrase in context, with its translation marked",
                    .right = Right::kRead,
                    .fields = pair_fields() +
                              Fields{required({"query", Type::kText, "The phrase; * is a wildcard"}),
                                     choice_field("side", {"source", "target", "both"}, "source by default"),
                                     integer_field("limit", 1, 1000, "20 by default"),
                                     integer_field("offset", 0, 1'000'000, "Hits to pass over"),
                                     before_field(),
                                     count_field(),
                                     revision_field(),
                                     {"terms", Type::kFlag, "Search the terms instead of the entries"},
                                     tags_field()} +
                              filter_fields(),
                    .reply = concordance_schema(),
                    .handle = post_concordance,
                    .is_long = asks_for_count,
                    .rpc = "concordance"});
  routes.push_back(
      {.method = "POST",
       .path = "/v1/memories/{name}/terms/find",
       .summary = "Recognise the memory's terms in a text",
       .right = Right::kRead,
       .lane = Lane::kQuick,
       .fields = pair_fields() + query_fields(),
       .reply = one_or_batch(shape::object(
           "FoundTerms",
           {query_id_member(), {"query", shape::text()}, {"terms", shape::list(term_hit_schema())}})),
       .handle = post_find_terms,
       .is_long = is_long_lookup,
       .rpc = "find_terms"});
}

}  // namespace precedent::api
