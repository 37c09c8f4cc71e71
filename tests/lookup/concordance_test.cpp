#include "lookup/concordance.h"

#include <nlohmann/json.hpp>

#include "api/json/lookup.h"
#include "base/json.h"
#include "tests/lookup/lookup_fixture.h"
#include "tests/support/errors.h"

namespace precedent::lookup {
namespace {

using test::LookupFixture;

using Concordance = LookupFixture;

TEST_F(Concordance, MarksAPhraseInsideUnspacedText) {
  add("Export as PDF file", "导出为PDF文件");
  add("A folder", "文件夹");
  add("Text", "文本件");
  const ConcordanceRequest request{"pdf文件", Side::kTarget};
  const Json page = api::describe_concordance(
      pair(), request, concordance(service_.indexes, service_.models, pair(), request), false);
  ASSERT_EQ(page["hits"].size(), 1);
  EXPECT_EQ(dump_json(page["hits"][0]["target_spans"]), "[[3,8]]");
  EXPECT_EQ(dump_json(page["hits"][0]["source_spans"]), "[[10,13]]");
  EXPECT_TRUE(page["next"].is_null());
  EXPECT_EQ(concordance(service_.indexes, service_.models, pair(), {"文件", Side::kBoth}).hits.size(), 2);
  EXPECT_EQ(concordance(service_.indexes, service_.models, pair(), {"文件", Side::kSource}).hits.size(), 0);
}

TEST_F(Concordance, PagesNewestFirstThroughTheIndexAndLaterWrites) {
  std::vector<text::Entry> entries;
  entries.reserve(1200);
  for (int i = 0; i < 1200; ++i)
    entries.push_back(entry_of(i % 100 == 0 ? R"(say "a\" AND b)" : "other", std::to_string(i)));
  add_all(entries);
  service_.indexes.prepare(pair().memory, memory::Directions::kAll);
  add(R"(Say "A\" and B)", "last");

  ConcordanceRequest request{R"("a\" AND)", Side::kSource, {}, 5};
  std::string targets;
  do {
    const ConcordancePage page = concordance(service_.indexes, service_.models, pair(), request);
    for (const ConcordanceHit& hit : page.hits) targets += hit.entry.variants[1].segment.text + " ";
    targets += "| ";
    request.before = page.next;
  } while (request.before != 0);
  EXPECT_EQ(targets, "last 1100 1000 900 800 | 700 600 500 400 300 | 200 100 0 | ");
  request.offset = 12;
  EXPECT_EQ(concordance(service_.indexes, service_.models, pair(), request).hits.size(), 1);
  EXPECT_EQ(concordance(service_.indexes, service_.models, pair(), {}).hits.size(), 20);
  EXPECT_THAT([&] { concordance(service_.indexes, service_.models, pair(), {"\xff"}); },
              test::Fails(Failure::kBadInput));
}

}  // namespace
}  // namespace precedent::lookup
