#include "lookup/similar.h"

#include <random>

#include "similarity/tm.h"
#include "tests/lookup/lookup_fixture.h"

namespace precedent::lookup {
namespace {

using similarity::Metric;
using testing::ElementsAre;

class Similar : public test::LookupFixture {
 protected:
  std::vector<SimilarPair> pairs_for(const SimilarRequest& request, size_t* most_at_once = nullptr) {
    std::vector<SimilarPair> all;
    SimilarEntries(service_.indexes, request).pairs({}, [&](std::span<const SimilarPair> some) {
      all.insert(all.end(), some.begin(), some.end());
      if (most_at_once != nullptr) *most_at_once = std::max(*most_at_once, some.size());
      return true;
    });
    return all;
  }

  /// With their ids.
  std::vector<text::Entry> add_random(std::string_view memory, size_t count) {
    const std::vector<std::string> words = {"open", "opens", "Open", "the", "file", "files",
                                            "3",    "4",     ",",    "now", "文"};
    std::vector<text::Entry> entries;
    for (size_t i = 0; i < count; ++i) {
      std::string source = words[random_() % words.size()];
      for (size_t more = random_() % 7; more > 0; --more) source += " " + words[random_() % words.size()];
      entries.push_back(entry_of(source, "译文" + std::to_string(random_())));
    }
    const std::vector<schema::Added> added = add_all(entries, memory);
    for (size_t i = 0; i < count; ++i) entries[i].id = added[i].id;
    return entries;
  }

  std::mt19937 random_{22};
};

std::vector<SimilarPair> compare_every_two(const std::vector<text::Entry>& some,
                                           const std::vector<text::Entry>& others, Metric metric, int least) {
  const similarity::TmLanguage english("en");
  std::vector<SimilarPair> pairs;
  for (const text::Entry& a : some) {
    for (const text::Entry& b : others) {
      if (&some == &others && b.id <= a.id) continue;
      const text::Segment& x = a.variants[0].segment;
      const text::Segment& y = b.variants[0].segment;
      const int score = metric == Metric::kEdit ? similarity::edit_score(x.text, y.text)
                                                : similarity::TmProfile(x, english).score({y, english}).value;
      if (score >= least) pairs.push_back({a.id, b.id, score});
    }
  }
  return pairs;
}

TEST_F(Similar, FindsWhatComparingEveryTwoFinds) {
  memory::create_memory(service_.catalog, "other");
  const std::vector<text::Entry> others = add_random("other", 60);
  std::vector<text::Entry> entries = add_random("main", 150);
  service_.indexes.prepare(pair().memory, memory::Directions::kAll);
  for (text::Entry& later : add_random("main", 20)) entries.push_back(std::move(later));
  memory::edit_entries(service_.catalog, pair().memory.segments.id, {},
                       [&](auto&, schema::EntryWriter& writer) { writer.remove(entries[7].id); });
  entries.erase(entries.begin() + 7);
  const memory::Pair other = memory::resolve_pair(service_.catalog, {"other", "en", "zh"});
  for (const Metric metric : {Metric::kTm, Metric::kEdit}) {
    for (const int least : {30, 60, 85, 100}) {
      const std::vector<SimilarPair> expected = compare_every_two(entries, entries, metric, least);
      ASSERT_FALSE(expected.empty());
      EXPECT_EQ(pairs_for({pair(), {}, metric, least}), expected) << least;
      EXPECT_EQ(pairs_for({pair(), other, metric, least}), compare_every_two(entries, others, metric, least))
          << least;
    }
  }
}

TEST_F(Similar, ManyCopiesComeAFewAtATimeOrAsOneGroup) {
  std::vector<text::Entry> copies;
  copies.reserve(400);
  for (int i = 0; i < 400; ++i) copies.push_back(entry_of("Save the file.", "保存" + std::to_string(i)));
  add_all(copies);
  size_t most_at_once = 0;
  EXPECT_EQ(pairs_for({pair()}, &most_at_once).size(), 400 * 399 / 2);
  EXPECT_EQ(most_at_once, 399);
  const std::vector ids = {add("a b c d", "一"), add("a b c e", "二"), add("a b f e", "三")};
  add("Something else.", "四");
  EXPECT_THAT(SimilarEntries(service_.indexes, {.pair = pair(), .min_score = 75}).groups({}),
              ElementsAre(testing::SizeIs(400), ids));
}

TEST_F(Similar, DisagreeingTranslationsAreThoseThatDifferMoreThanTheirSources) {
  const text::EntryId first = add("Delete 3 rows.", "删除 3 行。");
  const text::EntryId second = add("Delete 4 rows.", "删除 4 行。");
  const text::EntryId third = add("Delete 4 rows!", "移除 4 行！");
  add("{file}", "「{文件}」");
  add("file:///C:/Readme.txt", "请看读我文件");
  EXPECT_THAT(pairs_for({.pair = pair(), .disagreeing = true}),
              ElementsAre(SimilarPair{first, third, 98}, SimilarPair{second, third, 99}));
}

}  // namespace
}  // namespace precedent::lookup
