#include <nlohmann/json.hpp>
#include <set>

#include "api/json/errors.h"
#include "api/json/translation.h"
#include "base/json.h"
#include "curation/fragments/editing.h"
#include "tests/support/errors.h"
#include "tests/support/example_memory.h"
#include "training/evaluate.h"
#include "translation/methods/query.h"

namespace precedent::translation {
namespace {

using test::ExampleMemory;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class CascadeTest : public testing::Test {
 protected:
  CascadeTest() { memory.learn(); }

  ExampleMemory memory{"en", "zh", ExampleMemory::sample("en-zh")};
};

TEST_F(CascadeTest, AnExactMatchWinsAndTheSameContextWinsAmongThose) {
  text::Entry entry = text::make_entry("en", {"Open the file."}, "zh", {"请开启档案。"});
  entry.context.key = "menu";
  const text::EntryId id =
      memory::add_entry(memory.service.catalog, memory.pair.memory.segments, entry, "").id;
  memory.add({"Open the file.", "打开该文件。"});

  const Translation found = translate(memory.service.indexes, memory.service.models, memory.pair,
                                      {.query = {"Open the file."}, .context = {"menu"}});
  EXPECT_EQ(found.best.translation.text, "请开启档案。");
  EXPECT_EQ(found.best.method, kMatchMethod);
  EXPECT_EQ(found.best.confidence, 1);
  EXPECT_THAT(found.best.examples, testing::ElementsAre(id));
  EXPECT_EQ(found.alternatives.size(), 2);

  memory.add_term({"file", "卷宗"});
  const Answer warned = memory.answer("Open the file.");
  EXPECT_EQ(warned.method, kMatchMethod);
  EXPECT_EQ(warned.warnings.size(), 1);
}

TEST_F(CascadeTest, RecombinesWhatItHasNeverSeenTogether) {
  for (const std::optional<MethodName> only :
       {std::optional<MethodName>(), {kRepairMethod}, {kDecoderMethod}}) {
    EXPECT_EQ(memory.text("Print the table.", only), "打印表格。");
    EXPECT_EQ(memory.text("Create a new chart.", only), "创建新图表。");
  }
  EXPECT_EQ(memory.answer("Zebras graze", kRepairMethod).method, kNoMethod);
  EXPECT_NE(memory.text("Zebras graze", kMatchMethod), "");
  EXPECT_LT(memory.answer("Zebras graze").confidence, 0.1);
  EXPECT_EQ(memory.answer("  ").method, kNoMethod);
}

TEST_F(CascadeTest, EverySpanNamesItsOrigin) {
  const text::EntryId id = memory.add({"Print the page, then wait 5 minutes.", "打印页面，然后等 5 分钟。"});
  const std::string query = "Print the table, then wait 12 minutes.";
  const Answer answer = memory.answer(query, kRepairMethod);
  ASSERT_EQ(answer.translation.text, "打印表格，然后等 12 分钟。");
  EXPECT_EQ(answer.examples.at(0), id);
  std::string covered;
  for (const Origin& origin : answer.origins) {
    covered += std::string(origin.target.of(answer.translation.text)) + "|";
    EXPECT_TRUE(origin.kind == Origin::Kind::kCopied || !origin.examples.empty());
  }
  EXPECT_EQ(covered, "打印|表格|，然后等|12|分钟。|");

  const TranslateRequest request{.query = {query}, .only = kRepairMethod};
  const Json json = api::describe_translation(
      request, translate(memory.service.indexes, memory.service.models, memory.pair, request), false);
  EXPECT_EQ(json["spans"][1]["target"], Json::array({2, 4}));
  EXPECT_EQ(json["spans"][1]["source"], Json::array({10, 15}));
}

TEST_F(CascadeTest, CarriesOverNumbersPlaceholdersAndTags) {
  memory.add({"Copy 3 files to %s.", "将 3 个文件复制到 %s。"});
  EXPECT_EQ(memory.text("Copy 14 files to {folder}."), "将 14 个文件复制到 {folder}。");
  EXPECT_EQ(memory.text(R"(Print the <g id="1">table</g>.<x id="2"/>)"),
            R"(打印<g id="1">表格</g>。<x id="2"/>)");
  EXPECT_EQ(memory.text(R"(Open the <g id="7">file</g>.)"), R"(打开<g id="7">文件</g>。)");
  EXPECT_THAT(memory.text("Open https://example.org/a?b=1 now."), HasSubstr("https://example.org/a?b=1"));
}

TEST(Cascade, CarriesADateThatTheTargetSpellsInItsOwnWay) {
  ExampleMemory memory("en", "de",
                       {{"Pay 1,000.50 by January 31, 2024.", "Zahlen Sie 1.000,50 bis 31. Januar 2024."}});
  EXPECT_EQ(memory.text("Pay 2,500.75 by March 2, 2025."), "Zahlen Sie 2.500,75 bis 2. März 2025.");
  EXPECT_EQ(memory.text("Pay 7.25 by January 31, 2024."), "Zahlen Sie 7,25 bis 31. Januar 2024.");
}

TEST_F(CascadeTest, NumbersPrintfDirectivesThatChangePlaces) {
  memory.add({"Delete 3 files from backup.zip?", "从 backup.zip 删除 3 个文件？"});
  memory.add({"Delete %d files from %s?", "从 %s 删除 %d 个文件？"});
  EXPECT_EQ(memory.text("Delete %d pages from %s?"), "从 %2$s 删除 %1$d 个页面？");
  EXPECT_EQ(memory.text("Delete %*d files from %.*s?"), "从 %4$.*3$s 删除 %2$*1$d 个文件？");
  EXPECT_THAT(memory.text("Delete %*d pages from %s?"), HasSubstr("从 %3$s 删除 %2$*1$d "));
  EXPECT_THAT(memory.text("Print 100%% of the table."), HasSubstr("100%%"));
}

TEST_F(CascadeTest, KeepsMenuKeysOutOfTheWordsAndPutsThemBack) {
  EXPECT_EQ(memory.text("&amp;Print the table."), "打印表格(&amp;P)。");
  EXPECT_EQ(memory.text("Open the fi&amp;le."), "打开文件(&amp;L)。");
  EXPECT_EQ(memory.text("_Open the file."), "打开文件(_O)。");
  for (const char* other : {"Open the R&amp;D file.", "Open &amp;amp; print.", "Open &amp; print."})
    EXPECT_THAT(memory.text(other), Not(HasSubstr("(&amp;")));
  ExampleMemory german("en", "de", {{"Save as", "Speichern unter"}});
  EXPECT_EQ(german.text("Sav&amp;e as"), "Sp&amp;eichern unter");
}

TEST_F(CascadeTest, AModelServesTheRegionsOfItsLanguage) {
  for (const char* region : {"en-US", "en-GB"})
    memory::add_entry(memory.service.catalog, memory.pair.memory.segments,
                      text::make_entry(region, {"A flat."}, "zh", {region}), "");
  for (const char* region : {"en-US", "en-GB"}) {
    const memory::Pair regional = memory::resolve_pair(memory.service.catalog, {"", region, "zh"});
    EXPECT_EQ(translate(memory.service.indexes, memory.service.models, regional, {.query = {"A flat."}})
                  .best.translation.text,
              region);
    const Translation made =
        translate(memory.service.indexes, memory.service.models, regional, {.query = {"Print the table."}});
    EXPECT_EQ(made.best.translation.text, "打印表格。");
    EXPECT_EQ(made.note, "");
  }
}

TEST_F(CascadeTest, EveryMethodHonoursApprovedTerms) {
  memory.add_term({"table", "数据表"});
  memory.add_term({"delete", "剔除"}, {{"status", "proposed"}});
  memory.add_term({"page", "书页"}, {{"kind", "dictionary"}});
  memory.add_term({"zebra", "斑马"}, {{"kind", "dictionary"}});
  for (const std::optional<MethodName> only :
       {std::optional<MethodName>(), {kRepairMethod}, {"examples"}, {kDecoderMethod}})
    EXPECT_EQ(memory.text("Delete a table.", only), "删除数据表。");
  EXPECT_THAT(memory.text("Delete a table.", "units"), testing::AnyOf("", "删除数据表。"));
  EXPECT_EQ(memory.text("Delete the page."), "删除页面。");
  EXPECT_EQ(memory.text("Delete the zebra."), "删除斑马。");
}

TEST_F(CascadeTest, EveryMethodUsesAnApprovedChunkOrUnitAtOnce) {
  const auto approve = [&](alignment::FragmentKind kind, const char* source, const char* target) {
    curation::add_fragment(memory.service.models, memory.pair, kind, {source, target});
  };
  const auto expect_everywhere = [&](const char* query, const char* wanted) {
    EXPECT_EQ(memory.text(query), wanted);
    EXPECT_EQ(memory.text(query, kDecoderMethod), wanted);
    for (const MethodName only : {"repair", "examples", "units"})
      EXPECT_THAT(memory.text(query, only), testing::AnyOf("", wanted)) << only;
  };
  approve(alignment::FragmentKind::kChunk, "table", "数据表");
  expect_everywhere("Print the table.", "打印数据表。");
  approve(alignment::FragmentKind::kUnit, "print the X1", "把X1印出来");
  expect_everywhere("Print the table.", "把数据表印出来。");
}

TEST_F(CascadeTest, NamesTheMethodThatChoseAndThoseThatAgree) {
  const Answer answer = memory.answer("Print the table.");
  EXPECT_THAT(answer.agreeing_methods, Contains("examples"));
  EXPECT_THAT(answer.agreeing_methods, Not(Contains(answer.method)));
  for (const MethodName method : answer.agreeing_methods)
    EXPECT_EQ(memory.text("Print the table.", method), answer.translation.text) << method;
  EXPECT_THAT(memory.answer("Print the table.", kDecoderMethod).agreeing_methods, testing::IsEmpty());
  EXPECT_EQ(memory.answer("Zebras graze").method, kDecoderMethod);
}

TEST_F(CascadeTest, LearnsASavedEntryAtOnceAndForgetsADeletedOne) {
  const text::EntryId id = memory.add({"Open the gizmo.", "打开小部件。"});
  for (const std::optional<MethodName> only : {std::optional<MethodName>(), {kDecoderMethod}}) {
    const Answer answer = memory.answer("Delete the gizmo.", only);
    EXPECT_EQ(answer.translation.text, "删除小部件。");
    EXPECT_THAT(answer.examples, Contains(id));
  }
  memory.remove(id);
  EXPECT_THAT(memory.text("Delete the gizmo."), HasSubstr("gizmo"));

  const Answer before = memory.answer("Delete the printer.");
  ASSERT_THAT(before.translation.text, HasSubstr("打印机"));
  memory.edit([&](schema::EntryWriter& writer) {
    const std::vector<training::Reference> sample = ExampleMemory::sample("en-zh");
    for (size_t i = 0; i < sample.size(); ++i)
      if (sample[i].target.find("打印机") != std::string::npos) writer.remove(static_cast<int64_t>(i) + 1);
  });
  EXPECT_THAT(memory.text("Delete the printer."), Not(HasSubstr("打印机")));
}

TEST_F(CascadeTest, ASavedCorrectionOutweighsOlderExamples) {
  memory.add({"Select the folder.", "选择目录。"});
  EXPECT_EQ(memory.text("Copy the folder."), "复制目录。");
  memory.add({"Move the selected file to the desktop.", "将所选卷宗移动到桌面。"});
  EXPECT_EQ(memory.text("Print the file."), "打印卷宗。");
  memory.add({"Rename the file now.", "现在重命名文件。"});
  EXPECT_EQ(memory.text("Print the file."), "打印文件。");
}

TEST_F(CascadeTest, TheDecoderGivesADistinctNBestListWithFeatures) {
  const TranslateRequest request{
      .query = {"You can print a new table in the folder, but my father goes to the school."},
      .only = kDecoderMethod,
      .alternatives = 9,
      .features = true};
  const Json json = api::describe_translation(
      request, translate(memory.service.indexes, memory.service.models, memory.pair, request), false);
  // Two derivations may come to one text once their marks are mended.
  ASSERT_THAT(json["alternatives"].size(), testing::AllOf(testing::Ge(7), testing::Le(9)));
  std::set<std::string> texts{json["translation"].get<std::string>()};
  for (const Json& other : json["alternatives"]) {
    EXPECT_TRUE(texts.insert(other["translation"].get<std::string>()).second);
    if (other["warnings"].size() == json["warnings"].size()) {
      EXPECT_LE(other["decoder_score"], json["decoder_score"]);
    }
    EXPECT_LT(other["features"]["language_model"], 0);
  }
}

TEST_F(CascadeTest, SplitsLongTextAndKeepsItsLines) {
  EXPECT_EQ(memory.text(" Open the file. Print the table.\nClose the window.\n"),
            " 打开文件。打印表格。\n关闭窗口。\n");

  std::string endless;
  for (int i = 0; i < 200; ++i) endless += "print the table, ";
  const Translation hurried = translate(memory.service.indexes, memory.service.models, memory.pair,
                                        {.query = {endless}, .time_limit = {}});
  EXPECT_TRUE(hurried.timed_out);
  const auto is_table = [&](const text::SpanLink& link) {
    return link.target.of(hurried.best.translation.text) == "表格" && link.source.of(endless) == "table";
  };
  EXPECT_EQ(std::count_if(hurried.best.links.begin(), hurried.best.links.end(), is_table), 200);
  EXPECT_THAT([&] { memory.text(std::string(100'001, 'a')); }, test::Fails(Failure::kTooLarge, "100000"));
}

TEST_F(CascadeTest, AMatchManyTimesAsLongAsTheQueryIsNoExample) {
  std::string run;
  for (int i = 0; i < 1000; ++i) run += " %s";
  const text::EntryId fitting = memory.add({"Print the big zebra %s %s", "打印大斑马 %s %s"});
  memory.add({"Print the big zebra" + run, "打印大斑马" + run});
  memory.add({"Print the big zebra %s", "打印大斑马" + run});
  models::Models& models = memory.service.models;
  const PairResources resources{memory.service.indexes, memory.pair, models.pair_model(memory.pair),
                                models.training_state(memory.pair), models.fragments(memory.pair)};
  const std::string text = "Print the new zebra %s";
  const std::vector<memory::Match> matches = resources.matches({{text}}, kCloseMatch, kMatchesUsed);
  ASSERT_EQ(matches.size(), 3);
  EXPECT_THAT(prepare_query(resources, text, matches, language::Depth::kWords).matches,
              testing::ElementsAre(testing::Field(&memory::Match::id, fitting)));
}

TEST_F(CascadeTest, WhatIsLeftAfterTheOvertimeIsCopiedWithAWarning) {
  const std::string text = "Print the new table twice.\nDelete the old chart again.";
  const Translation late = translate(memory.service.indexes, memory.service.models, memory.pair,
                                     {.query = {text}, .time_limit = {}, .overtime = {}});
  EXPECT_TRUE(late.timed_out);
  EXPECT_EQ(late.best.translation.text, text);
  ASSERT_FALSE(late.best.warnings.empty());
  EXPECT_EQ(late.best.warnings[0].kind, checks::WarningKind::kUntranslated);
}

TEST_F(CascadeTest, AfterADeadlineOnlyStoredTranslationsAreGiven) {
  const auto method_for = [&](const std::string& text) {
    return translate(memory.service.indexes, memory.service.models, memory.pair,
                     {.query = {text}, .deadline = Deadline(Deadline::Clock::now())})
        .best.method;
  };
  EXPECT_EQ(method_for("Create a new folder."), kMatchMethod);
  EXPECT_EQ(method_for("Twice more, folders and tables alike"), kNoMethod);
}

TEST_F(CascadeTest, EvaluatesByMethodAndBandAgainstABaseline) {
  const std::vector<training::Reference> test = {{"Create a new folder.", "创建新文件夹。"},
                                                 {"Create a new chart.", "创建新图表。"}};
  const training::TestRun run =
      training::run_test(memory.service.indexes, memory.service.models, memory.pair, test, {});
  const training::TestRun baseline{{"文件", "图"}};
  const training::Evaluation evaluation = training::evaluate(test, run, &baseline);
  EXPECT_DOUBLE_EQ(evaluation.all.quality.chrf, 100);
  EXPECT_LT(evaluation.all.baseline->chrf, 20);
  EXPECT_LT(evaluation.p_value->chrf, 0.01);
  EXPECT_EQ(evaluation.methods.at(0).name, "match");
  EXPECT_EQ(evaluation.bands.at(0).name, "100");
  EXPECT_EQ(evaluation.bands.at(0).sentences, 1);

  const training::TestRun too_short{{"文件"}};
  EXPECT_THAT([&] { training::evaluate(test, run, &too_short); }, test::Fails(Failure::kBadInput, "1 lines"));
}

}  // namespace
}  // namespace precedent::translation
