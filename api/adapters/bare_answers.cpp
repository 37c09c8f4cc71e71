#include "api/adapters/bare_answers.h"

#include "api/adapters/marker_spellings.h"
#include "api/refusal.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "text/markup/html.h"
#include "translation/marked.h"

namespace precedent::api {
namespace {

// Weblate, the least patient tool, waits five seconds. A reply is due within four, counted from the request's
// arrival, for all its texts and memories together.
constexpr std::chrono::milliseconds kToolTimeLimit{3000};
constexpr std::chrono::milliseconds kToolDeadline{3500};

/// Where a translator reads each suggestion, this holds back little but text that is left untranslated.
constexpr double kLeastConfidence = 0.1;
/// Weblate rates any reply at 88 or 89, and its automatic translation stores what passes 80 unread.
constexpr double kLeastConfidenceForWeblate = 0.8;

bool is_weblate(const Request& request) { return request.header("user-agent").starts_with("Weblate"); }

std::vector<translation::Answer> all_answers(const Request& request, const std::vector<memory::Pair>& pairs,
                                             const text::Segment& query, int alternatives) {
  if (pairs.empty() || trim(query.text).empty()) return {};
  const translation::TranslateRequest wanted{.query = query,
                                             .alternatives = alternatives,
                                             .time_limit = kToolTimeLimit,
                                             .deadline = Deadline(request.received() + kToolDeadline),
                                             .engine = request.service().engine.get()};
  Service& service = request.service();
  translation::Translation translation =
      translation::translate_marked(service.indexes, service.models, pairs, wanted);
  translation.alternatives.insert(translation.alternatives.begin(), std::move(translation.best));
  return std::move(translation.alternatives);
}

}  // namespace

bool is_connection_test(const Request& request, std::string_view text) {
  return text == "test" && is_weblate(request);
}

std::vector<translation::Answer> answers_above(const ConfidenceFloor& floor, const Request& request,
                                               const std::vector<memory::Pair>& pairs,
                                               const text::Segment& query, int alternatives) {
  const bool weblate = is_weblate(request);
  const double least = floor.min_confidence.value_or(weblate ? kLeastConfidenceForWeblate : kLeastConfidence);
  std::vector<translation::Answer> answers = all_answers(request, pairs, query, alternatives);
  std::erase_if(answers, [&](const translation::Answer& answer) {
    return answer.method == translation::kNoMethod || answer.confidence < least ||
           (!answer.warnings.empty() && !floor.sends_warned) ||
           trim(text::write_markers(answer.translation)).empty();
  });
  if (!answers.empty()) return answers;
  // Markers alone are their own translation.
  if (floor.no_match == NoMatch::kSource || (trim(query.text).empty() && !query.tags.empty()))
    return {translation::Answer{query}};
  if (floor.no_match == NoMatch::kEmpty || !weblate) return {translation::Answer{}};
  if (is_connection_test(request, query.text) || trim(query.text).empty())
    return {translation::Answer{query}};
  throw Refusal(codes::kNoTranslation,
                "the memory has no reliable translation; the service tmserver lists its matches");
}

std::vector<std::string> texts_above(const ConfidenceFloor& floor, const Request& request,
                                     const std::vector<memory::Pair>& pairs, std::string_view text, bool html,
                                     int alternatives) {
  const text::Segment query = html ? read_html_markers(text) : read_markers(text);
  return mapped(
      answers_above(floor, request, pairs, query, alternatives), [&](const translation::Answer& answer) {
        return html ? text::write_html(answer.translation, query) : text::write_markers(answer.translation);
      });
}

}  // namespace precedent::api
