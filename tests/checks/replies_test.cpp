#include "checks/replies.h"

#include <gmock/gmock.h>

#include "text/values/locale.h"

namespace precedent::checks {
namespace {

using testing::HasSubstr;

std::string verdict(std::string_view source, std::string_view reply, std::string_view familiar = "") {
  return find_non_translation(source, reply, {text::Locale::of("en"), text::Locale::of("de")}, familiar,
                              true);
}

TEST(Replies, ChatterARefusalAndAnotherLanguageAreNoTranslation) {
  const std::string source = "Close the window before you leave the room.";
  const std::string right = "Schließen Sie das Fenster, bevor Sie den Raum verlassen.";
  EXPECT_EQ(verdict(source, right), "");
  for (const std::string& reply :
       {"Here is the translation: " + right, "Übersetzung: " + right, "German: " + right,
        right + "\n\nDas ist die höfliche Form.", right + " (Note: formal)"})
    EXPECT_THAT(verdict(source, reply), HasSubstr("more than the translation")) << reply;
  for (const char* reply :
       {"I’m sorry, but I can’t help with that.", "Es tut mir leid, dabei kann ich nicht helfen."})
    EXPECT_THAT(verdict(source, reply), HasSubstr("refusal")) << reply;
  EXPECT_THAT(verdict(source, "Fermez la fenêtre avant de quitter la pièce, s'il vous plaît."),
              HasSubstr("in French"));
  EXPECT_THAT(verdict(source, source), HasSubstr("untranslated"));
  EXPECT_THAT(verdict(source, std::string(400, 'a')), HasSubstr("longer"));
}

TEST(Replies, ATextMaySpeakOfTranslationOrBeSorry) {
  EXPECT_EQ(verdict("Save the translation.", "Speichern Sie die Übersetzung."), "");
  EXPECT_EQ(verdict("Sorry, we are closed.", "Es tut mir leid, wir haben geschlossen."), "");
  EXPECT_EQ(verdict("Check the gear ratio.", "Prüfen Sie die Übersetzung.", "Übersetzung prüfen"), "");
  EXPECT_EQ(verdict("=SUM(first; second; third; fourth)", "=SUM(first; second; third; fourth)"), "");
}

}  // namespace
}  // namespace precedent::checks
