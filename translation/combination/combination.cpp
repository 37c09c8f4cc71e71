#include "translation/combination/combination.h"

#include "base/ranges.h"
#include "text/markup/markup.h"
#include "text/scripts.h"
#include "translation/cascade/cascade.h"
#include "translation/cascade/markup.h"
#include "translation/cascade/pieces.h"
#include "translation/cascade/tagged_answers.h"
#include "translation/combination/mixer.h"

namespace precedent::translation {
namespace {

/// Of the time limit, this share is kept for mixing the answers.
constexpr int kReservedShare = 10;

/// Bare numbers and placeholders are not worth a call.
bool needs_engine(std::string_view text) { return has_words(text) && text::has_letters(text); }

std::vector<Answer> all_answers(const Translation& translation) {
  if (translation.best.method == kNoMethod) return {};
  std::vector<Answer> answers{translation.best};
  append(answers, translation.alternatives);
  return answers;
}

Deadline deadline_for_engine(const TranslateRequest& request, Deadline::Clock::time_point start) {
  if (request.waits_for_engine) return request.deadline;
  const auto reserve = request.time_limit / kReservedShare;
  // Loading the models may have taken longer than the limit, and does not count against it.
  const Deadline limit = std::max(Deadline(start + request.time_limit), Deadline(request.time_limit / 2));
  return std::min({limit, request.engine_deadline, request.deadline.earlier_by(request.overtime)})
      .earlier_by(reserve);
}

/// Takes markup out as the cascade does, but leaves a plain text whole, with its list marks and all its
/// sentences.
class Combination {
 public:
  Combination(models::Models& models, PairResources resources, const TranslateRequest& request)
      : models_(models), resources_(std::move(resources)), request_(request) {}

  Translation run() {
    const auto start = Deadline::Clock::now();
    Translation whole = own_answers(request_.query, request_.verbatim);
    if (!whole.stored && needs_engine(request_.query.text)) {
      deadline_ = deadline_for_engine(request_, start);
      std::vector<Answer> answers = answer(request_.query, request_.verbatim, &whole);
      whole.prompt = prompt_;
      if (failure_.empty() && !answers.empty()) {
        whole.best = std::move(answers.front());
        whole.alternatives.assign(answers.begin() + 1, answers.end());
      } else if (request_.only) {
        whole = {.match_score = whole.match_score, .prompt = prompt_};
      }
      if (!failure_.empty()) whole.note = "the engine was not used: " + failure_;
    }
    whole.alternatives.resize(std::min<size_t>(whole.alternatives.size(), request_.alternatives));
    return whole;
  }

 private:
  Translation own_answers(const text::Segment& query, const std::vector<text::Span>& verbatim) const {
    TranslateRequest request = request_;
    request.query = query;
    request.verbatim = verbatim;
    request.only.reset();
    request.alternatives = std::max(request.alternatives, kOwnAnswersMixed - 1);
    return run_cascade(models_, resources_, request);
  }

  /// `known` has the memory's own answers, if they have been made. Once `decoded`, a < is text.
  std::vector<Answer> answer(const text::Segment& query, const std::vector<text::Span>& verbatim,
                             const Translation* known, bool decoded = false) {
    if (!failure_.empty()) return {};
    const Translation own = known != nullptr ? *known : own_answers(query, verbatim);
    if (own.stored || !needs_engine(query.text)) return all_answers(own);
    const auto inner = [this](bool is_decoded) -> Translator {
      return [this, is_decoded](const text::Segment& part) { return answer(part, {}, nullptr, is_decoded); };
    };
    const text::LocalePair locales = resources_.pair.locales();
    Answers answers;
    if (!decoded) answers = translate_around_enclosures(query.text, verbatim, locales.to, inner(false));
    if (!answers && !decoded && !text::find_markup(query.text).empty())
      answers = translate_blocks(query.text, locales.from, inner(false));
    if (!answers && !decoded) answers = translate_with_tags(query, inner(true));
    if (!answers) answers = translate_label(query, inner(true));
    if (answers) {
      put_tags(query, nullptr, *answers);
      return std::move(*answers);
    }
    resources_.load(models_);
    Mixer mixer(models_, resources_, request_, query, all_answers(own));
    const Consultation& consultation = mixer.consult(deadline_);
    prompt_ += (prompt_.empty() || consultation.prompt.empty() ? "" : "\n") + consultation.prompt;
    failure_ = consultation.failure;
    return consultation.wording ? mixer.answers() : std::vector<Answer>();
  }

  models::Models& models_;
  PairResources resources_;
  const TranslateRequest& request_;
  Deadline deadline_;
  std::string prompt_;
  std::string failure_;
};

}  // namespace

Translation combine_with_engine(models::Models& models, PairResources resources,
                                const TranslateRequest& request) {
  return Combination(models, std::move(resources), request).run();
}

std::optional<JudgedEvidence> judge_combination(models::Models& models, const PairResources& resources,
                                                engine::Engine& engine, const std::string& source,
                                                std::string reference, std::string& failure) {
  if (!needs_engine(source) || !text::find_markup(source).empty()) return std::nullopt;
  const TranslateRequest request{.query = {source},
                                 .alternatives = kOwnAnswersMixed - 1,
                                 .time_limit = std::chrono::hours(1),
                                 .engine = &engine};
  const Translation own = run_cascade(models, resources, request);
  if (own.stored) return std::nullopt;
  Mixer mixer(models, resources, request, request.query, all_answers(own));
  failure = mixer.consult({}).failure;
  return mixer.judged(std::move(reference));
}

}  // namespace precedent::translation
