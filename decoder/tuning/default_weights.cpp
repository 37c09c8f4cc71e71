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
    {Feature::kTargetLength, 2.2, 1.2},
    {Feature::kTargetWords, 0.4, 2},
    {Feature::kForward, 1.2, 1},
    {Feature::kBackward, 0.4, 0.6},
    {Feature::kCoherence, 1.3, 0.8},
    {Feature::kLexicalForward, 0.4, 0.45},
    {Feature::kLexicalBackward, 0.4, 0.45},
    {Feature::kRarity, -1.6, -1.7},
    {Feature::kSourceRarity, -0.5, -0.3},
    {Feature::kSimilarity, 1.7, 1.8},
    {Feature::kContext, 0.2, 0.2},
    {Feature::kSimilarWords, 0.2, 0.2},
    {Feature::kSimilarBigrams, 0.2, 0.2},
    {Feature::kRecency, 12, 12},
    {Feature::kPhrases, -0.5, -0.5},
    {Feature::kGappedRules, -0.2, -0.2},
    {Feature::kReorderingRules, 0.4, 0.5},
    {Feature::kGlue, -0.5, -0.6},
    {Feature::kJoins, -0.7, -0.3},
    {Feature::kSwaps, -2.4, -2.3},
    {Feature::kDroppedWords, -0.1, 0.3},
    {Feature::kDroppedContent, -1.5, -2},
    {Feature::kInsertedWords, 0.1, 0.8},
    {Feature::kCopiedWords, -7, -8},
    {Feature::kConvertedWords, -2.5, -2.5},
    {Feature::kGuessedWords, -1, -1},
    {Feature::kUnpairedMarks, -4, -4},
    {Feature::kWordOrder, 0.45, 0.6},
    {Feature::kLongRules, 0, 0},
    {Feature::kTreelets, 0, 0},
    {Feature::kAttachments, 0.3, 0.3},
    {Feature::kBrokenSubtrees, -0.3, -0.3},
    {Feature::kTreeOrder, 0.4, 0.4},
    {Feature::kRoleOrder, 0.2, 0.2},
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
