#include "base/key_table.h"

#include <numeric>

namespace precedent {
namespace {

/// Which of `ranges` equal ranges of keys holds `key`.
size_t key_range(uint64_t key, size_t ranges) { return ((key >> 32) * ranges) >> 32; }

constexpr auto kByKey = [](const auto& a, const auto& b) { return a.key < b.key; };

uint32_t fingerprint(uint64_t key) { return static_cast<uint32_t>(key) & ~FingerprintTable::kLargestValue; }

/// The slot that holds the key's fingerprint, or the free one where it belongs.
size_t fingerprint_slot(std::span<const uint32_t> slots, uint64_t key) {
  size_t slot = key_range(key, slots.size());
  while (slots[slot] != 0 && fingerprint(slots[slot]) != fingerprint(key))
    slot = slot + 1 == slots.size() ? 0 : slot + 1;
  return slot;
}

}  // namespace

template <typename Word>
void BasicKeyMultimap<Word>::write(PackedWriter& out, const std::vector<Item>& items) {
  const size_t ranges = items.size() / 2 + 1;
  std::vector<uint32_t> starts(ranges + 2);
  for (const Item& item : items) ++starts[key_range(item.key, ranges) + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Slot> slots(items.size());
  for (const Item& item : items)
    slots[starts[key_range(item.key, ranges) + 1]++] = {static_cast<Word>(item.key), item.value};
  starts.pop_back();
  for (size_t range = 0; range < ranges; ++range) {
    const auto first = slots.begin() + starts[range];
    const auto last = slots.begin() + starts[range + 1];
    if (!std::is_sorted(first, last, kByKey)) std::stable_sort(first, last, kByKey);
  }
  out.array(starts);
  out.array(slots);
}

template <typename Word>
auto BasicKeyMultimap<Word>::find(uint64_t key) const -> std::span<const Slot> {
  const size_t range = key_range(key, starts_.size() - 1);
  const auto [first, last] =
      std::equal_range(slots_.data() + starts_[range], slots_.data() + starts_[range + 1],
                       Slot{static_cast<Word>(key)}, kByKey);
  return {first, last};
}

template class BasicKeyMultimap<uint32_t>;
template class BasicKeyMultimap<uint64_t>;

FingerprintTable::FingerprintTable(const std::map<uint64_t, uint32_t>& values) {
  if (values.empty()) return;
  std::vector<uint32_t> slots(values.size() * 5 / 4 + 1);
  for (const auto& [key, value] : values) slots[fingerprint_slot(slots, key)] = fingerprint(key) | value;
  slots_ = SharedArray(std::move(slots));
}

uint32_t FingerprintTable::find(uint64_t key) const {
  return empty() ? 0 : slots_[fingerprint_slot(slots_, key)] & kLargestValue;
}

}  // namespace precedent
