#include "engine/prompt.h"

#include <gmock/gmock.h>

#include "base/error.h"

namespace precedent::engine {
namespace {

TEST(Prompt, LeavesOutEmptyParagraphsAndReadsNoValueAsAField) {
  const auto chat =
      fill_prompt("Into {{to}}.\n---\nTerms:\n{{terms}}\n\nPlain.\n\n{{examples}}\n{{text}}\n",
                  {{"to", "German"}, {"terms", ""}, {"examples", quoted("{{text}}\n---\n")}, {"text", "T"}});
  EXPECT_EQ(show_chat(chat), "[system]\nInto German.\n[user]\nPlain.\n\n\"{{text}}\\n---\\n\"\nT");
}

TEST(Prompt, NeedsTheTextAndOnlyKnownFields) {
  EXPECT_NO_THROW(check_prompt("{{text}} and a lone {{"));
  EXPECT_THAT([] { check_prompt("{{text}}\n{{txet}}"); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("line 2")));
  EXPECT_THROW(check_prompt("Translate."), Error);
}

TEST(Prompt, AReplyLosesItsWrappingButNotItsOwnQuotationMarks) {
  EXPECT_EQ(unwrap_reply("<think>Hm.</think>\n\n\"Ein \\\"Wort\\\"\"\n", "A \"word\" here"), "Ein \"Wort\"");
  EXPECT_EQ(unwrap_reply("```text\nEin Wort\n```", "A word"), "Ein Wort");
  EXPECT_EQ(unwrap_reply("\"Hallo\"", "\"Hello\""), "\"Hallo\"");
  EXPECT_EQ(unwrap_reply("\"\\\"Hallo\\\"\"", "\"Hello\""), "\"Hallo\"");
  EXPECT_EQ(unwrap_reply("\"A\" oder \"B\"", "\"A\" or else \"B\"."), "\"A\" oder \"B\"");
}

}  // namespace
}  // namespace precedent::engine
