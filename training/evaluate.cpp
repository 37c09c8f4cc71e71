#include "training/evaluate.h"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <functional>

#include "base/error.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "similarity/translation_metrics.h"

namespace precedent::training {
namespace {

using similarity::CaseInChrf;
using similarity::MetricCounts;

struct ScoreRange {
  std::string_view name;
  int least = 0;
  int most = 0;
};
constexpr std::array<ScoreRange, 8> kEvaluatedBands = {{{"100", 100, 101},
                                                        {"95-99", 95, 99},
                                                        {"85-94", 85, 94},
                                                        {"75-84", 75, 84},
                                                        {"70-74", 70, 74},
                                                        {"50-69", 50, 69},
                                                        {"no match", 0, 49},
                                                        {"70 and up", 70, 101}}};

/// The counts of one run's outputs, without case and with it.
struct RunCounts {
  RunCounts(const std::vector<Reference>& test, const TestRun& run) {
    for (size_t i = 0; i < test.size(); ++i) {
      uncased.push_back(similarity::Reference(test[i].target, CaseInChrf::kIgnored).compare(run.outputs[i]));
      cased.push_back(similarity::Reference(test[i].target, CaseInChrf::kCounted).compare(run.outputs[i]));
    }
  }

  Quality quality(const std::vector<size_t>& sentences) const {
    MetricCounts sum;
    MetricCounts cased_sum;
    for (const size_t i : sentences) {
      sum += uncased[i];
      cased_sum += cased[i];
    }
    return {sum.chrf(), sum.bleu(), cased_sum.chrf()};
  }

  std::vector<MetricCounts> uncased;
  std::vector<MetricCounts> cased;
};

class GroupScorer {
 public:
  GroupScorer(const std::vector<Reference>& test, const TestRun& run, const TestRun* baseline)
      : run_(run), counts_(test, run) {
    if (baseline != nullptr) baseline_.emplace(test, *baseline);
  }

  /// Appends the group of the sentences for which `holds(index)`, unless there are none.
  template <typename Holds>
  void add(std::vector<ScoredGroup>& groups, std::string_view name, const Holds& holds) const {
    std::vector<size_t> members = indices(counts_.cased.size());
    std::erase_if(members, std::not_fn(holds));
    if (members.empty()) return;
    ScoredGroup group{std::string(name), members.size(), counts_.quality(members)};
    for (const size_t i : members) group.confidence += run_.confidences[i];
    group.confidence /= static_cast<double>(members.size());
    if (baseline_) group.baseline = baseline_->quality(members);
    groups.push_back(std::move(group));
  }

  std::optional<Quality> p_value() const {
    if (!baseline_) return std::nullopt;
    const similarity::Objective chrf{.chrf = 1, .bleu = 0};
    return Quality{similarity::bootstrap_p_value(baseline_->uncased, counts_.uncased, chrf),
                   similarity::bootstrap_p_value(baseline_->uncased, counts_.uncased, {.chrf = 0, .bleu = 1}),
                   similarity::bootstrap_p_value(baseline_->cased, counts_.cased, chrf)};
  }

 private:
  const TestRun& run_;
  RunCounts counts_;
  std::optional<RunCounts> baseline_;
};

std::vector<size_t> quintiles_of(const std::vector<double>& values) {
  std::vector<size_t> order = indices(values.size());
  std::ranges::stable_sort(order, [&](size_t a, size_t b) { return values[a] < values[b]; });
  std::vector<size_t> quintiles(values.size());
  for (size_t rank = 0; rank < order.size(); ++rank) quintiles[order[rank]] = 5 * rank / order.size();
  return quintiles;
}

}  // namespace

TestRun run_test(memory::Indexes& indexes, models::Models& models, const memory::Pair& pair,
                 const std::vector<Reference>& test, const translation::TranslateRequest& setting,
                 unsigned threads, const Progress& progress) {
  if (test.empty()) throw Error(Failure::kBadInput, "the test file has no sentence pairs");
  const auto translate_pair = [&](size_t i) {
    translation::TranslateRequest request = setting;
    request.query = {test[i].source};
    request.alternatives = 0;
    request.waits_for_engine = true;
    return translation::translate(indexes, models, pair, request);
  };
  TestRun run{std::vector<std::string>(test.size()), std::vector<translation::MethodName>(test.size()),
              std::vector<int>(test.size()), std::vector<double>(test.size())};
  std::vector<std::string> notes(test.size());
  translate_pair(0);  // Loads the models, which is not timed.

  const std::clock_t start = std::clock();
  parallel_for_with_progress(test.size(), {threads, progress, translation::waiters_for(setting.engine)},
                             "Translating", [&](size_t i) {
                               translation::Translation translation = translate_pair(i);
                               run.outputs[i] = std::move(translation.best.translation.text);
                               notes[i] = std::move(translation.note);
                               run.methods[i] = translation.best.method;
                               run.match_scores[i] = translation.match_score;
                               run.confidences[i] = translation.best.confidence;
                             });
  run.milliseconds =
      1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / static_cast<double>(test.size());
  std::erase(notes, "");
  if (!notes.empty()) run.note = notes.front();
  if (!notes.empty() && notes.size() < test.size())
    run.note += fmt::format(" ({} of {} sentences)", notes.size(), test.size());
  return run;
}

Evaluation evaluate(const std::vector<Reference>& test, const TestRun& run, const TestRun* baseline) {
  if (baseline != nullptr && baseline->outputs.size() != test.size()) {
    throw Error(Failure::kBadInput, fmt::format("the baseline has {} lines, and the test file {} pairs",
                                                baseline->outputs.size(), test.size()));
  }
  const GroupScorer scorer(test, run, baseline);
  std::vector<ScoredGroup> all;
  scorer.add(all, "all", [](size_t) { return true; });
  Evaluation evaluation{all.at(0)};
  evaluation.milliseconds = run.milliseconds;
  evaluation.p_value = scorer.p_value();

  std::vector<std::string> methods = translation::method_names();
  methods.emplace_back(translation::kNoMethod);
  for (const std::string& method : methods)
    scorer.add(evaluation.methods, method, [&](size_t i) { return run.methods[i] == method; });
  for (const ScoreRange& band : kEvaluatedBands) {
    scorer.add(evaluation.bands, band.name, [&](size_t i) {
      return band.least <= run.match_scores[i] && run.match_scores[i] <= band.most;
    });
  }
  const std::vector<size_t> quintiles = quintiles_of(run.confidences);
  for (size_t quintile = 0; quintile < 5; ++quintile)
    scorer.add(evaluation.quintiles, std::to_string(quintile + 1),
               [&](size_t i) { return quintiles[i] == quintile; });
  return evaluation;
}

}  // namespace precedent::training
