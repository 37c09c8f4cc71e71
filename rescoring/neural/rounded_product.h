#pragma once

#include <cstdint>
#include <vector>

#include "rescoring/neural/matrix.h"

// A matrix product of factors that are rounded to whole numbers of about twelve bits. AVX-512 VNNI does two
// such multiplications in the time of one with floats, and a network hardly notices the rounding.

namespace precedent::rescoring {

/// Whether the processor has the instructions, and PRECEDENT_SIMD allows them.
bool may_round_products();

/// One factor. It keeps its memory from one use to the next.
class RoundedFactor {
 public:
  enum class Side : bool { kLeft, kRight };

  /// `matrix` has a multiple of 32 columns. Needs may_round_products().
  void set(const ConstMatrixView& matrix, Side side, Reading reading);

  /// Sets `sum` to `left` times `right`, plus `start`: either one row, for every row, or `sum` itself. `sum`
  /// has a multiple of 64 columns.
  friend void multiply(MatrixView sum, const ConstMatrixView& start, const RoundedFactor& left,
                       const RoundedFactor& right);

 private:
  int32_t* room_for(Eigen::Index pairs);

  std::vector<int32_t> memory_;
  /// Each holds two numbers that are neighbours along the inner dimension of the product.
  const int32_t* pairs_ = nullptr;
  Eigen::Index inner_pairs_ = 0;
  Eigen::Index outer_step_ = 0;
  Eigen::Index inner_step_ = 0;
  float unit_ = 0;  ///< What 1 stands for.
};

}  // namespace precedent::rescoring
