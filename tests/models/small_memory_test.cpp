#include <gmock/gmock.h>

#include "base/ranges.h"
#include "base/strings.h"
#include "models/link_elimination.h"
#include "models/small_memory_words.h"

namespace precedent::models {
namespace {

/// The links of the first pair, as "source=target".
std::string first_links(const std::string& from, const std::string& to,
                        const std::vector<std::pair<std::string, std::string>>& texts) {
  const PairAnalysers analysers{language::builtin_analyser(from), language::builtin_analyser(to), from, to};
  std::vector<AlignedPair> pairs = mapped(texts, [&](const auto& pair) {
    return AlignedPair{0, analysers.source->analyse(pair.first, language::Depth::kTree),
                       analysers.target->analyse(pair.second, language::Depth::kTree)};
  });
  link_by_elimination(pairs, {}, analysers);
  const AlignedPair& first = pairs[0];
  return join(mapped(first.links,
                     [&](alignment::Link link) {
                       return first.source.words[link.source].form + "=" +
                              first.target.words[link.target].form;
                     }),
              " ");
}

TEST(LinkByElimination, AWordPairOutweighsPositionAndSettlesTheRest) {
  const std::pair<std::string, std::string> sentence{"qa zo", "mil ven"};
  EXPECT_EQ(first_links("xx", "yy", {sentence}), "qa=mil zo=ven");
  EXPECT_EQ(first_links("xx", "yy", {sentence, {"qa", "ven"}}), "qa=ven zo=mil");
}

TEST(LinkByElimination, FollowsGrammarAcrossWordOrders) {
  EXPECT_THAT(first_links("ja", "en", {{"少年は皿を洗いました。", "The boy washed the plate."}}),
              testing::StartsWith("少年=boy 皿=plate 洗い=washed"));
  EXPECT_EQ(first_links("zh", "en", {{"桌子上的信", "the letter on the table"}}),
            "桌子=table 上=on 信=letter");
}

TEST(LinkByElimination, PairsClosedClassesByMeaning) {
  EXPECT_THAT(
      first_links("en", "de", {{"He flies to Warsaw on Friday.", "Er fliegt am Freitag nach Warschau."}}),
      testing::HasSubstr("to=nach Warsaw=Warschau on=am Friday=Freitag"));
  EXPECT_THAT(first_links("ja", "en", {{"船で島へ行きました。", "We went to the island by boat."}}),
              testing::StartsWith("船=boat で=by 島=island へ=to"));
}

TEST(LinkByElimination, CutsAWordThatTranslatesTwo) {
  EXPECT_THAT(first_links("ja", "zh", {{"兄は本を読む。", "哥哥读书。"}}),
              testing::HasSubstr("本=书 読む=读"));
}

TEST(SmallMemoryWords, AreCutAgainOnlyWhereThatFindsKnownOnes) {
  const std::string text = "工厂 离港口很远";
  const std::vector<text::Span> words{{0, 6}, {7, 13}, {13, 16}, {16, 22}};
  const auto cut = [&](std::vector<std::string_view> known) {
    const auto is_known = [&](std::string_view word) { return contains(known, word); };
    return join(word_strings(text, cut_into_known_words(text, words, is_known)), "|");
  };
  EXPECT_EQ(cut({}), "工厂|离港|口|很远");
  EXPECT_EQ(cut({"工厂", "工", "厂", "离", "港口", "很", "远"}), "工厂|离|港口|很|远");
}

TEST(SmallMemoryWords, FunctionWordsAreCutOutOfAllButNouns) {
  language::Sentence sentence{.text = "比赛很长", .words = {{{0, 6}, "比赛"}, {{6, 12}, "很长"}}};
  sentence.words[0].pos = language::Pos::kNoun;
  EXPECT_EQ(join(word_strings(sentence.text, cut_out_function_words(sentence, "zh")), "|"), "比赛|很|长");
}

}  // namespace
}  // namespace precedent::models
