// The commands of docs/new-language.md, on an invented verb-final language.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <random>

#include "base/files.h"
#include "base/json.h"
#include "base/strings.h"
#include "tests/support/program.h"

namespace precedent {
namespace {

struct InventedWord {
  std::string form;
  std::string chinese;
};
using InventedWords = std::vector<InventedWord>;

const InventedWords kInventedPeople{
    {"nalu", "老师"}, {"temi", "学生"}, {"soka", "医生"}, {"biru", "农民"}, {"wena", "孩子"}};
const InventedWords kInventedThings{
    {"pelo", "苹果"}, {"duma", "面包"}, {"kiso", "衣服"}, {"hano", "桌子"}, {"yuri", "杯子"}};
const InventedWords kInventedVerbs{{"zeti", "买"}, {"goru", "找"}, {"fima", "喜欢"}, {"leko", "看见"}};
const InventedWords kInventedTimes{{"osha", "今天"}, {"ulen", "昨天"}};
const InventedWords kInventedQualities{{"ami", "漂亮"}, {"edo", "奇怪"}, {"ishi", "普通"}};

/// Time, agent, patient, verb. A quality follows its noun, and a marker ends each noun phrase.
class InventedSentence {
 public:
  InventedSentence(std::mt19937& random, bool pictographs) : random_(random), pictographs_(pictographs) {
    std::string time;
    if (random() % 2 == 0) time = add(pick(kInventedTimes), "NOUN", kVerb, "obl:tmod", "H");
    const std::string agent = add_noun_phrase(kInventedPeople, "ka", "nsubj", "S");
    const std::string patient = add_noun_phrase(kInventedThings, "mo", "obj", "O");
    const std::string verb = add(pick(kInventedVerbs), "VERB", 0, "root", "V");
    chinese_ = agent + time + verb + patient + "。";
  }

  std::string text() const {
    std::vector<std::string> forms;
    for (const Row& row : rows_) forms.push_back(row.form);
    return join(forms, pictographs_ ? "" : " ");
  }
  std::string pair() const { return text() + "\t" + chinese_ + "\n"; }

  std::string conllu() const {
    const std::string verb = std::to_string(rows_.size());
    std::string lines = "# text = " + text() + "\n";
    for (size_t i = 0; i < rows_.size(); ++i) {
      const Row& row = rows_[i];
      const std::string role = row.role.empty()  ? "_"
                               : row.role == "V" ? "Role=V"
                                                 : "Role=" + row.role + ":" + verb;
      const std::string head = row.head == kVerb ? verb : std::to_string(row.head);
      lines += join({std::to_string(i + 1), row.form, "_", row.pos, "_", "_", head, row.relation, "_", role},
                    "\t") +
               "\n";
    }
    return lines + "\n";
  }

 private:
  static constexpr size_t kVerb = 99;
  static constexpr char32_t kPrivateUse = 0xe000;

  struct Row {
    std::string form;
    std::string pos;
    size_t head;
    std::string relation;
    std::string role;
  };

  const InventedWord& pick(const InventedWords& words) { return words[random_() % words.size()]; }

  /// A pictograph stands for each two letters.
  std::string spell(const std::string& latin) const {
    if (!pictographs_) return latin;
    std::string signs;
    for (size_t i = 0; i < latin.size(); i += 2)
      append_code_point(signs, kPrivateUse + latin[i] % 32 * 32 + latin[i + 1] % 32);
    return signs;
  }

  std::string add(const InventedWord& word, const char* pos, size_t head, const char* relation,
                  const char* role = "") {
    rows_.push_back({spell(word.form), pos, head, relation, role});
    return word.chinese;
  }

  std::string add_noun_phrase(const InventedWords& nouns, const char* marker, const char* relation,
                              const char* role) {
    std::string chinese = add(pick(nouns), "NOUN", kVerb, relation, role);
    const size_t noun = rows_.size();
    if (random_() % 2 == 0) chinese = add(pick(kInventedQualities), "ADJ", noun, "amod") + "的" + chinese;
    add({marker, ""}, "ADP", noun, "case");
    return chinese;
  }

  std::mt19937& random_;
  bool pictographs_;
  std::vector<Row> rows_;
  std::string chinese_;
};

class NewLanguage : public testing::TestWithParam<bool> {
 protected:
  std::string write_sentences(const std::string& name, int count,
                              std::string (InventedSentence::*form)() const) {
    std::string text;
    for (int i = 0; i < count; ++i) text += (InventedSentence(random_, GetParam()).*form)();
    write_file(folder_.path() / name, text);
    return folder_.path() / name;
  }

  std::string run(const std::vector<std::string>& arguments, const std::string& input = "") {
    const test::Outcome outcome = test::run_precedent(database_, arguments, input);
    EXPECT_EQ(outcome.status, 0) << arguments[0] << ": " << outcome.err;
    return outcome.out;
  }

  std::string run_on_pair(std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), {"-m", "field", "--from", "qaa", "--to", "zh"});
    return run(arguments);
  }

  std::mt19937 random_{1};
  TemporaryFolder folder_;
  test::TestDatabase database_;
};

TEST_P(NewLanguage, GoesFromATreebankAndPairsToChinese) {
  run({"analyser", "train", "--lang", "qaa",
       write_sentences("treebank.conllu", 100, &InventedSentence::conllu)});
  const std::string sentence = InventedSentence(random_, GetParam()).text();
  EXPECT_THAT(run({"parse", "--lang", "qaa", "--roles"}, sentence + "\n"), testing::HasSubstr("Role=O:"));

  run_on_pair({"import", write_sentences("pairs.tsv", 200, &InventedSentence::pair)});
  run_on_pair({"train", "--keep-parts", "--dev", write_sentences("dev.tsv", 60, &InventedSentence::pair)});
  EXPECT_THAT(run_on_pair({"translate", "--only", "decoder", "--explain", sentence}),
              testing::ContainsRegex("S O V.*V O"));

  const std::string test = write_sentences("test.tsv", 40, &InventedSentence::pair);
  for (const char* off : {"long-rules,treelets,roles", "phrases,gaps,long-rules"}) {
    const Json scores =
        parse_json(run_on_pair({"evaluate", "--json", "--only", "decoder", "--against-without", off,
                                "--against-only", "decoder", test}));
    EXPECT_GT(scores["bleu"].get<double>(), 95);
    EXPECT_GT(scores["baseline"]["bleu"].get<double>(), 80) << off;
  }
}

INSTANTIATE_TEST_SUITE_P(Scripts, NewLanguage, testing::Bool(),
                         [](const auto& info) { return info.param ? "Pictographs" : "Latin"; });

}  // namespace
}  // namespace precedent
