#pragma once

#include <span>
#include <vector>

#include "base/simd.h"

// Which vector instructions the networks' kernels may use. Eigen is compiled for the oldest processors, so
// each kernel has copies for wider vectors, and one is chosen at run time.

namespace precedent::rescoring {

/// Each includes those before it.
enum class Instructions : uint8_t { kBaseline, kAvx2, kAvx512, kAvx512Vnni };

inline bool processor_has(Instructions wanted) {
#ifdef __x86_64__
  const bool avx2 = __builtin_cpu_supports("fma") && __builtin_cpu_supports("avx2");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f");
  const bool vnni = avx512 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vnni");
  return static_cast<int>(wanted) <= int{avx2} + int{avx512} + int{vnni};
#else
  return wanted == Instructions::kBaseline;
#endif
}

/// Those of `kernels` that this processor can run.
template <typename Kernel>
std::vector<Kernel> runnable(std::vector<Kernel> kernels) {
  std::erase_if(kernels, [](const Kernel& kernel) { return !processor_has(kernel.needs); });
  return kernels;
}

/// The last, or the first when PRECEDENT_SIMD is "off".
template <typename Kernel>
const Kernel& fastest_allowed(std::span<const Kernel> kernels) {
  return may_use_simd() ? kernels.back() : kernels.front();
}

}  // namespace precedent::rescoring
