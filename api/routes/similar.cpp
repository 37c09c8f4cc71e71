#include "api/json/similar.h"

#include <nlohmann/json.hpp>

#include "api/jobs.h"
#include "api/routes/common.h"
#include "api/routes/routes.h"

// The job that lists near-duplicates. Its result stays in memory, so each job gives one page of them.

namespace precedent::api {
namespace {

constexpr int64_t kUsualSimilar = 1000;
constexpr int64_t kMostSimilar = 100'000;

/// A page ends with all the pairs of an entry, or with a whole group.
Json find_similar_page(const lookup::SimilarEntries& similar, bool groups, size_t limit,
                       const Progress& progress) {
  Json page = {{"similar", Json::array()}};
  const auto has_room_after = [&](text::EntryId id) {
    if (page["similar"].size() >= limit) page["next"] = id;
    return !page.contains("next");
  };
  if (groups) {
    for (const std::vector<text::EntryId>& ids : similar.groups({.progress = progress})) {
      page["similar"].push_back(parse_json(similar_group_json(ids)));
      if (!has_room_after(ids[0])) break;
    }
    return page;
  }
  similar.pairs({.progress = progress}, [&](std::span<const lookup::SimilarPair> pairs) {
    for (const lookup::SimilarPair& pair : pairs)
      page["similar"].push_back(parse_json(similar_pair_json(pair)));
    return has_room_after(pairs[0].first);
  });
  return page;
}

Response post_similar(const Request& request, Jobs& jobs) {
  lookup::SimilarRequest wanted{.pair = request.pair(),
                                .metric = similarity::parse_metric(request.text("metric", "tm")),
                                .filter = read_filter(request),
                                .disagreeing = request.flag("disagreeing"),
                                .after = request.integer("after")};
  wanted.min_score = static_cast<int>(request.integer("min", wanted.min_score));
  if (request.has("with"))
    wanted.with =
        memory::resolve_pair(request.memory_named(request.text("with")), wanted.pair.from, wanted.pair.to);
  const auto work = [&indexes = request.service().indexes, wanted, groups = request.flag("groups"),
                     limit = request.integer("limit", kUsualSimilar)](const Progress& progress) {
    return find_similar_page(lookup::SimilarEntries(indexes, wanted), groups, limit, progress);
  };
  return job_response(jobs.start("similar", wanted.pair.memory.name, wanted.pair.memory.identity(), work));
}

}  // namespace

void add_similar_routes(Routes& routes, Jobs& jobs) {
  routes.push_back(
      {.method = "POST",
       .path = "/v1/memories/{name}/similar",
       .summary = "Start listing the entries whose sources are alike",
       .right = Right::kRead,
       .fields =
           pair_fields() +
           Fields{
               {"with", Type::kText, "Another memory: list the pairs that have one entry of each"},
               integer_field("min", 1, 100, "The lowest score of two sources; 85 by default"),
               choice_field("metric", {"tm", "edit"}, "tm by default"),
               {"groups", Type::kFlag, "List the groups that the pairs connect"},
               {"disagreeing", Type::kFlag, "Only different sources whose translations are much less alike"},
               integer_field("limit", 1, kMostSimilar, "The job ends once it has so many; 1000 by default"),
               integer_field("after", 0, kUnbounded, "The next of the last job")} +
           filter_fields(),
       .status = 202,
       .reply = job_schema(),
       .handle = [&](const Request& request) { return post_similar(request, jobs); }});
}

}  // namespace precedent::api
