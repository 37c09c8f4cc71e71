#include "translation/cascade/stored_answers.h"

#include <fmt/core.h>

#include "base/ranges.h"
#include "checks/negation.h"
#include "checks/values.h"
#include "lookup/adaptation.h"
#include "text/doubtful.h"
#include "text/scripts.h"
#include "translation/cascade/tags.h"
#include "translation/methods/method.h"

namespace precedent::translation {
namespace {

using text::Span;

/// The match's own target, as an answer to a query of `size` bytes.
Answer answer_from_match(const memory::Match& match, size_t size) {
  Answer answer{match.target, kMatchMethod, {}, std::min(match.score, 100) / 100.0, {match.id}};
  answer.origins.push_back({Origin::Kind::kExample,
                            Span::at(0, match.target.text.size()),
                            Span::at(0, size),
                            {match.id},
                            match.source.text + " -> " + match.target.text});
  return answer;
}

void warn_of_doubtful_pair(const memory::Match& match, Answer& answer) {
  if (!text::is_doubtful(match.metadata)) return;
  answer.confidence = std::min(answer.confidence, match.score / 100.0);
  answer.warnings.push_back(
      {checks::WarningKind::kStale, "This comes from a doubtful pair of aligned documents."});
}

/// For a match that is given though its words are not the query's.
void warn_of_differences(std::string_view query, const memory::Match& match, text::LocalePair locales,
                         Answer& answer) {
  const std::string& target = answer.translation.text;
  const checks::NegationCheck negation(locales.from.tag, locales.to.tag);
  if (auto warning = negation.find(query, target); warning && !negation.find(match.source.text, target))
    answer.warnings.push_back(*warning);
  append(answer.warnings, checks::value_warnings({query, locales.from}, {target, locales.to}));
  const auto is_of_words = [](const similarity::Penalty& penalty) {
    return penalty.reason <= similarity::Reason::kInflection;
  };
  if (std::ranges::any_of(match.penalties, is_of_words))
    answer.warnings.push_back(
        {checks::WarningKind::kStale, fmt::format("This is the translation of \"{}\".", match.source.text)});
}

}  // namespace

checks::Warnings term_warnings(memory::Indexes& indexes, const memory::Pair& pair, std::string_view source,
                               std::string_view target) {
  std::vector<memory::TermHit> hits = memory::find_all_terms(indexes, pair, source);
  // With no analyser at hand, a single character of unspaced text is too likely to be part of another word.
  std::erase_if(hits, [&](const memory::TermHit& hit) {
    return hit.span.size() < std::min<size_t>(4, source.size()) &&
           text::is_unspaced(text::script_of_word(hit.span.of(source)));
  });
  return term_check_for(source, hits, pair).find(target);
}

Answer StoredAnswerer::adapted(const text::Segment& query, const memory::Match& match, bool& complete) const {
  const text::LocalePair locales = pair_.locales();
  const bool same_tags = has_tag_places_of(match.source, query);
  std::vector<text::SpanLink> links = links_(match, !same_tags && !query.tags.empty());
  lookup::Adaptation adaptation = lookup::adapt(query, match.source, match.target, locales, links);
  complete = adaptation.complete;

  Answer answer = answer_from_match(match, query.text.size());
  answer.translation = std::move(adaptation.target);
  answer.origins[0].target = Span::at(0, answer.translation.text.size());
  answer.warnings = std::move(adaptation.warnings);
  const text::PositionMap sources(adaptation.source_edits);
  const text::PositionMap targets(adaptation.edits);
  if (text::apply_edits(match.source.text, adaptation.source_edits) != query.text) links.clear();
  for (const text::SpanLink& link : links)
    answer.links.push_back({sources(link.source), targets(link.target)});
  // Where the query has its tags elsewhere than the match, they are placed by word links, as in any answer.
  if (!answer.links.empty() && !same_tags) answer.translation.tags.clear();
  return answer;
}

Answer StoredAnswerer::closest(const text::Segment& query, const memory::Match& match) const {
  bool complete = false;
  Answer answer = adapted(query, match, complete);
  if (!complete) warn_of_differences(query.text, match, pair_.locales(), answer);
  warn_of_doubtful_pair(match, answer);
  append(answer.warnings, term_warnings(indexes_, pair_, query.text, answer.translation.text));
  return answer;
}

std::vector<Answer> StoredAnswerer::answers(const text::Segment& query,
                                            const std::vector<memory::Match>& matches,
                                            std::optional<MethodName> only) const {
  const Method* alone = only ? find_method(*only) : nullptr;
  const StoredAnswers allowed = alone != nullptr ? alone->stored_answers : StoredAnswers::kExactOrAdapted;
  std::vector<Answer> answers;
  if (allowed == StoredAnswers::kNone) return answers;
  const text::LocalePair locales = pair_.locales();
  bool complete = false;
  for (const memory::Match& match : matches) {
    const bool exact = match.score >= 100 || match.source.text == query.text;
    if (only == kMatchMethod) {
      Answer& answer = answers.emplace_back(answer_from_match(match, query.text.size()));
      if (match.source.text == query.text) answer.links = links_(match, false);
      if (!exact) warn_of_differences(query.text, match, locales, answer);
      warn_of_doubtful_pair(match, answer);
    } else if (exact) {
      Answer& answer = answers.emplace_back(adapted(query, match, complete));
      answer.method = only.value_or(kMatchMethod);
      answer.confidence = 1;
      answer.warnings =
          checks::placeholder_warnings({query.text, locales.from}, {answer.translation.text, locales.to});
      warn_of_doubtful_pair(match, answer);
    }
  }
  for (Answer& answer : answers)
    append(answer.warnings, term_warnings(indexes_, pair_, query.text, answer.translation.text));
  if (!answers.empty() || allowed == StoredAnswers::kExact) return answers;

  for (const memory::Match& match : matches) {
    if (!lookup::adapt(query, match.source, match.target, locales).complete) continue;
    Answer answer = adapted(query, match, complete);
    answer.method = kRepairMethod;
    answer.confidence = kAdaptedConfidence;
    warn_of_doubtful_pair(match, answer);
    // The methods can mend a term, and this cannot.
    if (complete && term_warnings(indexes_, pair_, query.text, answer.translation.text).empty())
      answers.push_back(std::move(answer));
  }
  std::stable_partition(answers.begin(), answers.end(),
                        [](const Answer& one) { return one.warnings.empty(); });
  return answers;
}

}  // namespace precedent::translation
