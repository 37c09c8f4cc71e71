#include "similarity/chrf.h"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "similarity/consensus.h"
#include "similarity/translation_metrics.h"

namespace precedent::similarity {
namespace {

/// The plain twin of NgramCounts::matched().
int clipped_matches(const std::vector<uint64_t>& a, const std::vector<uint64_t>& b, size_t length) {
  std::map<std::vector<uint64_t>, int> unused;
  for (size_t i = 0; i + length <= a.size(); ++i) ++unused[{a.data() + i, a.data() + i + length}];
  int matched = 0;
  for (size_t i = 0; i + length <= b.size(); ++i)
    matched += unused[{b.data() + i, b.data() + i + length}]-- > 0;
  return matched;
}

TEST(Ngrams, MatchAsClippedCountsDo) {
  std::mt19937 random(1);
  const auto any_items = [&] {
    std::vector<uint64_t> items(random() % 25);
    for (uint64_t& item : items) item = random() % 3;
    return items;
  };
  for (int trial = 0; trial < 300; ++trial) {
    const std::vector<uint64_t> reference = any_items();
    const std::vector<uint64_t> output = any_items();
    NgramCounts counts;
    counts.add(Ngrams(reference, kChrfOrder), 1);
    for (size_t order = 0; order < kChrfOrder; ++order) {
      ASSERT_EQ(counts.matched(Ngrams(output, kChrfOrder), order),
                clipped_matches(reference, output, order + 1));
      ASSERT_EQ(counts.total(order), clipped_matches(reference, reference, order + 1));
    }
  }
}

TEST(Metrics, MatchWorkedFigures) {
  MetricCounts counts = Reference("The cat sat on the mat, twice.", CaseInChrf::kIgnored)
                            .compare("the cat sat on a mat twice.");
  counts += Reference("打开 CSV 文件。", CaseInChrf::kIgnored).compare("打开csv文档。");
  EXPECT_NEAR(counts.bleu(), 44.03, 0.01);
  EXPECT_NEAR(counts.chrf(), 61.01, 0.01);
  EXPECT_EQ(Reference("a b c d e f", CaseInChrf::kIgnored).compare("A b c d e f").chrf(), 100);
  // Of each order, one n-gram of 6, 5, 4, 3, 2 and 1 has the capital.
  const MetricCounts cased = Reference("a b c d e f").compare("A b c d e f");
  EXPECT_NEAR(cased.chrf(), 100 * (5 / 6.0 + 4 / 5.0 + 3 / 4.0 + 2 / 3.0 + 1 / 2.0) / 6, 1e-9);
  EXPECT_EQ(cased.bleu(), 100);
  EXPECT_EQ(Reference("a").compare("").bleu(), 0);
}

TEST(Metrics, BootstrapTellsARealGainFromNone) {
  const Reference reference("one two three four five");
  const std::vector<MetricCounts> poor(30, reference.compare("one two three four six"));
  std::vector<MetricCounts> better = poor;
  std::fill_n(better.begin(), 10, reference.compare("one two three four five"));
  EXPECT_LT(bootstrap_p_value(poor, better, {}), 0.01);
  EXPECT_EQ(bootstrap_p_value(poor, poor, {}), 1);
}

TEST(Consensus, OfOneTextIsChrf) {
  std::mt19937 random(1);
  const auto any_text = [&] {
    std::string text = "abcabc";
    for (size_t i = random() % 30; i > 0; --i) text += std::array{"a", "B", "c", " ", "文"}[random() % 5];
    return text;
  };
  for (int trial = 0; trial < 200; ++trial) {
    const std::string reference = any_text();
    const std::string output = any_text();
    Consensus consensus;
    consensus.add(CharacterGrams(reference), 0.25);
    consensus.add(CharacterGrams(reference), 3);
    ASSERT_NEAR(100 * consensus.agreement(CharacterGrams(output)),
                Reference(reference, CaseInChrf::kIgnored).compare(output).chrf(), 1e-6);
  }
}

TEST(Consensus, FavoursWhatMostSay) {
  Consensus consensus;
  EXPECT_EQ(consensus.agreement(CharacterGrams("open it")), 0);
  for (const char* text : {"open the file", "open the files", "shut a folder"})
    consensus.add(CharacterGrams(text), 1);
  EXPECT_GT(consensus.agreement(CharacterGrams("open the file")),
            consensus.agreement(CharacterGrams("shut a folder")));
}

}  // namespace
}  // namespace precedent::similarity
