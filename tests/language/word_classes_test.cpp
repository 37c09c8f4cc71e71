#include "language/word_classes.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "language/analyser_parts.h"
#include "language/classes/taxonomy.h"
#include "tests/support/errors.h"

namespace precedent::language {
namespace {

size_t shared_depth(const SemanticClass& a, const SemanticClass& b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

TEST(WordClasses, RelatedNounsShareMoreOfTheTree) {
  const auto en = builtin_analyser("en");
  const auto ja = builtin_analyser("ja");
  EXPECT_GT(shared_depth(en->class_of("teacher"), en->class_of("students")),
            shared_depth(en->class_of("teacher"), en->class_of("dog")));
  EXPECT_GT(shared_depth(en->class_of("car"), en->class_of("truck")),
            shared_depth(en->class_of("car"), en->class_of("shirt")));
  EXPECT_GT(shared_depth(ja->class_of("電車"), ja->class_of("バス")),
            shared_depth(ja->class_of("電車"), ja->class_of("学生")));
  EXPECT_EQ(noun_kind(en->class_of("she")), NounKind::kPerson);
  EXPECT_EQ(noun_kind(ja->class_of("東京")), NounKind::kPlace);
  EXPECT_EQ(noun_kind(builtin_analyser("zh")->class_of("明天")), NounKind::kTime);
  EXPECT_THAT(en->class_of("xqzzy"), testing::IsEmpty());
}

TEST(WordClasses, ComeFromTranslationsAndThenFromClustering) {
  std::vector<std::vector<std::string_view>> sentences;
  for (int repeat = 0; repeat < 3; ++repeat) {
    for (const char* drink : {"茶", "水", "酒"}) sentences.push_back({"我", "喝", drink, "了"});
    for (const char* city : {"北京", "丽江", "昆明"}) sentences.push_back({"他", "去", city, "玩"});
  }
  const WordClasses learnt =
      learn_word_classes(sentences, {{"老师", "teacher", 9}, {"老师", "table", 1}}, *builtin_analyser("en"));
  const WordClasses classes = WordClasses::deserialize(learnt.serialize());
  EXPECT_EQ(classes.find("老师"), builtin_analyser("en")->class_of("teacher"));
  EXPECT_GT(shared_depth(classes.find("茶"), classes.find("酒")),
            shared_depth(classes.find("茶"), classes.find("丽江")));

  Sentence sentence{.words = {{.form = "老师", .pos = Pos::kNoun}, {.form = "喝", .pos = Pos::kVerb}}};
  classes.fill(sentence);
  EXPECT_EQ(noun_kind(sentence.words[0].semantic_class), NounKind::kPerson);
  EXPECT_THAT(sentence.words[1].semantic_class, testing::IsEmpty());
}

TEST(Thesaurus, ReadsPathsAndComesBeforeTheDictionary) {
  const WordClasses classes = read_thesaurus({{"t.tsv", "device/pointer\tMouse\ttrackball\n"}});
  EXPECT_EQ(make_analyser("en", {.thesaurus = classes.serialize()})->class_of("mouse"),
            parse_class_path("device/pointer"));
}

TEST(Thesaurus, ReadsHierarchiesAndWordnets) {
  EXPECT_EQ(read_thesaurus({{"w", "bird\t鸟"}}, {"h", "bird\tanimal\nanimal\tthing"}).find("鸟"),
            parse_class_path("thing/animal/bird"));
  const WordClasses wordnet = read_thesaurus(
      {{"w", "3-v\t跑\n2-n\t老师"}}, {"h", "1-n\t03\t-\tentity\n2-n\t18\t1-n\tteacher\n3-v\t38\t-\trun"});
  EXPECT_EQ(noun_kind(wordnet.find("老师")), NounKind::kPerson);
  EXPECT_EQ(wordnet.size(), 1U);
}

TEST(Thesaurus, RefusesBadLines) {
  EXPECT_THAT([] { read_thesaurus({{"w", "a\tx\nb"}}); }, test::Fails(Failure::kBadInput, "w, line 2"));
  EXPECT_THAT(
      [] {
        read_thesaurus({{"w", "c\tx"}}, {"h", "a\tb"});
      },
      test::Fails(Failure::kBadInput, "no class \"c\""));
  EXPECT_THAT(
      [] {
        read_thesaurus({{"w", "a\tx"}}, {"h", "a\tb\nb\ta"});
      },
      test::Fails(Failure::kBadInput, "cycle"));
}

}  // namespace
}  // namespace precedent::language
