#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "translation/cascade/reranker.h"

namespace precedent::translation {
namespace {

/// For outputs that have this share of the reference's n-grams.
JudgedCandidates judged(std::vector<Features> features, const std::vector<double>& quality) {
  JudgedCandidates pair{std::move(features), quality};
  for (const double share : quality) {
    const similarity::MetricCounts::Overlap overlap{static_cast<int32_t>(std::lround(1000 * share)), 1000,
                                                    1000};
    pair.counts.emplace_back().tokens.fill(overlap);
    pair.counts.back().characters.fill(overlap);
  }
  return pair;
}

TEST(Reranker, KeepsTheDecodersChoiceWhenOverrulingItDoesNotPay) {
  std::vector<Features> features(3);
  features[0]["decoder_best"] = 1;
  features[1]["consensus"] = 0.1;
  features[2]["consensus"] = -0.5;
  const std::vector<JudgedCandidates> pairs(100, judged(features, {0.5, 0.49, 0.2}));
  EXPECT_EQ(Reranker().best(features), 1);
  EXPECT_EQ(Reranker().learn(pairs).best(features), 0);
}

TEST(Reranker, LearnsWhichMethodToTrustAndHowFar) {
  std::mt19937 random(1);
  std::vector<JudgedCandidates> pairs(300);
  const auto candidates = [](double match) {
    std::vector<Features> features(2);
    for (Features& one : features) {
      one["bias"] = 1;
      one["best_match"] = match;
    }
    features[1]["repair"] = 1;
    features[1]["repair_match"] = match;
    return features;
  };
  for (JudgedCandidates& pair : pairs) {
    const double match = static_cast<double>(random() % 100) / 100;
    pair = judged(candidates(match), {0.4, 0.8 * match});
  }
  const Reranker reranker = Reranker().learn(pairs);
  EXPECT_EQ(reranker.best(candidates(0.4)), 0);
  EXPECT_EQ(reranker.best(candidates(0.6)), 1);
  const std::vector<Features> close = candidates(0.9);
  EXPECT_NEAR(reranker.confidence(close[1], close[1]), 0.72, 0.03);
  EXPECT_NEAR(reranker.confidence(close[0], close[1]), 0.4, 0.1);
  EXPECT_EQ(Reranker::parse(reranker.format()), reranker);
  EXPECT_EQ(Reranker::parse("a_later_signal 1 2\n"), Reranker());
}

TEST(Reranker, ExpectsLittleOfAQueryThatIsFarStrangerThanTheTuningPairs) {
  const auto winner = [](double surprise) {
    Features features;
    features["bias"] = 1;
    features["inverse_words"] = -surprise;
    features["character_target"] = 1;
    return features;
  };
  std::vector<JudgedCandidates> pairs(200);
  for (size_t i = 0; i < pairs.size(); ++i) pairs[i] = judged({winner(1 + 0.1 * (i % 10))}, {0.6});
  const Reranker reranker = Reranker::parse(Reranker::untrained(true).learn(pairs).format());
  EXPECT_NEAR(reranker.confidence(winner(1.4), winner(1.4)), 0.6, 0.02);
  EXPECT_NEAR(reranker.confidence(winner(6), winner(6)), 0.09, 0.01);
}

TEST(Reranker, StoredWeightsThatDoNotNameTheNetworksIgnoreThem) {
  Features features;
  for (const char* name :
       {"target_words", "class_fluency", "network_words", "network_order", "inverse_words", "inverse_order"})
    features[name] = -3;
  const Reranker stored = Reranker::parse("consensus 0.2 0.1\n");
  EXPECT_FALSE(stored.uses_networks());
  EXPECT_EQ(stored.rank(features), 0);
  EXPECT_LT(Reranker::untrained(true).rank(features), 0);
}

}  // namespace
}  // namespace precedent::translation
