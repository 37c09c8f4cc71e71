#include "decoder/text/spacing.h"

#include <gmock/gmock.h>

namespace precedent::decoder {
namespace {

TEST(Spacing, JoinsWordsOfLettersOnlyAsTheyWereSeenJoined) {
  using Words = std::vector<std::string_view>;
  Spacing::Learner learner;
  for (int i = 0; i < 50; ++i) {
    learner.observe("so he doesn't go", Words{"so", "he", "does", "n't", "go"});
    learner.observe("so we cannot go", Words{"so", "we", "can", "not", "go"});
    learner.observe("it is not he who is not here",
                    Words{"it", "is", "not", "he", "who", "is", "not", "here"});
  }
  const Spacing spacing(std::move(learner));
  EXPECT_EQ(spacing.gaps(Words{"does", "not"})[1], " ");
  EXPECT_EQ(spacing.gaps(Words{"does", "it"})[1], " ");
  EXPECT_EQ(spacing.gaps(Words{"can", "not"})[1], "");
  EXPECT_EQ(spacing.gaps(Words{"is", "n't"})[1], "");
}

}  // namespace
}  // namespace precedent::decoder
