#pragma once

#include <span>
#include <vector>

#include "alignment/fragments/fragment.h"

// Judges learnt chunks and units: how likely each is to be right, and how much it would tell a translator.
// FragmentTable keeps the ratings, and the lists for curators are ordered by them.

namespace precedent::alignment {

struct FragmentRating {
  float confidence = 0;  ///< From 0 to 1: the chance that its two sides translate each other.
  /// Higher for what is common in the memory, has several words or variables, and is not just grammar or
  /// marks.
  float usefulness = 0;

  /// What lists are ordered by.
  float worth() const { return usefulness * confidence * confidence * confidence; }
};

/// For each fragment, the examples of all that have its form on that `side`.
std::vector<uint32_t> count_forms(std::span<const Fragment> fragments, Form Fragment::*side);

/// Each fragment is judged against the others, which must be all those of its kind and direction.
std::vector<FragmentRating> rate_fragments(std::span<const Fragment> fragments);

}  // namespace precedent::alignment
