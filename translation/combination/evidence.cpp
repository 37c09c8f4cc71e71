#include "translation/combination/evidence.h"

#include <cmath>
#include <numeric>

#include "base/ranges.h"
#include "similarity/consensus.h"
#include "text/code_points.h"
#include "text/folding.h"
#include "text/scripts.h"

namespace precedent::translation {
namespace {

using text::Span;

/// A lead of this much in confidence, times the query's words, makes an answer count e times as much.
constexpr double kAnswerTemperature = 0.1;
/// The memory is sure of a word that this share of its answers have.
constexpr double kSureShare = 0.9;
constexpr size_t kRivalsRead = 3;
/// Examples vote by the square of their similarity. This much abstains, so that far ones alone say little.
constexpr double kLeastVoters = 0.05;
/// Words that start with this many bytes alike are taken for forms of one.
constexpr size_t kStemBytes = 5;

double flag(bool holds) { return holds ? 1 : 0; }
double log_count(double count) { return std::log1p(count) / 8; }
bool are_forms(std::string_view a, std::string_view b) {
  return a.substr(0, kStemBytes) == b.substr(0, kStemBytes);
}

/// Of the query's words that a target word is linked to, the rarest.
std::optional<uint32_t> main_source(const Subject& subject, const Wording& wording, size_t word) {
  const alignment::WordAligner& lexicon = subject.resources.model->aligner();
  const auto frequency = [&](uint32_t source) {
    return lexicon.source_frequency(lexicon.source_id(subject.query.sentence.words[source].form));
  };
  std::optional<uint32_t> rarest;
  for (const alignment::Link link : wording.links)
    if (link.target == word && (!rarest || frequency(link.source) < frequency(*rarest))) rarest = link.source;
  return rarest;
}

const Origin* origin_at(const Wording& wording, size_t word) {
  return find_first(wording.answer.origins,
                    [&](const Origin& origin) { return origin.target.overlaps(wording.words[word]); });
}

/// `example_words` has the folded words of each related example's target.
std::vector<double> facts_of(const Subject& subject, const Wording& wording, size_t word,
                             std::span<const std::vector<std::string>> example_words) {
  const models::PairModel& model = *subject.resources.model;
  const alignment::WordAligner& lexicon = model.aligner();
  const std::string& text = wording.folded[word];
  const alignment::WordId id = lexicon.target_id(text);
  double forward = 0;
  double backward = 0;
  bool is_copy = false;
  for (const language::Word& source : subject.query.sentence.words) {
    const alignment::LexicalProbability probability = lexicon.probability(lexicon.source_id(source.form), id);
    forward = std::max<double>(forward, probability.target_given_source);
    backward = std::max<double>(backward, probability.source_given_target);
    is_copy = is_copy || text::fold(source.form) == text;
  }
  const std::optional<uint32_t> source = main_source(subject, wording, word);
  const std::string_view form = source ? std::string_view(subject.query.sentence.words[*source].form) : "";
  const decoder::CoOccurrence counts =
      model.decoder().co_occurrence(form, wording.words[word].of(wording.answer.translation.text));
  const auto uses = static_cast<double>(source ? counts.source : 0);
  double rival = 0;
  for (const alignment::WordTranslation& other : lexicon.translations(form, source ? kRivalsRead : 0))
    if (!are_forms(other.word, text)) rival = std::max<double>(rival, other.probability.target_given_source);
  // The closest example that has the source word, and translates it otherwise.
  double against = 0;
  double votes = 0;
  double voters = kLeastVoters;
  for (size_t i = 0; source && i < example_words.size(); ++i) {
    if (!contains(subject.related[i].shared, *source)) continue;
    const double closeness = subject.related[i].similarity;
    const auto is_form = [&](const std::string& other) { return are_forms(other, text); };
    if (std::ranges::none_of(example_words[i], is_form)) against = std::max(against, closeness);
    votes += flag(contains(example_words[i], text)) * closeness * closeness;
    voters += closeness * closeness;
  }
  const language::Pos pos = source ? subject.query.sentence.words[*source].pos : language::Pos::kUnknown;
  const Origin* origin = origin_at(wording, word);
  const double length = text::count_code_points(text);
  return {std::sqrt(forward),
          std::sqrt(backward),
          log_count(static_cast<double>(counts.target)),
          flag(counts.target == 0),
          rival * uses / (uses + 3),
          log_count(uses),
          std::min(1.0, (source ? counts.both : 0) / (uses + 1)),
          against,
          flag(!source),
          flag(is_copy && text::has_letters(text)),
          flag(is_copy && text::has_letters(text) && counts.target == 0),
          flag(!text::has_letters(text)),
          std::log(length) / 2,
          flag(origin != nullptr && origin->kind == Origin::Kind::kExample),
          votes / voters,
          flag(pos == language::Pos::kNoun || pos == language::Pos::kPropn),
          flag(pos == language::Pos::kVerb),
          flag(source > 0 && text::first_letter_case(form) == text::LetterCase::kUpper)};
}

}  // namespace

/// Calls `count(support, use)` for each word of the answer, and each two neighbours.
template <typename Count>
void Evidence::count(const Wording& wording, const Count& count) {
  const std::vector<WordId> ids = ids_of(wording);
  std::map<std::pair<WordId, WordId>, size_t> uses;
  for (size_t i = 0; i < ids.size(); ++i) {
    count(words_[ids[i]].support, ++uses[{ids[i], UINT32_MAX}]);
    if (i > 0) count(junctions_[{ids[i - 1], ids[i]}], ++uses[{ids[i - 1], ids[i]}]);
  }
}

Evidence::Evidence(const Subject& subject, const Wording& engine, std::span<const Wording> others)
    : model_(subject.resources.model),
      fluency_(model_->decoder()),
      confidence_(subject.own.front().answer.confidence) {
  const Wording& best = subject.own.front();
  const auto example_words = mapped(subject.related, [&](const RelatedExample& example) {
    return mapped(subject.analysers.target->split(example.target),
                  [&](Span word) { return text::fold(word.of(example.target)); });
  });
  add_words(subject, best, example_words);
  add_words(subject, engine, example_words);
  for (const std::span<const Wording> wordings : {subject.own, others})
    for (const Wording& wording : wordings) add_words(subject, wording, example_words);

  count(engine, [](Support& support, size_t use) { support.engine = use; });
  count(best, [](Support& support, size_t use) { support.best = use; });
  const auto odds = mapped(subject.own, [&](const Wording& own) {
    return std::exp((own.answer.confidence - confidence_) *
                    static_cast<double>(subject.query.sentence.words.size()) / kAnswerTemperature);
  });
  const double total = std::accumulate(odds.begin(), odds.end(), 0.0);
  for (size_t i = 0; i < odds.size(); ++i) {
    count(subject.own[i], [&](Support& support, size_t use) {
      support.own.resize(std::max(support.own.size(), use));
      support.own[use - 1] += odds[i] / total;
    });
  }
  for (size_t i = example_words.size(); i-- > 0;) {
    const WordId* before = nullptr;
    for (const std::string& word : example_words[i]) {
      const WordId* id = find_value(ids_, word);
      if (id != nullptr) words_[*id].support.examples = subject.related[i].similarity;
      if (id != nullptr && before != nullptr)
        junctions_[{*before, *id}].examples = subject.related[i].similarity;
      before = id;
    }
  }

  const similarity::CharacterGrams of_engine(engine.answer.translation.text);
  const similarity::CharacterGrams of_memory(best.answer.translation.text);
  similarity::Consensus consensus;
  consensus.add(of_engine, 1);
  agreement_ = consensus.agreement(of_memory);
  expected_length_ = static_cast<double>(of_engine.characters() + of_memory.characters()) / 2;
  of_engine_ = ids_of(engine);
  signs_ = signs_of_quality(subject, engine);
}

std::vector<double> Evidence::signs_of_quality(const Subject& subject, const Wording& engine) const {
  const auto share = [](const std::vector<WordId>& words, const auto& counts, const auto& holds) {
    double held = 0;
    double all = 0;
    for (size_t i = 0; i < words.size(); ++i) {
      all += flag(counts(std::span(words).subspan(i)));
      held += flag(counts(std::span(words).subspan(i)) && holds(std::span(words).subspan(i)));
    }
    return (held + 1) / (all + 2);
  };
  using Rest = std::span<const WordId>;
  const auto is_pair = [](Rest rest) { return rest.size() > 1; };
  const auto is_known_pair = [&](Rest rest) { return uses_in_memory(rest.first(2)) > 0; };
  const auto is_word = [&](Rest rest) { return text::has_letters(text(rest[0])); };
  const auto is_in_example = [&](Rest rest) { return words_[rest[0]].support.examples > 0; };
  const auto is_sure = [&](Rest rest) {
    const Support& support = words_[rest[0]].support;
    return is_word(rest) && is_in_example(rest) && !support.own.empty() && support.own[0] > kSureShare;
  };
  const auto engine_has = [&](Rest rest) { return words_[rest[0]].support.engine > 0; };
  const std::vector<std::string> sources =
      mapped(subject.query.sentence.words, [](const language::Word& word) { return text::fold(word.form); });
  const auto is_new_copy = [&](Rest rest) {
    return contains(sources, text(rest[0])) && uses_in_memory(rest.first(1)) == 0;
  };
  const std::vector<WordId> own = ids_of(subject.own.front());
  const auto length = [](const Wording& wording) {
    return std::log1p(wording.answer.translation.text.size());
  };
  return {share(of_engine_, is_pair, is_known_pair),
          share(own, is_pair, is_known_pair),
          share(own, is_sure, engine_has),
          share(of_engine_, is_word, is_in_example),
          share(of_engine_, is_word, is_new_copy),
          std::clamp(length(engine) - length(subject.own.front()), -0.5, 0.5)};
}

size_t Evidence::uses_in_memory(std::span<const WordId> run) const {
  const decoder::Model& model = model_->decoder();
  if (run.size() == 1) return model.target_count({text(run[0])});
  return run.size() == 2 ? model.target_count({text(run[0]), text(run[1])})
                         : model.target_count({text(run[0]), text(run[1]), text(run[2])});
}

void Evidence::add_words(const Subject& subject, const Wording& wording,
                         std::span<const std::vector<std::string>> example_words) {
  for (size_t word = 0; word < wording.folded.size(); ++word) {
    if (!ids_.emplace(wording.folded[word], words_.size()).second) continue;
    const Origin* origin = origin_at(wording, word);
    const bool newly_saved = &wording == subject.own.data() && origin != nullptr &&
                             origin->kind != Origin::Kind::kTerm && !origin->examples.empty() &&
                             model_->is_recent(origin->examples.front());
    words_.push_back(
        {wording.folded[word], {}, facts_of(subject, wording, word, example_words), newly_saved});
  }
}

std::vector<Evidence::WordId> Evidence::ids_of(const Wording& wording) const {
  return mapped(wording.folded, [&](const std::string& word) { return ids_.at(word); });
}

std::vector<double> Evidence::word_features(WordId word, size_t use) const {
  const Support& support = words_[word].support;
  const double engine = flag(support.engine >= use);
  const double own = use <= support.own.size() ? support.own[use - 1] : 0;
  // Whether the side that lacks the word has another form of it.
  const bool has_other_form = std::ranges::any_of(words_, [&](const Word& other) {
    return other.text != text(word) && are_forms(other.text, text(word)) &&
           (engine > 0 ? other.support.best : other.support.engine) > 0;
  });
  std::vector<double> common{1,
                             own,
                             flag(support.best >= use),
                             confidence_,
                             agreement_,
                             support.examples,
                             flag(use > 1),
                             flag(has_other_form)};
  append(common, words_[word].facts);
  append(common, signs_);
  // The same facts weigh differently for a word of the engine alone, of the memory alone, and of both.
  std::vector<double> features;
  for (const double share : {engine * (1 - own), 1 - engine, engine * own})
    for (const double value : common) features.push_back(share * value);
  return features;
}

std::vector<double> Evidence::junction_features(WordId first, WordId second, double of_first,
                                                double of_second) const {
  const Support* found = find_value(junctions_, std::pair(first, second));
  const Support support = found != nullptr ? *found : Support{};
  const double engine = flag(support.engine > 0);
  const double own = support.own.empty() ? 0 : support.own[0];
  const std::array<std::string_view, 2> both{text(first), text(second)};
  const double given_first =
      fluency_.log_probability(both, false) - fluency_.log_probability(std::span(both).first(1), false);
  const double attraction = given_first - fluency_.log_probability(std::span(both).last(1), false);
  const auto uses = static_cast<double>(uses_in_memory(std::array{first, second}));
  return {1,
          of_first * of_second,
          std::log(of_first) / 2,
          std::log(of_second) / 2,
          engine,
          own,
          engine * own,
          engine * (1 - own) * confidence_,
          own * (1 - engine) * confidence_,
          (engine + own - 2 * engine * own) * agreement_,
          std::clamp(attraction, -3.0, 8.0) / 4,
          std::max(given_first, -15.0) / 8,
          support.examples,
          flag(engine == 0 && own == 0),
          flag(uses > 0) * engine,
          flag(uses > 0) * (1 - engine),
          log_count(uses)};
}

}  // namespace precedent::translation
