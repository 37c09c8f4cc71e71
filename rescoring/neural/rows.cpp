#include "rescoring/neural/rows.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <numbers>
#include <numeric>
#include <vector>

namespace precedent::rescoring {
namespace {

using FourFloats = float __attribute__((vector_size(16)));

/// The operations, on vectors of `kLanes` numbers. They get their instructions from the function that they
/// are inlined into. No vector is passed by value, since the way to do that depends on the instructions.
template <size_t kLanes>
struct RowLoops {
  // NOLINTBEGIN(modernize-use-using): GCC drops a size that depends on the template from an alias.
  typedef float Floats __attribute__((vector_size(4 * kLanes)));
  typedef int32_t Bits __attribute__((vector_size(4 * kLanes)));
  // NOLINTEND(modernize-use-using)

  /// A vector at any address. Clang would take a plain reference to one as aligned.
  struct [[gnu::packed, gnu::may_alias]] Stored {
    Floats all;
  };
  [[gnu::always_inline]] static Stored& at(float* place) { return *reinterpret_cast<Stored*>(place); }
  [[gnu::always_inline]] static const Stored& at(const float* place) {
    return *reinterpret_cast<const Stored*>(place);
  }

  [[gnu::always_inline]] static float total_of(const Floats& sums) {
    FourFloats parts[kLanes / 4];
    std::memcpy(parts, &sums, sizeof(parts));
    FourFloats total = parts[0];
#pragma GCC unroll 4
    for (size_t i = 1; i < kLanes / 4; ++i) total += parts[i];
    return (total[0] + total[2]) + (total[1] + total[3]);
  }

  /// Sets each x to e^x, with x kept from -30 to 30. That is 2^n for a whole n, times a series for the rest.
  [[gnu::always_inline]] static void raise_e(Floats& x) {
    constexpr float kLimit = 30;
    const Bits outside = reinterpret_cast<Bits>(kLimit * kLimit - x * x) >> 31;
    const Bits limit = (reinterpret_cast<Bits>(x) & INT32_MIN) | std::bit_cast<int32_t>(kLimit);
    x = reinterpret_cast<Floats>((reinterpret_cast<Bits>(x) & ~outside) | (limit & outside));
    // Adding this rounds to a whole number, and leaves that in the lowest bits with the exponent's bias.
    constexpr float kRounder = 0x1.8p23F + 127;
    const Floats whole = x * std::numbers::log2e_v<float> + kRounder;
    x -= (whole - kRounder) * std::numbers::ln2_v<float>;
    x = 1 + x * (1 + x * (1.0F / 2 + x * (1.0F / 6 + x * (1.0F / 24 + x * (1.0F / 120 + x * (1.0F / 720))))));
    x *= reinterpret_cast<Floats>((reinterpret_cast<Bits>(whole) & 0xff) << 23);
  }

  [[gnu::always_inline]] static void dots(const float* rows, size_t count, const float* row, size_t size,
                                          float* products) {
    for (size_t k = 0; k < count; ++k, rows += size) {
      Floats sums{};
#pragma GCC unroll 4
      for (size_t i = 0; i < size; i += kLanes) sums += at(rows + i).all * at(row + i).all;
      products[k] = total_of(sums);
    }
  }

  [[gnu::always_inline]] static void dots_back(const float* rows, size_t count, const float* row, size_t size,
                                               const float* slopes, float* rows_slopes, float* row_slopes) {
    for (size_t i = 0; i < size; i += kLanes) {
      const Floats own = at(row + i).all;
      Floats sums = at(row_slopes + i).all;
      for (size_t k = 0; k < count; ++k) {
        const float slope = slopes[k];
        sums += slope * at(rows + k * size + i).all;
        at(rows_slopes + k * size + i).all += slope * own;
      }
      at(row_slopes + i).all = sums;
    }
  }

  [[gnu::always_inline]] static void drop(float* row, const uint8_t* bytes, uint8_t least, float factor,
                                          size_t size) {
    constexpr size_t kGroup = kDroppedMultiple / sizeof(int32_t);
    for (size_t i = 0; i < size; i += kLanes) {
      Bits drawn;
      std::memcpy(&drawn, bytes + i - i % kDroppedMultiple + i % kGroup * sizeof(int32_t), sizeof(drawn));
      const Bits kept = (least - 1 - (drawn >> static_cast<int>(i / kGroup % 4 * 8) & 0xff)) >> 31;
      at(row + i).all = reinterpret_cast<Floats>(reinterpret_cast<Bits>(factor * at(row + i).all) & kept);
    }
  }

  [[gnu::always_inline]] static void adam(const AdamStep& given, size_t size) {
    // Without it, the averages of an unused weight would sink to subnormal numbers, which are very slow.
    constexpr float kFloor = 1e-15F;
    const AdamStep step = given;
    for (size_t i = 0; i < size; i += kLanes) {
      const Floats slope = step.clip * at(step.gradient + i).all + kFloor;
      const Floats mean = step.mean_decay * at(step.means + i).all + (1 - step.mean_decay) * slope;
      const Floats square =
          step.square_decay * at(step.squares + i).all + (1 - step.square_decay) * slope * slope;
      // 1 over its root: a guess from its bits, and two steps of Newton's method.
      const Floats padded = square + 1e-16F;
      const Bits guess = 0x5f3759df - (reinterpret_cast<Bits>(padded) >> 1);
      Floats inverse;
      std::memcpy(&inverse, &guess, sizeof(inverse));
      inverse *= 1.5F - 0.5F * padded * inverse * inverse;
      inverse *= 1.5F - 0.5F * padded * inverse * inverse;
      at(step.weights + i).all = step.weight_decay * at(step.weights + i).all - step.rate * mean * inverse;
      at(step.means + i).all = mean;
      at(step.squares + i).all = square;
      at(step.gradient + i).all = Floats{};
    }
  }

  [[gnu::always_inline]] static void add_scaled(float* sum, float factor, const float* row, size_t size) {
    for (size_t i = 0; i < size; i += kLanes) at(sum + i).all += factor * at(row + i).all;
  }

  [[gnu::always_inline]] static float exponentiate(float* row, float highest, size_t size) {
    Floats sums{};
    for (; size >= kLanes; size -= kLanes, row += kLanes) {
      Floats powers = at(row).all - highest;
      raise_e(powers);
      at(row).all = powers;
      sums += powers;
    }
    std::array<float, kLanes> rest{};
    std::copy_n(row, size, rest.begin());
    Floats powers = at(rest.data()).all - highest;
    raise_e(powers);
    at(rest.data()).all = powers;
    std::copy_n(rest.begin(), size, row);
    return std::accumulate(row, row + size, total_of(sums));
  }

  [[gnu::always_inline]] static void recur(RecurrentRows values, float* gates, size_t size) {
    for (size_t i = 0; i < 2 * size; i += kLanes) {
      Floats power = -(at(values.inputs + i).all + at(values.echoes + i).all);
      raise_e(power);
      at(gates + i).all = 1 / (1 + power);
    }
    for (size_t i = 0; i < size; i += kLanes) {
      Floats power = -2 * (at(values.inputs + 2 * size + i).all +
                           at(gates + i).all * at(values.echoes + 2 * size + i).all);
      raise_e(power);
      const Floats fresh = 2 / (1 + power) - 1;  // The hyperbolic tangent.
      at(gates + 2 * size + i).all = fresh;
      at(values.state + i).all = fresh + at(gates + size + i).all * (at(values.before + i).all - fresh);
    }
  }

  [[gnu::always_inline]] static void recur_back(RecurrentRows values, const float* gates,
                                                RecurrentRows slopes, size_t size) {
    for (size_t i = 0; i < size; i += kLanes) {
      const Floats reset = at(gates + i).all;
      const Floats update = at(gates + size + i).all;
      const Floats fresh = at(gates + 2 * size + i).all;
      const Floats to_fresh = at(slopes.state + i).all * (1 - update) * (1 - fresh * fresh);
      const Floats to_before = at(slopes.state + i).all * update;
      const Floats to_update = to_before * (at(values.before + i).all - fresh) * (1 - update);
      const Floats to_reset = to_fresh * reset * at(values.echoes + 2 * size + i).all * (1 - reset);
      at(slopes.before + i).all = to_before;
      at(slopes.inputs + i).all = at(slopes.echoes + i).all = to_reset;
      at(slopes.inputs + size + i).all = at(slopes.echoes + size + i).all = to_update;
      at(slopes.inputs + 2 * size + i).all = to_fresh;
      at(slopes.echoes + 2 * size + i).all = to_fresh * reset;
    }
  }
};

struct Baseline {
  using Loops = RowLoops<4>;
  template <auto kLoop, typename Result, typename... Arguments>
  static Result run(Arguments... arguments) {
    return kLoop(arguments...);
  }
};

#ifdef __x86_64__
struct Avx2 {
  using Loops = RowLoops<8>;
  template <auto kLoop, typename Result, typename... Arguments>
  [[gnu::target("avx2,fma")]] static Result run(Arguments... arguments) {
    return kLoop(arguments...);
  }
};

struct Avx512 {
  using Loops = RowLoops<kRowMultiple>;
  template <auto kLoop, typename Result, typename... Arguments>
  [[gnu::target("avx512f,fma")]] static Result run(Arguments... arguments) {
    return kLoop(arguments...);
  }
};
#endif

template <typename Target>
RowKernels kernels_for(std::string_view name, Instructions needs) {
  using Loops = typename Target::Loops;
  return {name,
          needs,
          Target::template run<Loops::dots>,
          Target::template run<Loops::dots_back>,
          Target::template run<Loops::drop>,
          Target::template run<Loops::adam>,
          Target::template run<Loops::add_scaled>,
          Target::template run<Loops::exponentiate>,
          Target::template run<Loops::recur>,
          Target::template run<Loops::recur_back>};
}

}  // namespace

std::span<const RowKernels> all_row_kernels() {
  static const std::vector<RowKernels> kernels = runnable<RowKernels>({
      kernels_for<Baseline>("baseline", Instructions::kBaseline),
#ifdef __x86_64__
      kernels_for<Avx2>("avx2", Instructions::kAvx2),
      kernels_for<Avx512>("avx512", Instructions::kAvx512),
#endif
  });
  return kernels;
}

const RowKernels& row_kernels() {
  static const RowKernels& chosen = fastest_allowed(all_row_kernels());
  return chosen;
}

}  // namespace precedent::rescoring
