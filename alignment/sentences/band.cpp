#include "alignment/sentences/band.h"

#include <cmath>

#include "base/ranges.h"

namespace precedent::alignment::sentences {
namespace {

struct Candidate {
  Point point;
  float weight = 0;
};

/// The few best targets of each source sentence, by rising source and then falling target.
std::vector<Candidate> anchor_candidates(const Side& source, const Side& target, const WordLinks& links) {
  constexpr size_t kMostPlacesOfRareWord = 60;
  constexpr size_t kCandidatesOfSentence = 4;
  constexpr float kLeastWeight = 1;
  std::vector<Candidate> all;
  std::vector<float> weights(target.size());
  for (uint32_t i = 0; i < source.size(); ++i) {
    std::vector<uint32_t> met;
    for (const WordId word : source.words(i)) {
      for (const WordLinks::Link& link : links.of(word)) {
        const std::span<const uint32_t> places = target.places(link.to);
        if (places.size() > kMostPlacesOfRareWord) continue;
        for (const uint32_t j : places) {
          if (weights[j] == 0) met.push_back(j);
          weights[j] += link.probability * std::log1p(link.lift / target.word_count(text::Span::at(j, 1)));
        }
      }
    }
    const size_t kept = std::min(met.size(), kCandidatesOfSentence);
    std::ranges::partial_sort(met, met.begin() + kept, {},
                              [&](uint32_t j) { return std::pair(-weights[j], j); });
    std::sort(met.begin(), met.begin() + kept, std::greater());
    for (size_t k = 0; k < kept; ++k)
      if (weights[met[k]] >= kLeastWeight) all.push_back({{i, met[k]}, weights[met[k]]});
    for (const uint32_t j : met) weights[j] = 0;
  }
  return all;
}

/// A Fenwick tree gives the heaviest chain that ends before a target sentence.
std::vector<Point> heaviest_chain(const std::vector<Candidate>& candidates, uint32_t targets) {
  using Chain = std::pair<double, size_t>;  // Its weight, and its last candidate counted from 1.
  std::vector<Chain> tree(targets + 1);
  const auto best_before = [&](uint32_t end) {
    Chain best;
    for (; end > 0; end &= end - 1) best = std::max(best, tree[end]);
    return best;
  };
  std::vector<size_t> previous;
  for (const auto& [point, weight] : candidates) {
    const Chain before = best_before(point.target);
    previous.push_back(before.second);
    for (uint32_t at = point.target + 1; at <= targets; at += at & (~at + 1))
      tree[at] = std::max(tree[at], Chain{before.first + weight, previous.size()});
  }
  std::vector<Point> chain;
  for (size_t last = best_before(targets).second; last > 0; last = previous[last - 1])
    chain.push_back(candidates[last - 1].point);
  std::ranges::reverse(chain);
  return chain;
}

}  // namespace

std::vector<Point> find_anchors(const Side& source, const Side& target, const WordLinks& links) {
  const std::vector<Point> chain = heaviest_chain(anchor_candidates(source, target, links), target.size());
  // Chance makes chains too, but seldom puts three links of one on a diagonal.
  const auto is_in_step = [](Point a, Point b) {
    const uint32_t down = b.source - a.source;
    const uint32_t across = b.target - a.target;
    return std::max(down, across) - std::min(down, across) <= 2 + std::min(down, across) / 4 && down < 40;
  };
  std::vector<Point> anchors;
  for (size_t i = 1; i + 1 < chain.size(); ++i)
    if (is_in_step(chain[i - 1], chain[i]) && is_in_step(chain[i], chain[i + 1])) anchors.push_back(chain[i]);
  return anchors;
}

Band::Band(std::span<const Point> anchors, Point end) : rows_(end.source + 1, {end.target + 1, 0}) {
  // So many wrong anchors in a row do no harm.
  constexpr size_t kDoubted = 4;
  std::vector<Point> points(1);
  append(points, anchors);
  points.push_back(end);
  for (size_t i = 0; i + 1 < points.size(); ++i) {
    cover(points[i], points[i + 1], end.target);
    cover(points[i], points[std::min(i + kDoubted + 1, points.size() - 1)], end.target);
  }
  for (size_t i = 1; i < rows_.size(); ++i) rows_[i].end = std::max(rows_[i].end, rows_[i - 1].end);
  for (size_t i = rows_.size() - 1; i > 0; --i)
    rows_[i - 1].begin = std::min(rows_[i - 1].begin, rows_[i].begin);
  number_points();
}

/// Adds the rectangle between two points, with a margin. Of a large one it adds only the way along its
/// diagonal.
void Band::cover(Point from, Point to, int64_t last_column) {
  constexpr int64_t kMargin = 6;
  constexpr int64_t kReach = 100;
  const int64_t down = to.source - from.source;
  const int64_t across = to.target - from.target;
  const auto diagonal = [&](int64_t row) {
    return from.target + (row - from.source) * across / std::max<int64_t>(down, 1);
  };
  const int64_t last_row = std::min<int64_t>(to.source + kMargin, rows_.size() - 1);
  for (int64_t row = std::max<int64_t>(from.source - kMargin, 0); row <= last_row; ++row) {
    const int64_t first =
        std::max<int64_t>(from.target, std::min(diagonal(row - kReach), diagonal(row) - kReach));
    const int64_t last =
        std::min<int64_t>(to.target, std::max(diagonal(row + kReach), diagonal(row) + kReach));
    rows_[row].begin = std::min<int64_t>(rows_[row].begin, std::max<int64_t>(first - kMargin, 0));
    rows_[row].end = std::max<int64_t>(rows_[row].end, std::min(last + kMargin, last_column) + 1);
  }
}

void Band::number_points() {
  starts_ = {0};
  for (const text::Span row : rows_) starts_.push_back(starts_.back() + row.size());
}

Band Band::transposed() const {
  Band other;
  text::Span column;
  for (uint32_t j = 0; j < rows_.back().end; ++j) {
    while (rows_[column.begin].end <= j) ++column.begin;
    while (column.end < rows_.size() && rows_[column.end].begin <= j) ++column.end;
    other.rows_.push_back(column);
  }
  other.number_points();
  return other;
}

}  // namespace precedent::alignment::sentences
