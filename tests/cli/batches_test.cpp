#include <gmock/gmock.h>

#include "tests/support/program.h"

namespace precedent::cli {
namespace {

using testing::HasSubstr;

class BatchCommands : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(run({"import", "-"}, "Delete 3 rows.\t删除 3 行。\nOther\t其他\nDelete 4 rows.\t删除 4 行。\n")
                  .status,
              0);
  }

  test::Outcome run(std::vector<std::string> arguments, const std::string& input = "") {
    arguments.insert(arguments.end(), {"-m", "m", "--from", "en", "--to", "zh"});
    return test::run_precedent(database_, arguments, input);
  }

  test::TestDatabase database_;
};

TEST_F(BatchCommands, SimilarListsPairsOrGroups) {
  EXPECT_EQ(run({"similar", "--json"}).out, "{\"entries\":[1,3],\"score\":99}\n");
  EXPECT_EQ(run({"similar", "--metric", "edit", "--min", "75"}).out,
            "75\t1\t3\tDelete 3 rows.\tDelete 4 rows.\n");
  EXPECT_EQ(run({"similar", "--groups"}).out, "1\t1\tDelete 3 rows.\n1\t3\tDelete 4 rows.\n");
  EXPECT_THAT(run({"similar", "--with", "none"}).err, HasSubstr("no memory named"));
}

TEST_F(BatchCommands, AJsonLineKeepsItsIdAndABadOneItsPlace) {
  const test::Outcome outcome =
      run({"lookup", "--json-input"}, "{\"id\":\"x\",\"query\":\"Other\"}\nOther\n\"Other\"\n");
  EXPECT_THAT(outcome.out, testing::MatchesRegex(
                               R"(."id":"x","query":"Other".*line 2: malformed JSON.*"query":"Other".*)"));
  EXPECT_EQ(outcome.status, 1);
}

TEST_F(BatchCommands, AnEarlierSegmentOfAJobMayCountAsAMatch) {
  const std::string job =
      "The red zebra runs far away.\nThe red zebra walks far away.\nThe red zebra runs far away!\n";
  EXPECT_THAT(run({"analyze", "--csv", "-"}, job).out, HasSubstr("no match,3,"));
  EXPECT_THAT(run({"analyze", "--csv", "--fuzzy-repetitions", "-"}, job).out,
              testing::AllOf(HasSubstr("no match,1,"), HasSubstr("75-84,1,"), HasSubstr("95-99,1,")));
}

TEST_F(BatchCommands, AFirstJobInALanguageIsCountedWithAWarning) {
  const test::Outcome outcome =
      test::run_precedent(database_, {"analyze", "--csv", "--from", "en", "--to", "ru", "-"}, "Other\n");
  EXPECT_THAT(outcome.out, HasSubstr("no match,1,"));
  EXPECT_THAT(outcome.err, HasSubstr("no entries from en to ru"));
}

}  // namespace
}  // namespace precedent::cli
