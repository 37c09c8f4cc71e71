#include <fmt/core.h>

#include <cmath>

#include "base/error.h"
#include "base/ranges.h"
#include "decoder/model_data.h"
#include "decoder/search/junctions.h"
#include "decoder/search/marks.h"
#include "decoder/search/raw_translation.h"
#include "decoder/text/verbatim.h"
#include "text/sentence_breaks.h"

// Model::translate(): cuts a long input into stretches, searches each, and finishes the best translations.

namespace precedent::decoder {
namespace {

using text::Span;

constexpr size_t kDefaultPopLimit = 35;
constexpr size_t kLargestPopLimit = 30000;
/// In units of the language model's weight, at the default pop limit.
constexpr float kDefaultBeam = 12;
constexpr size_t kCandidatesForPairing = 40;
/// A longer input is translated in stretches, as the chart is quadratic.
constexpr uint32_t kStretchWords = 100;
constexpr uint32_t kLongestStretch = 1000;

/// Forces each run that must be repeated as it is to translate as itself.
void add_verbatim_rules(const language::Sentence& source, std::vector<SuppliedRule>& rules) {
  for (const Span run : verbatim_runs(source)) {
    SuppliedRule rule{.source = run, .use = SuppliedRule::Use::kForced};
    for (uint32_t word = run.begin; word < run.end; ++word)
      rule.target.push_back({source.words[word].form, {word, word + 1}});
    const auto same_span = [&](const SuppliedRule& other) {
      return other.is_forced() && other.source == run;
    };
    if (std::ranges::none_of(rules, same_span)) rules.push_back(std::move(rule));
  }
}

/// Ends after a sentence if it can, else after any mark, and never inside a forced rule or a frame.
uint32_t stretch_end(const language::Sentence& source, Span rest, std::span<const SuppliedRule> rules) {
  if (rest.size() <= kStretchWords) return rest.end;
  uint32_t end = rest.begin + kStretchWords;
  int best = 0;
  for (uint32_t after = end; after > rest.begin + kStretchWords / 4; --after) {
    const std::string& form = source.words[after - 1].form;
    const int merit = text::ends_sentence(form)                             ? 2
                      : text::script_of_word(form) == text::Script::kSymbol ? 1
                                                                            : 0;
    if (merit > best) end = after;
    best = std::max(best, merit);
  }
  const auto cut = [&](const SuppliedRule& rule) {
    return (rule.is_forced() || rule.use == SuppliedRule::Use::kFrame) && rule.source.begin < end &&
           end < rule.source.end && rule.source.end <= rest.end;
  };
  while (const SuppliedRule* rule = find_first(rules, cut)) end = rule->source.end;
  if (end - rest.begin > kLongestStretch)
    throw Error(Failure::kTooLarge,
                fmt::format("a term or a frame may cover {} words at most", kLongestStretch - kStretchWords));
  return end;
}

class SentenceDecoder {
 public:
  SentenceDecoder(const ModelData& model, const language::Sentence& source, const DecodeOptions& options)
      : model_(model),
        source_(source),
        options_(options),
        rules_(options.rules),
        pairs_marks_(marks_are_paired(source)) {
    for (const SuppliedRule& rule : rules_) check_supplied_rule(rule, source.words.size());
    add_verbatim_rules(source, rules_);
  }

  /// Of several stretches, only the last has alternatives.
  std::vector<RawTranslation> search() const {
    Span extent = Span::at(0, source_.words.size());
    std::vector<RawTranslation> translations(1);
    while (!extent.empty()) {
      const Span stretch{extent.begin, stretch_end(source_, extent, rules_)};
      extent.begin = stretch.end;
      translations = extend(translations[0], stretch, extent.empty());
    }
    return translations;
  }

 private:
  LmState text_before(const RawTranslation& raw) const {
    LmState text = model_.target.ngrams().sentence_start();
    const size_t count = std::min<size_t>(raw.words.size(), kMaxNgramOrder);
    for (const RawTranslation::Word& word : std::span(raw.words).last(count))
      for (const PieceId piece : model_.target.pieces(word.text, word.letter_case != OutputWord::Case::kOpen))
        model_.target.ngrams().append(text, piece);
    return text;
  }

  /// Adds the score that the end of the sentence has by itself to `features`.
  LmState text_after(Features& features) const {
    LmState text;
    features[Feature::kLanguageModel] += model_.target.ngrams().append(text, kSentenceEnd);
    return text;
  }

  SearchLimits limits() const {
    const size_t pops =
        options_.pop_limit == 0 ? kDefaultPopLimit : std::min<size_t>(options_.pop_limit, kLargestPopLimit);
    const float widening = std::sqrt(std::max(1.0F, static_cast<float>(pops) / kDefaultPopLimit));
    const float scale = std::max(std::abs(options_.settings.weights[Feature::kLanguageModel]), 0.1F);
    return {pops, kDefaultBeam * scale * widening, options_.deadline};
  }

  std::vector<RawTranslation> extend(RawTranslation raw, Span stretch, bool last) const {
    Arena arena;
    const Input input(model_, source_, stretch, model_.has_syntax && options_.settings.parts.use_syntax());
    const OrderCosts order(model_.order, input.words, input.tree ? &*input.tree : nullptr, options_.settings);
    const Grammar grammar(model_, input, rules_, order, options_, arena);
    const Chart chart(grammar, order, model_.target.ngrams(), options_.settings.weights, limits(),
                      text_before(raw), last ? text_after(raw.features) : LmState(), arena);
    raw.hurried = raw.hurried || chart.hurried();

    Derivations derivations(model_, input, arena);
    const DerivationReader reader(model_, input, order, options_);
    if (!last) {
      reader.append(*derivations.find(chart.goal(), 0), raw);
      return {std::move(raw)};
    }
    auto translations = best_raw_translations(raw, chart.goal(), options_.n_best, derivations, reader);
    for (const auto& [tag, goal] : chart.frame_goals()) {
      raw.frame = tag;
      append(translations, best_raw_translations(raw, *goal, options_.n_best_of_frame, derivations, reader));
    }
    return translations;
  }

  /// Marks can only be paired in a whole sentence, so the list is read on until one has them all paired.
  std::vector<RawTranslation> best_raw_translations(const RawTranslation& start, const Hypothesis& goal,
                                                    size_t count, Derivations& derivations,
                                                    const DerivationReader& reader) const {
    const size_t wanted = std::max<size_t>(count, 1);
    std::vector<RawTranslation> translations;
    bool paired = false;
    while (const Derivation* derivation = derivations.find(goal, translations.size())) {
      RawTranslation& raw = translations.emplace_back(start);
      reader.append(*derivation, raw);
      const size_t unpaired = pairs_marks_ ? raw.unpaired_marks().size() : 0;
      raw.features[Feature::kUnpairedMarks] = static_cast<float>(unpaired);
      paired = paired || unpaired == 0;
      if (translations.size() >= std::max(wanted, paired ? 0 : kCandidatesForPairing) ||
          options_.deadline.passed())
        break;
    }
    const Weights& weights = options_.settings.weights;
    std::ranges::stable_sort(translations, [&](const RawTranslation& a, const RawTranslation& b) {
      return a.features.dot(weights) > b.features.dot(weights);
    });
    translations.resize(std::min(translations.size(), wanted));
    return translations;
  }

  const ModelData& model_;
  const language::Sentence& source_;
  const DecodeOptions& options_;
  std::vector<SuppliedRule> rules_;
  bool pairs_marks_;
};

Translation finish_translation(const ModelData& model, const language::Sentence& source,
                               const DecodeOptions& options, RawTranslation raw) {
  if (options.mend) {
    mend_marks(model, source, raw);
    mend_junctions(model, source, raw);
  }
  const auto words = mapped(raw.words, [&](const RawTranslation::Word& word) {
    return OutputWord{word.text, word.letter_case, word.links.source};
  });
  FinishedText finished = model.typography.finish(source, words);

  Translation translation{std::move(finished.text),
                          {},
                          raw.features,
                          raw.features.dot(options.settings.weights),
                          std::move(raw.steps),
                          std::move(raw.role_orders),
                          raw.hurried,
                          raw.frame};
  for (size_t i = 0; i < raw.words.size(); ++i) {
    translation.words.push_back(std::move(raw.words[i].links));
    translation.words.back().bytes = finished.words[i];
  }
  return translation;
}

}  // namespace

Translation Model::finish(const language::Sentence& source, std::span<const std::string> words,
                          std::vector<TargetWord> links) const {
  RawTranslation raw;
  for (size_t i = 0; i < words.size(); ++i) {
    const int rule = links.at(i).step;
    raw.words.push_back({words[i], OutputWord::Case::kGiven, false, false, rule, std::move(links[i])});
  }
  return finish_translation(*data_, source, {}, std::move(raw));
}

std::vector<Translation> Model::translate(const language::Sentence& source,
                                          const DecodeOptions& options) const {
  std::vector<Translation> translations;
  for (RawTranslation& raw : SentenceDecoder(*data_, source, options).search()) {
    Translation next = finish_translation(*data_, source, options, std::move(raw));
    const auto same = [&](const Translation& other) {
      return other.frame == next.frame && other.text == next.text;
    };
    if (std::ranges::none_of(translations, same)) translations.push_back(std::move(next));
  }
  return translations;
}

}  // namespace precedent::decoder
