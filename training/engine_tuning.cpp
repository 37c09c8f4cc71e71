#include "training/engine_tuning.h"

#include <fmt/core.h>

#include "translation/combination/combination.h"

namespace precedent::training {
namespace {

constexpr size_t kFewestEngineAnswers = 30;

}  // namespace

EngineTuning tune_combination(models::Models& models, const translation::PairResources& resources,
                              engine::Engine& engine, const std::vector<Reference>& pairs, JobOptions job) {
  std::vector<std::optional<translation::JudgedEvidence>> all(pairs.size());
  std::vector<std::string> failures(pairs.size());
  job.waiters = translation::waiters_for(&engine);
  parallel_for_with_progress(pairs.size(), job, "Learning to combine with the engine", [&](size_t i) {
    all[i] = translation::judge_combination(models, resources, engine, pairs[i].source, pairs[i].target,
                                            failures[i]);
  });
  std::vector<translation::JudgedEvidence> judged;
  for (std::optional<translation::JudgedEvidence>& one : all)
    if (one) judged.push_back(std::move(*one));
  std::erase(failures, "");
  const std::string trouble =
      failures.empty() ? "" : fmt::format("; for {} others, {}", failures.size(), failures.front());
  if (judged.size() < kFewestEngineAnswers)
    return {{},
            fmt::format("nothing was learnt of the engine, which answered only {} tuning pairs{}",
                        judged.size(), trouble)};
  return {translation::CombinationWeights().learn(judged).format(engine.settings().name()),
          fmt::format("the combination with the engine was learnt from {} pairs{}", judged.size(), trouble)};
}

}  // namespace precedent::training
