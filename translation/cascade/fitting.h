#pragma once

#include <span>
#include <vector>

#include "similarity/translation_metrics.h"
#include "translation/methods/features.h"

// The ways in which the reranker and the combination learn their weights from the tuning pairs. All are
// pulled towards a prior.

namespace precedent::translation {

/// The candidates for one tuning pair, and how good each turned out to be.
struct JudgedCandidates {
  std::vector<Features> features;
  std::vector<double> quality;  ///< chrF, from 0 to 1.
  std::vector<similarity::MetricCounts> counts;
};

/// Minimum risk training (Smith and Eisner 2006): raises the score that the whole set would have on average,
/// if each pair's candidate were drawn with odds that grow with its rank.
Features fit_ranking(std::span<const JudgedCandidates> pairs, const Features& prior);

struct Observation {
  Features input;
  double output = 0;
  double weight = 1;
};

/// Weighted least squares, with a penalty on the distance from the prior (Hoerl and Kennard 1970).
Features fit_regression(std::span<const Observation> observations, const Features& prior, double penalty);

/// A case for logistic regression. It may have come true in part.
struct Outcome {
  std::vector<double> features;
  double share = 0;
  double weight = 1;
};

/// By Newton's method, with a penalty on the distance from the prior.
std::vector<double> fit_logistic(std::span<const Outcome> outcomes, const std::vector<double>& prior,
                                 double penalty);

}  // namespace precedent::translation
