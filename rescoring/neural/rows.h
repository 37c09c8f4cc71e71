#pragma once

#include <cstddef>
#include <span>
#include <string_view>

// What a network does to one row of numbers at a time. Like the matrix product, each operation has a copy for
// every width of vector, and one is chosen at run time.

namespace precedent::rescoring {

/// The sizes below are multiples of this, except that of exponentiate().
inline constexpr size_t kRowMultiple = 16;

/// The rows of one step of a gated recurrent unit, or their gradients. `inputs` and `echoes` have three parts
/// of the state's size: for the reset gate, the update gate and the new state. So have the gates themselves.
struct RecurrentRows {
  float* inputs = nullptr;
  float* echoes = nullptr;  ///< What the unit's layer makes of `before`.
  float* before = nullptr;  ///< The last state.
  float* state = nullptr;
};

struct RowKernels {
  std::string_view name;
  float (*dot)(const float* first, const float* second, size_t size);
  /// Adds `factor` times `row` to `sum`.
  void (*add_scaled)(float* sum, float factor, const float* row, size_t size);
  /// Turns each number x into e to the power of x - `highest`, but at least of -30. Returns their sum.
  float (*exponentiate)(float* row, float highest, size_t size);
  /// Sets the gates and the state.
  void (*recur)(RecurrentRows values, float* gates, size_t size);
  /// Sets the other slopes from that of the state.
  void (*recur_back)(RecurrentRows values, const float* gates, RecurrentRows slopes, size_t size);
};

/// Those that this processor can run, from the narrowest to the widest. They differ only by rounding.
std::span<const RowKernels> all_row_kernels();
/// The widest, or the narrowest when PRECEDENT_SIMD is "off".
const RowKernels& row_kernels();

}  // namespace precedent::rescoring
