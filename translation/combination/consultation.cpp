#include "translation/combination/consultation.h"

#include "base/ranges.h"
#include "base/strings.h"
#include "checks/replies.h"
#include "engine/prompt.h"
#include "text/brackets.h"
#include "text/folding.h"
#include "text/sentence_breaks.h"
#include "translation/cascade/tags.h"
#include "translation/cascade/values.h"
#include "translation/combination/house_marks.h"
#include "translation/combination/prompt_fields.h"
#include "translation/combination/relevance.h"

namespace precedent::translation {
namespace {

using text::Span;

/// A reply with fewer sentences than its source, and under this share of the length of the memory's own
/// answer, has lost one rather than joined two.
constexpr double kShortReply = 0.7;

/// A word that stands once in each of the two has the links that the memory's own answer gives it. Those come
/// from rules, and are surer than the aligner's.
alignment::Links with_links_of(const Wording& own, const Wording& fresh) {
  alignment::Links known;
  for (const alignment::Link link : own.links) {
    const std::string& word = own.folded[link.target];
    if (std::ranges::count(own.folded, word) == 1 && std::ranges::count(fresh.folded, word) == 1 &&
        std::ranges::count(own.links, link.target, &alignment::Link::target) == 1)
      known.push_back(
          alignment::make_link(link.source, std::ranges::find(fresh.folded, word) - fresh.folded.begin()));
  }
  alignment::Links links = fresh.links;
  std::erase_if(links, [&](alignment::Link link) {
    return contains(mapped(known, &alignment::Link::target), link.target);
  });
  append(links, known);
  sort_unique(links);
  return links;
}

/// What came of one reply.
struct Attempt {
  std::optional<Wording> wording;
  Faults faults;
  std::string reply;
  std::string complaint;  ///< Sentences about the reply. Empty if there is no reason to ask again.
  std::string failure;
  bool lost_tags = false;
  bool too_long = false;
};

class Consultant {
 public:
  Consultant(engine::Engine& engine, const std::filesystem::path& cache_folder, Deadline deadline,
             const Subject& subject, CandidateChecker& checker)
      : engine_(engine),
        cache_folder_(cache_folder),
        deadline_(deadline),
        subject_(subject),
        checker_(checker),
        locales_(subject.resources.pair.locales()),
        is_model_(engine.settings().is_language_model()) {}

  Consultation run() {
    std::vector<Span> placeholders;
    for (const text::Placeable& placeable : text::find_placeables(subject_.segment.text, locales_.from))
      if (placeable.kind == text::PlaceableKind::kPlaceholder) placeholders.push_back(placeable.span);
    const engine::ProtectedText text(subject_.segment, placeholders);
    engine::Request request{locales_.from.tag, locales_.to.tag, text.text(), text.has_markup()};
    if (is_model_) {
      shown_ = choose_covering_examples(subject_.resources, subject_.query,
                                        {subject_.related.begin(), subject_.related.end()});
      request.chat = prompt(text, subject_.context);
    }
    Attempt first = attempt(request, text);
    if (first.too_long && !shown_.empty()) {
      shown_.clear();
      request.chat = prompt(text, {});
      first = attempt(request, text);
    }
    std::optional<Attempt> second;
    if (is_model_ && !first.complaint.empty()) {
      request.chat.push_back({"assistant", first.reply});
      request.chat.push_back({"user", "That reply has a fault: " + engine::quoted(first.complaint) +
                                          "\nReply again, with only the corrected translation of " +
                                          engine::quoted(text.text())});
      second = attempt(request, text);
    } else if (first.lost_tags) {
      const text::Segment bare{subject_.segment.text};
      second = attempt({request.from, request.to, bare.text}, engine::ProtectedText(bare, {}));
    }
    Attempt& better =
        second && second->wording && (!first.wording || second->faults < first.faults) ? *second : first;
    return {std::move(better.wording), better.failure, engine::show_chat(request.chat)};
  }

 private:
  std::vector<engine::Turn> prompt(const engine::ProtectedText& text, const text::Context& context) const {
    return engine::fill_prompt(engine_.settings().prompt,
                               prompt_fields(subject_.resources, subject_.query, text, context, shown_));
  }

  Attempt attempt(const engine::Request& request, const engine::ProtectedText& text) {
    engine::Reply reply = engine_.ask(request, cache_folder_, deadline_);
    if (!reply.failure.empty()) return {.failure = std::move(reply.failure), .too_long = reply.too_long};
    Attempt made{.reply = is_model_ ? engine::unwrap_reply(reply.text, text.text())
                                    : std::string(trim(reply.text))};
    const engine::ProtectedText::Restored restored = text.restore(made.reply);
    made.complaint = checks::find_non_translation(subject_.segment.text, restored.segment.text, locales_,
                                                  familiar_text(), is_model_);
    made.lost_tags = !restored.fault.empty();
    if (made.complaint.empty()) made.complaint = restored.fault;
    if (made.complaint.empty() && lacks_sentence(restored.segment.text))
      made.complaint = "It leaves out a sentence.";
    if (made.complaint.empty())
      made.complaint = find_irrelevance(subject_, made.wording.emplace(aligned(restored.segment)));
    if (!made.complaint.empty()) {
      made.wording.reset();
      made.failure =
          "its reply was no use: " + text::uncapitalised(made.complaint.substr(0, made.complaint.size() - 1));
      return made;
    }
    Wording& wording = made.wording.value();
    const std::string& written = wording.answer.translation.text;
    const models::PairModel* model = subject_.resources.model.get();
    checker_.set_engine({!shown_.empty(), text::has_unpaired_mark(written) &&
                                              (model == nullptr || has_lone_brackets(*model))});
    made.faults = checker_.check(wording.answer, wording.words);
    for (const checks::Warning& warning : wording.answer.warnings)
      if (warning.kind != checks::WarningKind::kUntranslated)
        made.complaint += (made.complaint.empty() ? "" : " ") + warning.message;
    return made;
  }

  std::string familiar_text() const {
    return subject_.own.empty() ? "" : subject_.own.front().answer.translation.text;
  }

  /// The check for omitted words misses this where the sentences share their words.
  bool lacks_sentence(std::string_view reply) const {
    return static_cast<double>(reply.size()) < kShortReply * static_cast<double>(familiar_text().size()) &&
           text::split_sentences(reply, locales_.to.tag).size() <
               text::split_sentences(subject_.segment.text, locales_.from.tag).size();
  }

  /// With the white space that the query has at its ends, which engines drop.
  text::Segment spaced_like_query(const text::Segment& reply) const {
    const std::string_view query = subject_.segment.text;
    const std::string_view core = trim(query);
    const std::string_view own = trim(reply.text);
    const auto begin = static_cast<uint32_t>(own.data() - reply.text.data());
    const auto before = static_cast<size_t>(core.data() - query.data());
    return text::apply_edits(
        reply, {{{0, begin}, std::string(query.substr(0, before))},
                {{begin + static_cast<uint32_t>(own.size()), static_cast<uint32_t>(reply.text.size())},
                 std::string(query.substr(before + core.size()))}});
  }

  Wording wording_of(Answer answer) const {
    return Wording::split(std::move(answer), *subject_.analysers.target, subject_.query.sentence);
  }

  Wording aligned(const text::Segment& reply) const {
    const PairResources& resources = subject_.resources;
    const language::Sentence& source = subject_.query.sentence;
    Answer answer{spaced_like_query(reply), kEngineMethod};
    if (resources.model != nullptr)
      edit_translation(answer, edits_to_house_marks(subject_, answer.translation.text));
    const std::string text = answer.translation.text;
    if (resources.model != nullptr) {
      answer.links = models::span_links_of(
          resources.model->align(*resources.training, {0, source.text, text}, language::Depth::kWords));
    } else if (std::max(source.text.size(), text.size()) <= models::kLongestExample) {
      const std::vector<Span> words = subject_.analysers.target->split(text);
      answer.links =
          models::to_span_links(alignment::WordAligner()
                                    .align(models::word_strings(source), models::word_strings(text, words))
                                    .links,
                                models::word_spans(source), words);
    }
    if (!subject_.own.empty()) {
      const Wording rough = wording_of(answer);
      answer.links = models::to_span_links(with_links_of(subject_.own.front(), rough),
                                           models::word_spans(source), rough.words);
    }
    answer.examples = mapped(shown_, &RelatedExample::id);
    answer.origins = {{Origin::Kind::kEngine, Span::at(0, text.size()), Span::at(0, source.text.size())}};
    const checks::ValuedText values(source.text, locales_.from);
    TargetValues(values, locales_.to, subject_.query.matches).put_into(answer);
    number_moved_directives(answer, source.text);
    if (!same_tag_ids(subject_.segment, answer.translation))
      answer.translation.tags = place_tags(subject_.segment, answer.translation.text, answer.links);
    return wording_of(std::move(answer));
  }

  engine::Engine& engine_;
  const std::filesystem::path& cache_folder_;
  const Deadline deadline_;
  const Subject& subject_;
  CandidateChecker& checker_;
  const text::LocalePair locales_;
  const bool is_model_;
  std::vector<RelatedExample> shown_;
};

}  // namespace

Consultation consult(engine::Engine& engine, const std::filesystem::path& cache_folder, Deadline deadline,
                     const Subject& subject, CandidateChecker& checker) {
  return Consultant(engine, cache_folder, deadline, subject, checker).run();
}

}  // namespace precedent::translation
