#include "translation/cascade/choice.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/ranges.h"
#include "checks/verifier.h"
#include "text/brackets.h"
#include "translation/cascade/candidates.h"
#include "translation/cascade/polishing.h"

namespace precedent::translation {
namespace {

/// One word changed in three still scores this. A weaker match says little of words that were not taken from
/// it.
constexpr int kComparedMatch = 60;
/// A method that runs alone answers unless it is expected to lose more than this much chrF, from 0 to 1, to
/// the chart's first choice.
constexpr double kLoneMethodMargin = 0.002;

/// The fuzzy matches with their word links, for the checks to compare candidates with.
class MatchedExamples {
 public:
  MatchedExamples(const Query& query, const PairResources& resources)
      : query_(query), resources_(resources) {}

  /// The best match unless it is weak, and the one that the answer was made from.
  std::vector<const checks::LinkedPair*> of(const Answer& answer) {
    std::vector<const checks::LinkedPair*> examples;
    for (const memory::Match& match : query_.matches) {
      const auto is_its_frame = [&](const Origin& origin) {
        return origin.kind == Origin::Kind::kExample && origin.examples[0] == match.id;
      };
      const bool closest = &match == query_.matches.data() && match.score >= kComparedMatch;
      if (closest || std::ranges::any_of(answer.origins, is_its_frame)) examples.push_back(&linked(match));
    }
    return examples;
  }

 private:
  const checks::LinkedPair& linked(const memory::Match& match) {
    if (const auto* known = find_value(known_, match.id)) return *known;
    const Example& aligned = query_.example(resources_, {match.id, match.source.text, match.target.text});
    checks::LinkedPair pair(resources_.model->aligner(), resources_.pair.locales(), match.source.text,
                            models::word_spans(aligned.source));
    pair.set_target(match.target.text, models::word_spans(aligned.target), {});
    pair.links = aligned.links;
    pair.companions = aligned.companions;
    return known_.emplace(match.id, std::move(pair)).first->second;
  }

  const Query& query_;
  const PairResources& resources_;
  std::map<text::EntryId, checks::LinkedPair> known_;
};

/// The fewer the better, compared in this order.
struct Faults {
  bool empty = false;
  ptrdiff_t misleading = 0;
  ptrdiff_t unapproved = 0;  ///< Approved chunks and units that it does not use.
  ptrdiff_t plain = 0;
  auto operator<=>(const Faults&) const = default;
};

ptrdiff_t count_unapproved(const Query& query, const Candidate& candidate) {
  return std::ranges::count_if(query.approved, [&](const ApprovedWording& wording) {
    return !wording.is_in(candidate.answer.translation.text);
  });
}

class CandidateChecker {
 public:
  CandidateChecker(const Query& query, const PairResources& resources)
      : query_(query),
        verifier_(query.sentence, resources.pair.locales(), resources.model->aligner(), query.term_check),
        examples_(query, resources) {
    // A lone bracket may be the target's own style, as in the French "alinéa 5a)".
    const auto shows_lone_mark = [](const memory::Match& match) {
      return text::has_unpaired_mark(match.target.text) && !text::has_unpaired_mark(match.source.text);
    };
    balanced_ =
        !text::has_unpaired_mark(query.sentence.text) && std::ranges::none_of(query.matches, shows_lone_mark);
  }

  /// Gives the candidate its warnings.
  Faults check(Candidate& candidate) {
    Answer& answer = candidate.answer;
    const std::string& text = answer.translation.text;
    const auto compared = examples_.of(answer);
    const bool close = !compared.empty() && query_.matches[0].score >= kCloseMatch;
    append(answer.warnings, verifier_.verify(text, candidate.words, answer.links, compared, close));
    const auto misleading = std::ranges::count_if(answer.warnings, checks::misleads, &checks::Warning::kind);
    const auto negations =
        std::ranges::count(answer.warnings, checks::WarningKind::kNegation, &checks::Warning::kind);
    return {text.empty(), misleading + negations + (balanced_ && text::has_unpaired_mark(text)),
            count_unapproved(query_, candidate), std::ssize(answer.warnings) - misleading};
  }

 private:
  const Query& query_;
  checks::Verifier verifier_;
  MatchedExamples examples_;
  bool balanced_ = false;
};

/// Those with the fewest faults, in their order. Ones with more warnings follow as alternatives, until there
/// are `wanted` texts. Once there are enough without a fault, only each method's best is still looked for.
std::vector<Candidate> most_faithful(const Query& query, const PairResources& resources,
                                     std::vector<Candidate> ranked, size_t wanted) {
  CandidateChecker checker(query, resources);
  std::map<Faults, std::vector<Candidate>> by_faults;
  std::set<std::string> texts;
  std::set<MethodName> methods;
  for (Candidate& candidate : ranked) {
    if (texts.size() >= wanted && (wanted == 1 || methods.contains(candidate.answer.method))) continue;
    const Faults faults = checker.check(candidate);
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
      return one.answer.method != *options.only || count_unapproved(query, one) > 0;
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
