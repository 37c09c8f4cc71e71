#pragma once

#include <bit>
#include <cstring>

#include "base/packed.h"

// An array of numbers in a packed file, each in as few bits as the largest needs. It halves the fuzzy index's
// sequences, for a shift and a mask on each read.

namespace precedent {

class NarrowArray {
 public:
  static void write(PackedWriter& out, std::span<const uint32_t> values) {
    uint32_t all = 1;
    for (const uint32_t value : values) all |= value;
    const uint64_t width = std::bit_width(all);
    // One word more, so that the last number can be read as a whole word too.
    std::vector<uint64_t> words((values.size() * width + 63) / 64 + 1);
    for (size_t i = 0, bit = 0; i < values.size(); ++i, bit += width) {
      words[bit / 64] |= uint64_t{values[i]} << (bit % 64);
      words[bit / 64 + 1] |= uint64_t{values[i]} >> 1 >> (63 - bit % 64);
    }
    out.value(width);
    out.array(words);
  }

  /// Views `in`'s data.
  explicit NarrowArray(PackedReader& in) : width_(in.value<uint64_t>()), bytes_(in.bytes().data()) {}

  uint32_t operator[](size_t index) const {
    static_assert(std::endian::native == std::endian::little);
    uint64_t word = 0;
    std::memcpy(&word, address_of(index), sizeof word);
    return (word >> (index * width_ % 8)) & ((uint64_t{1} << width_) - 1);
  }
  /// For prefetching.
  const void* address_of(size_t index) const { return bytes_ + index * width_ / 8; }

 private:
  uint64_t width_;
  const char* bytes_;
};

}  // namespace precedent
