#include "translation/translate.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "base/strings.h"
#include "engine/engine.h"
#include "text/language_tag.h"
#include "translation/cascade/cascade.h"
#include "translation/combination/combination.h"
#include "translation/methods/method.h"

namespace precedent::translation {
namespace {

constexpr size_t kLongestTranslatedText = 100'000;

/// `pair` or, if it is untrained, one that is trained and differs at most by region, as en does from en-US.
memory::Pair trained_pair(models::Models& models, const memory::Pair& pair) {
  const auto known = models.training_state(pair);
  if (known->find(pair.from, pair.to) != nullptr) return pair;
  for (const schema::StoredModel& model : known->models) {
    if (text::language_matches(pair.from, model.from) && text::language_matches(pair.to, model.to))
      return {pair.memory, model.from, model.to, pair.asked_from, pair.asked_to};
  }
  return pair;
}

std::string missing_training(models::Models& models, const memory::Pair& pair) {
  if (models.training_state(pair)->find(pair.from, pair.to) != nullptr) return {};
  const bool provisional =
      models.catalog().latest(pair.memory)->segments.entries <= models::kMostProvisionalEntries;
  return fmt::format(
      "memory \"{0}\" is not trained for {1} to {2}, so {3}; run `precedent train -m {0} --from {1} --to "
      "{2}`",
      pair.memory.name, pair.from, pair.to,
      provisional ? "its translations are rougher than they could be"
                  : "it can give only matches of 50 or more");
}

bool may_use_engine(const TranslateRequest& request, const memory::Pair& pair) {
  return request.engine != nullptr && request.engine->settings().serves(pair.memory.name) &&
         request.only.value_or(kEngineMethod) == kEngineMethod;
}

}  // namespace

unsigned waiters_for(const engine::Engine* engine) { return engine == nullptr ? 0 : engine->capacity(); }

std::vector<std::string> method_names() {
  std::vector<std::string> names{std::string(kMatchMethod)};
  for (const Method& method : all_methods()) names.emplace_back(method.name);
  return names;
}

MethodName parse_method(std::string_view name) {
  if (name == kMatchMethod) return kMatchMethod;
  if (const Method* method = find_method(name)) return method->name;
  throw Error(Failure::kUsage,
              fmt::format("there is no method \"{}\"; the methods are {}", name, join(method_names(), ", ")));
}

const std::vector<std::string>& part_names() {
  static const std::vector<std::string> names = {"long-rules", "treelets", "roles",
                                                 "gaps",       "phrases",  "order"};
  return names;
}

Parts parts_without(const std::vector<std::string>& names) { return decoder::without({}, join(names, ",")); }

Parts common_parts(const Parts& a, const Parts& b) {
  return {a.phrases && b.phrases,   a.gaps && b.gaps,   a.long_rules && b.long_rules,
          a.treelets && b.treelets, a.roles && b.roles, a.order && b.order};
}

Translation translate(memory::Indexes& indexes, models::Models& models, const memory::Pair& pair,
                      const TranslateRequest& request) {
  if (request.query.text.size() > kLongestTranslatedText) {
    throw Error(Failure::kTooLarge, fmt::format("the text has {} bytes; translate at most {} at a time",
                                                request.query.text.size(), kLongestTranslatedText));
  }
  // An exact match in the region that was asked for wins over another region's model.
  const memory::Pair trained = trained_pair(models, pair);
  const bool borrows =
      (trained.from != pair.from || trained.to != pair.to) && request.only != kMatchMethod &&
      memory::find_matches(indexes, {pair}, {request.query}, {.min_score = 100, .limit = 1}).empty();
  const PairResources resources{indexes, borrows ? trained : pair};
  const bool with_engine = may_use_engine(request, pair);
  if (request.only == kEngineMethod && !with_engine) {
    throw Error(Failure::kUsage,
                request.engine == nullptr
                    ? "there is no engine; the program must be started with --engine KIND=URL"
                    : fmt::format("the engine is not for the memory \"{}\"", pair.memory.name));
  }
  Translation translation =
      with_engine ? combine_with_engine(models, resources, request) : run_cascade(models, resources, request);
  if (const std::string missing = request.only != kMatchMethod ? missing_training(models, trained) : "";
      !missing.empty())
    translation.note += (translation.note.empty() ? "" : "; ") + missing;
  return translation;
}

Translation translate(memory::Indexes& indexes, models::Models& models,
                      const std::vector<memory::Pair>& pairs, const TranslateRequest& request,
                      size_t* chosen) {
  const Deadline time_limit(request.time_limit);
  TranslateRequest shared = request;
  shared.time_limit /= std::max<size_t>(pairs.size(), 1);
  shared.overtime /= std::max<size_t>(pairs.size(), 1);
  // The engine is asked once, with the memory that does best without it.
  const bool engine_follows = pairs.size() > 1 && request.engine != nullptr;
  if (engine_follows) shared.engine = nullptr;
  if (engine_follows && shared.only == kEngineMethod) shared.only.reset();
  Translation best;
  size_t winner = 0;
  const auto merit = [](const Translation& one) {
    return std::tuple(one.best.method != kNoMethod && one.best.warnings.empty(), one.best.confidence,
                      one.match_score);
  };
  for (size_t i = 0; i < pairs.size(); ++i) {
    Translation translation = translate(indexes, models, pairs[i], shared);
    if (i > 0 && merit(translation) <= merit(best)) continue;
    best = std::move(translation);
    winner = i;
  }
  if (chosen != nullptr) *chosen = winner;
  if (!engine_follows || !(may_use_engine(request, pairs[winner]) || request.only == kEngineMethod))
    return best;
  TranslateRequest last = request;
  last.engine_deadline = std::min(request.engine_deadline, time_limit);
  return translate(indexes, models, pairs[winner], last);
}

}  // namespace precedent::translation
