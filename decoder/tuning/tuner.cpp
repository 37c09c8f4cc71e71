#include "decoder/tuning/tuner.h"

#include <utility>

#include "base/hash.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "decoder/tuning/mert.h"

namespace precedent::decoder {
namespace {

constexpr size_t kFewestTuningPairs = 50;
constexpr size_t kTuningListSize = 60;
/// A part is turned off only if it is this unlikely that the gain from doing so is chance.
constexpr double kSignificance = 0.05;
/// Every so many pairs make a first look, which saves a whole pass for most changes that gain nothing.
constexpr size_t kFirstLookStep = 3;

class Tuner {
 public:
  Tuner(const Model& model, std::span<const TuningPair> pairs, const TuningOptions& options)
      : model_(model), pairs_(pairs), options_(options) {
    for (const TuningPair& pair : pairs) references_.emplace_back(pair.reference);
  }

  /// Translates the pairs, and adds their n-best lists to `pool` if there is one.
  Trial attempt(const Settings& settings, std::vector<CandidateList>* pool = nullptr,
                bool other_methods = false) {
    Trial trial{settings, 0, 0, std::vector<similarity::MetricCounts>(pairs_.size())};
    ++passes_;
    translate(indices(pairs_.size()), trial, pool, other_methods);
    if (passes_ == 1) first_trial_ = trial;
    return trial;
  }

  /// The trial of `settings`, if it is clearly better than `best`.
  std::optional<Trial> improve(const Trial& best, const Settings& settings) {
    Trial trial = best;
    trial.settings = settings;
    ++passes_;
    std::array<std::vector<size_t>, 2> looks;
    for (size_t i = 0; i < pairs_.size(); ++i) looks[i % kFirstLookStep == 0 ? 0 : 1].push_back(i);
    for (const std::vector<size_t>& look : looks) {
      translate(look, trial, nullptr, false);
      if (options_.objective(total_of(trial)) <= options_.objective(total_of(best))) return std::nullopt;
    }
    return is_clearly_better(trial, best) ? std::optional(trial) : std::nullopt;
  }

  const Trial& first_trial() const { return first_trial_; }

  Settings tune_weights(Settings settings, unsigned rounds, bool other_methods) {
    OptimiserOptions optimiser{settings.weights, options_.objective, other_methods, 0, options_.threads};
    std::vector<CandidateList> pool(pairs_.size());
    for (unsigned round = 0; round < rounds; ++round) {
      attempt(settings, &pool, other_methods);
      optimiser.seed = mix(options_.seed, round);
      settings.weights = optimise_weights(pool, settings.weights, optimiser);
    }
    return settings;
  }

  bool is_clearly_better(const Trial& trial, const Trial& than) const {
    return similarity::bootstrap_p_value(than.counts, trial.counts, options_.objective) < kSignificance;
  }

 private:
  static similarity::MetricCounts total_of(const Trial& trial) {
    similarity::MetricCounts total;
    for (const similarity::MetricCounts& counts : trial.counts) total += counts;
    return total;
  }

  /// Sets the counts of some pairs, and the scores of all.
  void translate(const std::vector<size_t>& chosen, Trial& trial, std::vector<CandidateList>* pool,
                 bool other_methods) const {
    const std::string stage = "Tuning, pass " + std::to_string(passes_);
    parallel_for_with_progress(
        chosen.size(), {options_.threads, options_.progress}, stage, [&](size_t place) {
          const size_t i = chosen[place];
          DecodeOptions decoding{.settings = trial.settings,
                                 .n_best = pool != nullptr ? kTuningListSize : 1,
                                 .explain = false,
                                 .rules = pairs_[i].terms};
          if (other_methods) append(decoding.rules, pairs_[i].other_rules);
          const std::vector<Translation> translations = model_.translate(pairs_[i].source, decoding);
          if (pool != nullptr)
            for (const Translation& each : translations)
              (*pool)[i].add(each.text, each.features, references_[i]);
          trial.counts[i] = references_[i].compare(translations[0].text);
        });
    const similarity::MetricCounts total = total_of(trial);
    trial.chrf = total.chrf();
    trial.bleu = total.bleu();
  }

  const Model& model_;
  std::span<const TuningPair> pairs_;
  const TuningOptions& options_;
  std::vector<similarity::Reference> references_;
  unsigned passes_ = 0;
  Trial first_trial_;
};

}  // namespace

Trial tune(const Model& model, std::span<const TuningPair> pairs, const TuningOptions& options) {
  Tuner tuner(model, pairs, options);
  const Settings defaults{model.default_settings().weights, options.parts};
  if (pairs.size() < kFewestTuningPairs) return tuner.attempt(defaults);
  Trial best = tuner.attempt(tuner.tune_weights(defaults, options.rounds, false));
  // The lists only predict what a search will find.
  if (tuner.is_clearly_better(tuner.first_trial(), best)) best = tuner.first_trial();
  if (options.select_parts && model.depth_needed(options.parts) != language::Depth::kWords) {
    for (bool Parts::*part : {&Parts::long_rules, &Parts::roles, &Parts::treelets}) {
      Settings fewer = best.settings;
      if (!std::exchange(fewer.parts.*part, false)) continue;
      if (std::optional<Trial> better = tuner.improve(best, fewer)) best = std::move(*better);
    }
  }
  if (std::ranges::any_of(pairs, [](const TuningPair& pair) { return !pair.other_rules.empty(); }))
    best.settings = tuner.tune_weights(best.settings, 1, true);
  return best;
}

}  // namespace precedent::decoder
