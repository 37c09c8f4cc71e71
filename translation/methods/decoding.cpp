#include "translation/methods/decoding.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "base/ranges.h"
#include "text/folding.h"
#include "translation/methods/answers.h"
#include "translation/methods/fragment_rules.h"

namespace precedent::translation {
namespace {

using text::Span;

constexpr size_t kCandidatesInCascade = 40;
constexpr size_t kFewestCandidatesAlone = 4;
/// Flattens the decoder's scores, taken in units of its language model's, into the weights of its n-best
/// list.
constexpr double kPosteriorSharpness = 0.3;

const ProposedRule* proposal_of(const decoder::Step& step, std::span<const ProposedRule> proposals) {
  return step.tag == 0 ? nullptr : &proposals[step.tag - 1];
}

Origin step_origin(const decoder::Step& step, const ProposedRule* proposal) {
  // A rule of the memory's stays its own, though the engine has the same.
  if (proposal != nullptr && (proposal->kind != Origin::Kind::kEngine || step.examples.empty()))
    return {proposal->kind, {}, step.source, step.examples, proposal->detail};
  if (step.kind == decoder::RuleKind::kCopied || step.kind == decoder::RuleKind::kSupplied)
    return {Origin::Kind::kCopied, {}, step.source};
  return {Origin::Kind::kRule, {}, step.source, step.examples, step.rule};
}

/// The space that the rule's text had before this word of it. `next` counts the rule's words that are past;
/// the decoder may have dropped one.
std::optional<std::string_view> space_before(std::string_view word, const ProposedRule& proposal,
                                             size_t& next) {
  size_t place = 0;
  for (const decoder::SuppliedSymbol& symbol : proposal.rule.target) {
    if (symbol.word.empty() || place++ < next || text::fold(symbol.word) != text::fold(word)) continue;
    const bool follows = std::exchange(next, place) + 1 == place;
    if (follows && place <= proposal.spaces.size() && proposal.spaces[place - 1])
      return *proposal.spaces[place - 1];
    break;
  }
  return std::nullopt;
}

Answer answer_from_decoder(const language::Sentence& source, const decoder::Translation& translation,
                           std::span<const ProposedRule> proposals) {
  AnswerWriter writer(source);
  std::vector<size_t> written(translation.steps.size());
  const decoder::Step unexplained{.kind = decoder::RuleKind::kCopied};
  uint32_t end = 0;
  for (const decoder::TargetWord& word : translation.words) {
    const decoder::Step& step = word.step < 0 ? unexplained : translation.steps[word.step];
    const ProposedRule* proposal = proposal_of(step, proposals);
    std::string_view space = Span{end, word.bytes.begin}.of(translation.text);
    if (proposal != nullptr) {
      const auto own = space_before(word.bytes.of(translation.text), *proposal, written[word.step]);
      if (own && end > 0) space = *own;
    }
    writer.add(space, word.bytes.of(translation.text), word.step, step_origin(step, proposal), word.source);
    end = word.bytes.end;
  }
  Answer answer = writer.finish();
  for (const decoder::RoleOrder& order : translation.role_orders)
    answer.role_orders.push_back(source.words[order.predicate].form + ": " + order.source_order + " -> " +
                                 order.target_order);
  return answer;
}

std::vector<std::string> recent_words(const decoder::Translation& translation,
                                      const models::PairModel& model) {
  std::vector<std::string> words;
  for (const decoder::TargetWord& word : translation.words) {
    if (word.step < 0 || word.source.empty()) continue;
    const decoder::Step& step = translation.steps[word.step];
    if (step.kind != decoder::RuleKind::kSupplied && !step.examples.empty() &&
        model.is_recent(step.examples.front()))
      words.emplace_back(word.bytes.of(translation.text));
  }
  return words;
}

}  // namespace

Method decoder_method() { return {.name = kDecoderMethod}; }

std::vector<ProposedRule> required_rules(const Query& query) {
  std::vector<ProposedRule> rules = query.term_rules;
  append(rules, query.approved_rules);
  return rules;
}

std::vector<ProposedRule> offered_rules(const Query& query, const PairResources& resources,
                                        const SearchOptions& options) {
  if (options.only == kDecoderMethod) return {};
  std::vector<ProposedRule> rules = chunk_rules(query, resources);
  for (const Method& method : all_methods()) {
    if (method.offer == nullptr || !options.runs(method.name)) continue;
    for (ProposedRule& rule : method.offer(query, resources))
      rules.emplace_back(std::move(rule)).method = method.name;
  }
  return rules;
}

std::vector<decoder::SuppliedRule> tagged_rules(std::span<const ProposedRule> proposals) {
  std::vector<decoder::SuppliedRule> rules;
  rules.reserve(proposals.size());
  for (const ProposedRule& proposal : proposals) {
    rules.push_back(proposal.rule);
    rules.back().tag = static_cast<int>(rules.size());
  }
  return rules;
}

std::vector<Candidate> decode(const Query& query, const PairResources& resources,
                              const SearchOptions& options) {
  std::vector<ProposedRule> rules = required_rules(query);
  append(rules, offered_rules(query, resources, options));
  decoder::DecodeOptions decoding;
  decoding.settings = options.settings;
  decoding.deadline = options.deadline;
  decoding.n_best = options.only == kDecoderMethod ? std::max(options.wanted, kFewestCandidatesAlone)
                                                   : kCandidatesInCascade;
  decoding.rules = tagged_rules(rules);
  std::unordered_map<std::string_view, bool> verdicts;
  if (std::ranges::any_of(query.term_check.rules(),
                          [](const checks::TermRule& rule) { return !rule.forbidden.empty(); })) {
    decoding.is_forbidden = [&](std::string_view word) {
      const auto [verdict, is_new] = verdicts.try_emplace(word);
      if (is_new) verdict->second = query.term_check.forbids(word);
      return verdict->second;
    };
  }
  auto translations = resources.model->decoder().translate(query.sentence, decoding);
  std::ranges::stable_sort(translations, std::greater(), &decoder::Translation::score);

  const auto words = static_cast<double>(query.sentence.words.size());
  const float fluency_weight = std::max(1e-3F, options.settings.weights[decoder::Feature::kLanguageModel]);
  std::vector<Candidate> candidates;
  for (const decoder::Translation& translation : translations) {
    // How far it scores below the best, in natural logarithms of the language model.
    const double loss = (translation.score - translations.front().score) / fluency_weight;
    Candidate& candidate =
        candidates.emplace_back(Candidate{answer_from_decoder(query.sentence, translation, rules)});
    const ProposedRule* frame = translation.frame == 0 ? nullptr : &rules[translation.frame - 1];
    candidate.answer.method = frame == nullptr ? kDecoderMethod : frame->method;
    if (frame != nullptr && frame->frame_features) candidate.features = *frame->frame_features;
    candidate.answer.decoder_score = {translation.score, translation.features};
    candidate.features["model_loss"] = loss / words;
    candidate.features["copied_words"] = translation.features[decoder::Feature::kCopiedWords] / words;
    candidate.posterior = std::exp(kPosteriorSharpness * loss);
    if (candidates.size() == 1) candidate.recent_words = recent_words(translation, *resources.model);
  }
  return candidates;
}

}  // namespace precedent::translation
