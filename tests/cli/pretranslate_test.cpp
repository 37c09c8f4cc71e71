#include <gmock/gmock.h>

#include "tests/support/program.h"

namespace precedent::cli {
namespace {

using testing::HasSubstr;

class PretranslateCommand : public testing::Test {
 protected:
  void SetUp() override {
    const std::string memory =
        "en\tde\nSave the file.\tDie Datei speichern.\nYou have 3 new messages.\tSie haben 3 neue "
        "Nachrichten.\n"
        "Click <g id=\"1\">Print</g> now.\tJetzt <g id=\"1\">Drucken</g> "
        "anklicken.\nBank\tBank\nBank\tUfer\n";
    ASSERT_EQ(test::run_precedent(database_, {"import", "--tags", "-"}, memory).status, 0);
  }

  test::TestDatabase database_;
};

TEST_F(PretranslateCommand, FillsAPoFileInPlaceAndOverwritesOnlyWhenTold) {
  const std::string po = database_.folder() / "de.po";
  write_file(
      po,
      "msgid \"Save the file.\"\nmsgstr \"Meins\"\n\nmsgid \"You have 7 new messages.\"\nmsgstr \"\"\n\n"
      "msgid \"Bank\"\nmsgstr \"\"\n\nmsgid \"Unrelated words\"\nmsgstr \"\"\n");
  EXPECT_THAT(test::run_precedent(database_, {"pretranslate", "--matches-only", po, "-o", po}).out,
              HasSubstr("segments 4, filled 2 (exact 0, to review 2), kept 1, unfilled 1"));
  EXPECT_THAT(
      read_file(po),
      testing::AllOf(HasSubstr("Meins"),
                     HasSubstr("#, fuzzy\nmsgid \"You have 7 new messages.\"\nmsgstr \"Sie haben 7 neue")));
  EXPECT_EQ(test::run_command({"msgfmt", "-c", "-o", "-", po}).status, 0);
  EXPECT_THAT(
      test::run_precedent(database_, {"pretranslate", "--overwrite", po}).out,
      HasSubstr("score 100, from default #1\nmsgid \"Save the file.\"\nmsgstr \"Die Datei speichern.\""));
}

TEST_F(PretranslateCommand, PlacesTheDocumentsOwnTagsAndLeavesLockedUnits) {
  const std::string xliff = database_.folder() / "in.xlf";
  const std::string out = database_.folder() / "out.xlf";
  write_file(
      xliff,
      "<xliff version='1.2' xmlns='urn:oasis:names:tc:xliff:document:1.2'><file source-language='en-US' "
      "target-language='de-DE'><body>"
      "<trans-unit id='1'><source>Click <bpt id='8'>[</bpt>Print<ept id='8'>]</ept> "
      "now.</source></trans-unit>"
      "<trans-unit id='2' translate='no'><source>Save the file.</source></trans-unit></body></file></xliff>");
  EXPECT_THAT(test::run_precedent(database_, {"pretranslate", "--json", xliff, "-o", out}).out,
              HasSubstr(R"("filled":1,)"));
  EXPECT_THAT(read_file(out),
              HasSubstr(">Jetzt <bpt id='8'>[</bpt>Drucken<ept id='8'>]</ept> anklicken.</target>"));
  EXPECT_THAT(read_file(out), testing::Not(HasSubstr("speichern")));
  EXPECT_THAT(test::run_command({"xliff2po", "--progress=none", out}).out, HasSubstr("Drucken"));
  EXPECT_EQ(test::run_precedent(database_, {"pretranslate", "--to", "fr", xliff}).status, 2);
}

}  // namespace
}  // namespace precedent::cli
