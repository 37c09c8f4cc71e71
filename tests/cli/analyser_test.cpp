#include <gmock/gmock.h>

#include "language/conllu.h"
#include "tests/support/invented_language.h"
#include "tests/support/program.h"

namespace precedent::cli {
namespace {

using testing::HasSubstr;

class AnalyserCommands : public testing::Test {
 protected:
  std::string run(const std::vector<std::string>& arguments, const std::string& input = "") {
    const test::Outcome outcome = test::run_precedent(database_, arguments, input);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
  }

  test::TestDatabase database_;
};

TEST_F(AnalyserCommands, ParseUsesOnlyTheFormsOfConllu) {
  const std::string parsed = run({"parse", "--lang", "en", "--roles"}, "She opened the file.\n");
  EXPECT_THAT(parsed, HasSubstr("4\tfile\tfile\tNOUN\tNN\tNumber=Sing\t2\tobj\t_\tRole=O:2|SpaceAfter=No\n"));
  std::string wrong = parsed;
  wrong.replace(wrong.find("NOUN"), 4, "VERB");
  EXPECT_EQ(run({"parse", "--lang", "en", "--roles", "--conllu"}, wrong), parsed);
}

TEST_F(AnalyserCommands, MalformedConlluIsRefusedByLineAndStoresNothing) {
  const std::string cycle = "1\ta\t_\tNOUN\t_\t_\t2\tdep\t_\t_\n2\tb\t_\tNOUN\t_\t_\t1\tdep\t_\t_\n";
  for (const std::vector<std::string>& command :
       {std::vector<std::string>{"analyser", "train", "--lang", "qaa", "-"},
        {"parse", "--lang", "en", "--conllu"}}) {
    const test::Outcome outcome = test::run_precedent(database_, command, cycle);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("line 1: the heads form a cycle"));
  }
  EXPECT_EQ(run({"analyser", "list", "--json"}), "");
}

TEST_F(AnalyserCommands, TrainsOnAnInventedLanguageAndParsesIt) {
  std::string treebank;
  for (uint64_t seed = 0; seed < 60; ++seed) treebank += write_conllu(test::invented_sentence(seed));
  run({"analyser", "train", "--lang", "qaa", "-"}, treebank);
  const language::Sentence unseen = test::invented_sentence(500);
  EXPECT_EQ(run({"parse", "--lang", "qaa", "--roles", unseen.text}), write_conllu(unseen));
}

TEST_F(AnalyserCommands, AttachedConlluStandsInForAnAnalyser) {
  const language::Sentence sentence = test::invented_sentence(1);
  const std::string pairs = database_.folder() / "pairs.tsv";
  write_file(pairs, sentence.text + "\t我喝水\n");
  run({"import", "-m", "m", "--from", "qaa", "--to", "zh", pairs});
  EXPECT_EQ(run({"analyser", "attach", "--lang", "qaa", "--json", "-"},
                write_conllu(sentence) + write_conllu(test::invented_sentence(2))),
            "{\"read\":2,\"entries\":1,\"unmatched\":1}\n");
  EXPECT_THAT(run({"analyser", "export", "--lang", "qaa"}), testing::EndsWith(write_conllu(sentence)));
  run({"analyser", "detach", "--lang", "qaa"});
  EXPECT_THAT(run({"analyser", "export", "--lang", "qaa"}), testing::Not(HasSubstr("NOUN")));
}

}  // namespace
}  // namespace precedent::cli
