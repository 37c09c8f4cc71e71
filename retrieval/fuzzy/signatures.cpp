#include "retrieval/fuzzy/signatures.h"

#include <bit>

#include "base/hash.h"
#include "base/simd.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

// The first x86-64 processors could not count bits, so the loader picks one of two copies. Not with Clang,
// whose code for that would run before its ThreadSanitizer has started.
#if defined(__x86_64__) && !defined(__clang__)
#define PRECEDENT_COUNTS_BITS __attribute__((target_clones("popcnt", "default")))
#else
#define PRECEDENT_COUNTS_BITS
#endif

namespace precedent::retrieval {
namespace {

#ifdef __x86_64__
__attribute__((target("avx512f,avx512vl,avx512vpopcntdq,popcnt"))) size_t scan_postings_avx512(
    std::span<const uint64_t> postings, uint64_t query, Slack slack, uint32_t* passed) {
  constexpr size_t kLanes = 8;
  const auto ours = _mm512_set1_epi64(static_cast<int64_t>(query));
  const auto not_ours = _mm512_set1_epi64(static_cast<int64_t>(~query & kSignatureMask));
  const auto position_mask = _mm512_set1_epi64(kPositionMask);
  const auto query_slack = _mm512_set1_epi64(slack.query);
  const auto stored_slack = _mm512_set1_epi64(slack.stored);
  size_t count = 0;
  for (size_t i = 0; i < postings.size() && (postings[i] & kPositionMask) <= slack.stored; i += kLanes) {
    __mmask8 lanes = postings.size() - i >= kLanes ? 0xff : (1U << (postings.size() - i)) - 1;
    const auto theirs = _mm512_maskz_loadu_epi64(lanes, &postings[i]);
    lanes = _mm512_mask_cmple_epu64_mask(lanes, _mm512_popcnt_epi64(ours & ~theirs), query_slack);
    lanes = _mm512_mask_cmple_epu64_mask(
        lanes, _mm512_popcnt_epi64(theirs & not_ours) + (theirs & position_mask), stored_slack);
    const auto sequences =
        _mm512_maskz_cvtepi64_epi32(lanes, (theirs & static_cast<int64_t>(~kSignatureMask)) >> kPositionBits);
    _mm256_storeu_epi32(passed + count, _mm256_maskz_compress_epi32(lanes, sequences));
    count += __builtin_popcount(lanes);
  }
  return count;
}
#endif

PRECEDENT_COUNTS_BITS size_t scan_one_by_one(const uint64_t* postings, size_t size, uint64_t query,
                                             Slack slack, uint32_t* passed) {
  size_t count = 0;
  for (size_t i = 0; i < size && (postings[i] & kPositionMask) <= slack.stored; ++i) {
    const uint32_t query_missing = __builtin_popcountll(query & ~postings[i]);
    const uint32_t stored_missing =
        __builtin_popcountll(postings[i] & ~query & kSignatureMask) + (postings[i] & kPositionMask);
    passed[count] = sequence_of_posting(postings[i]);
    count += static_cast<size_t>(query_missing <= slack.query) &
             static_cast<size_t>(stored_missing <= slack.stored);
  }
  return count;
}

PRECEDENT_COUNTS_BITS Slack count_missing(const WideSignature& query, const uint64_t* stored, size_t words) {
  Slack missing;
  for (size_t i = 0; i < words; ++i) {
    missing.query += __builtin_popcountll(query[i] & ~stored[i]);
    missing.stored += __builtin_popcountll(stored[i] & ~query[i]);
  }
  return missing;
}

}  // namespace

WideSignature compute_signatures(std::span<const uint32_t> sorted, std::span<uint64_t> suffixes) {
  WideSignature wide{};
  uint32_t occurrence = 0;
  for (size_t i = 0; i < sorted.size(); ++i) {
    occurrence = i > 0 && sorted[i] == sorted[i - 1] ? occurrence + 1 : 0;
    const uint64_t hash = mix(sorted[i], occurrence);
    wide[hash >> 61] |= uint64_t{1} << ((hash >> 55) & 63);
    suffixes[i] = (~kSignatureMask + 1) << (((hash & UINT32_MAX) * std::popcount(kSignatureMask)) >> 32);
  }
  uint64_t after = 0;
  for (size_t i = sorted.size(); i-- > 0;) {
    const uint64_t own = suffixes[i];
    suffixes[i] = after;
    after |= own;
  }
  return wide;
}

WideSignature folded(WideSignature signature, uint32_t words) {
  for (size_t i = words; i < signature.size(); ++i) signature[i & (words - 1)] |= signature[i];
  return signature;
}

bool within_slack(const WideSignature& query, std::span<const uint64_t> stored, Slack slack) {
  const Slack missing = count_missing(query, stored.data(), stored.size());
  return missing.query <= slack.query && missing.stored <= slack.stored;
}

size_t scan_postings_scalar(std::span<const uint64_t> postings, uint64_t query, Slack slack,
                            uint32_t* passed) {
  return scan_one_by_one(postings.data(), postings.size(), query, slack, passed);
}

PostingScan best_posting_scan() {
  if (!may_use_simd()) return scan_postings_scalar;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512vl"))
    return scan_postings_avx512;
#endif
  return scan_postings_scalar;
}

}  // namespace precedent::retrieval
