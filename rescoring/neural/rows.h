#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "rescoring/neural/instructions.h"

// What a network does to one row of numbers at a time.

namespace precedent::rescoring {

/// The sizes below are multiples of this, except that of exponentiate().
inline constexpr size_t kRowMultiple = 16;
/// That of drop() is a multiple of this.
inline constexpr size_t kDroppedMultiple = 64;

/// The rows of one step of a gated recurrent unit, or their gradients. `inputs` and `echoes` have three parts
/// of the state's size: for the reset gate, the update gate and the new state. So have the gates themselves.
struct RecurrentRows {
  float* inputs = nullptr;
  float* echoes = nullptr;  ///< What the unit's layer makes of `before`.
  float* before = nullptr;  ///< The last state.
  float* state = nullptr;
};

/// One step of Adam (Kingma and Ba 2015), with weight decay.
struct AdamStep {
  float* weights = nullptr;
  float* gradient = nullptr;
  float* means = nullptr;
  float* squares = nullptr;
  float clip = 1;  ///< The gradient is multiplied by it.
  float mean_decay = 0;
  float square_decay = 0;
  float weight_decay = 1;
  float rate = 0;
};

struct RowKernels {
  std::string_view name;
  Instructions needs;
  /// Sets `products` to those of `row` with each of `count` rows, which lie one after another.
  void (*dots)(const float* rows, size_t count, const float* row, size_t size, float* products);
  /// Adds to the slopes of the two factors what follows from those of the products.
  void (*dots_back)(const float* rows, size_t count, const float* row, size_t size, const float* slopes,
                    float* rows_slopes, float* row_slopes);
  /// Multiplies each number by `factor` if its byte is at least `least`, and else by 0. Of each 64 numbers,
  /// the first 16 have every fourth byte, the next 16 the bytes after those, and so on.
  void (*drop)(float* row, const uint8_t* bytes, uint8_t least, float factor, size_t size);
  /// Moves the weights, and clears the gradient.
  void (*adam)(const AdamStep& step, size_t size);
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
