#include <gmock/gmock.h>

#include "tests/support/program.h"

namespace precedent::test {
namespace {

using testing::HasSubstr;

class LookupCommands : public testing::Test {
 protected:
  void SetUp() override {
    write_file(database_.folder() / "m.tsv", "Delete 3 files.\t删除 3 个文件。\nOpen the door\t开门\n");
    ASSERT_EQ(run({"import", "-m", "m", "--from", "en", "--to", "zh", database_.folder() / "m.tsv"}).status,
              0);
  }

  Outcome run(const std::vector<std::string>& arguments, const std::string& input = "") {
    return run_precedent(database_, arguments, input);
  }

  TestDatabase database_;
};

TEST_F(LookupCommands, LookupAnswersAnArgumentOrEachLine) {
  EXPECT_EQ(run({"lookup", "--from", "en", "-m", "m", "Delete 40 files."}).out,
            "99\tDelete 3 files.\t删除 3 个文件。\tnumbers -1\t删除 40 个文件。\n");
  EXPECT_EQ(run({"lookup", "--from", "zh"}, "无\n开门\n").out, "\n100\t开门\tOpen the door\n\n");
  EXPECT_EQ(run({"lookup", "--from", "en", "--json", "--author", "nobody"}, "Open the door\n").out,
            "{\"query\":\"Open the door\",\"matches\":[],\"terms\":[]}\n");
  EXPECT_EQ(run({"lookup", "--from", "en", "--since", "soon", "x"}).status, 2);
}

TEST_F(LookupCommands, ConcordanceMarksTheHit) {
  EXPECT_THAT(run({"concordance", "--from", "en", "3 fil*"}).out,
              HasSubstr("\tDelete [[3 files]].\t删除 [[3]] 个文件。\n"));
}

TEST_F(LookupCommands, AnalyzeSplitsPlainTextIntoSentences) {
  const std::string report =
      run({"analyze", "--from", "en", "--format", "csv", "-"}, "Delete 9 files. Hello there. Hello there.\n")
          .out;
  EXPECT_THAT(report, HasSubstr("standard input,95-99,1,3,13"));
  EXPECT_THAT(report, HasSubstr("standard input,repetitions,1,2,11"));
}

}  // namespace
}  // namespace precedent::test
