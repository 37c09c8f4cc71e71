#pragma once

#include "alignment/sentences/lexicon.h"

// The part of the table that the dynamic programme visits. A point (i, j) stands for the first i sentences of
// the source and the first j of the target. The band follows anchors, which are pairs of sentences that share
// rare words, so it crosses a passage that one side lacks.

namespace precedent::alignment::sentences {

struct Point {
  uint32_t source = 0;
  uint32_t target = 0;
};

/// The heaviest chain of such pairs that keeps the order of both documents. Takes n log n time.
std::vector<Point> find_anchors(const Side& source, const Side& target, const WordLinks& links);

class Band {
 public:
  /// Holds a path from (0, 0) to `end`, and a bounded number of points for each sentence.
  Band(std::span<const Point> anchors, Point end);

  /// The values of j that go with i. Both ends rise with i.
  text::Span row(uint32_t source) const { return rows_[source]; }
  /// The same band with the sides exchanged.
  Band transposed() const;

  size_t size() const { return starts_.back(); }
  Point end() const { return {static_cast<uint32_t>(rows_.size() - 1), rows_.back().end - 1}; }
  bool holds(Point point) const {
    return point.source < rows_.size() && point.target >= rows_[point.source].begin &&
           point.target < rows_[point.source].end;
  }
  /// Numbers the points from 0, row by row.
  size_t index(Point point) const { return starts_[point.source] + point.target - rows_[point.source].begin; }

 private:
  Band() = default;
  void cover(Point from, Point to, int64_t last_column);
  void number_points();

  std::vector<text::Span> rows_;
  std::vector<size_t> starts_;
};

}  // namespace precedent::alignment::sentences
