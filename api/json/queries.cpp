#include "api/json/queries.h"

#include <map>
#include <nlohmann/json.hpp>

#include "api/json/entries.h"
#include "base/error.h"

namespace precedent::api {

text::Context parse_context(const Json& object) {
  text::Context context;
  const std::map<std::string, std::string*> parts = {
      {"key", &context.key}, {"previous", &context.previous}, {"next", &context.next}};
  for (const auto& item : object.items()) {
    if (!parts.contains(item.key()) || !item.value().is_string()) {
      throw Error(Failure::kUsage, "'context' takes the strings key, previous and next");
    }
    *parts.at(item.key()) = item.value().get<std::string>();
  }
  return context;
}

BatchQuery read_batch_query(const Json& item, const text::Context& usual) {
  if (item.is_string()) return {item.get<std::string>(), usual};
  if (!item.contains("query") || !item["query"].is_string())
    throw Error(Failure::kBadInput, "a query is a string, or an object with the string 'query'");
  BatchQuery query{item["query"].get<std::string>(), usual};
  for (const auto& [name, value] : item.items()) {
    if (name == "query" || value.is_null()) continue;
    if (name != "id" && name != "context")
      throw Error(Failure::kBadInput, "a query has no field '" + name + "'; it takes query, id and context");
    if (name == "id" && !value.is_string() && !value.is_number_integer())
      throw Error(Failure::kBadInput, "'id' must be a string or a whole number");
    try {
      name == "id" ? void(query.id = dump_json(value)) : void(query.context = parse_context(value));
    } catch (const Error& error) {
      throw Error(Failure::kBadInput, error.message());
    }
  }
  return query;
}

Schema batch_query_schema() {
  return shape::any_of({shape::text(), shape::object("Query", {{"query", shape::text()},
                                                               query_id_member(),
                                                               {"context?", context_schema()}})});
}

}  // namespace precedent::api
