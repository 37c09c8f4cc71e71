#include "training/tuning.h"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "similarity/consensus.h"
#include "translation/cascade/candidates.h"
#include "translation/methods/decoding.h"

namespace precedent::training {
namespace {

constexpr size_t kFewestTuningPairs = 50;
constexpr size_t kMostTuningPairs = 1000;
constexpr size_t kMostTuningWords = 20'000;
constexpr size_t kLongestTuningSource = 60;  ///< Words.
constexpr size_t kSmallestMemoryToSetAsideFrom = 2000;
constexpr size_t kSetAsideRun = 10;

struct UsablePair {
  size_t index = 0;
  size_t words = 0;
};

/// Picks up to `most` pairs, in evenly spread runs of length `run`. Fewer if they would have too many words.
std::vector<size_t> spread_runs(const std::vector<UsablePair>& usable, size_t most, size_t run) {
  size_t words = 1;
  for (const UsablePair& pair : usable) words += pair.words;
  const size_t wanted = std::min({most, usable.size(), kMostTuningWords * usable.size() / words});
  if (wanted < kFewestTuningPairs) return {};
  std::vector<size_t> chosen;
  const size_t runs = wanted / run;
  for (size_t i = 0; i < runs; ++i)
    for (size_t j = 0; j < run; ++j) chosen.push_back(usable[i * usable.size() / runs + j].index);
  return chosen;
}

std::vector<translation::JudgedCandidates> judge_candidates(const translation::PairResources& resources,
                                                            const std::vector<translation::Query>& queries,
                                                            const std::vector<Reference>& pairs,
                                                            const decoder::Settings& settings,
                                                            const JobOptions& job) {
  std::vector<translation::JudgedCandidates> judged(pairs.size());
  parallel_for_with_progress(pairs.size(), job, "Learning to choose among methods", [&](size_t i) {
    const similarity::Reference reference(pairs[i].target);
    // Unlike the corpus metric, this does not mark down a right answer for having fewer than six characters.
    similarity::Consensus right;
    right.add(similarity::CharacterGrams(pairs[i].target), 1);
    std::set<std::string> texts;
    for (const translation::Candidate& candidate :
         translation::gather_candidates(queries[i], resources, {.settings = settings})) {
      if (!texts.insert(candidate.answer.translation.text).second) continue;
      judged[i].counts.push_back(reference.compare(candidate.answer.translation.text));
      judged[i].features.push_back(candidate.features);
      judged[i].quality.push_back(
          right.agreement(similarity::CharacterGrams(candidate.answer.translation.text)));
    }
  });
  return judged;
}

}  // namespace

TuningSet choose_tuning_set(const models::TextCorpus& texts, const std::vector<Reference>& given,
                            const language::Analyser& analyser) {
  std::unordered_map<std::string_view, int> occurrences;
  for (const std::string& source : texts.sources) ++occurrences[source];
  std::vector<UsablePair> usable;
  const auto consider = [&](size_t index, size_t words) {
    if (words > 0 && words <= kLongestTuningSource) usable.push_back({index, words});
  };

  TuningSet set;
  if (!given.empty()) {
    for (size_t i = 0; i < given.size(); ++i)
      if (!occurrences.contains(given[i].source) && !given[i].target.empty())
        consider(i, analyser.split(given[i].source).size());
    for (const size_t i : spread_runs(usable, kMostTuningPairs, 1)) set.pairs.push_back(given[i]);
  } else if (texts.size() >= kSmallestMemoryToSetAsideFrom) {
    for (size_t i = 0; i < texts.size(); ++i)
      if (occurrences[texts.sources[i]] == 1 && texts.sources[i] != texts.targets[i])
        consider(i, texts.corpus.source().sentence(i).size());
    for (const size_t i : spread_runs(usable, std::min(kMostTuningPairs, texts.size() / 10), kSetAsideRun)) {
      set.pairs.push_back({texts.sources[i], texts.targets[i]});
      set.entries.push_back(texts.corpus.entry(i));
    }
  }
  return set;
}

TunedWeights tune_weights(const translation::PairResources& resources, const std::vector<Reference>& pairs,
                          const TrainOptions& options, const JobOptions& job) {
  std::vector<translation::Query> queries(pairs.size());
  std::vector<decoder::TuningPair> tuning(pairs.size());
  const language::Depth depth = translation::depth_for(*resources.model, options.parts);
  parallel_for_with_progress(pairs.size(), job, "Analysing the tuning pairs", [&](size_t i) {
    const std::string& source = pairs[i].source;
    queries[i] = translation::prepare_query(
        resources, source,
        translation::without_markup(
            resources.matches({{source}}, translation::kWeakestUsefulMatch, translation::kMatchesUsed),
            resources.pair.locales()),
        depth);
    tuning[i] = {queries[i].sentence, pairs[i].target,
                 translation::tagged_rules(translation::required_rules(queries[i])),
                 translation::tagged_rules(translation::offered_rules(queries[i], resources, {}))};
  });

  decoder::TuningOptions settings;
  settings.parts = options.parts;
  settings.select_parts = !options.keep_parts;
  settings.seed = options.seed;
  settings.threads = job.threads;
  settings.progress = job.progress;
  const decoder::Trial chosen = decoder::tune(resources.model->decoder(), tuning, settings);
  return {chosen, translation::Reranker::untrained(resources.model->networks() != nullptr)
                      .learn(judge_candidates(resources, queries, pairs, chosen.settings, job))};
}

}  // namespace precedent::training
