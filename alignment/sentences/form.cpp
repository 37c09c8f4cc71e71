#include "alignment/sentences/form.h"

#include <cmath>

#include "base/ranges.h"

namespace precedent::alignment::sentences {
namespace {

constexpr double kLengthWeight = 1.2;
/// Each further sentence makes a group this much rarer, but less so if the other side has one too.
constexpr double kOddsOfJoin = 0.12;
constexpr double kOddsOfAnsweringJoin = 1.5;
/// The words' evidence thins out in a larger group, which this makes up for.
constexpr double kJoinBonus = 0.2;

double median_of(std::vector<double> values) {
  std::ranges::nth_element(values, values.begin() + std::ssize(values) / 2);
  return values[values.size() / 2];
}

/// For each kind, the logarithm of its share of `counts` over its share of all sentences. `usual` gives those
/// ratios up to a factor, and weighs as much as `weight` counts.
std::vector<double> log_ratios(const std::vector<double>& counts, const std::vector<double>& shares,
                               std::span<const double> usual, double weight) {
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  const double scale = std::inner_product(shares.begin(), shares.end(), usual.begin(), 0.0);
  return mapped(indices(counts.size()), [&](size_t kind) {
    return std::log((counts[kind] + weight * usual[kind] / scale) / (total * shares[kind] + weight));
  });
}

template <typename Kind>
std::vector<uint8_t> kinds_of(const Side& side, Kind (Side::*kind)(uint32_t) const) {
  return mapped(indices<uint32_t>(side.size()),
                [&](uint32_t i) { return static_cast<uint8_t>((side.*kind)(i)); });
}

double log_length(const Side& side, text::Span run) { return std::log(side.length(run) + 3); }

}  // namespace

BoundaryOdds::BoundaryOdds(std::vector<uint8_t> source, std::vector<uint8_t> target, const Usual& usual)
    : kinds_{std::move(source), std::move(target)}, usual_(usual) {
  fit({});
}

void BoundaryOdds::fit(std::span<const SentenceGroup> groups) {
  constexpr double kUsualWeight = 5;
  std::array<std::vector<double>, 2> shares;
  for (const size_t side : {0, 1}) {
    shares[side].resize(kKinds);
    for (const uint8_t kind : kinds_[side]) shares[side][kind] += 1.0 / kinds_[side].size();
    std::vector<double> inside(kKinds);
    std::vector<double> alone(kKinds);
    for (const SentenceGroup& group : groups) {
      const text::Span run = side == 0 ? group.source : group.target;
      for (uint32_t i = run.begin; i + 1 < run.end; ++i) inside[kinds_[side][i]] += group.score;
      if (!group.is_pair() && !run.empty()) alone[kinds_[side][run.begin]] += group.score;
    }
    inside_[side] = log_ratios(inside, shares[side], usual_.inside, kUsualWeight);
    alone_[side] = log_ratios(alone, shares[side], usual_.alone, kUsualWeight);
  }
  std::vector<double> together(kKinds * kKinds);
  for (const SentenceGroup& group : groups)
    if (group.is_pair())
      together[kinds_[0][group.source.end - 1] * kKinds + kinds_[1][group.target.end - 1]] += group.score;
  std::vector<double> both;
  std::vector<double> usual;
  for (size_t i = 0; i < kKinds * kKinds; ++i) {
    both.push_back(shares[0][i / kKinds] * shares[1][i % kKinds]);
    usual.push_back(i / kKinds == i % kKinds ? usual_.agreement : 1);
  }
  together_ = log_ratios(together, both, usual, kUsualWeight);
}

FormModel::FormModel(const Side& source, const Side& target, std::span<const Point> anchors)
    : sides_{&source, &target},
      endings_(kinds_of(source, &Side::ending), kinds_of(target, &Side::ending),
               {.inside = {1, 1, 1, 3, 3, 1}, .alone = {1, 1, 1, 1, 1, 4}, .agreement = 3}),
      blocks_(kinds_of(source, &Side::block), kinds_of(target, &Side::block),
              {.inside = {30, 1, 0.2, 1, 0.2, 1}, .alone = {1, 1, 1, 1, 1, 1}, .agreement = 10}) {
  constexpr size_t kEnoughAnchors = 15;
  const double source_length = source.length({0, source.size()});
  const double target_length = target.length({0, target.size()});
  mean_length_ = target_length / target.size();
  // The totals mislead if a passage is missing, and the means if one side has shorter sentences.
  const double by_means = std::log(mean_length_ * source.size() / source_length);
  log_ratio_ = std::clamp(std::log(target_length / source_length), by_means - 0.2, by_means + 0.2);
  if (anchors.size() >= kEnoughAnchors) {
    log_ratio_ = median_of(mapped(anchors, [&](Point anchor) {
      return log_length(target, text::Span::at(anchor.target, 1)) -
             log_length(source, text::Span::at(anchor.source, 1));
    }));
  }
  fit({});
}

/// Of the logarithm of the ratio of lengths. Short sentences vary more.
double FormModel::variance(double target_length) const {
  return spread_ * (0.015 + 0.02 * mean_length_ / target_length);
}

void FormModel::fit(std::span<const SentenceGroup> groups) {
  constexpr double kUsualWeight = 60;
  constexpr size_t kEnoughPairs = 15;
  std::array<double, kShapes.size()> counts{};
  for (size_t shape = 0; shape < kShapes.size(); ++shape) {
    const auto [down, across] = kShapes[shape];
    counts[shape] = kUsualWeight * std::pow(kOddsOfJoin, down + across - 2) *
                    std::pow(kOddsOfAnsweringJoin, std::min(down, across) - 1);
  }
  std::vector<double> ratios;
  std::vector<double> lengths;
  for (const SentenceGroup& group : groups) {
    if (!group.is_pair()) continue;
    for (size_t shape = 0; shape < kShapes.size(); ++shape)
      if (kShapes[shape].source == group.source.size() && kShapes[shape].target == group.target.size())
        counts[shape] += group.score;
    const double source = log_length(*sides_[0], group.source);
    const double target = log_length(*sides_[1], group.target);
    ratios.push_back(target - source);
    lengths.push_back(std::exp((source + log_ratio_ + target) / 2));
  }
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  for (size_t shape = 0; shape < kShapes.size(); ++shape)
    shapes_[shape] =
        std::log(counts[shape] / total) + kJoinBonus * (kShapes[shape].source + kShapes[shape].target - 2);
  if (ratios.size() >= kEnoughPairs) {
    log_ratio_ = median_of(ratios);
    // Half of Student's t with 4 degrees of freedom lies within 0.74.
    const double half_within = median_of(mapped(indices(ratios.size()), [&](size_t i) {
      return std::abs(ratios[i] - log_ratio_) / std::sqrt(variance(lengths[i]));
    }));
    spread_ = std::clamp(spread_ * std::pow(half_within / 0.74, 2), 0.2, 4.0);
  }
  endings_.fit(groups);
  blocks_.fit(groups);
  describe_runs();
}

/// A run's length is weighed against that of any run of as many sentences, which is taken as log-normal. Each
/// side bears half of that.
void FormModel::describe_runs() {
  constexpr double kLeastVariance = 0.1;
  constexpr double kFarthestSquared = 6;
  for (const size_t which : {0, 1}) {
    const Side& side = *sides_[which];
    std::vector<Run>& runs = runs_[which];
    runs.assign(size_t{side.size()} * kMostInGroup, {});
    for (uint32_t size = 1; size <= std::min(kMostInGroup, side.size()); ++size) {
      const uint32_t count = side.size() - size + 1;
      double mean = 0;
      double square = 0;
      for (uint32_t first = 0; first < count; ++first) {
        const double value = runs[first * kMostInGroup + size - 1].log_length =
            log_length(side, text::Span::at(first, size));
        mean += value / count;
        square += value * value / count;
      }
      const double variance = std::max(square - mean * mean, kLeastVariance);
      for (uint32_t first = 0; first < count; ++first) {
        Run& run = runs[first * kMostInGroup + size - 1];
        run.score = kLengthWeight *
                    (std::log(2 * M_PI * variance) +
                     std::min(std::pow(run.log_length - mean, 2) / variance, kFarthestSquared)) /
                    4;
        for (uint32_t i = first; i + 1 < first + size; ++i)
          run.score += endings_.inside(which, i) + blocks_.inside(which, i);
      }
    }
  }
}

double FormModel::score(Point start, size_t shape) const {
  const auto [down, across] = kShapes[shape];
  const Run& source = runs_[0][start.source * kMostInGroup + down - 1];
  const Run& target = runs_[1][start.target * kMostInGroup + across - 1];
  const double difference = target.log_length - source.log_length - log_ratio_;
  const double spread = variance(std::exp(target.log_length - difference / 2));
  // Student's t with 4 degrees of freedom, since a translator sometimes adds or drops a whole clause.
  const double tail = 1 + difference * difference / (4 * spread);
  const double length = std::log(0.375 / std::sqrt(spread * tail) / (tail * tail));
  const Point last{start.source + down - 1, start.target + across - 1};
  return shapes_[shape] + kLengthWeight * length + source.score + target.score +
         endings_.together(last.source, last.target) + blocks_.together(last.source, last.target);
}

}  // namespace precedent::alignment::sentences
