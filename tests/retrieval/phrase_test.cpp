#include "retrieval/concordance/phrase.h"

#include <gmock/gmock.h>

#include "base/files.h"
#include "retrieval/filter.h"
#include "retrieval/term_index.h"
#include "tests/support/errors.h"

namespace precedent::retrieval {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::vector<std::string> phrase_hits(std::string_view phrase, std::string_view text) {
  std::vector<std::string> hits;
  for (const text::Span span : Phrase(phrase).find(text)) hits.emplace_back(span.of(text));
  return hits;
}

TEST(Phrase, MatchesWholeTokensWhateverTheirCaseWidthAndSpacing) {
  EXPECT_THAT(phrase_hits("the file", "The  File, the files, the file"),
              ElementsAre("The  File", "the file"));
  EXPECT_THAT(phrase_hits("pdfファイル", "このＰＤＦ ﾌｧｲﾙを開く"), ElementsAre("ＰＤＦ ﾌｧｲﾙ"));
  EXPECT_THAT(phrase_hits("ile", "file"), IsEmpty());
}

TEST(Phrase, HasWildcardsInAndBetweenWords) {
  EXPECT_THAT(phrase_hits("print*", "Print to printers, not reprint"), ElementsAre("Print", "printers"));
  EXPECT_THAT(phrase_hits("*print*", "reprinted"), ElementsAre("reprinted"));
  EXPECT_THAT(phrase_hits("c*l*r mode", "colour mode, car mode"), ElementsAre("colour mode"));
  EXPECT_THAT(phrase_hits("turn * off", "turn off or turn the light off"),
              ElementsAre("turn off", "turn the light off"));
  EXPECT_THAT(phrase_hits("open* * file", "opens the file"), ElementsAre("opens the file"));
  EXPECT_THAT(phrase_hits("打开*文件", "打开这个文件夹"), ElementsAre("打开这个文件"));
  EXPECT_THAT(phrase_hits("a * z", "a b c d e f g h i j z"), IsEmpty());
  EXPECT_THAT(phrase_hits("\\*.txt", "a.txt *.txt"), ElementsAre("*.txt"));
  EXPECT_TRUE(Phrase(" ** ").empty());
}

TEST(TermIndex, FilesIdsUnderAnyBytes) {
  const TemporaryFolder folder;
  const std::string long_term(500, 'x');
  TermIndexWriter writer(folder.path() / "index");
  writer.put(1, {"a", "\"b\\ AND"});
  writer.put(2, {"a", long_term});
  writer.put(3, {"abc"});
  writer.commit();
  const TermIndex index(folder.path() / "index");
  EXPECT_THAT(index.find({{"a", "\"b\\ AND"}}), ElementsAre(1));
  EXPECT_THAT(index.find({{}, {long_term, "abc"}}), ElementsAre(2, 3));
  EXPECT_THAT(index.find({}, 2, 1), ElementsAre(2, 3));
  EXPECT_THAT(index.find({}), ElementsAre(1, 2, 3));
}

TEST(EntryFilter, SelectsByPropertyAuthorAndDate) {
  text::Entry entry = text::make_entry("en", {"a"}, "de", {"b"});
  entry.metadata = {*parse_timestamp("2024-01-31T09:30:00Z"), 0, "ann", "", {}, {{"client", "x"}}};
  entry.variants[1].metadata.properties = {{"domain", "law=tax"}};
  EXPECT_TRUE(parse_filter({"client=y", "client=x", "domain=law=tax"}, "ann", "2024-01-31", "2024-01-31")
                  .accepts(entry));
  EXPECT_FALSE(parse_filter({"client=x", "domain=it"}, "", "", "").accepts(entry));
  EXPECT_FALSE(parse_filter({}, "bob", "", "").accepts(entry));
  EXPECT_FALSE(parse_filter({}, "", "2024-02-01", "").accepts(entry));
  EXPECT_FALSE(parse_filter({}, "", "", "2024-01-31T09:00:00Z").accepts(entry));
  EXPECT_THAT([] { parse_filter({"client"}, "", "", ""); }, test::Fails(Failure::kUsage, "NAME=VALUE"));
  EXPECT_THAT([] { parse_filter({}, "", "May", ""); }, test::Fails(Failure::kUsage, "since"));
}

}  // namespace
}  // namespace precedent::retrieval
