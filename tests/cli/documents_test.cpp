#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "base/json.h"
#include "base/strings.h"
#include "importers/zip/archive.h"
#include "tests/support/paths.h"
#include "tests/support/program.h"

namespace precedent::cli {
namespace {

using testing::HasSubstr;

class DocumentCommands : public testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(run({"import", test::source_path("samples/en-zh.tsv")}).status, 0); }

  test::Outcome run(std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), {"-m", "m", "--from", "en", "--to", "zh"});
    return test::run_precedent(database_, arguments);
  }
  std::string file(const std::string& name, const std::string& content) {
    write_file(database_.folder() / name, content);
    return database_.folder() / name;
  }

  test::TestDatabase database_;
};

TEST_F(DocumentCommands, AWordFileIsTranslatedAndNeverOverItsSource) {
  const std::string source = file("guide.docx", read_file(test::source_path("samples/guide.docx")));
  const std::string target = database_.folder() / "zh.docx";
  const test::Outcome outcome = run({"pretranslate", source, "-o", target});
  EXPECT_THAT(outcome.err, HasSubstr("no place to mark them"));
  EXPECT_THAT(importers::ZipArchive(read_file(target), "zh").open("word/document.xml").rest(),
              HasSubstr(">打开文件夹。"));
  EXPECT_EQ(run({"pretranslate", source, "-o", source}).status, 2);
  EXPECT_EQ(read_file(source), read_file(test::source_path("samples/guide.docx")));
}

TEST_F(DocumentCommands, AFuzzyMatchGoesUnmarkedIntoProseOnlyIfAskedFor) {
  const std::string text = file("a.txt", "Open the file. Open the big file.\n");
  EXPECT_EQ(run({"pretranslate", "--matches-only", text}).out, "打开文件。Open the big file.\n");
  EXPECT_EQ(run({"pretranslate", "--matches-only", "--min", "50", text}).out, "打开文件。打开文件。\n");
}

TEST_F(DocumentCommands, NotesCanBeLeftOutAndTheMarkForReviewStays) {
  const std::string out =
      run({"pretranslate", "--no-notes", file("a.po", "msgid \"Open the table.\"\nmsgstr \"\"\n")}).out;
  EXPECT_THAT(out, testing::AllOf(HasSubstr("#, fuzzy"), testing::Not(HasSubstr("Precedent"))));
}

TEST_F(DocumentCommands, AQuoteAddsUpOverFilesInEveryForm) {
  const std::vector<std::string> quote = {"analyze",
                                          file("a.md", "Open the file. Seven quite unknown zebras graze.\n"),
                                          file("=b.html", "<p>Seven quite unknown zebras graze."),
                                          "--rate",
                                          "0.145",
                                          "--currency",
                                          "EUR",
                                          "--discount",
                                          "repetitions=80"};
  const auto with = [&](const std::vector<std::string>& more) {
    std::vector<std::string> arguments = quote;
    arguments.insert(arguments.end(), more.begin(), more.end());
    return run(arguments);
  };
  // 3 words at 30%, 5 in full and 5 at 20%: 0.13 + 0.73 + 0.15.
  const Json report = parse_json(with({"--json"}).out);
  EXPECT_EQ(report["total"]["weighted_words"], 6.9);
  EXPECT_EQ(report["total"]["price"], 1.01);
  EXPECT_EQ(report["files"][1]["total"]["price"], 0.15);
  EXPECT_THAT(with({}).out, HasSubstr("Price EUR"));
  EXPECT_THAT(with({"--csv"}).out, HasSubstr("all files,total,3,13,70,,6.90,0.145,1.01"));
  const std::string book = database_.folder() / "quote.xlsx";
  ASSERT_EQ(with({"-o", book}).status, 0);
  EXPECT_THAT(importers::ZipArchive(read_file(book), "a").open("xl/worksheets/sheet1.xml").rest(),
              HasSubstr("<v>1.01</v>"));
  EXPECT_THAT(with({"--discount", "99=5"}).err, HasSubstr("95-99"));
}

TEST_F(DocumentCommands, AFileInAnotherLanguageIsNoticed) {
  const std::string german =
      file("a.txt",
           "Die Lieferung erfolgt innerhalb von zwei Wochen nach Eingang der Zahlung auf unserem Konto.\n");
  EXPECT_THAT(run({"analyze", german}).err, HasSubstr("seems to be in German, not in English"));
  EXPECT_EQ(run({"analyze",
                 file("b.txt", "Delivery follows within two weeks of the payment reaching our account.\n")})
                .err,
            "");
}

TEST_F(DocumentCommands, OldDocumentsBecomeTmxOrEntries) {
  const std::string english =
      file("a.html", "<h1>Room 12</h1><p>It has <b>3</b> beds. It costs <i>45</i> dollars.<p>Call 555.");
  const std::string chinese = file("a.md", "# 12 号房\n\n有 3 张床，价格 45 美元。\n\n请拨 555。\n");
  EXPECT_THAT(run({"align-documents", english, chinese, "--json"}).out,
              HasSubstr(R"("source_text":"It has 3 beds. It costs 45 dollars.")"));
  EXPECT_THAT(run({"align-documents", english, chinese, "-o", "-"}).out, HasSubstr("<seg>请拨 555。</seg>"));
  EXPECT_EQ(run({"lookup", "Call 555.", "--min", "100"}).out, "");
  EXPECT_THAT(run({"align-documents", english, chinese}).out, HasSubstr("read 3, added 3"));
  EXPECT_THAT(run({"lookup", "Call 555.", "--min", "100"}).out, HasSubstr("请拨 555。"));
  EXPECT_THAT(run({"align-documents", english, chinese, "-o", chinese}).err,
              HasSubstr("is one of the documents"));
}

TEST_F(DocumentCommands, BlankLinesKeepTheirNumbers) {
  const test::Outcome outcome =
      run({"align-documents", "--lines", "--json", file("a", "Room 1.\n\nRoom 22.\n"),
           file("b", "\n1 号房。\n22 号房。\n\n")});
  std::string groups;
  for (const std::string_view line : split(trim(outcome.out), '\n'))
    groups += parse_json(line)["source"].dump() + parse_json(line)["target"].dump() + " ";
  EXPECT_EQ(groups, "[][0] [0][1] [1][] [2][2] [][3] ");
}

TEST_F(DocumentCommands, FoldersAreAlignedFileByFile) {
  std::filesystem::create_directory(database_.folder() / "old");
  file("old/rooms_EN.txt", "Room 12 is free.\n");
  file("old/rooms-zh.md", "12 号房空着。\n");
  file("old/en.json", R"({"a": "Yes", "b": "No"})");
  file("old/zh.json", R"({"b": "否", "a": "是"})");
  file("old/notes.txt", "Nothing.\n");
  const std::string folder = database_.folder() / "old";
  const test::Outcome outcome = run({"align-documents", folder, folder, "--json"});
  EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("12 号房空着。"),
                                          HasSubstr(R"("source_text":"Yes","target_text":"是")")));
  EXPECT_THAT(outcome.err, testing::ContainsRegex("left out .*notes.txt"));
}

TEST_F(DocumentCommands, ADoubtfulPairCostsPointsUntilItIsConfirmed) {
  const std::string tmx =
      R"(<tmx version="1.4"><header srclang="en"/><body><tu><prop type="alignment">doubtful</prop>
    <tuv xml:lang="en"><seg>Zebras sleep.</seg></tuv><tuv xml:lang="zh"><seg>斑马睡觉。</seg></tuv></tu></body></tmx>)";
  ASSERT_EQ(run({"import", file("a.tmx", tmx)}).status, 0);
  const auto best = [&] { return parse_json(run({"lookup", "Zebras sleep.", "--json"}).out)["matches"][0]; };
  EXPECT_EQ(best()["score"], 90);
  EXPECT_THAT(best().dump(), HasSubstr(R"("reason":"alignment")"));
  EXPECT_THAT(run({"translate", "Zebras sleep.", "--json"}).out, HasSubstr("doubtful"));
  ASSERT_EQ(run({"import", file("a.tsv", "Zebras sleep.\t斑马睡觉。\n")}).status, 0);
  EXPECT_EQ(best()["score"], 100);
}

TEST_F(DocumentCommands, AFileIsCheckedWithTheMemorysTerms) {
  ASSERT_EQ(run({"import", "--terms", file("terms.tsv", "table\t表格\n")}).status, 0);
  const std::string po = file("a.po",
                              "msgid \"Print 3 pages.\"\nmsgstr \"打印 4 页。\"\n\nmsgid \"Copy the "
                              "table.\"\nmsgstr \"复制桌子。\"\n\nmsgid \"Left over\"\nmsgstr \"\"\n");
  const test::Outcome outcome = run({"check", po, "--strict"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("numbers\t1\t"), HasSubstr("term\t2\t"),
                                          HasSubstr("untranslated\t3\t")));
  const std::string table = file("a.tsv", "Undo\t撤销\nUndo\t撤销\nUndo\t取消\n");
  EXPECT_THAT(run({"check", table}).err, HasSubstr("checked 3 segments: conflict 1\n"));
  const std::string page = file("en.html", "<h1>Printing</h1><p>Open the file. Print 3 pages.");
  EXPECT_THAT(run({"check", page}).err, HasSubstr("name its translation after it"));
  EXPECT_THAT(run({"check", page, file("zh.html", "<h1>打印</h1><p>打开文件。打印 4 页。")}).out,
              HasSubstr("numbers\t3\tmissing 3, extra 4"));
}

}  // namespace
}  // namespace precedent::cli
