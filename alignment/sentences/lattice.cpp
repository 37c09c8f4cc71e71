#include "alignment/sentences/lattice.h"

#include <algorithm>
#include <cmath>

namespace precedent::alignment::sentences {
namespace {

constexpr double kImpossible = -1e30;
/// Each link is seen from both sides, and words are not independent.
constexpr double kWordWeight = 0.4;

/// A run of sentences with no translation, on side 0 or 1. Its log-probability is `open` for the first
/// sentence, and `extend` for each later one.
struct Gap {
  size_t side = 0;
  double open = 0;
  double extend = 0;

  Point step() const { return side == 0 ? Point{1, 0} : Point{0, 1}; }
};
/// A stray sentence or two, and a missing passage.
constexpr std::array<Gap, 4> kGaps{{{0, -5, -1}, {1, -5, -1}, {0, -10, -0.02}, {1, -10, -0.02}}};

double log_sum(double a, double b) {
  constexpr double kNegligible = 14;
  if (a < b) std::swap(a, b);
  return a - b > kNegligible ? a : a + std::log1p(std::exp(static_cast<float>(b - a)));
}

Point operator+(Point a, Point b) { return {a.source + b.source, a.target + b.target}; }
/// Wraps around below 0, and so leaves the band.
Point operator-(Point a, Point b) { return {a.source - b.source, a.target - b.target}; }

class Lattice {
 public:
  Lattice(const Side& source, const Side& target, const Lexicon& lexicon, const FormModel& form,
          const Band& band, unsigned threads)
      : form_(form), band_(band), scores_(band.size()), forward_(band.size()), backward_(band.size()) {
    const WordEvidence down(source, target, lexicon.forward(), band, threads);
    const WordEvidence across(target, source, lexicon.backward(), band.transposed(), threads);
    parallel_for(source.size(), threads, [&](size_t row, unsigned) {
      const auto i = static_cast<uint32_t>(row);
      for (uint32_t j = band.row(i).begin; j < band.row(i).end; ++j) score_groups({i, j}, down, across);
    });
    parallel_for(2, threads, [&](size_t way, unsigned) { way == 0 ? sum_forward() : sum_backward(); });
    alone_ = {std::vector<float>(source.size(), 1), std::vector<float>(target.size(), 1)};
    each_point([&](Point point) { to_probabilities(point); });
  }

  std::vector<SentenceGroup> best_path() const {
    // A group is worth having if it is likelier than this. So a doubtful stretch is not cut into many.
    constexpr double kWorthwhile = 0.3;
    constexpr double kGapWeight = 0.5;
    struct Choice {
      double gain = kImpossible;
      Point step;
      float score = 0;
    };
    std::vector<Choice> best(band_.size());
    best[0].gain = 0;
    each_point([&](Point point) {
      const auto offer = [&](Point step, float score, double weight) {
        const double gain = best[band_.index(point)].gain + weight * (score - kWorthwhile);
        Choice& choice = best[band_.index(point + step)];
        if (gain > choice.gain) choice = {gain, step, std::clamp(score, 0.0F, 1.0F)};
      };
      for (size_t shape = 0; shape < kShapes.size(); ++shape)
        if (band_.holds(point + kShapes[shape])) offer(kShapes[shape], scores_[band_.index(point)][shape], 1);
      if (band_.holds(point + Point{1, 0})) offer({1, 0}, alone_[0][point.source], kGapWeight);
      if (band_.holds(point + Point{0, 1})) offer({0, 1}, alone_[1][point.target], kGapWeight);
    });
    std::vector<SentenceGroup> groups;
    for (Point end = band_.end(); band_.index(end) > 0;) {
      const Choice& choice = best[band_.index(end)];
      const Point start = end - choice.step;
      groups.push_back({{start.source, end.source}, {start.target, end.target}, choice.score});
      end = start;
    }
    std::ranges::reverse(groups);
    return groups;
  }

 private:
  /// Log-probabilities of the paths on one side of a point: of those that are in each kind of gap there.
  using GapSums = std::array<double, kGaps.size()>;

  template <typename Visit>
  void each_point(const Visit& visit) const {
    for (uint32_t i = 0; i <= band_.end().source; ++i)
      for (uint32_t j = band_.row(i).begin; j < band_.row(i).end; ++j) visit(Point{i, j});
  }

  void score_groups(Point start, const WordEvidence& down, const WordEvidence& across) {
    for (size_t shape = 0; shape < kShapes.size(); ++shape) {
      const Point end = start + kShapes[shape];
      if (!band_.holds(end)) continue;
      double words = 0;
      for (uint32_t i = start.source; i < end.source; ++i) words += down.of(i, {start.target, end.target});
      for (uint32_t j = start.target; j < end.target; ++j) words += across.of(j, {start.source, end.source});
      scores_[band_.index(start)][shape] =
          static_cast<float>(form_.score(start, shape) + kWordWeight * words);
    }
  }

  /// Sums over the paths from one corner to `point`. They are read in the order of the walk, so that a gap is
  /// opened at its near end either way, which gives the same sum.
  void sum_at(Point point, bool is_forward, std::vector<double>& sums, std::vector<GapSums>& gaps) const {
    const size_t here = band_.index(point);
    double sum = here == (is_forward ? 0 : band_.size() - 1) ? 0 : kImpossible;
    for (size_t shape = 0; shape < kShapes.size(); ++shape) {
      const Point other = is_forward ? point - kShapes[shape] : point + kShapes[shape];
      if (!band_.holds(other)) continue;
      const size_t there = band_.index(other);
      sum = log_sum(sum, sums[there] + scores_[std::min(here, there)][shape]);
    }
    for (size_t kind = 0; kind < kGaps.size(); ++kind) {
      const Gap& gap = kGaps[kind];
      const Point other = is_forward ? point - gap.step() : point + gap.step();
      gaps[here][kind] = kImpossible;
      if (!band_.holds(other)) continue;
      const size_t there = band_.index(other);
      const Point start = is_forward ? other : point;
      gaps[here][kind] = log_sum(sums[there] + gap.open, gaps[there][kind] + gap.extend) +
                         form_.alone(gap.side, gap.side == 0 ? start.source : start.target);
      sum = log_sum(sum, gaps[here][kind]);
    }
    sums[here] = sum;
  }

  void sum_forward() {
    std::vector<GapSums> gaps(band_.size());
    each_point([&](Point point) { sum_at(point, true, forward_, gaps); });
  }

  void sum_backward() {
    std::vector<GapSums> gaps(band_.size());
    for (uint32_t i = band_.end().source + 1; i-- > 0;)
      for (uint32_t j = band_.row(i).end; j-- > band_.row(i).begin;) sum_at({i, j}, false, backward_, gaps);
  }

  void to_probabilities(Point start) {
    constexpr double kLeastLogProbability = -12;
    const size_t here = band_.index(start);
    for (size_t shape = 0; shape < kShapes.size(); ++shape) {
      const Point end = start + kShapes[shape];
      if (!band_.holds(end)) continue;
      float& score = scores_[here][shape];
      const double share = forward_[here] + score + backward_[band_.index(end)] - forward_.back();
      score = share < kLeastLogProbability ? 0 : static_cast<float>(std::exp(share));
      if (score == 0) continue;
      for (uint32_t i = start.source; i < end.source; ++i) alone_[0][i] -= score;
      for (uint32_t j = start.target; j < end.target; ++j) alone_[1][j] -= score;
    }
  }

  const FormModel& form_;
  const Band& band_;
  /// Of the groups that start at each point: first their scores, and in the end their probabilities.
  std::vector<std::array<float, kShapes.size()>> scores_;
  std::vector<double> forward_;
  std::vector<double> backward_;
  std::array<std::vector<float>, 2> alone_;  ///< The probability that a sentence has no translation.
};

}  // namespace

std::vector<SentenceGroup> best_groups(const Side& source, const Side& target, const Lexicon& lexicon,
                                       const FormModel& form, const Band& band, unsigned threads) {
  return Lattice(source, target, lexicon, form, band, threads).best_path();
}

}  // namespace precedent::alignment::sentences
