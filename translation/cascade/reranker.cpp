#include "translation/cascade/reranker.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"

namespace precedent::translation {
namespace {

constexpr double kConfidenceShrinkage = 0.3;

/// The ranking weights are those that did best over held-back text of five corpora.
constexpr std::string_view kWeightsWithNetworks = R"(
consensus 0.1 0.3
match_agreement 0.43 0.2
repair_agreement 0.32 0.2
model_loss 0.017 0
fluency 0 0.02
adequacy 0 0.3
length 0.045 0
copied_words -0.27 0
target_words 0.06 0
class_fluency 0.022 0
network_words 0.025 0
network_order 0.034 0
inverse_words 0.03 0
inverse_order 0.016 0
repair 0.003 0
repair_kept 0.006 0.1
repair_match 0 0
examples 0.005 0
examples_kept -0.007 0
units 0.004 0
units_confidence 0.02 0
)";

/// A query is as likely far from the memory's subject as not when its surprises add up to this many standard
/// deviations over those of the tuning pairs.
constexpr double kFarSurprise = 4.3;
constexpr double kFarnessSlope = 2.5;
/// Real text has more. Where the tuning pairs are all alike, a small difference still means nothing.
constexpr double kLeastSurpriseDeviation = 0.65;
/// How likely the query is given its translation, and that translation by itself. Of all the features, these
/// two told text of other fields best.
constexpr std::array<std::string_view, 2> kSurpriseFeatures{"inverse_words", "fluency"};
/// Before a feature's name, for the line that has its mean and deviation.
constexpr std::string_view kSpreadPrefix = "usual_";

/// Far from the memory's subject the features tell little, and chrF is about this, by development text of
/// other fields. It is lower for Chinese and Japanese, where six characters are several words.
double chrf_when_far(const Features& winner) { return winner["character_target"] > 0 ? 0.09 : 0.35; }

/// The regression is a straight line, which would promise a hard sentence of the memory's own field less than
/// any gets.
double least_chrf(const Features& winner) { return winner["character_target"] > 0 ? 0.135 : 0.2; }

Spread spread_of(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  Spread spread{std::accumulate(values.begin(), values.end(), 0.0) / count};
  for (const double value : values) spread.deviation += (value - spread.mean) * (value - spread.mean) / count;
  spread.deviation = std::sqrt(spread.deviation);
  return spread;
}

double stored_weight(std::string_view text) {
  const double weight = parse_number<double>(text).value_or(NAN);
  if (!std::isfinite(weight))
    throw Error(Failure::kDamaged,
                fmt::format("a stored weight of the cascade is \"{}\"; train again", text));
  return weight;
}

}  // namespace

Reranker::Reranker() {
  for (size_t i = 0; i < all_features().size(); ++i) {
    ranking_.values[i] = all_features()[i].ranking;
    confidence_.values[i] = all_features()[i].confidence;
  }
}

Reranker Reranker::untrained(bool has_networks) { return parse(has_networks ? kWeightsWithNetworks : ""); }

Reranker Reranker::learn(std::span<const JudgedCandidates> pairs) const {
  Reranker reranker = *this;
  reranker.ranking_ = fit_ranking(pairs, ranking_);
  std::vector<Observation> winners;
  for (const JudgedCandidates& pair : pairs) {
    if (pair.features.empty()) continue;
    const size_t winner = reranker.best(pair.features);
    // A longer sentence counts for more in the chrF of a text.
    winners.push_back(
        {pair.features[winner], pair.quality[winner], std::exp(pair.features[winner]["query_length"] / 2)});
  }
  if (winners.empty()) return reranker;
  for (size_t i = 0; i < kSurpriseFeatures.size(); ++i)
    reranker.usual_.at(i) = spread_of(
        mapped(winners, [&](const Observation& one) { return one.input[kSurpriseFeatures.at(i)]; }));
  const double mean_weight = spread_of(mapped(winners, &Observation::weight)).mean;
  for (Observation& one : winners) {
    // The regression learns only its own share of the confidence.
    const double far = reranker.farness(one.input);
    one.output -= far * chrf_when_far(one.input);
    one.weight /= mean_weight;
    for (double& value : one.input.values) value *= 1 - far;
  }
  reranker.confidence_ = fit_regression(winners, confidence_, kConfidenceShrinkage);
  return reranker;
}

size_t Reranker::best(std::span<const Features> candidates) const {
  const auto lower = [&](const Features& a, const Features& b) { return rank(a) < rank(b); };
  return std::ranges::max_element(candidates, lower) - candidates.begin();
}

double Reranker::farness(const Features& winner) const {
  if (!is_tuned()) return 0;
  double surprise = 0;
  for (size_t i = 0; i < kSurpriseFeatures.size(); ++i) {
    surprise += (usual_.at(i).mean - winner[kSurpriseFeatures.at(i)]) /
                std::max(usual_.at(i).deviation, kLeastSurpriseDeviation);
  }
  // Without networks, the language model speaks for both.
  if (!uses_networks()) surprise *= 2;
  return 1 / (1 + std::exp(kFarnessSlope * (kFarSurprise - surprise)));
}

double Reranker::confidence(const Features& candidate, const Features& winner) const {
  const double far = farness(winner);
  double expected = confidence_.dot(winner);
  if (is_tuned()) expected = (1 - far) * std::max(expected, least_chrf(winner)) + far * chrf_when_far(winner);
  // Without tuning pairs to compare with, only unknown words show that a query is far. And when all its words
  // are unknown, it is in another language.
  expected *= 1 - std::pow(winner["unknown_share"], is_tuned() ? 6 : 2);
  return std::clamp(expected + std::min(0.0, rank(candidate) - rank(winner)), 0.01, 0.95);
}

std::string Reranker::format() const {
  std::string text;
  for (size_t i = 0; i < kSurpriseFeatures.size(); ++i)
    text += fmt::format("{}{} {} {}\n", kSpreadPrefix, kSurpriseFeatures.at(i), usual_.at(i).mean,
                        usual_.at(i).deviation);
  for (size_t i = 0; i < all_features().size(); ++i)
    text += fmt::format("{} {} {}\n", all_features()[i].name, ranking_.values[i], confidence_.values[i]);
  return text;
}

Reranker Reranker::parse(std::string_view text) {
  Reranker reranker;
  for (const std::string_view line : split(text, '\n')) {
    const std::vector<std::string_view> fields = split(line, ' ');
    for (size_t i = 0; i < kSurpriseFeatures.size() && fields.size() == 3; ++i)
      if (fields[0] == fmt::format("{}{}", kSpreadPrefix, kSurpriseFeatures.at(i)))
        reranker.usual_.at(i) = {stored_weight(fields[1]), stored_weight(fields[2])};
    for (size_t i = 0; i < all_features().size() && fields.size() == 3; ++i) {
      if (fields[0] != all_features()[i].name) continue;
      reranker.ranking_.values[i] = stored_weight(fields[1]);
      reranker.confidence_.values[i] = stored_weight(fields[2]);
    }
  }
  return reranker;
}

}  // namespace precedent::translation
