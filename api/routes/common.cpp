#include "api/routes/common.h"

#include <atomic>
#include <nlohmann/json.hpp>

#include "api/json/entries.h"
#include "api/limits.h"
#include "base/error.h"
#include "base/parallel.h"
#include "base/strings.h"
#include "memory/editing.h"
#include "text/language_tag.h"

namespace precedent::api {
namespace {

constexpr size_t kLongestBatchReply = 256 * kMebibyte;

std::vector<std::string> answer_batch(const Json& queries, const text::Context& context, unsigned threads,
                                      unsigned waiters, const Progress& progress,
                                      const QueryAnswerer& answer) {
  std::vector<std::string> results(queries.size());
  std::atomic<size_t> bytes = 0;
  overlapped_for(queries.size(), threads, waiters, [&](size_t index) {
    report(progress, "Answering");
    try {
      const BatchQuery query = read_batch_query(queries[index], context);
      results[index] = query.with_id(answer(query));
    } catch (const Error& error) {
      throw Error(error.failure(), "queries[" + std::to_string(index) + "]: " + error.message());
    }
    if ((bytes += results[index].size()) > kLongestBatchReply) {
      throw too_large_refusal("the reply to this batch", kLongestBatchReply);
    }
  });
  return results;
}

}  // namespace

Fields filter_fields() {
  return {properties_field("Only entries with these properties; an array allows any of its values"),
          {"author", Type::kText, "Only entries that this person created or changed last"},
          {"since", Type::kText, "Only entries changed on or after this ISO 8601 date or time"},
          {"until", Type::kText, "Only entries changed on or before it"}};
}

retrieval::EntryFilter read_filter(const Request& request) {
  retrieval::EntryFilter filter =
      retrieval::parse_filter({}, request.text("author"), request.text("since"), request.text("until"));
  filter.properties = read_properties(request);
  return filter;
}

Fields search_fields() {
  return {{"query", Type::kText, "Only entries with this phrase, as for concordance"},
          choice_field("side", {"source", "target", "both"}, "Where to look for it; both by default"),
          choice_field("status", {"proposed", "approved", "rejected"},
                       "The property status; approved when absent"),
          revision_field()};
}

curation::Selection read_search(const Request& request) {
  return {.search = {.text = request.text("query"),
                     .side = lookup::parse_side(request.text("side", "both")),
                     .filter = read_filter(request),
                     .kind = read_kind(request),
                     .revision = request.integer("revision")},
          .status = request.text("status")};
}

Field properties_field(std::string description) {
  return shaped_field("properties", properties_schema(), std::move(description));
}

text::Properties read_properties(const Request& request) {
  text::Properties properties;
  const Json* object = request.json("properties");
  if (!object) return properties;
  for (const auto& item : object->items()) {
    for (const Json& value : item.value().is_array() ? item.value() : Json::array({item.value()})) {
      if (!value.is_string()) {
        throw Error(Failure::kUsage,
                    "the property '" + item.key() + "' must be a string or an array of strings");
      }
      properties.push_back({item.key(), value.get<std::string>()});
    }
  }
  return properties;
}

Field context_field() {
  return shaped_field("context", context_schema(), "Where the text stands in its document");
}

text::Context read_context(const Request& request) {
  return request.has("context") ? parse_context(*request.json("context")) : text::Context();
}

std::vector<memory::Pair> read_pairs(const Request& request) {
  if (!request.path("name").empty()) return {request.pair()};
  const std::string from = text::canonical_language(request.text("from"));
  const std::string to = text::canonical_language(request.text("to"));
  std::vector<memory::Pair> pairs;
  if (!request.has("memories"))
    pairs = request.service().failing.left_out_of(memory::pairs_holding(request.memories(), from, to));
  const std::vector<std::string> names = request.texts("memories");
  for (auto name = names.begin(); name != names.end(); ++name) {
    if (std::find(names.begin(), name, *name) != name) continue;
    pairs.push_back(memory::resolve_pair(request.memory_named(*name), from, to));
  }
  if (pairs.empty()) throw Error(Failure::kNotFound, "no memory holds both " + from + " and " + to);
  return pairs;
}

Route across_memories(Route route) {
  route.path = "/v1" + route.path.substr(route.path.rfind('/'));
  route.summary += ", in several memories";
  if (!route.rpc.empty()) route.rpc += "_all";
  for (Field& field : route.fields) {
    if (field.name == "from") field = required({"from", Type::kText, "The source language"});
    if (field.name == "to") field = required({"to", Type::kText, "The target language"});
  }
  route.fields.push_back({"memories", Type::kTexts, "By default, all that hold the two languages"});
  return route;
}

Fields query_fields() {
  return {{"query", Type::kText, "The source text"},
          {.name = "queries",
           .type = Type::kTextsOrObjects,
           .description = "Several, in place of query, each perhaps with an id and a context; the reply is "
                          "then results, in the same order",
           .shape = batch_query_schema()}};
}

Response answer_queries(const Request& request, unsigned threads, const QueryAnswerer& answer,
                        unsigned waiters) {
  if (request.has("query") == request.has("queries")) {
    throw Error(Failure::kUsage, "give either 'query' or 'queries'");
  }
  if (request.has("query")) return json_text_response(answer({request.text("query"), read_context(request)}));
  return json_text_response(R"({"results":[)" +
                            join(answer_batch(*request.json("queries"), read_context(request), threads,
                                              waiters, request.progress(), answer),
                                 ",") +
                            "]}");
}

Schema one_or_batch(const Schema& one) {
  const std::string name = one.json()["title"];
  return shape::any_of({one, shape::object(name + "Batch", {{"results", shape::list(one)}})});
}

bool asks_for_count(const Json& fields) { return fields.contains("count") && fields["count"] != false; }

schema::Memory memory_to_write(const Request& request) {
  try {
    return request.memory();
  } catch (const Error& error) {
    if (error.failure() != Failure::kNotFound) throw;
  }
  try {
    return memory::create_memory(request.service().catalog, request.path("name"));
  } catch (const Error& error) {
    if (error.failure() != Failure::kConflict) throw;
    return request.memory();  // Another request created it meanwhile.
  }
}

}  // namespace precedent::api
