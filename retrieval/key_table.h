#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/packed.h"

namespace precedent::retrieval {

/// A packed multimap from 64-bit hashes to numbers.
class KeyTable {
 public:
  struct Slot {
    uint64_t key = 0;
    uint64_t value = 0;
  };

  /// The slots of one key keep their order.
  static void write(PackedWriter& writer, std::vector<Slot> slots);
  explicit KeyTable(PackedReader& reader);

  std::span<const Slot> find(uint64_t key) const;

 private:
  std::span<const uint32_t> starts_;  ///< For each range of keys, its first slot.
  std::span<const Slot> slots_;       ///< By key.
};

}  // namespace precedent::retrieval
