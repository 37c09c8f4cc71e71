#include "language/learning/key_table.h"

namespace precedent::language {
namespace {

uint32_t key_check(uint64_t key) { return static_cast<uint32_t>(key) & ~KeyTable::kLargestValue; }

}  // namespace

KeyTable::KeyTable(const std::map<uint64_t, uint32_t>& values) {
  if (values.empty()) return;
  const auto slots = std::make_shared<std::vector<uint32_t>>(values.size() * 5 / 4 + 1);
  slots_ = *slots;
  owner_ = slots;
  for (const auto& [key, value] : values) (*slots)[slot_of(key)] = key_check(key) | value;
}

uint32_t KeyTable::find(uint64_t key) const { return empty() ? 0 : slots_[slot_of(key)] & kLargestValue; }

size_t KeyTable::slot_of(uint64_t key) const {
  size_t slot = ((key >> 32) * slots_.size()) >> 32;
  while (slots_[slot] != 0 && key_check(slots_[slot]) != key_check(key))
    slot = slot + 1 == slots_.size() ? 0 : slot + 1;
  return slot;
}

}  // namespace precedent::language
