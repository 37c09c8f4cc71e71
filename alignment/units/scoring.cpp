#include "alignment/units/scoring.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "base/hash.h"
#include "base/ranges.h"

namespace precedent::alignment {
namespace {

/// Set for chrF on the Tatoeba Chinese-English development pairs.
constexpr UnitFeatures kUnitWeights{0.5F, 0.8F, 0.15F, 0.15F, -0.9F, 2, 0.2F, 1.6F, -1, -0.5F, -1, -1, 0.6F};
/// An approved unit is trusted as if it had this many examples more.
constexpr float kApprovedExamples = 20;
/// The examples of a common unit say little about any one sentence, so only so many are read.
constexpr size_t kExamplesRead = 1000;

constexpr TypeSet kNominalTypes = type_bit(UnitType::kPerson) | type_bit(UnitType::kPlace) |
                                  type_bit(UnitType::kTime) | type_bit(UnitType::kThing) |
                                  type_bit(UnitType::kNumber);

std::span<const text::EntryId> examples_read(const FragmentView& unit) {
  return unit.examples.last(std::min(unit.examples.size(), kExamplesRead));
}

}  // namespace

void add_features(UnitFeatures& sum, const UnitFeatures& more) {
  for (size_t feature = 0; feature < sum.size(); ++feature) sum[feature] += more[feature];
}

float weighted_score(const UnitFeatures& features) {
  return std::inner_product(features.begin(), features.end(), kUnitWeights.begin(), 0.0F);
}

UnitFeatures features_of_choice(const FragmentChoice& choice) {
  const FragmentView& unit = choice.fragment;
  UnitFeatures features{};
  features[kUnitCount] = 1;
  features[kTargetGivenSource] = std::log(choice.probability);
  const auto count = static_cast<float>(choice.count);
  if (unit.status == FragmentStatus::kApproved) {
    features[kRarity] = 1 / (count + kApprovedExamples);
    return features;
  }
  features[kRarity] = 1 / count;
  features[kSourceGivenTarget] = std::log(count / std::max(static_cast<float>(unit.target_count), count));
  features[kLexicalTargetGivenSource] = unit.lexical.target_given_source;
  features[kLexicalSourceGivenTarget] = unit.lexical.source_given_target;
  return features;
}

UnitFeatures features_of_fit(TypeSet wanted, TypeSet given) {
  const auto widened = [](TypeSet types) {
    return (types & kNominalTypes) != 0 ? types | kNominalTypes : types;
  };
  UnitFeatures features{};
  features[kTypeMisfits] = (wanted & given) == 0 ? 1 : 0;
  features[kGrossMisfits] = (widened(wanted) & given) == 0 ? 1 : 0;
  return features;
}

float derivation_confidence(const UnitFeatures& features, size_t words, float margin) {
  // Fitted to chrF on the same pairs, and shifted so that about a third of them pass one half.
  const auto length = static_cast<float>(words);
  const float evidence = 0.53F * features[kTargetGivenSource] - 1.1F * features[kRarity] +
                         0.08F * features[kResemblance] - 3.6F * features[kGrossMisfits] -
                         0.72F * features[kUnseenNestings];
  const float fluency = features[kFluency] / std::max(length, features[kTargetLength]);
  return 1 / (1 + std::exp(-(3.1F + 0.2F * margin + evidence / length + 0.64F * fluency)));
}

void SharedExamples::note(const FragmentView& unit, uint64_t words) {
  for (const text::EntryId example : examples_read(unit)) {
    if (units_.is_current(example)) words_[mix(example, 0)] |= words;
  }
}

int SharedExamples::shared_words(text::EntryId example) const {
  return std::popcount(words_.find(mix(example, 0)));
}

int SharedExamples::most_shared(const FragmentView& unit) const {
  int most = 0;
  for (const text::EntryId example : examples_read(unit)) most = std::max(most, shared_words(example));
  return most;
}

std::vector<text::EntryId> SharedExamples::closest(const FragmentView& unit, size_t limit) const {
  std::vector<std::pair<int, text::EntryId>> ranked;
  for (const text::EntryId example : units_.examples(unit, kExamplesRead))
    ranked.emplace_back(shared_words(example), example);
  const size_t kept = std::min(limit, ranked.size());
  std::ranges::partial_sort(ranked, ranked.begin() + static_cast<ptrdiff_t>(kept), std::greater());
  ranked.resize(kept);
  return mapped(ranked, [](const auto& one) { return one.second; });
}

bool SharedExamples::seen_together(const FragmentView& outer, const FragmentView& inner) {
  if (outer.status == FragmentStatus::kApproved || inner.status == FragmentStatus::kApproved) return true;
  std::optional<bool>& known = together_[mix(outer.id, inner.id)];
  if (!known) {
    const bool outer_is_rarer = outer.examples.size() < inner.examples.size();
    const std::span<const text::EntryId> fewer = examples_read(outer_is_rarer ? outer : inner);
    const std::span<const text::EntryId> more = (outer_is_rarer ? inner : outer).examples;
    known = std::ranges::any_of(fewer, [&](text::EntryId example) {
      return std::ranges::binary_search(more, example) && units_.is_current(example);
    });
  }
  return *known;
}

}  // namespace precedent::alignment
