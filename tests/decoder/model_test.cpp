#include <atomic>
#include <thread>

#include "base/ranges.h"
#include "tests/decoder/toy.h"
#include "tests/support/errors.h"

namespace precedent::decoder {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

const std::vector<ToyPair> kOfficePairs{
    {"Open the file|.", "打开|文件|。", "0-0 2-1 3-2"},
    {"Close the window|.", "关闭|窗口|。", "0-0 2-1 3-2"},
    {"Save the table|.", "保存|表格|。", "0-0 2-1 3-2"},
    {"the name of the file", "文件|的|名称", "1-2 2-1 4-0"},
    {"the size of the window", "窗口|的|大小", "1-2 2-1 4-0"},
    {"Delete 25 rows|.", "删除 25 行|。"},
    {"Copy 30 rows to 40 tables|.", "向 40 个|表格|复制 30 行|。", "0-4 1-5 2-6 3-0 4-1 5-2 5-3 6-7"},
    {"Save the table|.", "保存|表格|。", "0-0 2-1 3-2"},
    {"Close the table|.", "关闭|表格|。", "0-0 2-1 3-2"},
};

Model office_model() { return toy_model(kOfficePairs, {.source_language = "en", .target_language = "zh"}); }

SuppliedRule term(text::Span source, const std::string& target) {
  return {source, {{target, {}}}, SuppliedRule::Use::kForced};
}

TEST(Model, RecombinesExamplesAndNamesThem) {
  const Model model = office_model();
  const Translation best = model.translate(toy_sentence("Open the window|."), toy_options(model))[0];
  EXPECT_EQ(best.text, "打开窗口。");
  EXPECT_THAT(best.examples(), Contains(1));
  ASSERT_EQ(best.words.size(), 3);
  EXPECT_EQ(best.words[1].bytes.of(best.text), "窗口");
  EXPECT_THAT(best.words[1].source, ElementsAre(2));
  EXPECT_THAT(best.steps[best.words[1].step].examples, Contains(testing::AnyOf(2, 5)));
  EXPECT_EQ(toy_translate(model, "the size of the table"), "表格的大小");
}

TEST(Model, CarriesNumbersAndPlaceablesOver) {
  const Model model = office_model();
  EXPECT_EQ(toy_translate(model, "Copy 1,234.5 rows to 77 tables|."), "向 77 个表格复制 1,234.5 行。");
  for (const std::string kept : {"%1$s", "{name}", "https://example.org/A?b=1", "my_File", "7", "Zyxw"})
    EXPECT_THAT(toy_translate(model, "Open " + kept + " ."), HasSubstr(kept));
  EXPECT_THAT(toy_translate(model, "Open close|(|) ."), HasSubstr("close()"));
}

TEST(Model, NeverInventsOrLosesANumber) {
  const Model model =
      toy_model({{"page 20", "Seite 21"}, {"step 3", "Schritt 4"}, {"end", "Ende 99", "0-0"}});
  EXPECT_EQ(toy_translate(model, "page 20"), "Seite 20");
  EXPECT_EQ(toy_translate(model, "step 3"), "Schritt 3");
  EXPECT_EQ(toy_translate(model, "end"), "Ende");
}

TEST(Model, KeepsSignsAndCallsWhole) {
  const Model model = toy_model({{"rate - 20", "利率 20", "0-0 2-1"}, {"rate ( 30 )", "利率 30", "0-0 2-1"}});
  EXPECT_THAT(toy_translate(model, "rate -|45"), HasSubstr("-45"));
  EXPECT_EQ(toy_translate(model, "RATE|(|30|; A1|)"), "RATE(30; A1)");
}

TEST(Model, LeavesNoQuotationMarkUnpaired) {
  const Model model = toy_model({{"choose copy", "选择|「|复制|」", "0-0 0-1 1-2 1-3"}, {"paste", "粘贴"}});
  EXPECT_EQ(toy_translate(model, "choose copy"), "选择「复制」");
  EXPECT_EQ(toy_translate(model, "choose paste"), "选择粘贴");
}

TEST(Model, DropsNoWordForOneStrayAlignment) {
  const Model model = toy_model({{"rare thing", "Ding", "1-0"}, {"other", "anders"}});
  EXPECT_THAT(toy_translate(model, "other rare"), HasSubstr("rare"));
}

TEST(Model, BacksOffToOtherFormsAndParts) {
  EXPECT_EQ(toy_translate(office_model(), "Open the windows|."), "打开窗口。");
  const Model model = toy_model({{"数据", "data"}, {"文件", "file"}});
  EXPECT_EQ(toy_translate(model, "数据文件"), "data file");
}

TEST(Model, WritesUnknownKanjiInSimplifiedChineseOnly) {
  const std::vector<ToyPair> pairs{{"学校|です", "是|学校", "0-1 1-0"}};
  EXPECT_THAT(
      toy_translate(toy_model(pairs, {.source_language = "ja", .target_language = "zh-CN"}), "図書館|です"),
      HasSubstr("图书馆"));
  EXPECT_THAT(
      toy_translate(toy_model(pairs, {.source_language = "ja", .target_language = "zh-TW"}), "図書館|です"),
      HasSubstr("図書館"));
}

TEST(Model, LearnsCaseAndSpacing) {
  const Model model = toy_model({{"汤姆|来|了|。", "Tom came|.", "0-0 1-1 2-1 3-2"},
                                 {"我|不|认识|汤姆|。", "I do|n't know Tom|.", "0-0 1-1 1-2 2-3 3-4 4-5"},
                                 {"他|认识|我|吗|？", "He knows me ?", "0-0 1-1 2-2 3-3 4-3"}});
  EXPECT_EQ(toy_translate(model, "他|认识|汤姆|吗|？"), "He knows Tom ?");
  EXPECT_EQ(toy_translate(model, "我|不|认识|他|。"), "I don't know he.");
  const std::vector<std::string> words{"say", "\"", "no", "\"", "(", "twice", ")", ",", "then"};
  EXPECT_EQ(model.finish(toy_sentence("说"), words, std::vector<TargetWord>(words.size())).text,
            "Say \"no\" (twice), then");
}

TEST(Model, HonoursTermsAndTheFirstOfTwoThatCross) {
  const Model model = office_model();
  DecodeOptions options = toy_options(model);
  options.rules = {term({2, 3}, "工作表"), term({1, 4}, "无")};
  options.n_best = 20;
  const auto translations = model.translate(toy_sentence("Save the table|."), options);
  EXPECT_EQ(translations[0].text, "保存工作表。");
  for (const Translation& each : translations) EXPECT_THAT(each.text, HasSubstr("工作表"));
}

TEST(Model, ListsTheFillingsOfEachFrameBesideItsOwnTranslations) {
  const Model model = office_model();
  DecodeOptions options = toy_options(model);
  const language::Sentence sentence = toy_sentence("Open the size of the table|.");
  const std::string plain = model.translate(sentence, options)[0].text;
  options.n_best_of_frame = 1;
  options.rules = {{{0, 7}, {{"请", {}}, {"", {1, 6}}, {"吧", {}}}, SuppliedRule::Use::kFrame, 5, {42}}};
  EXPECT_THAT(mapped(model.translate(sentence, options), &Translation::text),
              ElementsAre(plain, "请表格的大小吧"));

  options.rules.push_back({{1, 6}, {{"", {4, 6}}, {"之", {}}, {"", {1, 3}}}, SuppliedRule::Use::kExample});
  options.rules.back().features[Feature::kTrunkWords] = 100;
  const Translation nested = model.translate(sentence, options).back();
  EXPECT_EQ(nested.text, "请表格之大小吧");
  EXPECT_EQ(nested.frame, 5);
  EXPECT_THAT(nested.examples(), Contains(42));

  options.rules = {{{0, 9}, {{"x", {}}}}};
  EXPECT_THAT([&] { model.translate(toy_sentence("Open"), options); }, test::Fails(Failure::kUsage));
}

TEST(Model, AddsAFragmentsFeaturesToItsOwnRuleForTheSameWords) {
  const Model model = office_model();
  DecodeOptions options = toy_options(model);
  Features expected = model.translate(toy_sentence("table"), options)[0].features;
  options.rules = {{{0, 1}, {{"表格", {}}}, SuppliedRule::Use::kFragment, 3}};
  expected[Feature::kChunks] = options.rules[0].features[Feature::kChunks] = 1;
  const Translation merged = model.translate(toy_sentence("table"), options)[0];
  EXPECT_EQ(merged.features, expected);
  EXPECT_EQ(merged.steps[0].tag, 3);
}

TEST(Model, UsesANewTermAtOnceAndForgetsARetiredEntry) {
  Model model = office_model();
  add_toy_pair(model, 100, {"Open the gizmo|.", "打开|小玩意|。", "0-0 2-1 3-2"});
  EXPECT_EQ(toy_translate(model, "Close the gizmo|."), "关闭小玩意。");
  EXPECT_TRUE(model.knows("Gizmo"));
  model.retire(100);
  EXPECT_THAT(toy_translate(model, "Close the gizmo|."), HasSubstr("gizmo"));
  EXPECT_FALSE(model.knows("gizmo"));
  model.retire(1);
  EXPECT_THAT(toy_translate(model, "Open the file|."), Not(HasSubstr("打开")));
}

TEST(Model, TheLatestCorrectionOutweighsOldExamples) {
  Model model = office_model();
  add_toy_pair(model, 100, {"Open the table|.", "打开|数据表|。", "0-0 2-1 3-2"});
  EXPECT_EQ(toy_translate(model, "the name of the table"), "数据表的名称");
  add_toy_pair(model, 101, {"Delete the table|.", "删除|清单|。", "0-0 2-1 3-2"});
  EXPECT_EQ(toy_translate(model, "the name of the table"), "清单的名称");
  DecodeOptions options = toy_options(model);
  options.leave_out = {100, 101};
  EXPECT_EQ(model.translate(toy_sentence("the name of the table"), options)[0].text, "表格的名称");
}

TEST(Model, ChangesAreSafeBesideTranslations) {
  Model model = office_model();
  std::atomic<bool> done = false;
  std::thread writer([&] {
    for (int i = 0; i < 300; ++i) add_toy_pair(model, 100 + i % 40, {"word" + std::to_string(i), "词"});
    done = true;
  });
  do EXPECT_EQ(toy_translate(model, "Open the window|."), "打开窗口。");
  while (!done);
  writer.join();
  EXPECT_EQ(toy_translate(model, "word299"), "词");
  EXPECT_EQ(toy_translate(model, "word5"), "word5");
}

TEST(Model, AnswersAnyInputAndKeepsItsDeadline) {
  const Model model = office_model();
  EXPECT_EQ(toy_translate(model, ""), "");
  EXPECT_EQ(toy_translate(toy_model({}), "Nothing is known|."), "Nothing is known.");
  std::string source;
  std::string target;
  for (int i = 0; i < 130; ++i) {
    source += "Open the file|. ";
    target += "打开文件。";
  }
  EXPECT_EQ(toy_translate(model, source), target);
  DecodeOptions options = toy_options(model);
  options.deadline = Deadline(std::chrono::milliseconds(0));
  const Translation hurried = model.translate(toy_sentence(source), options)[0];
  EXPECT_TRUE(hurried.hurried);
  EXPECT_EQ(hurried.text, target);
}

TEST(Model, IsTheSameAfterWritingAndReading) {
  const Model model = office_model();
  const auto bytes_of = [](const Model& each) {
    std::string bytes;
    PackedWriter out(kModelFormat, [&](std::string_view more) { bytes += more; });
    each.write(out);
    return bytes;
  };
  const Model read = [&] {
    PackedReader in = PackedReader::from_bytes(bytes_of(model), kModelFormat, "model");
    return Model::read(in);
  }();
  const language::Sentence source = toy_sentence("Copy 50 rows to the size of the windows|.");
  EXPECT_EQ(read.translate(source, toy_options(read))[0].features,
            model.translate(source, toy_options(model))[0].features);
  EXPECT_EQ(bytes_of(office_model()), bytes_of(model));
}

TEST(Model, ExtraTargetTextInformsTheLanguageModel) {
  const std::vector<ToyPair> pairs{{"grand", "big"}, {"grand", "tall"}, {"homme", "man"}};
  for (const std::string word : {"big", "tall"}) {
    const std::vector<std::vector<std::string>> extra(3, {word, "man"});
    EXPECT_EQ(toy_translate(toy_model(pairs, {.extra_target = extra}), "grand homme"), word + " man");
  }
}

}  // namespace
}  // namespace precedent::decoder
