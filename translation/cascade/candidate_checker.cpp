#include "translation/cascade/candidate_checker.h"

#include <algorithm>

#include "base/ranges.h"
#include "text/brackets.h"

namespace precedent::translation {
namespace {

/// One word changed in three still scores this. A weaker match says little of words that were not taken from
/// it.
constexpr int kComparedMatch = 60;

bool is_about_engine_text(const Answer& answer, const checks::Warning& warning) {
  if (!warning.target) return answer.method == kEngineMethod;
  return std::ranges::any_of(answer.origins, [&](const Origin& origin) {
    return origin.kind == Origin::Kind::kEngine && origin.target.overlaps(*warning.target);
  });
}

}  // namespace

bool has_engine_text(const Answer& answer) {
  return contains(mapped(answer.origins, &Origin::kind), Origin::Kind::kEngine);
}

ptrdiff_t count_unapproved(const Query& query, const Answer& answer) {
  return std::ranges::count_if(query.approved, [&](const ApprovedWording& wording) {
    return !wording.is_in(answer.translation.text);
  });
}

CandidateChecker::CandidateChecker(const Query& query, const PairResources& resources,
                                   const alignment::WordAligner& lexicon)
    : query_(query),
      resources_(resources),
      verifier_(query.sentence, resources.pair.locales(), lexicon, query.term_check) {
  // A lone bracket may be the target's own style, as in the French "alinéa 5a)".
  const auto shows_lone_mark = [](const memory::Match& match) {
    return text::has_unpaired_mark(match.target.text) && !text::has_unpaired_mark(match.source.text);
  };
  balanced_ =
      !text::has_unpaired_mark(query.sentence.text) && std::ranges::none_of(query.matches, shows_lone_mark);
}

Faults CandidateChecker::check(Answer& answer, const std::vector<text::Span>& words) {
  const auto compared = examples_of(answer);
  const bool close = !compared.empty() && query_.matches[0].score >= kCloseMatch;
  checks::Warnings found = verifier_.verify(answer.translation.text, words, answer.links, compared, close);
  // An engine has words that the memory cannot link. Any of them may stand for one that seems to be left out.
  if (has_engine_text(answer) &&
      std::ranges::count(found, checks::WarningKind::kOmitted, &checks::Warning::kind) <=
          static_cast<ptrdiff_t>(verifier_.spare_words()))
    std::erase_if(
        found, [](const checks::Warning& warning) { return warning.kind == checks::WarningKind::kOmitted; });
  if (!engine_.saw_examples)
    std::erase_if(found, [&](const checks::Warning& warning) {
      return warning.kind == checks::WarningKind::kStale && is_about_engine_text(answer, warning);
    });
  append(answer.warnings, found);
  return count_faults(answer);
}

Faults CandidateChecker::count_faults(const Answer& answer) const {
  const std::string& text = answer.translation.text;
  const auto misleading = std::ranges::count_if(answer.warnings, checks::misleads, &checks::Warning::kind);
  const auto negations =
      std::ranges::count(answer.warnings, checks::WarningKind::kNegation, &checks::Warning::kind);
  return {text.empty(),
          misleading + negations + (balanced_ && !engine_.has_lone_marks && text::has_unpaired_mark(text)),
          count_unapproved(query_, answer), std::ssize(answer.warnings) - misleading};
}

std::vector<const checks::LinkedPair*> CandidateChecker::examples_of(const Answer& answer) {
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

const checks::LinkedPair& CandidateChecker::linked(const memory::Match& match) {
  if (const auto* known = find_value(examples_, match.id)) return *known;
  const Example& aligned = query_.example(resources_, {match.id, match.source.text, match.target.text});
  checks::LinkedPair pair(resources_.model->aligner(), resources_.pair.locales(), match.source.text,
                          models::word_spans(aligned.source));
  pair.set_target(match.target.text, models::word_spans(aligned.target), {});
  pair.links = aligned.links;
  pair.companions = aligned.companions;
  return examples_.emplace(match.id, std::move(pair)).first->second;
}

}  // namespace precedent::translation
