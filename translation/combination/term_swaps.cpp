#include "translation/combination/term_swaps.h"

#include "base/ranges.h"
#include "models/aligned_pair.h"
#include "text/folding.h"

namespace precedent::translation {
namespace {

/// A forbidden term shows the place best, and the word links next best.
text::Span place_of_term(const Wording& base, const Query& query, const RequiredTerm& term) {
  for (const std::string& forbidden : term.rule.forbidden) {
    const auto uses = query.term_check.forbidden_uses(forbidden, base.answer.translation.text);
    if (uses.size() == 1) return models::words_at(base.words, uses[0]);
  }
  const text::Span linked = base.translation_of(term.words);
  return linked.size() <= term.words.size() + 2 ? linked : text::Span{};
}

}  // namespace

TermSwaps::TermSwaps(const Wording& base, const Query& query, const language::Analyser& target) {
  terms_.reserve(query.terms.size());
  for (const RequiredTerm& term : query.terms) {
    if (term.rule.approved.empty() || query.term_check.has_approved(term.rule, base.answer.translation.text))
      continue;
    const text::Span replaced = place_of_term(base, query, term);
    const auto is_inside = [&](const text::InlineTag& tag) {
      return base.bytes_of(replaced).begin < tag.offset && tag.offset < base.bytes_of(replaced).end;
    };
    const ProposedRule* rule = find_first(query.term_rules, [&](const ProposedRule& one) {
      return one.detail.ends_with(" -> " + term.rule.approved[0]);
    });
    if (replaced.empty() || rule == nullptr || std::ranges::any_of(base.answer.translation.tags, is_inside))
      continue;
    const bool opens_sentence =
        replaced.begin == 0 &&
        text::first_letter_case(base.answer.translation.text) == text::LetterCase::kUpper;
    Answer answer{{opens_sentence ? text::capitalised(term.rule.approved[0]) : term.rule.approved[0]}};
    const text::Span all = text::Span::at(0, answer.translation.text.size());
    answer.links = {{term.rule.source, all}};
    answer.origins = {{Origin::Kind::kTerm, all, term.rule.source, rule->rule.examples, rule->detail}};
    const Wording& donor = terms_.emplace_back(Wording::split(std::move(answer), target, query.sentence));
    if (!donor.words.empty())
      substitutions_.push_back({term.words, replaced, &donor, text::Span::at(0, donor.words.size())});
  }
}

}  // namespace precedent::translation
