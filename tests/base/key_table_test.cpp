#include "base/key_table.h"

#include <gtest/gtest.h>

#include <random>

#include "base/hash.h"
#include "base/narrow_array.h"

namespace precedent {
namespace {

template <typename Table, typename Write>
Table written_and_read(const Write& write) {
  constexpr PackedFormat kFormat{"table"};
  std::string bytes;
  PackedWriter out(kFormat, [&](std::string_view more) { bytes += more; });
  write(out);
  PackedReader in = PackedReader::from_bytes(bytes, kFormat, "table");
  return Table(in);
}

TEST(KeyTables, AgreeWithAStandardMap) {
  std::mt19937 random(1);
  for (const size_t size : {0, 1, 2, 11, 500}) {
    std::map<uint64_t, uint32_t> last;
    std::map<uint64_t, std::vector<uint64_t>> all;
    KeyMap<uint32_t> map;
    KeyMap<uint32_t> reserved(size / 2);
    std::vector<KeyMultimap::Item> slots;
    for (size_t i = 0; i < size; ++i) {
      const uint64_t key = mix(random() % size, 0);
      const uint32_t value = 1 + random() % FingerprintTable::kLargestValue;
      last[key] = map[key] = reserved[key] = value;
      all[key].push_back(value);
      slots.push_back({key, value});
    }
    const auto table = written_and_read<KeyTable<uint32_t>>([&](auto& out) { KeyTable(map).write(out); });
    const auto multimap = written_and_read<KeyMultimap>([&](auto& out) { KeyMultimap::write(out, slots); });
    const auto small =
        written_and_read<FingerprintTable>([&](auto& out) { FingerprintTable(last).write(out); });
    for (size_t i = 0; i <= 2 * size; ++i) {
      const uint64_t key = mix(i, 0);
      for (const uint32_t found : {map.find(key), reserved.find(key), table[key], small.find(key)})
        ASSERT_EQ(found, last[key]);
      std::vector<uint64_t> values;
      for (const KeyMultimap::Slot& slot : multimap.find(key)) values.push_back(slot.value);
      ASSERT_EQ(values, all[key]);
    }
  }
}

TEST(NarrowArray, HoldsNumbersOfEveryWidth) {
  std::mt19937 random(2);
  for (int width = 0; width <= 32; ++width) {
    std::vector<uint32_t> values(random() % 200);
    for (uint32_t& value : values) value = uint64_t{random()} >> (32 - width);
    PackedWriter out({"numbers"});
    NarrowArray::write(out, values);
    PackedReader in = PackedReader::from_bytes(out.take(), {"numbers"}, "numbers");
    const NarrowArray narrow(in);
    for (size_t i = 0; i < values.size(); ++i) ASSERT_EQ(narrow[i], values[i]) << width;
  }
}

}  // namespace
}  // namespace precedent
