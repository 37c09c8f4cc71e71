#include "language/analyser.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "base/parallel.h"
#include "base/resources.h"
#include "language/analyser_parts.h"
#include "language/conllu.h"
#include "language/labels.h"
#include "language/link_grammar.h"
#include "language/tree.h"
#include "tests/support/errors.h"
#include "tests/support/invented_language.h"

namespace precedent::language {
namespace {

using testing::IsSupersetOf;

std::string split_words(std::string_view language, std::string_view text) {
  std::vector<std::string> forms;
  for (const text::Span span : builtin_analyser(language)->split(text)) forms.emplace_back(span.of(text));
  return join(forms, "|");
}

/// Each arc, as "relation(head, word)", and each role, as "role(predicate, word)".
std::vector<std::string> arcs_and_roles(std::string_view language, std::string_view text) {
  const Sentence sentence = builtin_analyser(language)->analyse(text, Depth::kRoles);
  std::vector<std::string> facts;
  const auto add = [&](std::string_view label, int head, const Word& word) {
    facts.push_back(std::string(label) + "(" + (head < 0 ? "" : sentence.words[head].lemma) + ", " +
                    word.form + ")");
  };
  for (const Word& word : sentence.words) add(word.relation, word.head, word);
  for (const Predicate& predicate : sentence.predicates)
    for (const Argument& argument : predicate.arguments)
      add(role_name(argument.role), predicate.word, sentence.words[argument.head]);
  return facts;
}

TEST(Analyser, SplitsWordsAndKeepsPlaceablesWhole) {
  EXPECT_EQ(split_words("en-US", "Don't open Mr. Li's 2nd file, e.g. %1$s..."),
            "Do|n't|open|Mr.|Li|'s|2nd|file|,|e.g.|%1$s|...");
  EXPECT_EQ(split_words("en", "See https://a.org/x?y=1 at 9:30 on May 3, 2024."),
            "See|https://a.org/x?y=1|at|9:30|on|May|3|,|2024|.");
  EXPECT_EQ(split_words("zh", "请选择{name}中的1,024个文件。"), "请|选择|{name}|中|的|1,024|个|文件|。");
  EXPECT_EQ(split_words("ja", "電車で東京へ行った人は田中さんです"),
            "電車|で|東京|へ|行っ|た|人|は|田中|さん|です");
  EXPECT_EQ(split_words("de", "Öffnen Sie %s für 3,5 Tage."), "Öffnen|Sie|%s|für|3,5|Tage|.");
  EXPECT_EQ(split_words("th", "ฉันกินข้าว"), "ฉัน|กิน|ข้าว");
  EXPECT_EQ(split_words("nxq", "\ue001\ue002"), "\ue001|\ue002");
  EXPECT_EQ(split_words("nxq", "\ue001\ue002 \ue003."), "\ue001\ue002|\ue003|.");
}

TEST(Analyser, ShippedModelsFindTreesAndRoles) {
  EXPECT_THAT(arcs_and_roles("en", "The children bought a car yesterday."),
              IsSupersetOf({"nsubj(buy, children)", "det(child, The)", "S(buy, children)", "O(buy, car)",
                            "H(buy, yesterday)", "#(buy, .)"}));
  EXPECT_THAT(arcs_and_roles("en", "Deletes the selected rows."),
              IsSupersetOf({"root(, Deletes)", "obj(delete, rows)"}));
  EXPECT_THAT(arcs_and_roles("zh", "政府公布了新的计划。"),
              IsSupersetOf({"nsubj(公布, 政府)", "obj(公布, 计划)", "S(公布, 政府)", "O(公布, 计划)"}));
  EXPECT_THAT(arcs_and_roles("ja", "学生が水を飲んだ。"),
              IsSupersetOf({"nsubj(飲む, 学生)", "case(水, を)", "S(飲む, 学生)", "O(飲む, 水)"}));
}

TEST(Analyser, TraditionalChineseIsReadThroughItsSimplifiedSpelling) {
  EXPECT_THAT(arcs_and_roles("zh-TW", "這個學生喜歡音樂嗎？"),
              IsSupersetOf({"nsubj(喜欢, 學生)", "obj(喜欢, 音樂)", "discourse(喜欢, 嗎)"}));
}

TEST(Analyser, AnElidedWordIsAWordOfItsOwn) {
  const Sentence sentence = builtin_analyser("fr")->analyse("Qu'aujourd’hui jusqu’à l’eau", Depth::kWords);
  std::vector<std::string> forms;
  for (const Word& word : sentence.words) forms.push_back(word.form);
  EXPECT_EQ(forms, (std::vector<std::string>{"Qu'", "aujourd’hui", "jusqu’", "à", "l’", "eau"}));
}

TEST(Analyser, JapaneseWordsCarryInflectionAndKindOfParticle) {
  const Sentence sentence = builtin_analyser("ja")->analyse("東京へ行った", Depth::kTags);
  EXPECT_THAT(sentence.words.at(1).features, testing::HasSubstr("Particle=格助詞"));
  EXPECT_THAT(sentence.words.at(2).features, testing::HasSubstr("Inflection=タ形"));
  EXPECT_EQ(sentence.words.at(2).lemma, "行く");
}

TEST(Analyser, ShippedModelsAreWithinTheirSize) {
  for (const std::string language : {"en", "zh", "ja"}) {
    const auto size = [&](const char* part) {
      return file_size(resource_path("analysers/" + language + part));
    };
    EXPECT_LE(size(".syntax") + size(".roles"), 8'000'000U) << language;
  }
}

std::string jumbled_text(uint64_t seed) {
  static const std::vector<std::string> pieces = {" ",
                                                  "  ",
                                                  "\t",
                                                  "\n",
                                                  "。",
                                                  ".",
                                                  "'",
                                                  "n't",
                                                  "a",
                                                  "The",
                                                  "run",
                                                  "的",
                                                  "学生",
                                                  "を",
                                                  "カ",
                                                  "12",
                                                  "%s",
                                                  "{0}",
                                                  "\ue001",
                                                  "\u0301",
                                                  "\u200b",
                                                  "\u00ad",
                                                  "\u3000",
                                                  "😀",
                                                  "_",
                                                  "#",
                                                  "ก",
                                                  "-",
                                                  std::string(1, '\0')};
  std::string text;
  for (uint64_t i = mix(seed, 0) % 25; i > 0; --i) text += pieces[mix(seed, i) % pieces.size()];
  return text;
}

TEST(Analyser, AnyTextGivesOrderedWordsAndOneProjectiveTree) {
  for (const char* language : {"en", "zh", "ja", "fr"}) {
    for (uint64_t seed = 0; seed < 300; ++seed) {
      const Sentence sentence = builtin_analyser(language)->analyse(jumbled_text(seed), Depth::kRoles);
      Sentence placed = sentence;
      ASSERT_TRUE(find_words_in_text(placed)) << language << " " << seed;
      if (sentence.depth == Depth::kWords || sentence.words.empty()) continue;
      ASSERT_FALSE(find_cycle(sentence));
      std::vector<int> heads;
      for (const Word& word : sentence.words) heads.push_back(word.head);
      EXPECT_EQ(std::count(heads.begin(), heads.end(), Word::kRoot), 1);
      EXPECT_EQ(heads, projective_heads(sentence));
      EXPECT_EQ(read_conllu(write_conllu(sentence)).at(0).words.size(), heads.size());
    }
  }
}

TEST(Analyser, ThreadsAgreeAndStagesAddUp) {
  const auto analyser = builtin_analyser("ja");
  const std::string text = "彼は昨日ファイルを開きました。私は学生です。";
  std::vector<std::string> found(32);
  parallel_for(found.size(), 4, [&](size_t i, unsigned /*worker*/) {
    Sentence sentence = analyser->analyse(text, static_cast<Depth>(i % 4));
    analyser->deepen(sentence, Depth::kRoles);
    found[i] = write_conllu(sentence);
  });
  EXPECT_THAT(found, testing::Each(write_conllu(analyser->analyse(text, Depth::kRoles))));
}

std::vector<Sentence> invented_treebank() {
  std::vector<Sentence> sentences;
  for (uint64_t seed = 0; seed < 60; ++seed) sentences.push_back(test::invented_sentence(seed));
  return sentences;
}

TEST(AnalyserTraining, LearnsAnInventedLanguageInPrivateUseCharacters) {
  const std::vector<Sentence> treebank = invented_treebank();
  const std::string syntax = train_syntax("qaa", treebank);
  const auto analyser = make_analyser("qaa", {syntax, train_roles(treebank, *builtin_analyser("qaa"))});
  for (uint64_t seed = 1000; seed < 1030; ++seed) {
    const Sentence unseen = test::invented_sentence(seed);
    EXPECT_EQ(write_conllu(analyser->analyse(unseen.text, Depth::kRoles)), write_conllu(unseen));
  }
  EXPECT_EQ(train_syntax("qaa", treebank), syntax);
  EXPECT_EQ(syntax.find(treebank[0].text), std::string::npos);
  EXPECT_NE(analyser->version(), make_analyser("qaa", {syntax})->version());
}

TEST(AnalyserTraining, AnEditedTableGivesTheFirstLabels) {
  const std::string syntax = train_syntax("qaa", invented_treebank());
  const auto object_role = [&](const std::string& roles) {
    const Sentence sentence =
        make_analyser("qaa", {syntax, roles})->analyse(test::invented_sentence(99).text, Depth::kRoles);
    return sentence.predicates.at(0).arguments.back().role;
  };
  const auto rules = [](const char* text) {
    return train_roles({}, *builtin_analyser("qaa"), {"rules.tsv", text});
  };
  EXPECT_EQ(object_role(""), Role::kPatient);
  EXPECT_EQ(object_role(rules("obj\tVERB\t+case\tJ\n")), Role::kDative);
  EXPECT_THAT([&] { rules("# x\nobj\t*\t*\tZ\n"); }, test::Fails(Failure::kBadInput, "rules.tsv, line 2"));
}

TEST(AnalyserTraining, GoesAsDeepAsTheData) {
  std::vector<Sentence> tagged = invented_treebank();
  for (Sentence& sentence : tagged) sentence.depth = Depth::kTags;
  const auto analyser = make_analyser("qaa", {train_syntax("qaa", tagged)});
  EXPECT_EQ(analyser->analyse(tagged[0].text, Depth::kRoles).depth, Depth::kTags);
}

TEST(AnalyserTraining, ADamagedModelIsRefused) {
  std::string syntax = train_syntax("qaa", invented_treebank());
  syntax.resize(syntax.size() / 2);
  EXPECT_THAT([&] { make_analyser("qaa", {syntax})->split("\ue010"); },
              test::Fails(Failure::kDamaged, "qaa"));
}

std::vector<std::string> grammar_links(std::string_view text, int milliseconds = 1000) {
  const Sentence sentence = builtin_analyser("en")->analyse(text, Depth::kWords);
  const auto form = [&](int word) { return word == GrammarLink::kWall ? "" : sentence.words.at(word).form; };
  std::vector<std::string> found;
  for (const GrammarLink& link :
       link_sentence(sentence, std::chrono::milliseconds(milliseconds)).value_or(std::vector<GrammarLink>()))
    found.push_back(form(link.left) + " " + link.label.substr(0, 1) + " " + form(link.right));
  return found;
}

TEST(LinkGrammar, LinksOurWordsOrGivesUp) {
  const std::string sentence = "my father works for an insurance company";
  EXPECT_THAT(grammar_links(sentence), IsSupersetOf({"my D father", "father S works", "for J company"}));
  EXPECT_THAT(grammar_links("They don't like %PRODUCTNAME."),
              IsSupersetOf({"do I n't", "like O %PRODUCTNAME"}));
  EXPECT_THAT(grammar_links("the of the an because of"), testing::IsEmpty());
  EXPECT_THAT(grammar_links(sentence, 1), testing::IsEmpty());
}

}  // namespace
}  // namespace precedent::language
