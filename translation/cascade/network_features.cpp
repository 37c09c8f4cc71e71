#include "translation/cascade/network_features.h"

#include <set>

#include "base/ranges.h"
#include "translation/cascade/reranker.h"

namespace precedent::translation {
namespace {

using rescoring::Direction;

/// The inverse network shares no work among candidates, so it sees only the most promising, and the best of
/// each method. That costs no quality.
constexpr size_t kShortlistSize = 8;

/// It goes by the untrained weights, so that it is the same in training and afterwards.
std::vector<size_t> shortlist_of(const std::vector<Candidate*>& candidates) {
  static const Reranker reranker = Reranker::untrained(true);
  const auto ranks = mapped(candidates, [](const Candidate* one) { return reranker.rank(one->features); });
  std::vector<size_t> order = indices(candidates.size());
  std::ranges::stable_sort(order, std::greater(), [&](size_t i) { return ranks[i]; });
  std::vector<size_t> shortlist;
  std::set<MethodName> methods;
  for (const size_t i : order)
    if (methods.insert(candidates[i]->answer.method).second || shortlist.size() < kShortlistSize || i == 0)
      shortlist.push_back(i);
  return shortlist;
}

}  // namespace

rescoring::LinkedTarget linked_target(const Query& query, const Candidate& candidate) {
  return {
      models::word_strings(candidate.answer.translation.text, candidate.words),
      alignment::to_word_links(candidate.answer.links, models::word_spans(query.sentence), candidate.words)};
}

void add_network_features(const Query& query, const rescoring::JointModels& networks,
                          const std::vector<Candidate*>& candidates) {
  const std::vector<std::string> source = models::word_strings(query.sentence);
  const auto size = static_cast<double>(source.size());
  const auto targets = mapped(candidates, [&](const Candidate* one) { return linked_target(query, *one); });
  const auto forward = networks.score(Direction::kTargetGivenSource, source, targets);
  for (size_t i = 0; i < candidates.size(); ++i) {
    candidates[i]->features["network_words"] = forward[i].words / size;
    candidates[i]->features["network_order"] = forward[i].order / size;
  }

  const std::vector<size_t> shortlist = shortlist_of(candidates);
  const auto scored = networks.score(Direction::kSourceGivenTarget, source,
                                     mapped(shortlist, [&](size_t i) { return targets[i]; }));
  // The others count as the worst of these.
  std::vector inverse(candidates.size(),
                      std::ranges::min(scored, {}, [](auto one) { return one.words + one.order; }));
  for (size_t i = 0; i < shortlist.size(); ++i) inverse[shortlist[i]] = scored[i];
  for (size_t i = 0; i < candidates.size(); ++i) {
    candidates[i]->features["inverse_words"] = inverse[i].words / size;
    candidates[i]->features["inverse_order"] = inverse[i].order / size;
  }
}

}  // namespace precedent::translation
