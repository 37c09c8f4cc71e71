#include "translation/cascade/choice.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/ranges.h"
#include "translation/cascade/candidate_checker.h"
#include "translation/cascade/candidates.h"
#include "translation/cascade/polishing.h"

namespace precedent::translation {
namespace {

/// A method that runs alone answers unless it is expected to lose more than this much chrF, from 0 to 1, to
/// the chart's first choice.
constexpr double kLoneMethodMargin = 0.002;

/// Those with the fewest faults, in their order. Ones with more warnings follow as alternatives, until there
/// are `wanted` texts. Once there are enough without a fault, only each method's best is still looked for.
std::vector<Candidate> most_faithful(const Query& query, const PairResources& resources,
                                     std::vector<Candidate> ranked, size_t wanted) {
  CandidateChecker checker(query, resources, resources.model->aligner());
  std::map<Faults, std::vector<Candidate>> by_faults;
  std::set<std::string> texts;
  std::set<MethodName> methods;
  for (Candidate& candidate : ranked) {
    if (texts.size() >= wanted && (wanted == 1 || methods.contains(candidate.answer.method))) continue;
    const Faults faults = checker.check(candidate.answer, candidate.words);
    if (faults == Faults{}) {
      texts.insert(candidate.answer.translation.text);
      methods.insert(candidate.answer.method);
    }
    by_faults[faults].push_back(std::move(candidate));
  }
  std::vector<Candidate> kept = std::move(by_faults.extract(by_faults.begin()).mapped());
  for (const Candidate& candidate : kept) texts.insert(candidate.answer.translation.text);
  const size_t fewest = kept.front().answer.warnings.size();
  for (auto& [faults, worse] : by_faults) {
    for (Candidate& candidate : worse) {
      if (texts.size() >= wanted || faults.empty || candidate.answer.warnings.size() <= fewest) continue;
      texts.insert(candidate.answer.translation.text);
      kept.push_back(std::move(candidate));
    }
  }
  return kept;
}

}  // namespace

std::vector<Answer> choose_answers(const Query& query, const PairResources& resources,
                                   const SearchOptions& options, const Reranker& reranker) {
  std::vector<Candidate> candidates = gather_candidates(query, resources, options);
  if (candidates.empty()) return {};
  const auto rank = [&](const Candidate& candidate) { return reranker.rank(candidate.features); };
  const double charts_best = rank(candidates.front());
  // In a small memory the other translations and the word statistics are too poor to overrule the chart.
  if (options.only != kDecoderMethod && !resources.model->aligner().is_small())
    std::ranges::stable_sort(candidates, std::greater(), rank);
  if (options.only && options.only != kDecoderMethod)
    std::erase_if(candidates, [&](const Candidate& one) {
      return one.answer.method != *options.only || count_unapproved(query, one.answer) > 0;
    });
  if (candidates.empty() ||
      (reranker.is_tuned() && rank(candidates.front()) < charts_best - kLoneMethodMargin))
    return {};

  if (!options.only && !options.deadline.passed())
    if (auto better = polished(query, resources, candidates.front()))
      candidates.insert(candidates.begin(), std::move(*better));
  candidates = most_faithful(query, resources, std::move(candidates), options.wanted);
  std::vector<Answer> answers;
  for (Candidate& candidate : candidates) {
    candidate.answer.confidence = reranker.confidence(candidate.features, candidates.front().features);
    answers.push_back(std::move(candidate.answer));
  }
  return answers;
}

}  // namespace precedent::translation
