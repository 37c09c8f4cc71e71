#include "decoder/tuning/default_weights.h"

namespace precedent::decoder {
namespace {

struct DefaultWeight {
  Feature feature;
  float for_characters;
  float for_words;
};

constexpr auto kDefaultWeights = std::to_array<DefaultWeight>({
    {Feature::kLanguageModel, 1, 1},
    {Feature::kUnknownTarget, 0, 0},
    {Feature::kTargetLength, 2.5, 0.7},
    {Feature::kTargetWords, 0.5, 2},
    {Feature::kForward, 0.8, 0.8},
    {Feature::kBackward, 0.6, 0.6},
    {Feature::kCoherence, 0.5, 0.5},
    {Feature::kLexicalForward, 0.4, 0.4},
    {Feature::kLexicalBackward, 0.4, 0.4},
    {Feature::kRarity, -1, -1},
    {Feature::kSourceRarity, -0.3, -0.3},
    {Feature::kSimilarity, 1, 1},
    {Feature::kRecency, 12, 12},
    {Feature::kPhrases, 0, 0},
    {Feature::kGappedRules, -0.5, -0.5},
    {Feature::kReorderingRules, 0, 0},
    {Feature::kGlue, 0, 0},
    {Feature::kJoins, -0.5, -0.5},
    {Feature::kSwaps, -2, -2},
    {Feature::kDroppedWords, 0, 0},
    {Feature::kDroppedContent, -2, -2},
    {Feature::kInsertedWords, 0, 0},
    {Feature::kCopiedWords, -6, -8},
    {Feature::kConvertedWords, -3, -3},
    {Feature::kGuessedWords, -1, -1},
    {Feature::kWordOrder, 0.3, 0.3},
    {Feature::kLongRules, 0, 0},
    {Feature::kTreelets, 0, 0},
    {Feature::kAttachments, 0.3, 0.3},
    {Feature::kBrokenSubtrees, -0.3, -0.3},
    {Feature::kTreeOrder, 0.5, 0.5},
    {Feature::kRoleOrder, 0.3, 0.3},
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
