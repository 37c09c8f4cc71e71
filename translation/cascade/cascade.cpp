#include "translation/cascade/cascade.h"

#include <algorithm>

#include "base/strings.h"
#include "models/links.h"
#include "text/tokens.h"
#include "translation/cascade/choice.h"
#include "translation/cascade/markup.h"
#include "translation/cascade/pieces.h"
#include "translation/cascade/reranker.h"
#include "translation/cascade/stored_answers.h"
#include "translation/cascade/tagged_answers.h"
#include "translation/cascade/values.h"

namespace precedent::translation {
namespace {

using text::Span;

/// A text of several sentences is kept whole if it has a close match, or if it has at most this many words
/// and none of its sentences has one.
constexpr size_t kLongestWholeText = 50;
/// Tags are placed after the choice, and may rule some answers out.
constexpr size_t kAnswersForTags = 30;

/// The best answer of each method before the second best of any, so that alternatives differ in more than a
/// word.
std::vector<Answer> varied_answers(std::vector<Answer> ranked, size_t count) {
  std::vector<Answer> chosen;
  for (const bool new_method_only : {true, false}) {
    for (Answer& answer : ranked) {
      const auto repeats = [&](const Answer& other) {
        return other.translation.text == answer.translation.text ||
               (new_method_only && other.method == answer.method);
      };
      if (chosen.size() < count && std::ranges::none_of(chosen, repeats)) chosen.push_back(answer);
    }
  }
  std::ranges::stable_sort(chosen, std::greater(),
                           [](const Answer& one) { return std::pair(one.warnings.empty(), one.confidence); });
  return chosen;
}

Answer left_for_lack_of_time(std::string_view text) {
  Answer answer = copied_answer(text);
  answer.method = kDecoderMethod;
  answer.confidence = 0;
  const Span all = Span::at(0, text.size());
  answer.warnings = {
      {checks::WarningKind::kUntranslated, "There was no time left to translate this.", all, all}};
  return answer;
}

/// What has been taken out of a query so far. Once entities are characters, a < is text.
enum class Stage : uint8_t { kWhole, kEnclosures, kEntities };

class Cascade {
 public:
  Cascade(models::Models& models, PairResources resources, const TranslateRequest& request)
      : models_(models),
        resources_(std::move(resources)),
        stored_(resources_.indexes, resources_.pair,
                [this](const memory::Match& match, bool needed) { return links_of(match, needed); }),
        request_(request) {
    resources_.one_method = request.only.has_value();
  }

  Translation run() {
    const std::vector<memory::Match> matches = find({request_.query, request_.context});
    std::vector<Answer> answers = request_.only == kMatchMethod
                                      ? stored_.answers(request_.query, matches, kMatchMethod)
                                      : answer(request_.query, matches, Stage::kWhole);
    Translation translation;
    translation.match_score = matches.empty() ? 0 : matches.front().score;
    translation.timed_out = deadline_.passed() || request_.deadline.passed();
    if (answers.empty()) return translation;
    translation.stored = !made_;
    std::ranges::for_each(answers, lower_confidence);
    answers = varied_answers(std::move(answers), 1 + request_.alternatives);
    translation.best = std::move(answers.front());
    translation.alternatives.assign(answers.begin() + 1, answers.end());
    return translation;
  }

 private:
  /// A stored translation if one fits. Otherwise the markup is taken out, a kind at a time, and the rest is
  /// tried again.
  std::vector<Answer> answer(const text::Segment& query, const std::vector<memory::Match>& matches,
                             Stage stage) {
    const std::vector<Span> verbatim = stage == Stage::kWhole ? request_.verbatim : std::vector<Span>();
    std::vector<Answer> answers = stored_.answers(query, matches, request_.only);
    std::erase_if(answers, [&](const Answer& one) {
      return std::ranges::any_of(verbatim, [&](Span span) {
        return one.translation.text.find(span.of(query.text)) == std::string::npos;
      });
    });
    if (answers.empty()) {
      if (Answers marked = answer_around_markup(query, verbatim, stage)) {
        answers = std::move(*marked);
        for (Answer& one : answers) one.confidence = std::min(one.confidence, kAdaptedConfidence);
      } else {
        answers = answer_plain(query, without_markup(matches, resources_.pair.locales()));
      }
    }
    put_tags(query, resources_.model.get(), answers);
    return answers;
  }

  Answers answer_around_markup(const text::Segment& query, const std::vector<Span>& verbatim, Stage stage) {
    const auto from = [this](Stage next) -> Translator {
      return [this, next](const text::Segment& part) {
        if (last_moment_.passed() && part.tags.empty()) return std::vector{left_for_lack_of_time(part.text)};
        return answer(part, find({part, request_.context}), next);
      };
    };
    Answers answers;
    if (stage != Stage::kEntities) {
      answers = translate_around_enclosures(query.text, verbatim, resources_.pair.locales().to,
                                            from(Stage::kEnclosures));
      if (!answers)
        answers = translate_blocks(query.text, resources_.pair.locales().from, from(Stage::kEnclosures));
      if (!answers) answers = translate_with_tags(query, from(Stage::kEntities));
    }
    if (!answers) answers = translate_signed_amounts(query, from(Stage::kEntities));
    return answers ? std::move(answers) : translate_label(query, from(Stage::kEntities));
  }

  /// Without their markup, the matches may fit after all.
  std::vector<Answer> answer_plain(const text::Segment& query, const std::vector<memory::Match>& matches) {
    std::vector<Answer> answers;
    for (const memory::Match& match : matches) {
      const auto is_of_markup = [](const similarity::Penalty& penalty) {
        return penalty.reason == similarity::Reason::kPlaceholders;
      };
      if (answers.empty() && std::ranges::any_of(match.penalties, is_of_markup))
        answers = stored_.answers(query, {match}, request_.only);
    }
    for (Answer& one : answers) one.confidence = std::min(one.confidence, kAdaptedConfidence);
    if (!answers.empty()) return answers;
    answers = made_answers(query, matches);
    for (Answer& one : answers) number_moved_directives(one, query.text);
    return answers;
  }

  std::vector<text::SpanLink> links_of(const memory::Match& match, bool needed) {
    const memory::Pair& pair = resources_.pair;
    if (!needed || models::has_links(models_, pair) || !load_model())
      return models::entry_links(models_, pair, match.id, match.source.text, match.target.text);
    return models::span_links_of(resources_.model->align(
        *resources_.training, {match.id, match.source.text, match.target.text}, language::Depth::kWords));
  }

  std::vector<memory::Match> find(const memory::LookupQuery& query) const {
    std::vector<memory::Match> matches = resources_.matches(query, kWeakestUsefulMatch, kMatchesUsed);
    if (matches.empty() && request_.only == kMatchMethod) return resources_.matches(query, 0, 1);
    return matches;
  }

  /// Loading does not count against the time limit.
  bool load_model() {
    if (loaded_) return true;
    const Method* alone = request_.only ? find_method(*request_.only) : nullptr;
    if (request_.deadline.passed() || !resources_.load(models_, alone == nullptr || alone->uses_structures))
      return false;
    loaded_ = true;
    reranker_ = Reranker::parse(resources_.model->cascade_weights);
    deadline_ = std::min(Deadline(request_.time_limit), request_.deadline.earlier_by(request_.overtime));
    last_moment_ = std::min(Deadline(request_.time_limit + request_.overtime), request_.deadline);
    return true;
  }

  std::vector<Answer> made_answers(const text::Segment& query, const std::vector<memory::Match>& matches) {
    const std::string_view text = query.text;
    if (trim(text).empty()) return {};
    if (!load_model()) {
      made_ = true;
      if (matches.empty() || request_.only) return {};
      Answer closest = stored_.closest(query, matches.front());
      closest.confidence *= closest.confidence;
      return {closest};
    }
    const std::vector<Span> pieces =
        split_into_pieces(text, resources_.pair.from, *resources_.model->analysers().source);
    if (pieces.empty()) return {};
    if (pieces.size() > 1 && !is_better_whole(text, pieces, matches)) return answer_in_pieces(text, pieces);
    const Span all{pieces.front().begin, pieces.back().end};
    std::vector<Answer> answers = choose(all.of(text), matches, !query.tags.empty());
    if (all.size() == text.size()) return answers;
    for (Answer& answer : answers) answer = join_pieces(text, {{all, std::move(answer)}});
    return answers;
  }

  bool is_better_whole(std::string_view query, const std::vector<Span>& pieces,
                       const std::vector<memory::Match>& matches) const {
    const std::string_view text = Span{pieces.front().begin, pieces.back().end}.of(query);
    if (text.find('\n') != std::string_view::npos) return false;
    const size_t words = resources_.model->analysers().source->split(text).size();
    if (!matches.empty() && matches.front().score >= kCloseMatch && words <= 3 * kLongestPiece) return true;
    if (words > kLongestWholeText) return false;
    return request_.only || std::ranges::none_of(pieces, [&](Span piece) {
             return !resources_.matches({{std::string(piece.of(query))}}, kCloseMatch, 1).empty();
           });
  }

  /// Nothing unless every piece has an answer.
  std::vector<Answer> answer_in_pieces(std::string_view query, const std::vector<Span>& pieces) {
    std::vector<TranslatedPiece> translated;
    for (const Span piece : pieces) {
      if (last_moment_.passed()) {
        const Span rest{piece.begin, pieces.back().end};
        translated.push_back({rest, left_for_lack_of_time(rest.of(query))});
        break;
      }
      const text::Segment segment{std::string(piece.of(query))};
      const std::vector<memory::Match> matches =
          deadline_.passed() ? resources_.matches({segment}, 100, 1) : find({segment});
      std::vector<Answer> answers = stored_.answers(segment, matches, request_.only);
      if (answers.empty())
        answers = choose(segment.text, without_markup(matches, resources_.pair.locales()), false);
      if (answers.empty()) return {};
      translated.push_back({piece, std::move(answers.front())});
    }
    return {join_pieces(query, translated)};
  }

  /// The candidates for one piece, best first.
  std::vector<Answer> choose(std::string_view text, const std::vector<memory::Match>& matches, bool tagged) {
    made_ = true;
    const models::PairModel& model = *resources_.model;
    SearchOptions options{request_.only, model.settings, deadline_, size_t{1} + request_.alternatives};
    if (tagged) options.wanted = std::max(options.wanted, kAnswersForTags);
    options.settings.parts = common_parts(model.settings.parts, request_.parts);
    const language::Depth depth = deadline_.passed() && !request_.only
                                      ? language::Depth::kWords
                                      : depth_for(model, options.settings.parts);
    return choose_answers(prepare_query(resources_, text, matches, depth), resources_, options, reranker_);
  }

  models::Models& models_;
  PairResources resources_;
  const StoredAnswerer stored_;
  bool loaded_ = false;
  bool made_ = false;  ///< Whether any part had no stored translation.
  Reranker reranker_;
  const TranslateRequest& request_;
  Deadline deadline_;
  Deadline last_moment_;  ///< The end of the overtime.
};

}  // namespace

Translation run_cascade(models::Models& models, const PairResources& resources,
                        const TranslateRequest& request) {
  return Cascade(models, resources, request).run();
}

}  // namespace precedent::translation
