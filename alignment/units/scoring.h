#pragma once

#include <array>
#include <optional>
#include <vector>

#include "alignment/fragments/set.h"
#include "base/key_table.h"

// The linear model by which translate_by_units() ranks derivations, and its estimate of confidence.

namespace precedent::alignment {

/// The features of a derivation. Each is a sum over its units.
enum UnitFeature : uint8_t {
  kTargetGivenSource,
  kSourceGivenTarget,
  kLexicalTargetGivenSource,
  kLexicalSourceGivenTarget,
  kRarity,       ///< 1 over the unit's count.
  kResemblance,  ///< Of the unit's closest example to the sentence, for each source word.
  kUnitCount,
  kTargetLength,
  kCopiedWords,
  kTypeMisfits,     ///< Variables filled by a unit of a type never seen there,
  kGrossMisfits,    ///< and by one that is not even nominal where those were, or the reverse.
  kUnseenNestings,  ///< Variables filled by a unit that shares no example with the outer one.
  kFluency,
  kUnitFeatureCount,
};
using UnitFeatures = std::array<float, kUnitFeatureCount>;

void add_features(UnitFeatures& sum, const UnitFeatures& more);
float weighted_score(const UnitFeatures& features);

/// The features of a unit that do not depend on the sentence.
UnitFeatures features_of_choice(const FragmentChoice& choice);
/// The features of filling a variable that takes `wanted` with a unit of the types `given`.
UnitFeatures features_of_fit(TypeSet wanted, TypeSet given);

/// From 0 to 1, for a derivation of a sentence of `words` words. `margin` is its lead over the next
/// translation.
float derivation_confidence(const UnitFeatures& features, size_t words, float margin);

/// Measures how much each example resembles the sentence, without reading the example: an example of a unit
/// must contain that unit's words.
class SharedExamples {
 public:
  explicit SharedExamples(const FragmentSet& units) : units_(units) {}

  /// Records that the unit's examples contain these words of the sentence, given as one bit each.
  void note(const FragmentView& unit, uint64_t words);
  /// The most words that one example of `unit` has in common with the sentence.
  int most_shared(const FragmentView& unit) const;
  /// The examples that share the most words with the sentence.
  std::vector<text::EntryId> closest(const FragmentView& unit, size_t limit) const;
  /// Whether the two were found in one example. A curator's unit goes with any.
  bool seen_together(const FragmentView& outer, const FragmentView& inner);

 private:
  int shared_words(text::EntryId example) const;

  const FragmentSet& units_;
  KeyMap<uint64_t> words_;                ///< By the hash of an example's id.
  KeyMap<std::optional<bool>> together_;  ///< By the two ids.
};

}  // namespace precedent::alignment
