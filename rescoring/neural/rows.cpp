#include "rescoring/neural/rows.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <vector>

#include "base/simd.h"

namespace precedent::rescoring {
namespace {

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
    std::array<float, kLanes> parts{};
    at(parts.data()).all = sums;
#pragma GCC unroll 4
    for (size_t half = kLanes / 2; half > 0; half /= 2)
      for (size_t i = 0; i < half; ++i) parts[i] += parts[i + half];
    return parts[0];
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

  [[gnu::always_inline]] static float dot(const float* first, const float* second, size_t size) {
    Floats sums{};
    for (size_t i = 0; i < size; i += kLanes) sums += at(first + i).all * at(second + i).all;
    return total_of(sums);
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
RowKernels kernels_for(std::string_view name) {
  using Loops = typename Target::Loops;
  return {name,
          Target::template run<Loops::dot>,
          Target::template run<Loops::add_scaled>,
          Target::template run<Loops::exponentiate>,
          Target::template run<Loops::recur>,
          Target::template run<Loops::recur_back>};
}

std::vector<RowKernels> list_row_kernels() {
  std::vector<RowKernels> kernels{kernels_for<Baseline>("baseline")};
#ifdef __x86_64__
  if (!__builtin_cpu_supports("fma")) return kernels;
  if (__builtin_cpu_supports("avx2")) kernels.push_back(kernels_for<Avx2>("avx2"));
  if (__builtin_cpu_supports("avx512f")) kernels.push_back(kernels_for<Avx512>("avx512"));
#endif
  return kernels;
}

}  // namespace

std::span<const RowKernels> all_row_kernels() {
  static const std::vector<RowKernels> kernels = list_row_kernels();
  return kernels;
}

const RowKernels& row_kernels() {
  static const RowKernels& chosen = may_use_simd() ? all_row_kernels().back() : all_row_kernels().front();
  return chosen;
}

}  // namespace precedent::rescoring
