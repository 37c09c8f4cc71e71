#pragma once

#include <map>
#include <memory>
#include <span>

#include "base/packed.h"

namespace precedent::language {

/// A map from hashes to small numbers, at five bytes a key. It keeps only 20 bits of each key, so about one
/// in 100,000 absent keys finds a value.
class KeyTable {
 public:
  static constexpr uint32_t kLargestValue = 4095;

  KeyTable() = default;
  /// Values are from 1 to kLargestValue.
  explicit KeyTable(const std::map<uint64_t, uint32_t>& values);
  explicit KeyTable(PackedReader& reader) : slots_(reader.array<uint32_t>()), owner_(reader.owner()) {}
  void write(PackedWriter& writer) const { writer.array(slots_); }

  bool empty() const { return slots_.empty(); }
  /// 0 when the key is absent.
  uint32_t find(uint64_t key) const;

 private:
  /// The slot that holds the key, or the free one where it belongs.
  size_t slot_of(uint64_t key) const;

  std::span<const uint32_t> slots_;
  std::shared_ptr<const void> owner_;
};

}  // namespace precedent::language
