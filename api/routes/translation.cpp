#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "api/jobs.h"
#include "api/json/analysis.h"
#include "api/json/translation.h"
#include "api/routes/common.h"
#include "api/routes/routes.h"
#include "base/error.h"
#include "base/ranges.h"
#include "text/language_tag.h"
#include "training/train.h"
#include "translation/translate.h"

// The routes for translating, training and parsing.

namespace precedent::api {
namespace {

Field without_field() {
  return {.name = "without",
          .type = Type::kTexts,
          .description = "Parts of the decoder to turn off",
          .choices = translation::part_names()};
}

Response post_translate(const Request& request) {
  const std::vector<memory::Pair> pairs = read_pairs(request);
  translation::TranslateRequest common{.parts = translation::parts_without(request.texts("without"))};
  if (request.has("only")) common.only = translation::parse_method(request.text("only"));
  common.alternatives = static_cast<int>(request.integer("alternatives", common.alternatives));
  common.time_limit = std::chrono::milliseconds(request.integer("time_limit_ms", common.time_limit.count()));
  common.features = request.flag("features");
  if (request.flag("with_engine", true)) common.engine = request.service().engine.get();
  // Time in the queue counts, so that requests which wait for a slow engine do not make each other late.
  if (request.has("query")) common.engine_deadline = Deadline(request.received() + common.time_limit);
  const bool tags = request.flag("tags");
  const auto answer_query = [&](const BatchQuery& query) {
    translation::TranslateRequest one = common;
    one.query = text::read_segment(query.text, tags);
    one.context = query.context;
    size_t chosen = 0;
    Json answer = describe_translation(
        one, translation::translate(request.service().indexes, request.service().models, pairs, one, &chosen),
        tags);
    answer["memory"] = pairs[chosen].memory.name;
    return dump_json(answer);
  };
  return answer_queries(request, 0, answer_query, translation::waiters_for(common.engine));
}

std::vector<training::Reference> read_references(const Request& request) {
  std::vector<training::Reference> references;
  if (!request.has("dev")) return references;
  for (const Json& item : *request.json("dev")) {
    if (!item.contains("source") || !item.contains("target")) {
      throw Error(Failure::kUsage, "each of 'dev' needs 'source' and 'target'");
    }
    references.push_back({item["source"].get<std::string>(), item["target"].get<std::string>()});
  }
  return references;
}

Response post_train(const Request& request, Jobs& jobs) {
  const memory::Pair pair = request.pair();
  engine::Engine* const engine = request.flag("with_engine") ? request.service().engine.get() : nullptr;
  if (request.flag("with_engine") && engine == nullptr)
    throw Error(Failure::kUsage, "the server has no engine");
  const training::TrainOptions options{.dev = read_references(request),
                                       .extra_text = request.texts("extra_text"),
                                       .reset_language_model = request.flag("reset_language_model"),
                                       .parts = translation::parts_without(request.texts("without")),
                                       .keep_parts = request.flag("keep_parts"),
                                       .tune = request.flag("tune", true),
                                       .networks = request.flag("networks", true),
                                       .seed = static_cast<uint64_t>(request.integer("seed", 1)),
                                       .author = request.author(),
                                       .engine = engine};
  return job_response(start_training(jobs, request.service(), pair, options));
}

Response post_parse(const Request& request) {
  constexpr size_t kLongestText = 100'000;
  const std::string tag = text::canonical_language(request.text("lang"));
  const std::string text = request.text("text");
  if (text.size() > kLongestText)
    throw Error(Failure::kTooLarge,
                fmt::format("the text has {} bytes; the most is {}", text.size(), kLongestText));
  if (request.flag("links") && text::primary_language(tag) != "en")
    throw Error(Failure::kUsage, "links are for English only");
  const auto analyser = request.service().analysers.find(tag);
  const language::Depth depth = request.flag("roles") ? language::Depth::kRoles : language::Depth::kTree;
  const language::Sentence sentence = analyser->analyse(text::read_segment(text, false).text, depth);
  return json_response(describe_analysis(sentence, *analyser, request.flag("links")));
}

Response get_models(const Request& request) {
  const auto states = training::model_states(request.service().catalog, request.memory());
  return json_response({{"models", mapped(states, describe_model)}});
}

}  // namespace

Job start_training(Jobs& jobs, Service& service, const memory::Pair& pair,
                   const training::TrainOptions& options) {
  return jobs.start(
      "train", pair.memory.name, pair.memory.identity(), [&service, pair, options](const Progress& progress) {
        return describe_training(training::train(service.indexes, service.models, pair, options, progress));
      });
}

void add_translation_routes(Routes& routes, Jobs& jobs) {
  const Route translate{
      .method = "POST",
      .path = "/v1/memories/{name}/translate",
      .summary = "Translate, and say which examples the answer came from",
      .right = Right::kRead,
      .lane = Lane::kLong,
      .fields = pair_fields() + query_fields() +
                Fields{choice_field("only", translation::method_names(), "Use one method"),
                       without_field(),
                       integer_field("alternatives", 0, 50, "The most to return; 3 by default"),
                       {"features", Type::kFlag, "Add decoder_score and features to the decoder's answers"},
                       {"with_engine", Type::kFlag,
                        "True by default; otherwise the server's engine, if it has one, is not asked"},
                       integer_field("time_limit_ms", 1, 60'000, "For each query; 10,000 by default"),
                       context_field(),
                       tags_field()},
      .reply = one_or_batch(translation_schema()),
      .handle = post_translate,
      .rpc = "translate"};
  routes.push_back(translate);
  routes.push_back(across_memories(translate));
  routes.push_back(
      {.method = "POST",
       .path = "/v1/memories/{name}/train",
       .summary = "Start training one direction",
       .right = Right::kWrite,
       .fields =
           pair_fields() +
           Fields{shaped_field("dev",
                               shape::list(shape::object(
                                   "Reference", {{"source", shape::text()}, {"target", shape::text()}})),
                               "Pairs to tune on"),
                  {"extra_text", Type::kTexts, "More sentences for the language model"},
                  without_field(),
                  {"reset_language_model", Type::kFlag,
                   "Forget the extra text or ARPA model of an earlier training"},
                  {"keep_parts", Type::kFlag, "Keep parts that do not help on the tuning pairs"},
                  {"tune", Type::kFlag, "True by default; otherwise default weights are used"},
                  {"networks", Type::kFlag, "True by default; otherwise no neural networks are trained"},
                  {"with_engine", Type::kFlag,
                   "Send the tuning pairs' sources to the server's engine, and learn to combine with it"},
                  {"seed", Type::kInteger, "For the random choices of training"}},
       .status = 202,
       .reply = job_schema(),
       .handle = [&](const Request& request) { return post_train(request, jobs); }});
  routes.push_back({.method = "GET",
                    .path = "/v1/memories/{name}/models",
                    .summary = "List the trained directions",
                    .right = Right::kRead,
                    .reply = shape::object("ModelList", {{"models", shape::list(model_schema())}}),
                    .handle = get_models});
  routes.push_back({.method = "POST",
                    .path = "/v1/parse",
                    .summary = "Analyse a sentence: words, tags, dependency tree and semantic roles",
                    .right = Right::kRead,
                    .lane = Lane::kLong,
                    .fields = {required({"lang", Type::kText, "Its language"}),
                               required({"text", Type::kText, "The sentence"}),
                               {"roles", Type::kFlag, "Add the predicates with their semantic roles"},
                               {"links", Type::kFlag, "Add the Link Grammar linkage; for English"}},
                    .reply = analysis_schema(),
                    .handle = post_parse});
}

}  // namespace precedent::api
