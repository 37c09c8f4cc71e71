#include "retrieval/key_table.h"

#include <algorithm>
#include <numeric>

namespace precedent::retrieval {
namespace {

size_t key_range(uint64_t key, size_t ranges) { return ((key >> 32) * ranges) >> 32; }

struct ByKey {
  bool operator()(const KeyTable::Slot& a, const KeyTable::Slot& b) const { return a.key < b.key; }
};

}  // namespace

void KeyTable::write(PackedWriter& writer, std::vector<Slot> slots) {
  std::stable_sort(slots.begin(), slots.end(), ByKey());
  std::vector<uint32_t> starts(slots.size() + 2);
  for (const Slot& slot : slots) ++starts[key_range(slot.key, starts.size() - 1) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  writer.array(starts);
  writer.array(slots);
}

KeyTable::KeyTable(PackedReader& reader) : starts_(reader.array<uint32_t>()), slots_(reader.array<Slot>()) {}

std::span<const KeyTable::Slot> KeyTable::find(uint64_t key) const {
  const size_t range = key_range(key, starts_.size() - 1);
  const auto [first, last] = std::equal_range(slots_.data() + starts_[range],
                                              slots_.data() + starts_[range + 1], Slot{key}, ByKey());
  return {first, last};
}

}  // namespace precedent::retrieval
