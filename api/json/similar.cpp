#include "api/json/similar.h"

#include <fmt/format.h>

namespace precedent::api {

std::string similar_pair_json(const lookup::SimilarPair& pair) {
  return fmt::format(R"({{"entries":[{},{}],"score":{}}})", pair.first, pair.second, pair.score);
}

std::string similar_group_json(const std::vector<text::EntryId>& ids) {
  return fmt::format(R"({{"entries":[{}]}})", fmt::join(ids, ","));
}

Schema similar_schema() {
  const Schema found = shape::object(
      "Similar", {{"entries", shape::list(shape::integer())}, {"score?", shape::integer("Of a pair")}});
  return shape::object("SimilarPage",
                       {{"similar", shape::list(found)},
                        {"next?", shape::integer("The after of the next job, if there may be more")}});
}

}  // namespace precedent::api
