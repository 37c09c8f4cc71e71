#pragma once

#include <bit>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>

// Unsigned LEB128 numbers: seven bits to a byte, lowest first. Stored links and trees are made of them, and
// so are the word index and the cached entries.

namespace precedent {

constexpr size_t varint_size(uint64_t value) { return (std::bit_width(value | 1) + 6) / 7; }

/// Returns the end of what it wrote.
template <typename Output>
Output put_varint(Output out, uint64_t value) {
  for (; value >= 0x80; value >>= 7) *out++ = static_cast<char>(value | 0x80);
  *out++ = static_cast<char>(value);
  return out;
}
inline void append_varint(std::string& bytes, uint64_t value) {
  put_varint(std::back_inserter(bytes), value);
}

/// Takes a number off the front of `bytes`. Nothing if it is cut short, or longer than five bytes.
inline std::optional<uint64_t> take_varint(std::string_view& bytes) {
  uint64_t value = 0;
  for (int shift = 0; shift < 32 && !bytes.empty(); shift += 7) {
    const auto byte = static_cast<uint8_t>(bytes.front());
    bytes.remove_prefix(1);
    value |= uint64_t{byte & 0x7fU} << shift;
    if (byte < 0x80) return value;
  }
  return std::nullopt;
}

}  // namespace precedent
