#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

// Signatures bound how many elements two sequences share, without reading either. SequenceIndex rules
// out most candidates by them.
//
// An element is a symbol together with the number of its occurrence, which turns a sequence into a set. Each
// element sets one bit. A bit that only one signature has proves that its sequence holds an element that the
// other lacks, and different bits prove different elements.

namespace precedent::retrieval {

/// The signature of a whole sequence, at its widest.
using WideSignature = std::array<uint64_t, 8>;

/// How many words of signature a stored sequence has. One with most of its bits set would prove nothing.
constexpr uint32_t signature_words(uint32_t length) {
  if (length <= 24) return 2;
  return length <= 48 ? 4 : 8;
}

/// The same signature in its first `words` words.
WideSignature folded(WideSignature signature, uint32_t words);

/// A query's signature in each width that signature_words() gives.
class QuerySignature {
 public:
  QuerySignature() = default;
  explicit QuerySignature(const WideSignature& whole) : widths_{folded(whole, 2), folded(whole, 4), whole} {}
  const WideSignature& for_length(uint32_t length) const { return widths_[signature_words(length) / 4]; }

 private:
  std::array<WideSignature, 3> widths_{};
};

/// From its lowest bit up, a posting has a position, its sequence's number in its group, and the signature of
/// the elements after that position.
constexpr int kPositionBits = 6;
constexpr int kSequenceBits = 16;
constexpr uint64_t kPositionMask = (1U << kPositionBits) - 1;
constexpr uint64_t kSignatureMask = ~uint64_t{0} << (kPositionBits + kSequenceBits);

constexpr uint32_t sequence_of_posting(uint64_t posting) {
  return (posting & ~kSignatureMask) >> kPositionBits;
}

/// For symbols in ascending order, returns the wide signature, and sets `suffixes[i]` to the posting
/// signature of the elements after `i`.
WideSignature compute_signatures(std::span<const uint32_t> sorted, std::span<uint64_t> suffixes);

/// How many elements of the query, and of a stored sequence, may be missing from the other.
struct Slack {
  uint32_t query = 0;
  uint32_t stored = 0;
};

/// `query` is folded to the size of `stored`.
bool within_slack(const WideSignature& query, std::span<const uint64_t> stored, Slack slack);

/// Writes to `passed` the sequence of each posting that is within the slack, counting the elements before its
/// position as missing, and returns how many there are. Postings come by ascending position. `passed` needs
/// room for 8 more than `postings`.
using PostingScan = size_t (*)(std::span<const uint64_t> postings, uint64_t query, Slack slack,
                               uint32_t* passed);

size_t scan_postings_scalar(std::span<const uint64_t> postings, uint64_t query, Slack slack,
                            uint32_t* passed);
/// The fastest scan that this processor has, or the scalar one when PRECEDENT_SIMD is "off".
PostingScan best_posting_scan();

}  // namespace precedent::retrieval
