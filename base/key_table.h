#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "base/shared_array.h"

// Hash tables whose keys are already hashes, from hash64() or mix(). They store no text, so they are small,
// and the immutable ones are used in place from a mapped file. Their layouts are part of those files'
// formats.
//
//   KeyMap            one value for each key; it grows
//   KeyTable          a finished KeyMap, which can be stored
//   KeyMultimap       several values for each key, in order, which the fuzzy and term indexes need
//   FingerprintTable  far smaller, but sometimes wrong; it keeps the analysers' files small

namespace precedent {

/// Values by hash, with linear probing. Keys that differ only in their lowest bit count as one.
template <typename Value>
class KeyMap {
 public:
  KeyMap() = default;
  /// Has room for `keys` keys before it first grows.
  explicit KeyMap(size_t keys) { rehash(std::bit_ceil(keys * 3 / 2 + 2)); }

  /// Adds the key, with Value{}, if it is new. The reference lasts until the next call.
  Value& operator[](uint64_t key) {
    if (size_ * 3 >= keys_.size() * 2) rehash(std::max<size_t>(16, keys_.size() * 2));
    const size_t slot = slot_of(keys_, key);
    if (keys_[slot] == 0) ++size_;
    keys_[slot] = key | 1;
    return values_[slot];
  }
  /// Value{} for an absent key.
  Value find(uint64_t key) const { return keys_.empty() ? Value{} : values_[slot_of(keys_, key)]; }

 private:
  template <typename>
  friend class KeyTable;

  /// The slot that holds the key, or the free one where it belongs. The number of slots is a power of two.
  /// 0 marks a free slot, so every key is stored with its lowest bit set.
  static size_t slot_of(std::span<const uint64_t> keys, uint64_t key) {
    size_t slot = (key >> 1) & (keys.size() - 1);
    while (keys[slot] != 0 && keys[slot] != (key | 1)) slot = (slot + 1) & (keys.size() - 1);
    return slot;
  }

  void rehash(size_t slots) {
    std::vector<uint64_t> keys(slots);
    std::vector<Value> values(slots);
    for (size_t old = 0; old < keys_.size(); ++old) {
      if (keys_[old] == 0) continue;
      const size_t slot = slot_of(keys, keys_[old]);
      keys[slot] = keys_[old];
      values[slot] = values_[old];
    }
    keys_ = std::move(keys);
    values_ = std::move(values);
  }

  std::vector<uint64_t> keys_;
  std::vector<Value> values_;
  size_t size_ = 0;
};

/// A KeyMap that no longer changes. Cheap to copy.
template <typename Value>
class KeyTable {
 public:
  KeyTable() = default;
  explicit KeyTable(KeyMap<Value> map) : keys_(std::move(map.keys_)), values_(std::move(map.values_)) {}
  explicit KeyTable(PackedReader& in) : keys_(in), values_(in) {}
  void write(PackedWriter& out) const {
    out.array(keys_);
    out.array(values_);
  }

  bool empty() const { return keys_.empty(); }
  /// Starts fetching the memory that a look-up of `key` will read.
  void prefetch(uint64_t key) const {
    if (empty()) return;
    __builtin_prefetch(&keys_[(key >> 1) & (keys_.size() - 1)]);
    __builtin_prefetch(&values_[(key >> 1) & (keys_.size() - 1)]);
  }
  /// Value{} for an absent key.
  Value operator[](uint64_t key) const {
    return empty() ? Value{} : values_[KeyMap<Value>::slot_of(keys_, key)];
  }

 private:
  SharedArray<uint64_t> keys_;
  SharedArray<Value> values_;
};

/// Any number of values for each hash. A look-up takes constant time on average. With 32-bit words it keeps
/// only part of a key, so about one in two billion absent keys finds values.
template <typename Word>
class BasicKeyMultimap {
 public:
  struct Slot {
    Word key = 0;
    Word value = 0;
  };
  struct Item {
    uint64_t key = 0;
    Word value = 0;
  };

  /// The items of one key keep their order.
  static void write(PackedWriter& out, const std::vector<Item>& items);
  explicit BasicKeyMultimap(PackedReader& in) : starts_(in), slots_(in) {}

  std::span<const Slot> find(uint64_t key) const;

 private:
  SharedArray<uint32_t> starts_;  ///< The keys are cut into equal ranges; this is the first slot of each.
  SharedArray<Slot> slots_;
};
using KeyMultimap = BasicKeyMultimap<uint64_t>;
using SmallKeyMultimap = BasicKeyMultimap<uint32_t>;

/// Small numbers by hash, at five bytes a key. It keeps only 20 bits of each key, so about one in 100,000
/// absent keys finds a value.
class FingerprintTable {
 public:
  static constexpr uint32_t kLargestValue = 4095;

  FingerprintTable() = default;
  /// Values are from 1 to kLargestValue.
  explicit FingerprintTable(const std::map<uint64_t, uint32_t>& values);
  explicit FingerprintTable(PackedReader& in) : slots_(in) {}
  void write(PackedWriter& out) const { out.array(slots_); }

  bool empty() const { return slots_.empty(); }
  /// 0 for an absent key.
  uint32_t find(uint64_t key) const;

 private:
  SharedArray<uint32_t> slots_;  ///< Each is a fingerprint above a value, or 0 when free.
};

}  // namespace precedent
