#include "alignment/units/translator.h"

#include "alignment/units/search.h"

namespace precedent::alignment {
namespace {

constexpr size_t kExamplesOfUse = 3;
/// The lead of a translation that has no rival.
constexpr float kWidestMargin = 5;

void explain_derivation(const Derivation& derivation, const SharedExamples& examples,
                        UnitTranslation& translation) {
  const size_t use = translation.uses.size();
  const auto begin = static_cast<uint32_t>(translation.writers.size());
  translation.uses.push_back(
      {0, {}, derivation.source, {begin, begin + static_cast<uint32_t>(derivation.words.size())}});
  if (derivation.unit == nullptr) {
    translation.writers.push_back(use);
    return;
  }
  const FragmentView& unit = *derivation.unit;
  translation.uses[use].id = unit.id;
  translation.uses[use].unit = std::string(unit.source_text) + " -> " + std::string(unit.target_text);
  translation.uses[use].examples = examples.closest(unit, kExamplesOfUse);
  for (const FormItem& item : read_form(unit.target_words)) {
    if (item.is_variable()) {
      explain_derivation(*derivation.fillers[item.variable], examples, translation);
    } else {
      translation.writers.push_back(use);
    }
  }
}

}  // namespace

std::optional<UnitTranslation> translate_by_units(const FragmentSet& units,
                                                  const language::Sentence& sentence,
                                                  const UnitOptions& options) {
  const size_t length = sentence.words.size();
  if (units.empty() || length == 0 || length > UnitForest::kLongestSentence) return std::nullopt;
  UnitSearch search(units, sentence, options.fluency);
  const std::vector<Derivation>& ranked = search.run();
  if (ranked.empty() || ranked[0].unit == nullptr) return std::nullopt;
  const Derivation& best = ranked[0];
  const float margin =
      ranked.size() > 1 ? std::min(best.score - ranked[1].score, kWidestMargin) : kWidestMargin;
  UnitTranslation translation{best.words,
                              {},
                              {},
                              best.score / static_cast<float>(length),
                              derivation_confidence(best.features, length, margin)};
  if (translation.confidence < options.least_confidence) return std::nullopt;
  explain_derivation(best, search.examples(), translation);
  return translation;
}

}  // namespace precedent::alignment
