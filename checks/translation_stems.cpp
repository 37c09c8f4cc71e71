#include "checks/translation_stems.h"

#include "checks/linked_pair.h"

namespace precedent::checks {
namespace {

constexpr size_t kTranslationsTried = 8;
/// In bytes, so that one Han character is too short, and two are enough.
constexpr size_t kShortestPart = 4;

}  // namespace

TranslationStems::TranslationStems(const alignment::WordAligner& lexicon, std::string_view word,
                                   const text::Stemmer& stemmer) {
  for (const alignment::WordTranslation& translation : lexicon.translations(word, kTranslationsTried)) {
    coverage += translation.probability.target_given_source;
    if (affinity(translation.probability) < kLikely) continue;
    // "Daten" can be found in a compound, though its stem "dat" cannot.
    if (stems.emplace_back(stemmer.stem(translation.word)).size() < kShortestPart &&
        translation.word.size() >= kShortestPart)
      stems.push_back(translation.word);
  }
  coverage *= lexicon.linked_share(lexicon.source_id(word));
}

std::string_view TranslationStems::part_of(std::string_view folded, std::string_view word_stem) const {
  for (const std::string& stem : stems)
    if (stem.size() >= kShortestPart && has_part(folded, word_stem, stem)) return stem;
  return {};
}

}  // namespace precedent::checks
