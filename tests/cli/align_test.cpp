#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/json.h"
#include "tests/support/program.h"

namespace precedent::test {
namespace {

using testing::HasSubstr;

Outcome run_align(const std::string& content) {
  const TestDatabase database;
  write_file(database.folder() / "in.tsv", content);
  return run_precedent(database, {"align", "--tokenized", database.folder() / "in.tsv"});
}

TEST(AlignCommand, PrintsOneLineForEachLine) {
  EXPECT_EQ(run_align("\xEF\xBB\xBF"
                      "Linux  2024\t2024 linux\r\n\nalone\t\n7\t7\tnote")
                .out,
            "0-1 1-0\n\n\n0-0\n");
  EXPECT_EQ(run_align("").status, 0);
}

TEST(AlignCommand, NamesTheLineOfBadInput) {
  EXPECT_THAT(run_align("a\tb\nno tab\n").err, HasSubstr("in.tsv, line 2: expected a tab"));
  EXPECT_THAT(run_align("a\t\xff\n").err, HasSubstr("line 1: the text is not UTF-8"));
}

TEST(UnitsCommand, AddsListsAndRejects) {
  const TestDatabase database;
  write_file(database.folder() / "in.tsv", "Hello\t你好\n");
  ASSERT_EQ(run_precedent(database,
                          {"import", "-m", "m", "--from", "en", "--to", "zh", database.folder() / "in.tsv"})
                .status,
            0);
  EXPECT_THAT(run_precedent(database, {"chunks", "--from", "en"}).err, HasSubstr("precedent train"));
  const Outcome added =
      run_precedent(database, {"units", "--from", "en", "--json", "--add", "X1 of X2", "--target", "X2的X1"});
  const std::string id = dump_json(parse_json(added.out)["id"]);
  EXPECT_EQ(run_precedent(database, {"units", "--from", "en", "--reject", id}).status, 0);
  EXPECT_EQ(run_precedent(database, {"units", "--from", "zh", "的"}).out,
            "X1 的 X2\tX2 of X1\t0\trejected\t" + id + "\tany(any, any)\n");
  EXPECT_EQ(run_precedent(database, {"units", "--from", "en", "--add", "of"}).status, 2);
}

}  // namespace
}  // namespace precedent::test
