#include "translation/combination/mixer.h"

#include "base/ranges.h"
#include "translation/cascade/cascade.h"
#include "translation/combination/mixing.h"
#include "translation/combination/term_swaps.h"

namespace precedent::translation {
namespace {

using text::Span;

/// Longer answers are chosen among, but not mixed: the work grows with the square of the length.
constexpr size_t kLongestMixedAnswer = 200;
constexpr size_t kOwnDonors = 4;
constexpr int kAnswersWithPieces = 2;
/// For an engine's answer that the memory cannot judge.
constexpr double kUnjudgedConfidence = 0.6;
/// A good model rewords its examples, which looks like a stale word in one answer of forty. So that warning
/// rules its answer out only if another is expected to be nearly as good.
constexpr double kCostOfStaleWarning = 0.15;
/// Where the engine is far better, this warning is nearly always about an idiom, such as "ne ... que". Its
/// sentence with the warning is then safer than a broken one without.
constexpr double kCostOfNegationWarning = 0.05;
/// Of the substitutions in each answer to a tuning pair, about so many show what new junctions are worth.
constexpr size_t kSubstitutionsJudged = 8;

Query query_for(const PairResources& resources, const models::PairAnalysers& analysers,
                const std::string& text) {
  if (resources.model != nullptr) {
    return prepare_query(resources, text,
                         without_markup(resources.matches({{text}}, kWeakestUsefulMatch, kMatchesUsed),
                                        resources.pair.locales()),
                         language::Depth::kTags);
  }
  Query query{analysers.source->analyse(text, language::Depth::kTags)};
  query.term_check = memory::term_check_for(
      text, memory::find_all_terms(resources.indexes, resources.pair, text), resources.pair);
  return query;
}

}  // namespace

Mixer::Mixer(models::Models& models, const PairResources& resources, const TranslateRequest& request,
             const text::Segment& segment, std::vector<Answer> own)
    : models_(models),
      resources_(resources),
      request_(request),
      segment_(segment),
      analysers_(resources.model != nullptr ? resources.model->analysers()
                                            : models.analysers().find(resources.pair)),
      lexicon_(resources.model != nullptr ? resources.model->aligner() : alignment::WordAligner()),
      query_(query_for(resources, analysers_, segment.text)),
      checker_(query_, resources, lexicon_),
      weights_(CombinationWeights::parse(resources.model != nullptr ? resources.model->cascade_weights : "",
                                         request.engine->settings())),
      related_(find_related_examples(resources, query_, own)) {
  for (Answer& answer : own) own_.push_back(wording_of(std::move(answer)));
}

Wording Mixer::wording_of(Answer answer) const {
  return Wording::split(std::move(answer), *analysers_.target, query_.sentence);
}

const Consultation& Mixer::consult(Deadline deadline) {
  const auto folder = models_.catalog().cache_folder(resources_.pair.memory);
  // Without a model, the memory's answer is a match, whose links are to another source.
  Subject asked = subject();
  if (resources_.model == nullptr) asked.own = {};
  return consultation_ = translation::consult(*request_.engine, folder, deadline, asked, checker_);
}

bool Mixer::can_mix() const { return consultation_.wording && resources_.model != nullptr && !own_.empty(); }

std::vector<Wording> Mixer::answers_with_pieces() const {
  const Wording& engine = consultation_.wording.value();
  if (engine.words.size() > kLongestMixedAnswer) return {};
  const std::vector<EnginePiece> pieces = pieces_of(engine, query_.sentence);
  PairResources resources = resources_;
  resources.engine_pieces = pieces;
  const Translation translation =
      run_cascade(models_, resources,
                  {.query = segment_,
                   .context = request_.context,
                   .parts = request_.parts,
                   .alternatives = kAnswersWithPieces - 1,
                   .time_limit = request_.waits_for_engine ? request_.time_limit : request_.time_limit / 10,
                   .deadline = request_.deadline});
  if (translation.timed_out || translation.best.method == kNoMethod) return {};
  std::vector<Wording> wordings{wording_of(translation.best)};
  for (const Answer& answer : translation.alternatives) wordings.push_back(wording_of(answer));
  return wordings;
}

std::vector<Substitution> Mixer::substitutions_for(const Wording& base,
                                                   std::span<const Wording> with_pieces) const {
  std::vector<Substitution> all;
  const auto add_from = [&](const Wording& donor) {
    if (&donor != &base && std::max(base.words.size(), donor.words.size()) <= kLongestMixedAnswer)
      append(all, list_substitutions(base, donor, query_.sentence, resources_.pair.to));
  };
  add_from(consultation_.wording.value());
  for (const std::span<const Wording> donors :
       {std::span(own_).first(std::min(own_.size(), kOwnDonors)), with_pieces})
    std::ranges::for_each(donors, add_from);
  return all;
}

std::vector<Span> Mixer::unmet_requirements(const Wording& base) const {
  std::vector<Span> unmet;
  for (const checks::Warning& warning : base.answer.warnings)
    if (warning.kind == checks::WarningKind::kTerm && warning.source)
      unmet.push_back(models::words_at(models::word_spans(query_.sentence), *warning.source));
  for (const ApprovedWording& wording : query_.approved)
    if (!wording.is_in(base.answer.translation.text))
      unmet.push_back({wording.words.front(), wording.words.back() + 1});
  return unmet;
}

Wording Mixer::checked_mixture(const Wording& base, const std::vector<Substitution>& chosen) {
  Wording mixed = wording_of(substitute(base, chosen));
  checker_.check(mixed.answer, mixed.words);
  // The checks cannot see what was guessed on the way, such as the reading of a date.
  for (checks::Warning doubt : base.answer.warnings) {
    const bool was_guess = doubt.kind == checks::WarningKind::kMarkup ||
                           (doubt.kind == checks::WarningKind::kNumber && doubt.source && doubt.target);
    doubt.target.reset();
    if (was_guess && !contains(mapped(mixed.answer.warnings, &checks::Warning::message), doubt.message))
      mixed.answer.warnings.push_back(doubt);
  }
  return mixed;
}

std::vector<Answer> Mixer::mixed_answers() {
  const Wording& engine = consultation_.wording.value();
  const std::vector<Wording> with_pieces = request_.only ? std::vector<Wording>() : answers_with_pieces();
  const TermSwaps swaps(engine, query_, *analysers_.target);
  std::vector<Wording> others = with_pieces;
  append(others, swaps.terms());
  const Evidence evidence(subject(), engine, others);
  Expectation expectation(evidence, weights_);
  std::vector<Answer> answers;
  const auto add = [&](Answer answer, std::span<const Evidence::WordId> words, double handicap) {
    answer.confidence = std::clamp(expectation.chrf(words) - handicap, 0.01, 0.95);
    answers.push_back(std::move(answer));
  };
  const auto mix = [&](const Wording& base, const std::vector<Substitution>& offered, double handicap) {
    const std::vector<Substitution> chosen =
        choose_substitutions(evidence, expectation, base, offered, unmet_requirements(base));
    if (!chosen.empty())
      add(checked_mixture(base, chosen).answer, words_after(evidence, base, chosen), handicap);
  };
  add(engine.answer, evidence.ids_of(engine), 0);
  if (request_.only) return answers;

  const std::vector<Substitution> offered = substitutions_for(engine, with_pieces);
  std::vector<Substitution> safe = offered;
  std::erase_if(safe,
                [&](const Substitution& one) { return !is_safe(evidence, engine, one, query_.sentence); });
  append(safe, swaps.substitutions());
  mix(engine, safe, 0);
  mix(engine, offered, weights_.handicap());
  for (const std::span<const Wording> wordings : {std::span<const Wording>(own_), std::span(with_pieces)}) {
    for (const Wording& wording : wordings)
      add(wording.answer, evidence.ids_of(wording), weights_.handicap());
    if (!wordings.empty()) mix(wordings[0], substitutions_for(wordings[0], with_pieces), weights_.handicap());
  }
  return answers;
}

std::pair<Faults, double> Mixer::demerit(const Answer& answer) const {
  Answer firm = answer;
  double cost = 0;
  std::erase_if(firm.warnings, [&](const checks::Warning& warning) {
    const bool is_stale = warning.kind == checks::WarningKind::kStale;
    const bool is_doubtful =
        answer.method == kEngineMethod &&
        (is_stale || (warning.kind == checks::WarningKind::kNegation && weights_.is_engine_far_better()));
    cost += !is_doubtful ? 0 : is_stale ? kCostOfStaleWarning : kCostOfNegationWarning;
    return is_doubtful;
  });
  Faults faults = checker_.count_faults(firm);
  // A word that is missing or copied is plain to see, and the expected chrF has allowed for it. To count it
  // here would favour an engine's answer that leaves out a whole clause.
  faults.plain = 0;
  return {faults, cost - answer.confidence};
}

std::vector<Answer> Mixer::answers() {
  const Answer& of_engine = consultation_.wording.value().answer;
  std::vector<Answer> answers{of_engine};
  answers[0].confidence = kUnjudgedConfidence;
  if (can_mix()) {
    answers = mixed_answers();
  } else if (!request_.only && !own_.empty()) {
    answers.push_back(own_.front().answer);
  }
  const auto demerits = mapped(answers, [&](const Answer& answer) { return demerit(answer); });
  std::vector<size_t> order = indices(answers.size());
  std::ranges::stable_sort(order, {}, [&](size_t i) { return demerits[i]; });
  std::vector<Answer> distinct;
  for (const size_t i : order) {
    Answer& answer = answers[i];
    const auto is_same = [&](const Answer& other) {
      return other.translation.text == answer.translation.text;
    };
    if (Answer* earlier = find_first(distinct, is_same)) {
      // Where the memory has the very text, it is the one to name, since it can show its examples.
      if (earlier->method == kEngineMethod && !has_engine_text(answer) && answer.method != kEngineMethod)
        *earlier = std::move(answer);
      continue;
    }
    distinct.push_back(std::move(answer));
  }
  for (Answer& answer : distinct) {
    if (answer.method != kEngineMethod && answer.translation.text == of_engine.translation.text)
      answer.agreeing_methods.push_back(kEngineMethod);
    lower_confidence(answer);
    answer.confidence = std::min(answer.confidence, distinct.front().confidence);
  }
  // Each side's own answer is worth seeing beside the mixture.
  std::stable_partition(distinct.begin() + 1, distinct.end(), [&](const Answer& answer) {
    return answer.translation.text == of_engine.translation.text ||
           (!own_.empty() && answer.translation.text == own_.front().answer.translation.text);
  });
  distinct.resize(std::min<size_t>(distinct.size(), 1 + request_.alternatives));
  std::ranges::stable_sort(distinct, std::greater(), &Answer::confidence);
  return distinct;
}

std::optional<JudgedEvidence> Mixer::judged(std::string reference) {
  if (!can_mix()) return std::nullopt;
  const Wording& engine = consultation_.wording.value();
  const auto evidence = std::make_shared<const Evidence>(subject(), engine, std::span<const Wording>());
  JudgedEvidence judged{evidence, {evidence->ids_of(engine)}, std::move(reference)};
  for (const Wording& own : std::span(own_).first(std::min(own_.size(), kOwnDonors)))
    judged.answers.push_back(evidence->ids_of(own));
  for (const Wording* base : {&engine, static_cast<const Wording*>(own_.data())}) {
    const std::vector<Substitution> all = substitutions_for(*base, {});
    for (size_t i = 0; i < all.size(); i += all.size() / kSubstitutionsJudged + 1)
      judged.answers.push_back(words_after(*evidence, *base, {all[i]}));
  }
  return judged;
}

}  // namespace precedent::translation
