#include <gmock/gmock.h>

#include "tests/support/program.h"

namespace precedent::cli {
namespace {

using testing::HasSubstr;

TEST(ImportCommand, ReadsStandardInputAndExportsByExtension) {
  const test::TestDatabase database;
  const auto imported = test::run_precedent(database, {"import", "--from", "en", "--to", "zh", "--json", "-"},
                                            "=cat\t猫\n=cat\t猫\n");
  EXPECT_THAT(imported.out,
              testing::StartsWith(R"({"file":"standard input","read":2,"added":1,"duplicates":1,"skipped":0,)"
                                  R"("languages":{"en":2,"zh":2},"warnings":[])"));
  const std::string csv = database.folder() / "out.csv";
  EXPECT_EQ(test::run_precedent(database, {"export", "-o", csv}).status, 0);
  EXPECT_EQ(read_file(csv), "\uFEFFen,zh\r\n'=cat,猫\r\n");
  EXPECT_THAT(test::run_precedent(database, {"import", csv}).out, HasSubstr("duplicates 1"));
  EXPECT_EQ(test::run_precedent(database, {"export", "--from", "fr", "-o", csv}).status, 1);
  EXPECT_THAT(read_file(csv), HasSubstr("猫"));
}

TEST(ImportCommand, ImportsTheGoodFilesOfAFolderAndNamesTheOthers) {
  const test::TestDatabase database;
  const TemporaryFolder folder;
  write_file(folder.path() / "a.tmx", "<tmx><body><tu>");
  write_file(folder.path() / "b.csv", "en,de\ncat,Katze\n");
  write_file(folder.path() / "readme.txt", "Some words.\n");
  const auto outcome = test::run_precedent(database, {"import", "-m", "pets", folder.path()});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("b.csv: read 1, added 1"));
  EXPECT_THAT(outcome.err,
              testing::AllOf(HasSubstr("a.tmx, line 1"), HasSubstr("readme.txt: this is plain text"),
                             HasSubstr("1 of 3 files")));
}

}  // namespace
}  // namespace precedent::cli
