#include "rescoring/neural/matrix.h"

#include <cstring>
#include <vector>

namespace precedent::rescoring {
namespace {

using Eigen::Index;

void add_product_plainly(MatrixView& sum, const ConstMatrixView& left, const ConstMatrixView& right,
                         Reading reading) {
  if (reading == Reading::kTransposed) {
    sum.noalias() += left.transpose() * right;
  } else {
    sum.noalias() += left * right;
  }
}

#ifdef __x86_64__
/// The corner of a product that is still to be done. Steps are counted in floats.
struct Factors {
  float* sum;
  Index sum_step;
  const float* left;
  Index left_row_step;
  Index left_inner_step;
  const float* right;
  Index right_step;
  Index inner;
};

/// Does `kRows` rows of `kVectors` vectors at a time, with all their sums in registers, while `rows` has that
/// many left.
template <typename Vector, int kRows, int kVectors>
[[gnu::always_inline]] inline void add_tiles(Factors& at, Index& rows) {
  constexpr Index kLanes = sizeof(Vector) / sizeof(float);
  for (; rows >= kRows; rows -= kRows, at.sum += kRows * at.sum_step, at.left += kRows * at.left_row_step) {
    Vector sums[kRows][kVectors] = {};
    for (Index k = 0; k < at.inner; ++k) {
      Vector right[kVectors];
#pragma GCC unroll 8
      for (int v = 0; v < kVectors; ++v)
        std::memcpy(&right[v], at.right + k * at.right_step + v * kLanes, sizeof(Vector));
#pragma GCC unroll 8
      for (int row = 0; row < kRows; ++row) {
        const float left = at.left[row * at.left_row_step + k * at.left_inner_step];
#pragma GCC unroll 8
        for (int v = 0; v < kVectors; ++v) sums[row][v] += left * right[v];
      }
    }
#pragma GCC unroll 8
    for (int row = 0; row < kRows; ++row) {
#pragma GCC unroll 8
      for (int v = 0; v < kVectors; ++v) {
        float* place = at.sum + row * at.sum_step + v * kLanes;
        Vector total;
        std::memcpy(&total, place, sizeof(Vector));
        total += sums[row][v];
        std::memcpy(place, &total, sizeof(Vector));
      }
    }
  }
}

/// Columns that do not fill a tile are left to Eigen.
template <typename Vector, int kVectors>
[[gnu::always_inline]] inline void add_product_in_tiles(MatrixView& sum, const ConstMatrixView& left,
                                                        const ConstMatrixView& right, Reading reading) {
  constexpr Index kWidth = kVectors * sizeof(Vector) / sizeof(float);
  const bool transposed = reading == Reading::kTransposed;
  Index column = 0;
  for (; column + kWidth <= sum.cols(); column += kWidth) {
    Factors at{sum.data() + column,
               sum.outerStride(),
               left.data(),
               transposed ? 1 : left.outerStride(),
               transposed ? left.outerStride() : 1,
               right.data() + column,
               right.outerStride(),
               right.rows()};
    Index rows = sum.rows();
    add_tiles<Vector, 6, kVectors>(at, rows);
    add_tiles<Vector, 4, kVectors>(at, rows);
    add_tiles<Vector, 2, kVectors>(at, rows);
    add_tiles<Vector, 1, kVectors>(at, rows);
  }
  if (column == sum.cols()) return;
  MatrixView rest = sum.rightCols(sum.cols() - column);
  add_product_plainly(rest, left, right.rightCols(rest.cols()), reading);
}

using EightFloats = float __attribute__((vector_size(32)));
using SixteenFloats = float __attribute__((vector_size(64)));

[[gnu::target("avx2,fma")]] void add_product_avx2(MatrixView& sum, const ConstMatrixView& left,
                                                  const ConstMatrixView& right, Reading reading) {
  add_product_in_tiles<EightFloats, 2>(sum, left, right, reading);
}

[[gnu::target("avx512f,fma")]] void add_product_avx512(MatrixView& sum, const ConstMatrixView& left,
                                                       const ConstMatrixView& right, Reading reading) {
  add_product_in_tiles<SixteenFloats, 4>(sum, left, right, reading);
}
#endif

}  // namespace

std::span<const ProductKernel> product_kernels() {
  static const std::vector<ProductKernel> kernels = runnable<ProductKernel>({
      {"plain", Instructions::kBaseline, add_product_plainly},
#ifdef __x86_64__
      {"avx2", Instructions::kAvx2, add_product_avx2},
      {"avx512", Instructions::kAvx512, add_product_avx512},
#endif
  });
  return kernels;
}

void transpose(const ConstMatrixView& matrix, MatrixView transposed) {
  constexpr Index kBand = 16;
  for (Index row = 0; row < matrix.rows(); row += kBand) {
    const Index rows = std::min(kBand, matrix.rows() - row);
    transposed.middleCols(row, rows) = matrix.middleRows(row, rows).transpose();
  }
}

void add_product(MatrixView sum, const ConstMatrixView& left, const ConstMatrixView& right, Reading reading) {
  static const auto add = fastest_allowed(product_kernels()).add;
  if (sum.size() > 0 && right.size() > 0) add(sum, left, right, reading);
}

}  // namespace precedent::rescoring
