#pragma once

#include <array>

#include "alignment/sentences/band.h"

// What the form of a group says for it, apart from its words: how many sentences it has, their lengths (Gale
// and Church 1993), and the punctuation and layout at their ends. Each is a log-likelihood ratio that starts
// from what is usual, and is then fitted to the two documents.

namespace precedent::alignment::sentences {

/// How many sentences a group has on each side.
inline constexpr std::array<Point, 13> kShapes{
    {{1, 1}, {1, 2}, {2, 1}, {2, 2}, {1, 3}, {3, 1}, {2, 3}, {3, 2}, {1, 4}, {4, 1}, {3, 3}, {2, 4}, {4, 2}}};

/// The odds that come with one way of sorting sentences, such as by their last punctuation mark.
class BoundaryOdds {
 public:
  static constexpr size_t kKinds = 6;
  using Row = std::array<double, kKinds>;
  /// How many times likelier than other sentences each kind is, before anything is counted.
  struct Usual {
    Row inside;            ///< To be joined with the next.
    Row alone;             ///< To have no translation.
    double agreement = 1;  ///< To end a group whose other side ends in the same kind.
  };

  BoundaryOdds(std::vector<uint8_t> source, std::vector<uint8_t> target, const Usual& usual);
  void fit(std::span<const SentenceGroup> groups);

  /// Of a sentence on side 0 or 1.
  double inside(size_t side, uint32_t sentence) const { return inside_[side][kinds_[side][sentence]]; }
  double alone(size_t side, uint32_t sentence) const { return alone_[side][kinds_[side][sentence]]; }
  double together(uint32_t source, uint32_t target) const {
    return together_[kinds_[0][source] * kKinds + kinds_[1][target]];
  }

 private:
  std::array<std::vector<uint8_t>, 2> kinds_;
  Usual usual_;
  std::array<std::vector<double>, 2> inside_;
  std::array<std::vector<double>, 2> alone_;
  std::vector<double> together_;
};

class FormModel {
 public:
  /// The anchors give a first ratio of lengths. The sides must outlive it, and must not be empty.
  FormModel(const Side& source, const Side& target, std::span<const Point> anchors);
  void fit(std::span<const SentenceGroup> groups);

  /// For the group of kShapes[shape] that starts at a point.
  double score(Point start, size_t shape) const;
  /// For a sentence on side 0 or 1 that has no translation.
  double alone(size_t side, uint32_t sentence) const {
    return endings_.alone(side, sentence) + blocks_.alone(side, sentence);
  }

 private:
  /// What is the same for a run of sentences in any group.
  struct Run {
    double log_length = 0;
    double score = 0;
  };

  void describe_runs();
  double variance(double target_length) const;

  std::array<const Side*, 2> sides_;
  BoundaryOdds endings_;
  BoundaryOdds blocks_;
  std::array<double, kShapes.size()> shapes_{};
  double log_ratio_ = 0;
  double spread_ = 1;  ///< Scales the variance of that ratio.
  double mean_length_ = 1;
  std::array<std::vector<Run>, 2> runs_;  ///< By first sentence, and then by size.
};

}  // namespace precedent::alignment::sentences
