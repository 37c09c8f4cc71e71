#include "documents/documents.h"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "api/json/reports.h"
#include "base/files.h"
#include "documents/match_analysis.h"
#include "documents/quote.h"
#include "memory/import.h"
#include "tests/lookup/lookup_fixture.h"

// Pre-translation is tested through its command, in tests/cli and tests/cases.

namespace precedent::documents {
namespace {

class Documents : public test::LookupFixture {
 protected:
  importers::Source file(const std::string& content) {
    write_file(database_.folder() / "input", content);
    return {database_.folder() / "input"};
  }
};
using MatchBands = test::LookupFixture;

TEST_F(Documents, AreReadWithTheContextThatImportStores) {
  const std::string xliff =
      "<xliff><file source-language='en' target-language='de'><trans-unit><source>One</source></trans-unit>"
      "<trans-unit translate='no'><source>Logo</source></trans-unit>"
      "<trans-unit resname='k'><source>Two</source><target>Zwei</target></trans-unit></file></xliff>";
  const Document document = read_document(file(xliff));
  ASSERT_EQ(document.segments.size(), 2);
  EXPECT_EQ(document.to, "de");
  EXPECT_EQ(document.segments[1].context,
            memory::import_file(service_.indexes, file(xliff), {.dry_run = true}).sample.at(0).context);
  EXPECT_EQ(read_document(file("It rains. We stay in.\n\nFine."), {.from = "en"}).segments.at(1).source.text,
            "We stay in.");
}

TEST_F(MatchBands, CountEachSegmentOnce) {
  text::Entry keyed = entry_of("Open", "打开");
  keyed.context.key = "menu";
  add_all({keyed, entry_of("a b c d e f g h i j", "字母")});
  Document document;
  document.segments = {
      {{"Open"}, {"menu"}},  {{"Open"}},      {{"Open"}},    {{"open."}}, {{"a b c d e f g h i x"}},
      {{"a b c d e f g h"}}, {{"a b c d e"}}, {{"没有匹配"}}};
  const Document second{.name = "b.po", .segments = {{{"没有匹配"}}}};
  document.name = "=a.po";
  const MatchAnalysis analysis = analyze_matches(service_.indexes, {pair()}, {document, second});
  const std::array<Volume, 8> expected = {
      {{1, 1, 4}, {2, 2, 8}, {1, 4, 4}, {1, 1, 5}, {1, 10, 10}, {1, 8, 8}, {1, 5, 5}, {1, 4, 4}}};
  EXPECT_EQ(analysis.all.bands, expected);
  EXPECT_EQ(api::describe_match_analysis(analysis, {})["files"][1]["bands"][2]["words"], 4);
  EXPECT_THAT(analysis_csv(analysis), testing::HasSubstr("'=a.po,total,8,31,44"));
}

}  // namespace
}  // namespace precedent::documents
