#include <gmock/gmock.h>

#include <fstream>

#include "tests/support/program.h"

namespace precedent::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class CheckCommandTest : public testing::Test {
 protected:
  Outcome run(std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), {"-m", "m", "--from", "en", "--to", "zh"});
    return run_precedent(database_, arguments);
  }

  void import_text(const std::string& text) {
    const std::filesystem::path file = database_.folder() / "pairs.tsv";
    std::ofstream(file) << text;
    ASSERT_EQ(run({"import", file}).status, 0);
  }

 private:
  TestDatabase database_;
};

TEST_F(CheckCommandTest, ListsFindingsAndFailsOnlyWhenStrict) {
  import_text("Print 3 pages.\t打印 4 页。\nOpen the file.\t打开文件。\n");
  const Outcome listed = run({"check", "--only", "numbers,tags"});
  EXPECT_EQ(listed.status, 0);
  EXPECT_EQ(listed.out, "numbers\t1\tmissing 3, extra 4\tPrint 3 pages.\t打印 4 页。\n");
  EXPECT_THAT(listed.err, HasSubstr("checked 2 entries: numbers 1"));
  EXPECT_THAT(run({"check", "--only", "numbers", "--json"}).out,
              HasSubstr(R"("missing":["3"],"extra":["4"])"));
  EXPECT_EQ(run({"check", "--strict"}).status, 1);
  EXPECT_EQ(run({"check", "--strict", "--only", "tags"}).status, 0);
  EXPECT_EQ(run({"check", "--only", "spelling"}).status, 2);
}

TEST_F(CheckCommandTest, RanksAMisalignedPairFirstWithoutTraining) {
  const std::vector<std::pair<std::string, std::string>> verbs = {{"Open", "打开"}, {"Close", "关闭"},
                                                                  {"Save", "保存"}, {"Print", "打印"},
                                                                  {"Copy", "复制"}, {"Delete", "删除"}};
  const std::vector<std::pair<std::string, std::string>> nouns = {
      {"file", "文件"}, {"table", "表格"}, {"picture", "图片"}, {"page", "页面"}, {"letter", "信函"}};
  std::string text = "Save picture again\t关闭表格\n";
  for (const auto& verb : verbs) {
    for (const auto& noun : nouns)
      text += verb.first + " " + noun.first + "\t" + verb.second + noun.second + "\n";
  }
  import_text(text);
  EXPECT_THAT(run({"check", "--only", "misaligned", "--rank-all"}).out, StartsWith("misaligned\t1\tscore "));
}

}  // namespace
}  // namespace precedent::test
