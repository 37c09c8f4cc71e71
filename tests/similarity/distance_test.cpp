#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <utility>

#include "similarity/bit_parallel.h"
#include "similarity/edit.h"

namespace precedent::similarity {
namespace {

using Numbers = std::vector<uint32_t>;

/// The whole table. Numbers that differ only in their last bit are of one family.
uint32_t full_table_cost(const Numbers& a, const Numbers& b, uint32_t related) {
  Numbers row(b.size() + 1);
  for (size_t j = 0; j < row.size(); ++j) row[j] = j * kFullEdit;
  for (const uint32_t symbol : a) {
    uint32_t diagonal = std::exchange(row[0], row[0] + kFullEdit);
    for (size_t j = 1; j < row.size(); ++j) {
      const uint32_t change = symbol == b[j - 1] ? 0 : symbol / 2 == b[j - 1] / 2 ? related : kFullEdit;
      diagonal = std::exchange(row[j], std::min(diagonal + change, std::min(row[j], row[j - 1]) + kFullEdit));
    }
  }
  return row.back();
}

std::pair<Numbers, Numbers> related_sequences(std::mt19937& random) {
  const uint32_t alphabet = 2 + random() % 30;
  Numbers a(random() % (random() % 3 == 0 ? 270 : 70));
  for (uint32_t& symbol : a) symbol = random() % alphabet;
  Numbers b = a;
  for (size_t edits = random() % (a.size() + 3); edits > 0; --edits) {
    const size_t place = random() % (b.size() + 1);
    if (place < b.size() && random() % 3 != 0) b.erase(b.begin() + place);
    if (random() % 3 != 0) b.insert(b.begin() + std::min(place, b.size()), random() % alphabet);
  }
  if (random() % 4 == 0 && !b.empty()) std::rotate(b.begin(), b.begin() + random() % b.size(), b.end());
  return {a, b};
}

std::vector<Symbol> as_symbols(const Numbers& numbers) {
  std::vector<Symbol> symbols;
  symbols.reserve(numbers.size());
  for (const uint32_t number : numbers) symbols.push_back({{}, number, number / 2});
  return symbols;
}

TEST(BitPattern, AgreesWithTheFullTable) {
  std::mt19937 random(1);
  BitPattern pattern;
  for (int round = 0; round < 600; ++round) {
    const auto [a, b] = related_sequences(random);
    const uint32_t distance = full_table_cost(a, b, kFullEdit) / kFullEdit;
    pattern.assign(a);
    ASSERT_EQ(pattern.distance(b, 1000), distance) << round;
    ASSERT_EQ(pattern.distance(b, distance), distance) << round;
    if (distance == 0) continue;
    ASSERT_GT(pattern.distance(b, distance - 1), distance - 1) << round;
  }
}

TEST(EditCost, AgreesWithTheFullTable) {
  std::mt19937 random(2);
  for (int round = 0; round < 600; ++round) {
    const auto [a, b] = related_sequences(random);
    const uint32_t related = round % (kFullEdit + 1);
    ASSERT_EQ(edit_cost(as_symbols(a), as_symbols(b), related), full_table_cost(a, b, related)) << round;
  }
}

TEST(PairSymbols, GivesACheapestEdit) {
  std::mt19937 random(3);
  for (int round = 0; round < 300; ++round) {
    const auto [a, b] = related_sequences(random);
    const auto pairs = pair_symbols(as_symbols(a), as_symbols(b));
    uint32_t cost = (a.size() + b.size() - 2 * pairs.size()) * kFullEdit;
    for (const auto& [i, j] : pairs) cost += full_table_cost({a.at(i)}, {b.at(j)}, 1);
    ASSERT_EQ(cost, full_table_cost(a, b, 1)) << round;
    ASSERT_TRUE(std::is_sorted(pairs.begin(), pairs.end()));
  }
}

TEST(EditScore, RoundsDownAndFoldsCase) {
  EXPECT_EQ(edit_score("open the file", "Open the door"), 66);
  EXPECT_EQ(edit_score("a b c d", "a b c"), 75);
  EXPECT_EQ(edit_score("打开文件。", "打开文件夹。"), 83);
  EXPECT_EQ(edit_score("", ""), 100);
}

}  // namespace
}  // namespace precedent::similarity
