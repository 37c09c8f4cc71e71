#include "checks/negation.h"

#include <fmt/core.h>

#include "base/ranges.h"
#include "text/word_lists.h"

namespace precedent::checks {
namespace {

using text::NegationCue;
using text::Polarity;
using text::Span;
using Cues = std::vector<NegationCue>;

/// A word carries a negation if this share of its links go to it, and it has no far likelier partner in the
/// pair.
constexpr float kCarryingShare = 0.12F;
constexpr float kShareOfBestPartner = 0.4F;
/// A word of a language without lists is a cue if this share of its links go to the other language's cues.
constexpr float kLearntCueShare = 0.4F;

ptrdiff_t count_of(const Cues& cues, Polarity polarity) {
  return std::ranges::count(cues, polarity, &NegationCue::polarity);
}

/// Cues that make one negation together, in one clause, count once.
void merge_concord(std::string_view text, Cues& cues) {
  const NegationCue* last = nullptr;
  for (NegationCue& cue : cues) {
    if (cue.polarity != Polarity::kNegative) continue;
    const bool same_clause = last != nullptr && Span{last->span.end, cue.span.begin}.of(text).find_first_of(
                                                    ",;:.!?") == std::string_view::npos;
    last = &cue;
    if (same_clause) cue.polarity = Polarity::kImplicit;
  }
}

Warning negation_warning(std::string_view text, Span cue, bool in_source) {
  if (in_source)
    return {WarningKind::kNegation, fmt::format("The translation has no \"{}\".", cue.of(text)), cue};
  return {WarningKind::kNegation,
          fmt::format("The translation has \"{}\", but the source has no such negation.", cue.of(text)),
          std::nullopt, cue};
}

/// A pair, seen from the side that has more negations.
class Surplus {
 public:
  Surplus(const LinkedPair& pair, bool in_source, const Cues& own, const Cues& other)
      : pair_(pair),
        in_source_(in_source),
        own_(in_source ? pair.source : pair.target),
        other_(in_source ? pair.target : pair.source),
        own_cues_(own),
        other_cues_(other),
        used_(other_.words.size()) {}

  /// A negation that nothing on the other side accounts for.
  std::optional<Span> unexplained() {
    ptrdiff_t surplus = count_of(own_cues_, Polarity::kNegative) - count_of(other_cues_, Polarity::kNegative);
    std::optional<Span> found;
    for (const NegationCue& cue : own_cues_) {
      const auto answers = [&](const NegationCue& other) {
        return other.polarity == Polarity::kNegative && are_linked(cue.span, other.span, 0);
      };
      if (cue.polarity != Polarity::kNegative) continue;
      const bool answered = std::ranges::any_of(other_cues_, answers);
      if (!answered && is_carried(cue.span)) {
        --surplus;
      } else if (!answered || !found) {
        found = cue.span;
      }
    }
    return surplus > 0 ? found : std::nullopt;
  }

  /// The other side's words that unexplained() found to carry a negation.
  const std::vector<bool>& carriers() const { return used_; }

 private:
  /// Whether a word within `reach` words of `own` is linked to `other`.
  bool are_linked(Span own, Span other, uint32_t reach) const {
    own = alignment::words_at(own_.words, own);
    own = {own.begin - std::min(own.begin, reach), own.end + reach};
    other = alignment::words_at(other_.words, other);
    return std::ranges::any_of(pair_.links, [&](alignment::Link link) {
      return own.contains(Span::at(in_source_ ? link.source : link.target, 1)) &&
             other.contains(Span::at(in_source_ ? link.target : link.source, 1));
    });
  }

  /// How likely the word `other` is to be translated by the word `own`.
  float likelihood(size_t own, size_t other) const {
    return in_source_ ? pair_.probability(own, other).source_given_target
                      : pair_.probability(other, own).target_given_source;
  }

  bool is_carried(Span cue) {
    const Span words = alignment::words_at(own_.words, cue);
    for (size_t other = 0; other < other_.words.size(); ++other) {
      float to_cue = 0;
      float best = 0;
      for (uint32_t own = 0; own < own_.words.size(); ++own) {
        best = std::max(best, likelihood(own, other));
        if (words.contains(Span::at(own, 1))) to_cue = std::max(to_cue, likelihood(own, other));
      }
      const auto holds = [&](const NegationCue& one) { return one.span.overlaps(other_.words[other]); };
      const NegationCue* listed = find_first(other_cues_, holds);
      if (used_[other] || (listed != nullptr && listed->polarity == Polarity::kNegative)) continue;
      if ((to_cue >= kCarryingShare && to_cue >= kShareOfBestPartner * best) ||
          (listed != nullptr && is_free_for(*listed, cue, best)))
        return used_[other] = true;
    }
    return false;
  }

  /// An implicit cue is no excuse if it translates another, as 禁用 does "disable" in "do not disable".
  bool is_free_for(const NegationCue& implicit, Span cue, float best_likelihood) const {
    if (are_linked(cue, implicit.span, 0)) return true;
    const auto translates = [&](const NegationCue& own) {
      return own.polarity == Polarity::kImplicit && are_linked(own.span, implicit.span, 0);
    };
    if (std::ranges::any_of(own_cues_, translates)) return false;
    const bool linked = are_linked(Span::at(0, own_.text.size()), implicit.span, 0);
    return linked ? best_likelihood < 0.5F && are_linked(cue, implicit.span, 2) : best_likelihood < 0.5F;
  }

  const LinkedPair& pair_;
  const bool in_source_;
  const WordedText& own_;
  const WordedText& other_;
  const Cues& own_cues_;
  const Cues& other_cues_;
  std::vector<bool> used_;  ///< The other side's words that have excused a negation.
};

/// A word of the translation that carried a negation of the example's source, as 无效 may "not valid", and
/// that nothing in the new source calls for.
std::optional<Span> kept_carrier(const LinkedPair& pair, const Cues& source, const Cues& target,
                                 const LinkedPair& example, const Cues& stored_source,
                                 const Cues& stored_target) {
  if (count_of(source, Polarity::kImplicit) > count_of(stored_source, Polarity::kImplicit))
    return std::nullopt;
  Surplus stored(example, true, stored_source, stored_target);
  stored.unexplained();
  for (size_t word = 0; word < example.target.words.size(); ++word) {
    const std::string& carrier = example.target.folded[word];
    if (!stored.carriers()[word] ||
        std::ranges::count(pair.target.folded, carrier) < std::ranges::count(example.target.folded, carrier))
      continue;
    const Span span =
        pair.target.words[std::ranges::find(pair.target.folded, carrier) - pair.target.folded.begin()];
    if (std::ranges::any_of(target, [&](const NegationCue& cue) { return cue.span.overlaps(span); }))
      return span;
  }
  return std::nullopt;
}

/// The cues such as "not only", which need no negation in a translation, though they start with one.
Cues negating_phrases(const text::NegationCues& listed, std::string_view text, Cues cues) {
  std::erase_if(cues, [&](const NegationCue& cue) {
    const std::string_view phrase = cue.span.of(text);
    const size_t space = phrase.find(' ');
    return cue.polarity != Polarity::kImplicit || space == std::string_view::npos ||
           listed.polarity_of(phrase.substr(0, space)) != Polarity::kNegative;
  });
  return cues;
}

/// The "ne" of an example's "ne ... pas" whose "pas" is gone. A later "plus" or "ni" makes it look harmless.
const NegationCue* kept_particle(const Cues& target, const Cues& stored) {
  const auto halves = [](const Cues& cues) {
    size_t count = 0;
    for (size_t i = 1; i < cues.size(); ++i)
      count += cues[i - 1].particle && !cues[i].particle && cues[i].polarity == Polarity::kNegative;
    return count;
  };
  const auto particles = [](const Cues& cues) {
    return std::ranges::count(cues, true, &NegationCue::particle);
  };
  if (halves(target) >= halves(stored) || particles(target) < particles(stored)) return nullptr;
  return find_first(target, [](const NegationCue& cue) { return cue.particle; });
}

}  // namespace

Cues NegationCheck::cues_of(const LinkedPair& pair, bool source) const {
  const WordedText& side = source ? pair.source : pair.target;
  const text::NegationCues& listed = source ? source_cues_ : target_cues_;
  Cues cues = listed.find(side.text);
  if (listed.known()) return cues;
  std::vector<alignment::WordId> partners;
  for (const std::string& word :
       text::word_list((source ? target_cues_ : source_cues_).language(), "negative"))
    partners.push_back(source ? pair.lexicon->target_id(word) : pair.lexicon->source_id(word));
  for (size_t i = 0; i < side.words.size(); ++i) {
    float share = 0;
    for (const alignment::WordId partner : partners) {
      share += source ? pair.lexicon->probability(side.ids[i], partner).target_given_source
                      : pair.lexicon->probability(partner, side.ids[i]).source_given_target;
    }
    if (share >= kLearntCueShare) cues.push_back({side.words[i], Polarity::kNegative});
  }
  merge_concord(side.text, cues);
  return cues;
}

std::optional<Warning> NegationCheck::find(const LinkedPair& pair, const LinkedPair* example) const {
  Cues source = cues_of(pair, true);
  Cues target = cues_of(pair, false);
  const auto balance = [](const Cues& a, const Cues& b) {
    return count_of(a, Polarity::kNegative) - count_of(b, Polarity::kNegative);
  };
  if (balance(source, target) < 0 && target_cues_.has_concord()) merge_concord(pair.target.text, target);
  if (balance(source, target) > 0 && source_cues_.has_concord()) merge_concord(pair.source.text, source);
  const ptrdiff_t surplus = balance(source, target);

  if (example != nullptr) {
    const Cues stored_source = cues_of(*example, true);
    const Cues stored_target = cues_of(*example, false);
    const auto spelt = [](const Cues& cues, std::string_view text) {
      return mapped(cues, [&](const NegationCue& cue) { return cue.span.of(text); });
    };
    const Cues asked = cues_of(pair, true);
    const bool kept =
        spelt(cues_of(pair, false), pair.target.text) == spelt(stored_target, example->target.text);
    const ptrdiff_t change = balance(asked, stored_source);
    const Cues phrases = negating_phrases(source_cues_, pair.source.text, asked);
    if (kept && change == 0 &&
        phrases.size() > negating_phrases(source_cues_, example->source.text, stored_source).size())
      return negation_warning(pair.source.text, phrases.front().span, true);
    if (kept && change == 0 && asked.size() == stored_source.size()) return std::nullopt;
    // The query changed a negation and little else, yet the translation negates just as the example's does.
    const bool as_many = balance(cues_of(pair, false), stored_target) == 0;
    const bool implies_more =
        count_of(cues_of(pair, false), Polarity::kImplicit) > count_of(stored_target, Polarity::kImplicit);
    if (change != 0 && as_many && (change < 0 || !implies_more) &&
        (surplus != 0 || pair.target.text == example->target.text) &&
        (surplus == 0 || (surplus > 0) == (change > 0)) &&
        count_of(asked, Polarity::kImplicit) == count_of(stored_source, Polarity::kImplicit)) {
      const auto negative = [](const NegationCue& cue) { return cue.polarity == Polarity::kNegative; };
      if (change > 0) return negation_warning(pair.source.text, find_first(asked, negative)->span, true);
      if (const NegationCue* cue = find_first(target, negative))
        return negation_warning(pair.target.text, cue->span, false);
      return Warning{WarningKind::kNegation,
                     "The translation keeps a negation of its example that the source lacks."};
    }
    if (change < 0) {
      const Cues written = cues_of(pair, false);
      if (const NegationCue* particle = kept_particle(written, stored_target);
          particle != nullptr &&
          count_of(asked, Polarity::kImplicit) == count_of(stored_source, Polarity::kImplicit))
        return negation_warning(pair.target.text, particle->span, false);
      if (const auto word = kept_carrier(pair, source, target, *example, stored_source, stored_target))
        return negation_warning(pair.target.text, *word, false);
    }
  }
  if (surplus == 0) return std::nullopt;
  const auto cue = surplus > 0 ? Surplus(pair, true, source, target).unexplained()
                               : Surplus(pair, false, target, source).unexplained();
  if (!cue) return std::nullopt;
  return negation_warning(surplus > 0 ? pair.source.text : pair.target.text, *cue, surplus > 0);
}

std::optional<Warning> NegationCheck::find(std::string_view source, std::string_view target) const {
  if (!source_cues_.known() || !target_cues_.known()) return std::nullopt;
  const Cues in_source = source_cues_.find(source);
  const Cues in_target = target_cues_.find(target);
  if (!in_source.empty() && !in_target.empty()) return std::nullopt;
  const auto negative = [](const NegationCue& cue) { return cue.polarity == Polarity::kNegative; };
  const NegationCue* cue = find_first(in_source.empty() ? in_target : in_source, negative);
  if (cue == nullptr) return std::nullopt;
  return negation_warning(in_source.empty() ? target : source, cue->span, !in_source.empty());
}

}  // namespace precedent::checks
