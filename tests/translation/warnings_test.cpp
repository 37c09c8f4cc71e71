// Near matches that differ from their example in one word, a negation or markup: each answer is right or
// warns.

#include <fmt/core.h>

#include "base/ranges.h"
#include "models/links.h"
#include "tests/support/example_memory.h"

namespace precedent::translation {
namespace {

using test::ExampleMemory;
using testing::Contains;
using testing::IsEmpty;
using testing::Not;

std::vector<std::string_view> kinds_of(const Answer& answer) {
  return mapped(answer.warnings,
                [](const checks::Warning& warning) { return checks::warning_name(warning.kind); });
}

/// Sentences of the form "The X is (not) Y.", but for those with "valve", which are never negated.
std::vector<training::Reference> states(const std::string& is, const std::string& is_not) {
  std::vector<training::Reference> examples;
  for (const auto& [thing, noun] :
       {std::pair("door", "Tür"), {"file", "Datei"}, {"list", "Liste"}, {"valve", "Klappe"}})
    for (const auto& [state, adjective] :
         {std::pair("open", "offen"), {"new", "neu"}, {"long", "lang"}, {"red", "rot"}}) {
      examples.push_back({std::string("The ") + thing + " is " + state + ".",
                          std::string("Die ") + noun + is + adjective + "."});
      if (!is_not.empty() && thing != std::string("valve"))
        examples.push_back({std::string("The ") + thing + " is not " + state + ".",
                            std::string("Die ") + noun + is_not + adjective + "."});
    }
  return examples;
}

TEST(Warnings, ANegationIsTranslatedIfTheMemoryKnowsHow) {
  ExampleMemory memory("en", "de", states(" ist ", " ist nicht "));
  memory.learn();
  const Answer answer = memory.answer("The valve is not open.");
  EXPECT_EQ(answer.translation.text, "Die Klappe ist nicht offen.");
  EXPECT_THAT(kinds_of(answer), IsEmpty());
  EXPECT_THAT(kinds_of(memory.answer("The valve is not open.", kMatchMethod)), Contains("negation"));
}

TEST(Warnings, ANegationThatItCannotTranslateLowersTheConfidence) {
  ExampleMemory memory("en", "de", states(" ist ", ""));
  const Answer answer = memory.answer("The valve is not open.");
  EXPECT_THAT(kinds_of(answer), Contains("negation"));
  EXPECT_LE(answer.confidence, 0.5);
}

TEST(Warnings, ANumberThatOnlyTheExamplesTargetHasIsNotCarriedOverSilently) {
  ExampleMemory memory("en", "fr", {{"See section 58", "Voir les paragraphes 58(1) et (5)"}});
  EXPECT_THAT(kinds_of(memory.answer("See section 260")), Contains("number"));
  EXPECT_THAT(kinds_of(memory.answer("See section 58")), IsEmpty());
  memory.add({"See section 4", "Voir l’article 4"});
  memory.add({"See section 9", "Voir les paragraphes 9(2) et (3)"});
  const Answer answer = memory.answer("See section 260");
  EXPECT_EQ(answer.translation.text, "Voir l’article 260");
  EXPECT_THAT(kinds_of(answer), IsEmpty());
}

TEST(Warnings, ANameOnWhichTheMemoryDisagreesIsNotTranslatedSilently) {
  std::vector<training::Reference> examples;
  for (int copy = 0; copy < 8; ++copy)
    for (const training::Reference& one : states(" ist ", " ist nicht "))
      examples.push_back({fmt::format("{} {}", copy, one.source), fmt::format("{} {}", copy, one.target)});
  append(examples, std::vector<training::Reference>{{"Hungary", "Indien"},
                                                    {"Hungary", "Kanada"},
                                                    {"Hungary", "Ungarn"},
                                                    {"Germany", "Gambia"},
                                                    {"Germany", "Frankreich"},
                                                    {"Austria", "Österreich"}});
  ExampleMemory memory("en", "de", examples);
  memory.learn();
  EXPECT_THAT(kinds_of(memory.answer("The door is Germany.")), Not(IsEmpty()));
  EXPECT_EQ(memory.text("The door is Hungary."), "Die Tür ist Ungarn.");
  const Answer agreed = memory.answer("The door is Austria.");
  EXPECT_EQ(agreed.translation.text, "Die Tür ist Österreich.");
  EXPECT_THAT(kinds_of(agreed), IsEmpty());
}

TEST(Warnings, CuesAreLearntForALanguageWithoutLists) {
  ExampleMemory memory("en", "gsw", states(" isch ", " isch nöd "));
  memory.learn();
  const Answer answer = memory.answer("The valve is not open.");
  EXPECT_EQ(answer.translation.text, "Die Klappe isch nöd offen.");
  EXPECT_THAT(kinds_of(answer), IsEmpty());
}

TEST(Warnings, AChangedWordIsTranslatedOrReported) {
  ExampleMemory memory("en", "de", states(" ist ", " ist nicht "));
  memory.add({"The door is open today.", "Die Tür ist heute offen."});
  memory.learn();
  EXPECT_EQ(memory.text("The file is open today."), "Die Datei ist heute offen.");
  EXPECT_THAT(kinds_of(memory.answer("The door is shut today.")), Not(IsEmpty()));
  EXPECT_THAT(kinds_of(memory.answer("The file is open today.", kMatchMethod)), Contains("stale"));
}

TEST(Warnings, BothHalvesOfANegationGoWithIt) {
  std::vector<training::Reference> examples;
  for (const auto& [thing, noun] : {std::pair("rule", "règle"), {"law", "loi"}, {"list", "liste"}})
    for (const auto& [verb, french] : {std::pair("change", "change"), {"count", "compte"}, {"last", "dure"}})
      examples.push_back({std::string("The ") + thing + " does not " + verb + " today.",
                          std::string("La ") + noun + " ne " + french + " pas aujourd'hui."});
  ExampleMemory memory("en", "fr", examples);
  memory.learn();
  EXPECT_EQ(memory.text("The law does count today."), "La loi compte aujourd'hui.");
}

/// "currency unit" is one word in German, and "currency" is mostly seen in it.
std::vector<training::Reference> compounds() {
  std::vector<training::Reference> examples;
  for (const auto& [verb, german] :
       {std::pair("Choose", "Wählen"), {"Check", "Prüfen"}, {"Change", "Ändern"}})
    for (const auto& [thing, noun] :
         {std::pair("currency", "Währung"), {"unit", "Einheit"}, {"list", "Liste"}}) {
      examples.push_back(
          {std::string(verb) + " the " + thing + ".", std::string(german) + " Sie die " + noun + "."});
      if (thing == std::string("unit"))
        examples.push_back({std::string(verb) + " the currency unit now.",
                            std::string(german) + " Sie jetzt die Währungseinheit."});
    }
  return examples;
}

TEST(Warnings, ACompoundDoesNotKeepThePartThatTheQueryChanged) {
  ExampleMemory memory("en", "de", compounds());
  memory.learn();
  EXPECT_THAT(memory.text("Check the currency list now."), Not(testing::HasSubstr("einheit")));
  EXPECT_THAT(kinds_of(memory.answer("Check the currency list now.", kMatchMethod)), Contains("stale"));
}

TEST(Warnings, AVerbTakesItsParticleWithItThoughTheyHaveNoLink) {
  std::vector<training::Reference> examples;
  for (const auto& [thing, noun] : {std::pair("list", "Liste"),
                                    {"table", "Tabelle"},
                                    {"page", "Seite"},
                                    {"row", "Zeile"},
                                    {"column", "Spalte"},
                                    {"cell", "Zelle"}}) {
    examples.push_back({fmt::format("Returns the {}.", thing), fmt::format("Gibt die {} zurück.", noun)});
    examples.push_back({fmt::format("Deletes the {}.", thing), fmt::format("Löscht die {}.", noun)});
  }
  ExampleMemory memory("en", "de", examples);
  const text::EntryId id = memory.add({"Returns the cell of the row.", "Gibt die Zelle der Zeile zurück."});
  memory.learn();
  models::correct_links(memory.service.catalog, memory.pair, id, 0,
                        {{{0, 7}, {0, 4}},
                         {{8, 11}, {5, 8}},
                         {{12, 16}, {9, 14}},
                         {{20, 23}, {15, 18}},
                         {{24, 27}, {19, 24}},
                         {{27, 28}, {32, 33}}},
                        "");
  EXPECT_EQ(memory.text("Deletes the cell of the row.", kRepairMethod), "Löscht die Zelle der Zeile.");
}

TEST(Warnings, ADroppedWordIsReportedIfItsLinksAreAGuess) {
  ExampleMemory memory("en", "tr", {{"Do not open the door.", "Kapıyı açmayın."}});
  EXPECT_THAT(kinds_of(memory.answer("Open the door.")), Contains("stale"));
}

TEST(Warnings, ACopiedAuxiliaryIsUntranslatedToo) {
  ExampleMemory memory("en", "pt", {{"You must wear gloves.", "Você deve usar luvas."}});
  EXPECT_THAT(kinds_of(memory.answer("You may wear gloves.")), Contains("untranslated"));
}

TEST(Warnings, AnExactMatchWithAForbiddenTermIsGivenWithOne) {
  ExampleMemory memory("en", "de", {{"Open the folder.", "Öffnen Sie die Mappe."}});
  memory.add_term({"folder", "Mappe"}, {{"status", "forbidden"}});
  const Answer answer = memory.answer("Open the folder.");
  EXPECT_EQ(answer.translation.text, "Öffnen Sie die Mappe.");
  EXPECT_THAT(kinds_of(answer), Contains("term"));
}

TEST(Markup, PluralCategoriesBecomeTheTargets) {
  ExampleMemory memory("en", "ru", {{"1 file", "1 файл"}, {"2 files", "2 файла"}, {"5 files", "5 файлов"}});
  EXPECT_THAT(memory.text("{n, plural, one {# file} other {# files}}"),
              testing::StartsWith("{n, plural, one {# файл} few {# файла} many {# файлов} other {# файл"));
}

TEST(Markup, EntitiesBlocksAndMenuKeysComeThrough) {
  ExampleMemory memory("en", "de",
                       {{"Cut &amp; paste", "Ausschneiden &amp; Einfügen"}, {"Save", "Speichern"}});
  const auto translated = [&](const char* text) {
    return translate(memory.service.indexes, memory.service.models, memory.pair, {.query = {text}})
        .best.translation.text;
  };
  EXPECT_EQ(translated("<ul><li>Cut &amp; paste</li><li><b>Save</b></li></ul>"),
            "<ul><li>Ausschneiden &amp; Einfügen</li><li><b>Speichern</b></li></ul>");
  EXPECT_EQ(translated("&Save"), "&Speichern");
}

}  // namespace
}  // namespace precedent::translation
