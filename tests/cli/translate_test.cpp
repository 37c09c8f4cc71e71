#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/json.h"
#include "tests/support/paths.h"
#include "tests/support/program.h"

namespace precedent::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

TEST(TranslateCommand, TrainsTranslatesAndEvaluatesTheSample) {
  const TestDatabase database;
  const auto run = [&](std::vector<std::string> arguments, const std::string& input = "") {
    arguments.insert(arguments.end(), {"-m", "sample", "--from", "en", "--to", "zh"});
    return run_precedent(database, arguments, input);
  };
  ASSERT_EQ(run({"import", source_path("samples/en-zh.tsv")}).status, 0);
  const Outcome untrained = run({"translate", "Open the file."});
  EXPECT_EQ(untrained.out, "打开文件。\n");
  EXPECT_THAT(untrained.err, HasSubstr("precedent train"));

  EXPECT_GT(parse_json(run({"train", "--json"}).out)["pairs"], 100);
  const Outcome lines =
      run({"translate", "--only", "repair"}, "Print the table.\n\nZebras graze\nDelete the file.\n");
  EXPECT_EQ(lines.out, "打印表格。\n\n\n删除文件。\n");
  EXPECT_EQ(lines.err, "");
  const Outcome flawed = run({"translate"}, "Open the file.\nbad \xff\nOpen the file.\n");
  EXPECT_EQ(flawed.out, "打开文件。\n\n打开文件。\n");
  EXPECT_THAT(flawed.err, HasSubstr("standard input, line 2"));
  EXPECT_EQ(flawed.status, 1);
  EXPECT_THAT(run({"translate"}, "Print the zebra.\n").err, HasSubstr("zebra。: \"zebra\" is not"));
  std::string herd;
  for (int i = 0; i < 60; ++i) herd += "zebra ";
  EXPECT_THAT(run({"translate"}, herd + "\n").err, ContainsRegex("warning: [a-z ]{200}[.]{3}: "));
  EXPECT_THAT(run({"translate", "Open", "the", "file"}).err, HasSubstr("'the file' was not expected"));
  EXPECT_EQ(run_precedent(database, {"translate", "--from", "English", "Open the file."}).out,
            "打开文件。\n");

  const Json json =
      parse_json(run({"translate", "--json", "--tags", R"(Print the <g id="1">table</g>.)"}).out);
  EXPECT_EQ(json["translation"], R"(打印<g id="1">表格</g>。)");
  EXPECT_FALSE(json["examples"].empty());
  EXPECT_THAT(run({"translate", "--explain", "--only", "repair", "Print the table."}).out,
              HasSubstr("<- example"));

  const auto test_file = database.folder() / "test.tsv";
  write_file(test_file, "Create a new chart.\t创建新图表。\nDelete the printer.\t删除打印机。\n");
  const Json scores = parse_json(run({"evaluate", "--json", "--against-only", "match", test_file}).out);
  EXPECT_EQ(scores["chrf"], 100);
  EXPECT_LT(scores["baseline"]["chrf"], 60);

  EXPECT_EQ(run({"translate", "--only", "guess", "a"}).status, 2);
  EXPECT_EQ(run({"train", "--dev", database.folder() / "missing.tsv"}).status, 1);
}

}  // namespace
}  // namespace precedent::test
