// Translation by nested semantic units, such as "X1 works for X2", which `train` has learnt from the memory.
// It answers only when units account for every word, but offers them to the decoder in any case.
// docs/units.md explains the method and names its paper.

#include "translation/methods/method.h"

#include <algorithm>

#include "alignment/units/translator.h"
#include "base/ranges.h"
#include "decoder/fluency.h"
#include "translation/methods/answers.h"
#include "translation/methods/fragment_rules.h"

namespace precedent::translation {
namespace {

using text::Span;

constexpr size_t kUnitCandidates = 8;
/// In words. A longer sentence still has its units offered to the decoder.
constexpr size_t kLongestInNarrowSearch = 20;
/// A doubtful parse is no candidate. It could win by passing the checks where the sound ones have a warning.
constexpr float kLeastUnitsConfidence = 0.4F;

/// The source words of a unit that none of the units in its variables has.
std::vector<uint32_t> own_words(const alignment::UnitTranslation& translation, size_t use) {
  const Span all = translation.uses[use].source;
  std::vector<uint32_t> words;
  for (uint32_t word = all.begin; word < all.end; ++word) {
    const auto has_word = [&](const alignment::UnitUse& inner) {
      return inner.source.contains({word, word + 1});
    };
    if (std::none_of(translation.uses.begin() + use + 1, translation.uses.end(), has_word))
      words.push_back(word);
  }
  return words;
}

Answer answer_from_units(const PairResources& resources, const language::Sentence& source,
                         const alignment::UnitTranslation& translation) {
  const auto links = mapped(translation.writers, [&](size_t use) {
    return decoder::TargetWord{.source = own_words(translation, use), .step = static_cast<int>(use)};
  });
  const decoder::Translation finished = resources.model->decoder().finish(source, translation.words, links);
  AnswerWriter writer(source);
  uint32_t end = 0;
  for (const decoder::TargetWord& word : finished.words) {
    const alignment::UnitUse& use = translation.uses[word.step];
    const Origin origin{
        use.id == 0 ? Origin::Kind::kCopied : Origin::Kind::kUnit, {}, use.source, use.examples, use.unit};
    writer.add(Span{end, word.bytes.begin}.of(finished.text), word.bytes.of(finished.text), word.step, origin,
               word.source);
    end = word.bytes.end;
  }
  return writer.finish();
}

std::vector<Candidate> propose_units(const Query& query, const PairResources& resources) {
  if (query.sentence.words.size() > kLongestInNarrowSearch && !resources.calls_for_wide_search()) return {};
  decoder::FluencyScorer scorer(resources.model->decoder());
  const auto fluency = [&](std::span<const std::string_view> words, bool whole) {
    return scorer.log_probability(words, whole);
  };
  std::vector<Candidate> candidates;
  for (const auto& translation :
       alignment::translate_by_units(resources.fragments->units, query.sentence,
                                     {fluency, kLeastUnitsConfidence, !resources.calls_for_wide_search()})) {
    Candidate candidate{answer_from_units(resources, query.sentence, translation)};
    if (!query.term_check.find(candidate.answer.translation.text).empty()) continue;
    candidate.features["units"] = 1;
    candidate.features["units_confidence"] = translation.confidence;
    candidates.push_back(std::move(candidate));
    if (candidates.size() == kUnitCandidates) break;
  }
  return candidates;
}

}  // namespace

Method units_method() {
  return {.name = "units",
          .offer = unit_rules,
          .propose = propose_units,
          .features = {{.name = "units", .ranking = -0.1}, {.name = "units_confidence", .ranking = 0.15}}};
}

}  // namespace precedent::translation
