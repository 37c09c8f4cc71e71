#include <gmock/gmock.h>

#include <random>

#include "alignment/chunks/matches.h"
#include "alignment/fragments/collector.h"
#include "alignment/units/basic.h"
#include "alignment/units/forest.h"
#include "alignment/units/translator.h"
#include "base/ranges.h"
#include "tests/alignment/samples.h"

namespace precedent::alignment {
namespace {

using testing::ElementsAre;

Fragment fragment(const std::string& source, const std::string& target,
                  std::vector<text::EntryId> examples = {1, 2, 3}) {
  Fragment made{0, {source, source}, {target, target}};
  for (const FormItem& item : read_form(source)) {
    if (item.is_variable()) made.types.variables.at(item.variable) = kAnyType;
  }
  made.examples = std::move(examples);
  made.id = fragment_id(made);
  return made;
}

std::vector<Fragment> smith_units() {
  std::vector<Fragment> units = {fragment("X1 is X2", "X1 是 X2"),
                                 fragment("Mr. X1", "X1 先生"),
                                 fragment("Smith", "史密斯"),
                                 fragment("an X1", "一位 X1"),
                                 fragment("engineer", "工程师", {4, 5, 6}),
                                 fragment("X1 of X2", "X2 的 X1"),
                                 fragment("room X1", "X1 室")};
  for (Fragment& unit : units) unit.types.own = type_bit(UnitType::kPerson);
  units[0].types.own = type_bit(UnitType::kClause);
  for (Fragment& unit : units)
    std::replace(unit.types.variables.begin(), unit.types.variables.end(), kAnyType,
                 type_bit(UnitType::kPerson));
  units.back().types.variables[0] = type_bit(UnitType::kNumber);
  return units;
}

std::string by_units(const std::vector<Fragment>& units, std::string_view sentence) {
  const auto translations = translate_by_units({FragmentTable(units)}, parsed(sentence));
  return translations.empty() ? "none" : join(translations[0].words, " ");
}

TEST(UnitTranslation, NestsUnitsInBothDirections) {
  std::vector<Fragment> units = smith_units();
  EXPECT_EQ(by_units(units, "mr. Smith is engineer of room 12"), "史密斯 先生 是 12 室 的 工程师");
  EXPECT_EQ(by_units(units, "Smith is an architect"), "none");
  for (Fragment& unit : units) unit = reversed(unit);
  EXPECT_EQ(units[5].source.text + " = " + units[5].target.text, "X1 的 X2 = X2 of X1");
  EXPECT_EQ(by_units(units, "史密 斯 先生 是 一 位 工程师"), "Mr. Smith is an engineer");
}

TEST(UnitTranslation, NamesTheUnitAndExamplesOfEachWord) {
  const UnitTranslation translation =
      translate_by_units({FragmentTable(smith_units())}, parsed("Smith is an engineer")).at(0);
  const UnitUse& last = translation.uses.at(translation.writers.back());
  EXPECT_EQ(translation.uses[0].unit, "X1 is X2 -> X1 是 X2");
  EXPECT_EQ(last.source, (text::Span{3, 4}));
  EXPECT_EQ(last.target, (text::Span{3, 4}));
  EXPECT_THAT(last.examples, ElementsAre(6, 5, 4));
}

TEST(UnitTranslation, ChoosesByTheTypesOfVariables) {
  std::vector<Fragment> units = {fragment("in X1", "在 X1 里"), fragment("in X1", "X1 后"),
                                 fragment("town", "城"), fragment("minutes", "分钟")};
  units[0].types.variables[0] = units[2].types.own = type_bit(UnitType::kPlace);
  units[1].types.variables[0] = units[3].types.own = type_bit(UnitType::kTime);
  EXPECT_EQ(by_units(units, "in town"), "在 城 里");
  EXPECT_EQ(by_units(units, "in minutes"), "分钟 后");
}

/// The number of ways to lay `form` over the words, with each variable over words that can be parsed.
size_t count_layouts(const std::vector<Fragment>& units, std::span<const FormItem> form,
                     std::span<const std::string> text);

size_t count_matches(const std::vector<Fragment>& units, std::span<const std::string> text) {
  size_t count = 0;
  for (const Fragment& unit : units) count += count_layouts(units, read_form(unit.source.words), text);
  return count;
}

size_t count_layouts(const std::vector<Fragment>& units, std::span<const FormItem> form,
                     std::span<const std::string> text) {
  if (form.empty() || text.empty()) return form.empty() && text.empty() ? 1 : 0;
  if (!form[0].is_variable())
    return form[0].word == text[0] ? count_layouts(units, form.subspan(1), text.subspan(1)) : 0;
  size_t count = 0;
  for (size_t taken = 1; taken + form.size() <= text.size() + 1; ++taken) {
    if (count_matches(units, text.first(taken)) > 0)
      count += count_layouts(units, form.subspan(1), text.subspan(taken));
  }
  return count;
}

TEST(UnitForest, FindsWhatTryingEveryLayoutFinds) {
  std::mt19937 random(5);
  for (int round = 0; round < 100; ++round) {
    std::vector<Fragment> units;
    for (const char* form : {"a", "b", "a b", "a X1", "X1 b", "X1 a X2", "X1 X2 b", "b X1 X2", "a X1 a"}) {
      if (random() % 3 > 0) units.push_back(fragment(form, form));
    }
    std::vector<std::string> text(1 + random() % 6);
    for (std::string& word : text) word = random() % 2 == 0 ? "a" : "b";
    const FragmentSet set{FragmentTable(units)};
    const UnitForest forest(set, parsed(join(text, " ")));
    ASSERT_EQ(forest.matches({0, static_cast<uint32_t>(text.size())}).size(), count_matches(units, text));
  }
}

TEST(FragmentRating, PrefersAFirmPhraseToAMarkAWordOrARareRival) {
  const std::vector<Fragment> all = {fragment("X1 works for X2", "X1 为 X2 工作", {1, 2, 3, 4}),
                                     fragment("X1 works for X2", "X1 的 X2", {5}),
                                     fragment("X1 .", "X1 。", indices<text::EntryId>(500)),
                                     fragment("firm", "公司", {1, 2, 3, 4})};
  const std::vector<FragmentRating> ratings = rate_fragments(all);
  EXPECT_GT(ratings[0].confidence, 0.9);
  EXPECT_LT(ratings[1].confidence, ratings[0].confidence);
  for (size_t other = 1; other < all.size(); ++other)
    EXPECT_GT(ratings[0].worth(), ratings[other].worth()) << other;
}

TEST(BasicUnits, ComposableOnesGiveTheirExamplesToTheirParts) {
  const std::vector<Fragment> all = {fragment("X1 of Smith", "史密斯 的 X1", {9}),
                                     fragment("X1 of X2", "X2 的 X1"), fragment("Smith", "史密斯"),
                                     fragment("X1 of Smith", "史家 X1", {8})};
  std::vector<Fragment> units = all;
  keep_basic_units(units);
  ASSERT_EQ(units.size(), 3);
  EXPECT_THAT(units[0].examples, ElementsAre(1, 2, 3, 9));
  EXPECT_THAT(units[1].examples, ElementsAre(1, 2, 3, 9));
  EXPECT_EQ(units[2].target.text, "史家 X1");
  units = all;
  keep_basic_units(units, std::array{all[2].id});
  EXPECT_EQ(units.size(), 4);
}

TEST(FragmentCollector, KeepsTheUsualTypes) {
  FragmentCollector collector;
  for (int entry = 0; entry < 50; ++entry) {
    Fragment sighting = fragment("my X1", "我的 X1", {entry});
    sighting.types = {type_bit(UnitType::kThing),
                      {type_bit(entry == 0  ? UnitType::kAction
                                : entry < 9 ? UnitType::kPerson
                                            : UnitType::kThing)}};
    collector.add(sighting);
  }
  const std::vector<Fragment> found = std::move(collector).finish();
  ASSERT_EQ(found.size(), 1);
  EXPECT_EQ(type_names(found[0].types.variables[0]), "person|thing");
}

TEST(FragmentSet, ObeysCuratorsAndForgetsRetiredExamples) {
  std::vector<Fragment> chunks = {fragment("red car", "红车"), fragment("red car", "红色汽车", {4}),
                                  fragment("car", "车")};
  FragmentSet set{FragmentTable(chunks)};
  const auto targets = [&set] {
    std::vector<std::string> found;
    for (const ChunkMatch& match : match_chunks(set, parsed("a Red car"))) found.push_back(match.target);
    return found;
  };
  EXPECT_THAT(targets(), ElementsAre("红车", "红色汽车", "车"));
  EXPECT_EQ(informative_matches(match_chunks(set, parsed("a red car"))).size(), 1);
  set.retired = {4};
  EXPECT_THAT(targets(), ElementsAre("红车", "车"));
  chunks[1].status = FragmentStatus::kApproved;
  chunks[2].status = FragmentStatus::kRejected;
  set.curated = FragmentTable(std::span(chunks).subspan(1));
  EXPECT_THAT(targets(), ElementsAre("红色汽车", "红车"));
}

TEST(Forms, MatchAndKeepTheirIdWhetherOrNotAnElidedWordIsApart) {
  const Fragment joined{0, {"l’eau", "l’eau"}, {"water", "water"}};
  const Fragment apart{0, {"l’eau", "l’ eau"}, {"water", "water"}};
  EXPECT_EQ(form_symbols(joined.source.words), form_symbols(apart.source.words));
  EXPECT_EQ(fragment_id(joined), fragment_id(apart));
}

TEST(Forms, KeepAWordThatLooksLikeAVariable) {
  FormWriter writer;
  writer.word("X1", true);
  writer.variable(0);
  const Form form = std::move(writer).finish();
  EXPECT_EQ(form.text, "\\X1 X1");
  const std::vector<FormItem> items = read_form(form.words);
  EXPECT_EQ(items.at(0).word, "X1");
  EXPECT_FALSE(items.at(0).is_variable());
  EXPECT_TRUE(items.at(1).is_variable());
}

}  // namespace
}  // namespace precedent::alignment
