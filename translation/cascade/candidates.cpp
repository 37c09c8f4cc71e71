#include "translation/cascade/candidates.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "base/ranges.h"
#include "decoder/fluency.h"
#include "similarity/consensus.h"
#include "text/tokens.h"
#include "translation/cascade/network_features.h"
#include "translation/cascade/values.h"
#include "translation/methods/decoding.h"

namespace precedent::translation {
namespace {

using similarity::CharacterGrams;
using similarity::Consensus;

std::vector<Candidate> run_methods(const Query& query, const PairResources& resources,
                                   const SearchOptions& options) {
  std::vector<Candidate> candidates = decode(query, resources, options);
  candidates.front().features["decoder_best"] = 1;
  for (const Method& method : all_methods()) {
    if (method.propose == nullptr || !options.runs(method.name)) continue;
    for (Candidate& candidate : method.propose(query, resources))
      candidates.emplace_back(std::move(candidate)).answer.method = method.name;
  }
  return candidates;
}

/// The candidates that have one text. They share their features, so that each method that finds a text speaks
/// for it.
using SameText = std::vector<Candidate*>;

/// In the order of their first candidates, which get the features of all.
std::vector<SameText> group_by_text(std::vector<Candidate>& candidates) {
  std::vector<SameText> groups;
  std::unordered_map<std::string_view, size_t> places;
  double lowest = 0;
  for (Candidate& candidate : candidates) {
    Features& features = candidate.features;
    // The chart's translations come first, by falling score, and what it lacks scores below them all.
    if (candidate.posterior > 0) lowest = features["model_loss"];
    features["model_loss"] = lowest;
    const auto [place, is_new] = places.try_emplace(candidate.answer.translation.text, groups.size());
    if (is_new) groups.emplace_back();
    SameText& group = groups[place->second];
    group.push_back(&candidate);
    if (is_new) continue;
    for (const Method& method : all_methods())
      for (const FeatureInfo& own : method.features)
        group[0]->features[own.name] = std::max(group[0]->features[own.name], features[own.name]);
  }
  return groups;
}

void add_agreement(const Query& query, const std::vector<SameText>& texts) {
  std::vector<CharacterGrams> grams;
  Consensus chart;
  Consensus matches;
  Consensus repairs;
  for (const memory::Match& match : query.matches)
    matches.add(CharacterGrams(match.target.text), std::exp(5 * closeness(match)));
  for (const SameText& group : texts) {
    const Candidate& candidate = *group[0];
    chart.add(grams.emplace_back(candidate.answer.translation.text), candidate.posterior);
    repairs.add(grams.back(), candidate.features["repair"] * std::exp(5 * candidate.features["repair_kept"]));
  }
  const double best_match = query.matches.empty() ? 0 : closeness(query.matches.front());
  for (size_t i = 0; i < texts.size(); ++i) {
    Features& features = texts[i][0]->features;
    features["best_match"] = best_match;
    features["consensus"] = chart.agreement(grams[i]);
    features["match_agreement"] = best_match * matches.agreement(grams[i]);
    features["repair_agreement"] = best_match * repairs.agreement(grams[i]);
    features["length"] = std::log((grams[i].characters() + 3.0) / (grams.front().characters() + 3.0));
  }
}

/// The share of the query's words that the model lacks. Numbers, placeholders, terms and punctuation do not
/// count.
double unknown_share(const Query& query, const decoder::Model& model) {
  double words = 0;
  double unknown = 0;
  for (uint32_t i = 0; i < query.sentence.words.size(); ++i) {
    const language::Word& word = query.sentence.words[i];
    const std::vector<text::Token> tokens = text::tokenize(word.form);
    if (std::ranges::none_of(tokens, [](const auto& token) { return token.is_word(); })) continue;
    if (std::ranges::any_of(query.placeables, [&](text::Span one) { return one.contains({i, i + 1}); }))
      continue;
    const auto covers = [&](const ProposedRule& term) { return term.rule.source.contains({i, i + 1}); };
    words += 1;
    unknown += !model.knows(word.form) && std::ranges::none_of(query.term_rules, covers);
  }
  return unknown / std::max(words, 1.0);
}

void add_model_features(const Query& query, const models::PairModel& model,
                        const std::vector<SameText>& texts) {
  const Candidate& first = *texts[0][0];
  const std::vector<std::string> source = models::word_strings(query.sentence);
  const auto words = static_cast<double>(source.size());
  const double unknown = unknown_share(query, model.decoder());
  const decoder::Features best = first.answer.decoder_score.value().features;
  decoder::FluencyScorer fluency(model.decoder());
  for (const SameText& group : texts) {
    Candidate& candidate = *group[0];
    const std::string& text = candidate.answer.translation.text;
    candidate.words = model.analysers().target->split(text);
    const std::vector<std::string> target = models::word_strings(text, candidate.words);
    Features& features = candidate.features;
    for (const std::string& word : first.recent_words)
      features["stale_words"] += text.find(word) == std::string::npos;
    const std::vector<std::string_view> views(target.begin(), target.end());
    features["fluency"] = fluency.mean_log_probability(views);
    features["class_fluency"] = fluency.class_log_probability(views) / words;
    features["target_words"] = static_cast<double>(target.size()) / words;
    features["adequacy"] = model.aligner().align(source, target).score;
    features["bias"] = 1;
    features["query_length"] = std::log(words);
    features["character_target"] = model.decoder().writes_characters() ? 1 : 0;
    features["unknown_share"] = unknown;
    features["rule_probability"] = best[decoder::Feature::kForward] / words;
    features["rules_per_word"] =
        (best[decoder::Feature::kPhrases] + best[decoder::Feature::kGappedRules]) / words;
  }
}

}  // namespace

std::vector<Candidate> gather_candidates(const Query& query, const PairResources& resources,
                                         const SearchOptions& options) {
  if (query.sentence.words.empty()) return {};
  std::vector<Candidate> candidates = run_methods(query, resources, options);
  const text::LocalePair locales = resources.pair.locales();
  const checks::ValuedText source(query.sentence.text, locales.from);
  const TargetValues values(source, locales.to, query.matches);
  for (Candidate& candidate : candidates) values.put_into(candidate.answer);

  const std::vector<SameText> texts = group_by_text(candidates);
  add_agreement(query, texts);
  add_model_features(query, *resources.model, texts);
  if (resources.model->networks() != nullptr)
    add_network_features(query, *resources.model->networks(),
                         mapped(texts, [](const SameText& group) { return group[0]; }));
  std::map<MethodName, const Candidate*> first_choices;
  for (const Candidate& candidate : candidates)
    first_choices.try_emplace(candidate.answer.method, &candidate);
  for (const SameText& group : texts) {
    for (Candidate* candidate : group) {
      candidate->features = group[0]->features;
      candidate->words = group[0]->words;
      candidate->recent_words = candidates.front().recent_words;
      for (const Candidate* other : group)
        if (other->answer.method != candidate->answer.method && first_choices[other->answer.method] == other)
          candidate->answer.agreeing_methods.push_back(other->answer.method);
    }
  }
  return candidates;
}

}  // namespace precedent::translation
