#include "decoder/tuning/default_weights.h"

namespace precedent::decoder {
namespace {

struct DefaultWeight {
  Feature feature;
  float for_characters;
  float for_words;
};

/// Near what tuning gives on help texts and everyday sentences. No tuning set exercises kRecency.
constexpr auto kDefaultWeights = std::to_array<DefaultWeight>({
    {Feature::kLanguageModel, 1, 1},
    {Feature::kUnknownTarget, 0, 0},
    {Feature::kTargetLength, 2.15, 1.6},
    {Feature::kTargetWords, 0.4, 1.4},
    {Feature::kForward, 1.25, 0.8},
    {Feature::kBackward, 0.35, 0.45},
    {Feature::kCoherence, 1.6, 1.2},
    {Feature::kLexicalForward, 0.37, 0.5},
    {Feature::kLexicalBackward, 0.4, 0.42},
    {Feature::kRarity, -1.75, -2},
    {Feature::kSourceRarity, -0.65, -0.55},
    {Feature::kSimilarity, 2, 1.9},
    {Feature::kContext, 0.4, 0.35},
    {Feature::kSimilarWords, 0.85, 0.85},
    {Feature::kSimilarBigrams, 0.6, 0.6},
    {Feature::kRecency, 12, 12},
    {Feature::kPhrases, -0.6, -0.5},
    {Feature::kGappedRules, 0, 0},
    {Feature::kReorderingRules, 0.4, 0.7},
    {Feature::kGlue, -0.8, -0.85},
    {Feature::kJoins, -1, -0.4},
    {Feature::kSwaps, -2.5, -2.35},
    {Feature::kDroppedWords, 0, 0.3},
    {Feature::kDroppedContent, -1.5, -2},
    {Feature::kInsertedWords, 0.2, 0.35},
    {Feature::kCopiedWords, -7.5, -8},
    {Feature::kConvertedWords, -2.5, -2.5},
    {Feature::kGuessedWords, -1, -1},
    {Feature::kUnpairedMarks, -4.5, -4},
    {Feature::kWordOrder, 0.35, 0.6},
    {Feature::kLongRules, 0, 0},
    {Feature::kTreelets, 1.2, 0.2},
    {Feature::kAttachments, 0.1, 0.1},
    {Feature::kBrokenSubtrees, -1, -0.5},
    {Feature::kTreeOrder, 0.55, 0.2},
    {Feature::kRoleOrder, 0.1, 0.1},
    {Feature::kSuppliedRules, -2, -2},
    {Feature::kSuppliedWords, -0.5, -0.5},
    {Feature::kSuppliedScore, 1, 1},
});
static_assert(kDefaultWeights.size() == kFeatureCount);

}  // namespace

Weights default_weights(bool by_characters) {
  Weights weights;
  for (const DefaultWeight& each : kDefaultWeights)
    weights[each.feature] = by_characters ? each.for_characters : each.for_words;
  return weights;
}

}  // namespace precedent::decoder
