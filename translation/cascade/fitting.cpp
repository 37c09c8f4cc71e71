#include "translation/cascade/fitting.h"

#include <Eigen/Cholesky>
#include <cmath>

namespace precedent::translation {
namespace {

using Eigen::ArrayXd;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A lead of this much in rank, times the query's words, makes a candidate e times as likely to be drawn.
/// With it, a lead in rank comes out as about the lead in chrF.
constexpr double kRankTemperature = 0.06;
/// What it costs to move a weight, against points of the objective summed over all pairs.
constexpr double kRankingShrinkage = 70;
/// A feature that seldom varies would otherwise be free to move far.
constexpr double kLeastFeatureSpread = 0.3;
constexpr int kRankingSteps = 100;
constexpr double kRankingStepSize = 0.08;

VectorXd as_vector(const Features& features) {
  return Eigen::Map<const VectorXd>(features.values.data(), std::ssize(features.values));
}

Features as_features(const VectorXd& values) { return {{values.begin(), values.end()}}; }

/// One pair's candidates, a row each.
struct RiskList {
  MatrixXd features;  ///< Less their mean, and times the query's words.
  VectorXd gains;     ///< How far each raises the objective over the pair's first, times the number of pairs.
};

std::vector<RiskList> risk_lists(std::span<const JudgedCandidates> pairs) {
  const similarity::Objective objective;
  similarity::MetricCounts firsts;
  for (const JudgedCandidates& pair : pairs)
    if (!pair.features.empty()) firsts += pair.counts.front();
  std::vector<RiskList> lists;
  for (const JudgedCandidates& pair : pairs) {
    if (pair.features.empty()) continue;
    const auto size = std::ssize(pair.features);
    RiskList& list = lists.emplace_back(RiskList{MatrixXd(size, all_features().size()), VectorXd(size)});
    for (ptrdiff_t i = 0; i < size; ++i) {
      list.features.row(i) = as_vector(pair.features[i]) * std::exp(pair.features[i]["query_length"]);
      similarity::MetricCounts counts = firsts;
      (counts -= pair.counts.front()) += pair.counts[i];
      list.gains[i] = (objective(counts) - objective(firsts)) * static_cast<double>(pairs.size());
    }
    list.features.rowwise() -= list.features.colwise().mean().eval();
  }
  return lists;
}

}  // namespace

Features fit_ranking(std::span<const JudgedCandidates> pairs, const Features& prior) {
  const std::vector<RiskList> lists = risk_lists(pairs);
  const auto count = static_cast<double>(lists.size());
  ArrayXd spreads = ArrayXd::Zero(std::ssize(prior.values));
  for (const RiskList& list : lists) spreads += list.features.array().square().colwise().mean() / count;
  const ArrayXd free = (spreads > 1e-12).cast<double>();
  spreads = spreads.sqrt().max(kLeastFeatureSpread);

  // Adam, on how far each weight has moved, in units of its feature's spread.
  ArrayXd moves = 0 * spreads;
  ArrayXd means = moves;
  ArrayXd squares = moves;
  const auto weights = [&]() -> VectorXd {
    return as_vector(prior).array() + kRankTemperature * moves / spreads;
  };
  for (int step = 1; step <= kRankingSteps && !lists.empty(); ++step) {
    const VectorXd scaled = weights() / kRankTemperature;
    VectorXd rise = VectorXd::Zero(spreads.size());
    for (const RiskList& list : lists) {
      const VectorXd scores = list.features.lazyProduct(scaled);
      ArrayXd odds = (scores.array() - scores.maxCoeff()).exp();
      odds /= odds.sum();
      const VectorXd pulls = odds * (list.gains.array() - list.gains.dot(odds.matrix()));
      rise += list.features.transpose().lazyProduct(pulls);
    }
    const ArrayXd gradient = free * (rise.array() / spreads - kRankingShrinkage * moves) / count;
    means = 0.8 * means + 0.2 * gradient;
    squares = 0.95 * squares + 0.05 * gradient.square();
    const double size = kRankingStepSize * std::min(1.0, 2 - 2.0 * step / (kRankingSteps + 1));
    moves += size * means / ((squares / (1 - std::pow(0.95, step))).sqrt() + 1e-6);
  }
  return as_features(weights());
}

Features fit_regression(std::span<const Observation> observations, const Features& prior, double penalty) {
  const auto size = std::ssize(prior.values);
  MatrixXd products = penalty * MatrixXd::Identity(size, size);
  VectorXd sums = penalty * as_vector(prior);
  for (const Observation& one : observations) {
    const VectorXd input = as_vector(one.input);
    products += one.weight * input.lazyProduct(input.transpose());
    sums += one.weight * one.output * input;
  }
  return as_features(products.ldlt().solve(sums));
}

std::vector<double> fit_logistic(std::span<const Outcome> outcomes, const std::vector<double>& prior,
                                 double penalty) {
  constexpr int kNewtonSteps = 12;
  /// A longer step may overshoot, where the prior is far off.
  constexpr double kLongestNewtonStep = 2;
  const auto size = std::ssize(prior);
  const Eigen::Map<const VectorXd> start(prior.data(), size);
  VectorXd weights = start;
  for (int step = 0; step < kNewtonSteps; ++step) {
    MatrixXd curvature = penalty * MatrixXd::Identity(size, size);
    VectorXd slope = penalty * (start - weights);
    for (const Outcome& one : outcomes) {
      const Eigen::Map<const VectorXd> features(one.features.data(), size);
      const double probability = 1 / (1 + std::exp(-weights.dot(features)));
      slope += one.weight * (one.share - probability) * features;
      for (ptrdiff_t i = 0; i < size; ++i)
        if (features[i] != 0)
          curvature.col(i) += one.weight * probability * (1 - probability) * features[i] * features;
    }
    const VectorXd move = curvature.ldlt().solve(slope);
    weights += move * kLongestNewtonStep / std::max(move.norm(), kLongestNewtonStep);
  }
  return {weights.begin(), weights.end()};
}

}  // namespace precedent::translation
