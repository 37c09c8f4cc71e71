#include "text/glosses.h"

#include <gmock/gmock.h>

namespace precedent::text {
namespace {

bool mean_the_same(std::string_view from, std::string_view word, std::string_view to,
                   std::string_view other) {
  return glosses_of(from, word).shares_meaning(glosses_of(to, other));
}

TEST(Glosses, ComeFromTheWordListsAndFromCldr) {
  EXPECT_TRUE(mean_the_same("ja", "へ", "de", "nach"));
  EXPECT_TRUE(mean_the_same("zh", "星期六", "fr", "Samedi"));
  EXPECT_TRUE(mean_the_same("zh", "星期天", "en", "Sunday"));
  EXPECT_TRUE(mean_the_same("ja", "七", "ru", "семь"));
  EXPECT_TRUE(mean_the_same("en", "Vienna", "de", "Wien"));
  EXPECT_TRUE(mean_the_same("zh", "德语", "es", "alemán"));
}

TEST(Glosses, TellWordsOfOneClassApart) {
  EXPECT_FALSE(mean_the_same("en", "Monday", "de", "Sonntag"));
  EXPECT_FALSE(mean_the_same("en", "Germany", "de", "Deutsch"));
  EXPECT_FALSE(mean_the_same("en", "table", "de", "Tisch"));
  EXPECT_EQ(glosses_of("xx", "qa").kind, Glosses::Kind::kNone);
}

}  // namespace
}  // namespace precedent::text
