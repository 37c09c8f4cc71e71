#include "rescoring/neural/rounded_product.h"

#include <cmath>
#include <memory>

#include "rescoring/neural/instructions.h"

#ifdef __x86_64__
// GCC 12 takes the unused operands in its own intrinsics for uninitialised (its bug 105593).
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop
#endif

namespace precedent::rescoring {

using Eigen::Index;

bool may_round_products() { return may_use_simd() && processor_has(Instructions::kAvx512Vnni); }

#ifdef __x86_64__
namespace {

#define WITH_VNNI gnu::target("avx512f,avx512bw,avx512vnni,fma")

constexpr Index kVectorLanes = 16;
constexpr int kTileVectors = 4;

[[WITH_VNNI]] float largest_size(const ConstMatrixView& matrix) {
  __m512 first = _mm512_setzero_ps();
  __m512 second = first;
  for (Index row = 0; row < matrix.rows(); ++row) {
    const float* numbers = matrix.data() + row * matrix.outerStride();
    for (Index i = 0; i < matrix.cols(); i += 2 * kVectorLanes) {
      first = _mm512_max_ps(first, _mm512_abs_ps(_mm512_loadu_ps(numbers + i)));
      second = _mm512_max_ps(second, _mm512_abs_ps(_mm512_loadu_ps(numbers + i + kVectorLanes)));
    }
  }
  return _mm512_reduce_max_ps(_mm512_max_ps(first, second));
}

[[WITH_VNNI, gnu::always_inline]] inline __m512i rounded(const float* numbers, float scale) {
  return _mm512_cvtps_epi32(_mm512_loadu_ps(numbers) * scale);
}

/// Each row becomes half as many pairs.
[[WITH_VNNI]] void pair_columns(const ConstMatrixView& matrix, float scale, int32_t* pairs) {
  const __m512i in_order = _mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7);
  for (Index row = 0; row < matrix.rows(); ++row) {
    const float* numbers = matrix.data() + row * matrix.outerStride();
    for (Index i = 0; i < matrix.cols(); i += 2 * kVectorLanes, pairs += kVectorLanes) {
      const __m512i mixed =
          _mm512_packs_epi32(rounded(numbers + i, scale), rounded(numbers + i + kVectorLanes, scale));
      _mm512_store_si512(pairs, _mm512_permutexvar_epi64(in_order, mixed));
    }
  }
}

/// Each two rows become one of pairs. An odd last row is paired with zeros.
[[WITH_VNNI]] void pair_rows(const ConstMatrixView& matrix, float scale, int32_t* pairs, Index step) {
  constexpr __mmask32 kUpperHalves = 0xaaaaaaaa;
  for (Index row = 0; row < matrix.rows(); row += 2, pairs += step) {
    const bool is_odd = row + 1 == matrix.rows();
    const float* first = matrix.data() + row * matrix.outerStride();
    const float* second = is_odd ? first : first + matrix.outerStride();
    for (Index i = 0; i < matrix.cols(); i += kVectorLanes) {
      const __m512i upper = _mm512_slli_epi32(rounded(second + i, is_odd ? 0 : scale), 16);
      _mm512_store_si512(pairs + i, _mm512_mask_blend_epi16(kUpperHalves, rounded(first + i, scale), upper));
    }
  }
}

/// Each two columns become a row of pairs.
[[WITH_VNNI]] void pair_columns_into_rows(const ConstMatrixView& matrix, float scale, int32_t* pairs,
                                          Index step, int32_t* spare) {
  const Index width = matrix.cols() / 2;
  const __m512i places =
      _mm512_mullo_epi32(_mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
                         _mm512_set1_epi32(static_cast<int>(width)));
  for (Index row = 0; row < matrix.rows(); row += kVectorLanes) {
    pair_columns(matrix.middleRows(row, kVectorLanes), scale, spare);
    for (Index pair = 0; pair < width; ++pair)
      _mm512_store_si512(pairs + pair * step + row, _mm512_i32gather_epi32(places, spare + pair, 4));
  }
}

/// The corner of a product that is still to be done. Steps count floats, or pairs.
struct RoundedCorner {
  float* sum;
  Index sum_step;
  const float* start;
  Index start_step;
  const int32_t* left;
  Index left_row_step;
  Index left_inner_step;
  const int32_t* right;
  Index right_step;
  Index inner;
  float unit;
};

/// Does `kRows` rows at a time, with all their sums in registers, while `rows` has that many left.
template <int kRows>
[[WITH_VNNI]] void multiply_tiles(RoundedCorner& corner, Index& rows) {
  RoundedCorner at = corner;
  for (; rows >= kRows; rows -= kRows) {
    __m512i sums[kRows][kTileVectors] = {};
    for (Index k = 0; k < at.inner; ++k) {
      __m512i right[kTileVectors];
#pragma GCC unroll 8
      for (int v = 0; v < kTileVectors; ++v)
        right[v] = _mm512_load_si512(at.right + k * at.right_step + v * kVectorLanes);
#pragma GCC unroll 8
      for (int row = 0; row < kRows; ++row) {
        const __m512i left = _mm512_set1_epi32(at.left[row * at.left_row_step + k * at.left_inner_step]);
        // With the intrinsic, GCC 12 moves every sum to another register and back.
#pragma GCC unroll 8
        for (int v = 0; v < kTileVectors; ++v)
          asm("vpdpwssd %2, %1, %0" : "+v"(sums[row][v]) : "v"(left), "v"(right[v]));
      }
    }
#pragma GCC unroll 8
    for (int row = 0; row < kRows; ++row, at.sum += at.sum_step, at.start += at.start_step) {
#pragma GCC unroll 8
      for (int v = 0; v < kTileVectors; ++v) {
        _mm512_storeu_ps(at.sum + v * kVectorLanes, _mm512_loadu_ps(at.start + v * kVectorLanes) +
                                                        _mm512_cvtepi32_ps(sums[row][v]) * at.unit);
      }
    }
    at.left += kRows * at.left_row_step;
  }
  corner = at;
}

}  // namespace

int32_t* RoundedFactor::room_for(Index pairs) {
  memory_.resize(std::max<size_t>(memory_.size(), pairs + kVectorLanes));
  void* start = memory_.data();
  size_t room = memory_.size() * sizeof(int32_t);
  return static_cast<int32_t*>(std::align(sizeof(__m512i), 0, start, room));
}

void RoundedFactor::set(const ConstMatrixView& matrix, Side side, Reading reading) {
  const bool inner_is_columns = (side == Side::kLeft) == (reading == Reading::kAsItIs);
  const Index outer = inner_is_columns ? matrix.rows() : matrix.cols();
  inner_pairs_ = ((inner_is_columns ? matrix.cols() : matrix.rows()) + 1) / 2;
  // No sum of products of such numbers overflows.
  const float limit = std::floor(std::sqrt(0x1p30F / static_cast<float>(inner_pairs_ + 1))) - 1;
  unit_ = std::max(largest_size(matrix), 1e-15F) / limit;
  // An odd number of cache lines to a row spreads a column over the whole cache.
  const Index step = outer | kVectorLanes;
  int32_t* const pairs = room_for((step + kVectorLanes) * inner_pairs_);
  pairs_ = pairs;
  outer_step_ = 1;
  inner_step_ = step;
  if (!inner_is_columns) {
    pair_rows(matrix, 1 / unit_, pairs, step);
  } else if (side == Side::kRight) {
    pair_columns_into_rows(matrix, 1 / unit_, pairs, step, pairs + step * inner_pairs_);
  } else {
    pair_columns(matrix, 1 / unit_, pairs);
    outer_step_ = inner_pairs_;
    inner_step_ = 1;
  }
}

void multiply(MatrixView sum, const ConstMatrixView& start, const RoundedFactor& left,
              const RoundedFactor& right) {
  for (Index column = 0; column < sum.cols(); column += kTileVectors * kVectorLanes) {
    RoundedCorner at{sum.data() + column,
                     sum.outerStride(),
                     start.data() + column,
                     start.rows() == 1 ? 0 : start.outerStride(),
                     left.pairs_,
                     left.outer_step_,
                     left.inner_step_,
                     right.pairs_ + column,
                     right.inner_step_,
                     right.inner_pairs_,
                     left.unit_ * right.unit_};
    Index rows = sum.rows();
    multiply_tiles<6>(at, rows);
    multiply_tiles<4>(at, rows);
    multiply_tiles<2>(at, rows);
    multiply_tiles<1>(at, rows);
  }
}

#undef WITH_VNNI
#else
void RoundedFactor::set(const ConstMatrixView&, Side, Reading) { std::abort(); }
void multiply(MatrixView, const ConstMatrixView&, const RoundedFactor&, const RoundedFactor&) {
  std::abort();
}
#endif

}  // namespace precedent::rescoring
