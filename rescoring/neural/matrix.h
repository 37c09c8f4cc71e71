#pragma once

#include <Eigen/Core>
#include <span>
#include <string_view>

#include "rescoring/neural/instructions.h"

// Matrices, and their product, which is most of the time that a network takes.

namespace precedent::rescoring {

using Matrix = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using MatrixView = Eigen::Ref<Matrix>;
using ConstMatrixView = Eigen::Ref<const Matrix>;

/// How a factor of a product is read.
enum class Reading : bool { kAsItIs, kTransposed };

/// Adds `left`, as it is read, times `right` to `sum`. It is fastest when `sum` has a multiple of 64 columns.
void add_product(MatrixView sum, const ConstMatrixView& left, const ConstMatrixView& right,
                 Reading reading = Reading::kAsItIs);

/// Faster than Eigen's, which walks a large matrix against the grain of the cache.
void transpose(const ConstMatrixView& matrix, MatrixView transposed);

struct ProductKernel {
  std::string_view name;
  Instructions needs;
  void (*add)(MatrixView& sum, const ConstMatrixView& left, const ConstMatrixView& right, Reading reading);
};

/// Those that this processor can run, from Eigen's own to the fastest. They differ only by rounding.
std::span<const ProductKernel> product_kernels();

}  // namespace precedent::rescoring
