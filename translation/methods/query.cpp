#include "translation/methods/query.h"

#include <algorithm>
#include <map>
#include <utility>

#include "base/ranges.h"
#include "base/strings.h"
#include "memory/terms.h"
#include "models/small_memory_words.h"
#include "text/characters.h"
#include "text/code_points.h"
#include "text/markup/layout.h"
#include "text/markup/markup.h"
#include "text/placeables.h"
#include "text/scripts.h"
#include "text/tokens.h"
#include "translation/methods/companions.h"
#include "translation/methods/fragment_rules.h"

namespace precedent::translation {
namespace {

using text::Span;

/// A shorter term that cuts across words is likelier an accident of unspaced text than a new word.
constexpr uint32_t kShortestCuttingTerm = 3;
constexpr size_t kMostTargetsOfAWord = 4;
/// Of a term's translations, the methods are offered only this many. Any of the others still passes the
/// check.
constexpr size_t kMostTargetsOfATerm = 32;
constexpr size_t kFormsTried = 8;
/// A few changed words take a short sentence far from its example, and a small memory has nothing better.
constexpr int kWeakestMatchOfSmallMemory = 25;
/// These are taken from the score of a term's rule.
constexpr float kAdmittedTermCost = 4;
constexpr float kOtherFormCost = 1;

/// Splits the words that an approved term begins or ends in. In unspaced text, a term within a single word is
/// passed over; in spaced text it was found there only beside a prefix or a particle.
std::vector<Span> cut_at_terms(std::string_view text, std::vector<Span> words,
                               const std::vector<memory::TermHit>& hits) {
  for (const memory::TermHit& hit : hits) {
    const bool accident = models::words_at(words, hit.span).size() < 2 ||
                          text::count_code_points(hit.span.of(text)) < kShortestCuttingTerm;
    if (!is_required(hit) || (accident && text::is_unspaced(text::script_of_word(hit.span.of(text)))))
      continue;
    for (const uint32_t cut : {hit.span.begin, hit.span.end}) models::cut_word(words, cut);
  }
  return words;
}

uint32_t count_unknown_words(const PairResources& resources, const language::Sentence& sentence, Span words) {
  return std::count_if(
      sentence.words.begin() + words.begin, sentence.words.begin() + words.end,
      [&](const language::Word& word) { return !resources.model->decoder().knows(word.form); });
}

/// `term` with each word in the form that the memory most often gives the query's `words`: "Seiten" for
/// "pages".
std::string inflected_term(const PairResources& resources, const Query& query, Span words,
                           const std::string& term) {
  std::vector<alignment::WordTranslation> attested;
  for (uint32_t word = words.begin; word < words.end; ++word)
    append(attested, resources.model->aligner().translations(query.sentence.words[word].form, kFormsTried));
  text::Edits edits;
  for (const text::Token& token : text::tokenize(term)) {
    const std::string_view word = token.span.of(term);
    const auto* form =
        find_first(attested, [&](const auto& one) { return query.term_check.are_forms(one.word, word); });
    if (form == nullptr || token.kind != text::TokenKind::kWord) continue;
    // The lexicon has its words folded, so the term's own letters are kept as far as they agree.
    size_t kept = word.size();
    while (kept > 0 && !form->word.starts_with(text::fold_word(word.substr(0, kept))))
      kept = text::previous_character(word, kept);
    if (kept > 0)
      edits.push_back({token.span, std::string(word.substr(0, kept)) +
                                       form->word.substr(text::fold_word(word.substr(0, kept)).size())});
  }
  return text::apply_edits(term, edits);
}

void add_term_rules(const PairResources& resources, const memory::TermHit& hit, Span words, bool forced,
                    Query& query) {
  const bool inflected = text::fold(hit.span.of(query.sentence.text)) != text::fold(hit.source);
  const auto add = [&](const std::string& target, const std::string& form, float score) {
    ProposedRule proposal = propose_text(resources, words, form);
    if (proposal.rule.target.empty()) return;
    proposal.kind = Origin::Kind::kTerm;
    proposal.detail = hit.source + " -> " + target;
    if (forced) proposal.rule.use = decoder::SuppliedRule::Use::kForced;
    proposal.rule.features[decoder::Feature::kSuppliedScore] =
        score - (hit.status == text::TermStatus::kAdmitted ? kAdmittedTermCost : 0);
    proposal.rule.examples = {hit.id};
    query.term_rules.push_back(std::move(proposal));
  };
  const size_t most = is_required(hit) ? kMostTargetsOfATerm : kMostTargetsOfAWord;
  for (size_t i = 0; i < std::min(hit.targets.size(), most); ++i) {
    const std::string& target = hit.targets[i];
    const std::string form = inflected_term(resources, query, words, target);
    const float score =
        -0.5F * static_cast<float>(i) - (is_required(hit) && i >= hit.best_targets ? kAdmittedTermCost : 0);
    if (form != target) add(target, form, inflected ? score : score - kOtherFormCost);
    if (form == target || !inflected) add(target, target, score);
  }
}

/// Hits come by position and longest first, so the leftmost and longest of overlapping terms is required.
void add_terms(const PairResources& resources, const std::vector<memory::TermHit>& hits, Query& query) {
  const std::vector<Span> spans = models::word_spans(query.sentence);
  std::map<Span, size_t> seen;
  for (const memory::TermHit& hit : hits) {
    const Span words = models::words_at(spans, hit.span);
    const bool offered = seen[hit.span]++ < kMostTargetsOfATerm;
    const Span last = query.terms.empty() ? Span{} : query.terms.back().words;
    if (is_required(hit) && (last == words || !last.overlaps(words))) {
      if (last != words) query.terms.push_back({words, {hit.span}});
      append(query.terms.back().rule.approved, hit.targets);
      if (offered) add_term_rules(resources, hit, words, true, query);
    } else if (offered && !last.overlaps(words)) {
      // Where the memory knows none of the words, any translation is better than a copy, unless it is a name.
      const uint32_t unknown = count_unknown_words(resources, query.sentence, words);
      const bool certain = unknown == words.size() && hit.span.of(query.sentence.text)[0] == hit.source[0];
      if (unknown > 0) add_term_rules(resources, hit, words, certain, query);
    }
  }
}

}  // namespace

bool is_too_long_for(std::string_view text, std::string_view source, std::string_view target) {
  constexpr size_t kSpareBytes = 1000;
  constexpr size_t kMostTimesAsLong = 8;
  return std::max(source.size(), target.size()) >
         std::min(models::kLongestExample, kSpareBytes + kMostTimesAsLong * text.size());
}

bool ApprovedWording::is_in(std::string_view translation) const {
  const std::string folded = text::fold(translation);
  return std::ranges::any_of(targets, [&](const std::vector<std::string>& target) {
    return std::ranges::all_of(
        target, [&](const std::string& word) { return folded.find(word) != std::string::npos; });
  });
}

const Example& Query::example(const PairResources& resources, const models::TextPair& texts) const {
  for (const Example& known : analysed_examples)
    if (known.id == texts.id && known.source.text == texts.source && known.target.text == texts.target)
      return known;
  Example example{resources.model->align(*resources.training, texts, language::Depth::kTags)};
  example.companions = find_companions(*resources.model, example, sentence);
  return analysed_examples.emplace_back(std::move(example));
}

bool PairResources::load(models::Models& models, bool with_structures) {
  if (model != nullptr) return true;
  model = models.pair_model(pair);
  if (model == nullptr) return false;
  training = models.training_state(pair);
  fragments = models.fragments(pair);
  if (with_structures) structures = models.structure_index(pair);
  model->aligner();
  return true;
}

bool PairResources::is_held_out(text::EntryId id) const { return std::ranges::binary_search(held_out, id); }

std::vector<memory::Match> PairResources::matches(const memory::LookupQuery& query, int min_score,
                                                  int limit) const {
  // Entries are set aside in runs, so several of a query's neighbours may be held out with it.
  const int wanted = held_out.empty() ? limit : limit + 12;
  std::vector<memory::Match> found =
      memory::find_matches(indexes, {pair}, query, {.min_score = min_score, .limit = wanted});
  std::erase_if(
      found, [&](const memory::Match& match) { return is_held_out(match.id) || match.target.text.empty(); });
  if (found.size() > static_cast<size_t>(limit)) found.resize(limit);
  return found;
}

std::vector<memory::Match> without_markup(std::vector<memory::Match> matches, text::LocalePair locales) {
  const auto strip = [](text::Segment& side, const text::Locale& locale, bool opening_mark) {
    std::string plain = text::without_markup(side.text);
    if (opening_mark) plain.erase(0, text::opening_mark_size(plain, locale));
    if (plain != side.text) side = {std::string(trim(plain))};
  };
  for (memory::Match& match : matches) {
    const bool listed = text::opening_mark_size(match.source.text, locales.from) > 0 &&
                        text::opening_mark_size(match.target.text, locales.to) > 0;
    strip(match.source, locales.from, listed);
    strip(match.target, locales.to, listed);
  }
  return matches;
}

language::Depth depth_for(const models::PairModel& model, const decoder::Parts& parts) {
  return std::max(model.aligner().is_small() ? language::Depth::kTree : language::Depth::kTags,
                  model.decoder().depth_needed(parts));
}

Query prepare_query(const PairResources& resources, std::string_view text, std::vector<memory::Match> matches,
                    language::Depth depth) {
  const language::Analyser& analyser = *resources.model->analysers().source;
  std::vector<memory::TermHit> hits = memory::find_all_terms(resources.indexes, resources.pair, text);
  std::vector<Span> words = analyser.split(text);
  if (resources.model->aligner().is_small()) {
    words = models::cut_into_known_words(text, words,
                                         [&](auto word) { return resources.model->decoder().knows(word); });
    for (memory::Match& match :
         without_markup(resources.matches({{std::string(text)}}, kWeakestMatchOfSmallMemory, kMatchesUsed),
                        resources.pair.locales()))
      if (matches.size() < kMatchesUsed && std::ranges::count(matches, match.id, &memory::Match::id) == 0)
        matches.push_back(std::move(match));
  }
  std::erase_if(matches, [&](const memory::Match& match) {
    return is_too_long_for(text, match.source.text, match.target.text);
  });
  Query query{models::analyse_words(analyser, text, cut_at_terms(text, std::move(words), hits), depth),
              std::move(matches)};
  const std::vector<Span> spans = models::word_spans(query.sentence);
  for (const text::Placeable& placeable : text::find_placeables(text))
    query.placeables.push_back(models::words_at(spans, placeable.span));
  // A term that is only part of a word is none.
  std::erase_if(hits, [&](const memory::TermHit& hit) {
    return models::bytes_of(query.sentence, models::words_at(spans, hit.span)) != hit.span;
  });
  query.term_check = term_check_for(text, hits, resources.pair);
  add_terms(resources, hits, query);
  // Of forced rules that cross, the decoder keeps the first.
  std::stable_partition(query.term_rules.begin(), query.term_rules.end(), [&](const ProposedRule& proposal) {
    return std::ranges::any_of(query.terms,
                               [&](const RequiredTerm& term) { return term.words == proposal.rule.source; });
  });
  add_approved_fragments(resources, query);
  return query;
}

ProposedRule propose_text(const PairResources& resources, Span source, std::string_view text) {
  ProposedRule proposal;
  proposal.rule.source = source;
  std::optional<uint32_t> end;
  for (const Span word : resources.model->analysers().target->split(text)) {
    proposal.rule.target.push_back({std::string(word.of(text)), source});
    proposal.spaces.push_back(end ? std::optional<std::string>(Span{*end, word.begin}.of(text))
                                  : std::nullopt);
    end = word.end;
  }
  return proposal;
}

double closeness(const memory::Match& match) {
  return (std::clamp(match.score, kWeakestUsefulMatch, 100) - kWeakestUsefulMatch) /
         (100.0 - kWeakestUsefulMatch);
}

}  // namespace precedent::translation
