#include <random>

#include "api/adapters/languages.h"
#include "api/adapters/marker_spellings.h"
#include "tests/support/server.h"

// What the tools really send: markers in place of their tags, and language codes of their own.

namespace precedent::api {
namespace {

using testing::Contains;
using testing::HasSubstr;
using Strings = std::vector<std::string>;

const std::string kWeblate = "User-Agent: Weblate/5.14";

class Markers : public test::ServerTest {
 protected:
  void store(const std::string& source, const std::string& target) {
    post("/v1/memories/m/entries",
         Json{{"from", "en"}, {"to", "de"}, {"source", source}, {"target", target}, {"tags", true}}.dump());
  }

  /// The best match as "100 its target".
  std::string matched(const std::string& text) {
    const Json units = get("/tmserver/en/de/unit/" + percent_encode(text));
    return units.empty()
               ? ""
               : std::to_string(units[0]["quality"].get<int>()) + " " + units[0]["target"].get<std::string>();
  }

  test::Reply libre(const Json& q, const std::string& to = "de", const Strings& headers = {}) {
    return http("POST", "/libretranslate/translate", Json{{"q", q}, {"source", "en"}, {"target", to}}.dump(),
                headers);
  }
  std::string translated(const std::string& text) { return libre(text).json()["translatedText"]; }

  Json opus(const std::string& text, const std::string& to = "de") {
    return get("/MTRestService/TranslateJson?srcLangCode=en&trgLangCode=" + to +
               "&input=" + percent_encode(text));
  }
};

TEST_F(Markers, WeblatesStandForPlaceholdersTagsAndSignsThatOnlyItKnows) {
  store("Copy {file} to {folder}", "{folder} erhält {file}");
  store("Press &lt;b>Save&lt;/b> now", "Jetzt &lt;b>Speichern&lt;/b> drücken");
  store(R"(Press <g id="1">Print</g> twice)", R"(Zweimal <g id="1">Drucken</g> drücken)");
  store("%d%% done", "zu %d%% fertig");
  store("%Y-%m-%d", "%d.%m.%Y");
  store("bad name: %.*s", "%.*s ist kein Name");
  for (const auto& [query, target] : {std::pair("Copy [X5X] to [X15X]", "[X15X] erhält [X5X]"),
                                      {"Press [X6X]Save[X13X] now", "Jetzt [X6X]Speichern[X13X] drücken"},
                                      {"Press [X6X]Print[X14X] twice", "Zweimal [X6X]Drucken[X14X] drücken"},
                                      {"bad name: [X10X].*s", "[X10X].*s ist kein Name"},
                                      {"[X0X][X2X] done", "zu [X0X][X2X] fertig"}}) {
    EXPECT_EQ(matched(query), std::string("100 ") + target);
    EXPECT_EQ(translated(query), target);
  }
  EXPECT_EQ(matched("[X0X]-[X3X]-[X6X]"), "100 [X6X].[X3X].[X0X]");
  EXPECT_EQ(get("/tmserver/en/de/unit/Copy%20[X5X]%20to%20[X15X]")[0]["source"], "Copy [X5X] to [X15X]");
}

TEST_F(Markers, AClosingTagFollowsItsOpeningOne) {
  store(R"(&lt;a href="a">Save&lt;/a> or &lt;a href="b">quit&lt;/a>)",
        R"(&lt;a href="b">Beenden&lt;/a> oder &lt;a href="a">speichern&lt;/a>)");
  EXPECT_EQ(matched("<g0>Save</g0> or <g1>quit</g1>"), "100 <g1>Beenden</g1> oder <g0>speichern</g0>");
  EXPECT_EQ(translated("<g0>Save</g0> or <g1>quit</g1>"), "<g1>Beenden</g1> oder <g0>speichern</g0>");
}

TEST_F(Markers, AStoredTagThatMayBeStaleIsNotSentAsATranslation) {
  store(R"(Click &lt;a href="/old" title="Help">here&lt;/a>)",
        R"(&lt;a href="/old" title="Hilfe">Hier&lt;/a> klicken)");
  EXPECT_EQ(translated("Click [X6X]here[X38X]"), "");
}

TEST_F(Markers, TradosGetsAPlaceholderAtEitherEndOrNothing) {
  store("Cannot open %s", "%s geht nicht auf");
  store("Error %s here", "Hier Fehler: %s");
  store("Copy {a} to {b}.", "Nach {b} {a} kopieren.");
  store("Enter PLACEHOLDER here", "Hier PLACEHOLDER eingeben");
  EXPECT_EQ(opus("Cannot open  PLACEHOLDER ")["SegmentedAlignmentSourceToTarget"]["2"].dump(), "[0]");
  const Json last = opus("Error  PLACEHOLDER  here");
  EXPECT_EQ(last["SegmentedAlignmentSourceToTarget"]["1"][0], 3);
  EXPECT_EQ(last["SegmentedTranslation"].dump(), R"(["▁Hier","▁Fehler",":",""])");
  EXPECT_EQ(opus("Copy  PLACEHOLDER  to  PLACEHOLDER .")["translation"], "");
  EXPECT_EQ(opus("Enter PLACEHOLDER here")["translation"], "Hier PLACEHOLDER eingeben");
}

TEST_F(Markers, NeverStandForWords) {
  store("Cannot open the file today", "Die Datei kann heute nicht geöffnet werden");
  EXPECT_LT(std::stoi("0" + matched("Cannot open [X12X] today")), 95);
}

TEST_F(Markers, TheLengthThatOneHidesChoosesTheEntry) {
  store("Read %lu of %s", "%lu von %s gelesen");
  store("Read %s of %s", "%s aus %s gelesen");
  EXPECT_EQ(matched("Read [X5X] of [X12X]"), "100 [X5X] von [X12X] gelesen");
  EXPECT_EQ(matched("Read [X5X] of [X11X]"), "100 [X5X] aus [X11X] gelesen");
  EXPECT_THAT(matched("Read [X5X] of [X19X]"), testing::StartsWith("99 "));
}

TEST_F(Markers, EntriesThatOnlyTheHiddenTextTellsApartAreNoExactMatch) {
  store("Checks in %(project)s", "Prüfungen im Projekt %(project)s");
  EXPECT_EQ(matched("Checks in [X10X]"), "100 Prüfungen im Projekt [X10X]");
  store("Checks in %(language)s", "Prüfungen auf %(language)s");
  EXPECT_THAT(matched("Checks in [X10X]"), testing::StartsWith("99 "));
}

TEST_F(Markers, ADirectiveThatWeblateHidesInPartIsFound) {
  store("%s (%jd bytes)", "%s (%jd Byte)");
  EXPECT_EQ(matched("[X0X] ([X4X]d bytes)"), "99 [X0X] (%jd Byte)");
}

TEST_F(Markers, NumberedDirectivesStaySoThatArgumentsAreNotExchanged) {
  store("Move %s into %s now", "Jetzt in %2$s hinein %1$s verschieben");
  EXPECT_EQ(matched("Move [X5X] into [X13X] now"), "99 Jetzt in %2$s hinein %1$s verschieben");
  EXPECT_EQ(matched("Move <x0/> into <x1/> now"), "99 Jetzt in <x1/> hinein <x0/> verschieben");
  EXPECT_EQ(translated("Move [X5X] into [X13X] now"), "Jetzt in %2$s hinein %1$s verschieben");
}

TEST_F(Markers, FindThePlaceholderAmongTagsThatTheQueryLacks) {
  store("Signed in as &lt;b>%s&lt;/b>", "Als &lt;b>%s&lt;/b> angemeldet");
  EXPECT_THAT(matched("Signed in as [X13X]"), testing::EndsWith(" Als <b>[X13X]</b> angemeldet"));
}

TEST_F(Markers, AMatchThatWouldBreakWeblatesStringScoresUnder80) {
  store("Signed in as %s", "Als %s angemeldet");
  store("Move %s into %s now", "Jetzt in %2$s hinein %1$s verschieben");
  EXPECT_EQ(matched("Signed in as [X13X][X16X][X18X]"), "79 Als [X16X] angemeldet");
  EXPECT_THAT(matched("Move [X5X] into [X16X] now"), testing::StartsWith("79 "));
}

TEST_F(Markers, AStringThatWeblateCutsIsOfferedButNotForStoringUnread) {
  std::string options;
  for (int i = 0; i < 90; ++i) options += " then use option " + std::to_string(i) + ",";
  store("Usage of %s:" + options + " or %d.", "Aufruf von %s: viele Optionen oder %d.");
  store("Help for %s:" + options, "Hilfe zu %s");
  EXPECT_EQ(matched(("Usage of [X9X]:" + options).substr(0, 500)),
            "79 Aufruf von [X9X]: viele Optionen oder %d.");
  EXPECT_EQ(matched(("Usage of [X9X]:" + options).substr(0, 499)), "");
  EXPECT_EQ(matched(("Limits of [X10X]:" + options).substr(0, 500)), "");
}

TEST_F(Markers, APairTakesBothHalvesOfOneStoredPairOrNeither) {
  store("Click &lt;b>Save&lt;/b> or &lt;i>Cancel&lt;/i> now",
        "&lt;i>Abbrechen&lt;/i> oder &lt;b>Speichern&lt;/b>");
  store(R"(The <g id="1"><g id="2">red</g> car</g> is fast)",
        R"(Das <g id="1">Auto, <g id="2">rot</g></g>, rast)");
  EXPECT_THAT(matched("Click <g0>Save or Cancel</g0> now"),
              testing::EndsWith(" <i>Abbrechen</i> oder <b>Speichern</b>"));
  EXPECT_THAT(matched("The <g0>red</g0> car is fast"), testing::EndsWith(" Das Auto, <g0>rot</g0>, rast"));
}

TEST_F(Markers, GoWhereTheEntryShowsAndAreNotGuessed) {
  store(R"(Click <g id="1">Save</g> or <g id="2">Cancel</g> now)",
        R"(Jetzt <g id="2">Abbrechen</g> oder <g id="1">Speichern</g> klicken)");
  store("Open the file", "Datei öffnen");
  EXPECT_EQ(translated("Click Save or <g1>Cancel</g1> now"),
            "Jetzt <g1>Abbrechen</g1> oder Speichern klicken");
  EXPECT_EQ(translated("Open the <g0>file</g0>"), "");
}

TEST_F(Markers, AGuessThatMovesThemIsHeldBack) {
  store("Copy {file} to {folder} 2 times", "{folder} erhält {file} 2 Mal");
  store("Send {file} to {folder} 2 times", "{file} an {folder} 2 Mal senden");
  EXPECT_EQ(translated("Copy [X5X] to [X11X] 3 times"), "");
  EXPECT_EQ(translated("Send [X5X] to [X11X] 3 times"), "[X5X] an [X11X] 3 Mal senden");
}

TEST_F(Markers, AFuzzyMatchHasThemToo) {
  store("The file %s could not be opened by the editor",
        "Die Datei %s konnte vom Editor nicht geöffnet werden");
  EXPECT_THAT(matched("The file [X9X] could not be opened by the viewer"),
              HasSubstr(" Die Datei [X9X] konnte vom Editor"));
}

TEST_F(Markers, LetterCodesStandForStoredTagsOrForThemselves) {
  store(R"(Click <g id="7">Open</g><x id="8"/>)", R"(<x id="8"/>Auf <g id="7">Öffnen</g> klicken)");
  store("Use &lt;f0>bold&lt;/f0> type", "&lt;f0>Fette&lt;/f0> Schrift verwenden");
  store("Give &lt;file1> here", "Hier &lt;Datei1> angeben");
  EXPECT_EQ(matched("Click <g1>Open</g1><x2/>"), "100 <x2/>Auf <g1>Öffnen</g1> klicken");
  EXPECT_EQ(translated("Click <g1>Open</g1><x2/>"), "<x2/>Auf <g1>Öffnen</g1> klicken");
  EXPECT_EQ(translated("Use <a3>bold</a3> type"), "<a3>Fette</a3> Schrift verwenden");
  EXPECT_EQ(matched("Give <file1> here"), "100 Hier <Datei1> angeben");
}

TEST_F(Markers, TradosGetsLinksThatPutItsTagsWhereTheEntryHasThem) {
  store(R"(Cannot open %s in <g id="1">this folder</g>.)",
        R"(In <g id="1">diesem Ordner</g> geht %s nicht auf.)");
  const Json reply = opus("Cannot open  PLACEHOLDER  in  TAGPAIRSTART this folder TAGPAIREND .");
  EXPECT_EQ(reply["translation"], "In diesem Ordner geht nicht auf.");
  const auto piece_after_tag = [&](const char* source_piece) {
    return reply["SegmentedTranslation"]
                [reply["SegmentedAlignmentSourceToTarget"][source_piece][0].get<size_t>()];
  };
  EXPECT_EQ(piece_after_tag("2"), "▁nicht");
  EXPECT_EQ(piece_after_tag("3"), "▁diesem");
  EXPECT_EQ(piece_after_tag("5"), "▁geht");
}

TEST_F(Markers, WithNoTranslationOpusCatStillHasEveryField) {
  store("Save", "Speichern");
  const Json plain = opus("Quite another text", "fi");
  EXPECT_EQ(plain["SegmentedTranslation"].dump(), R"([""])");
  EXPECT_EQ(plain["SegmentedAlignmentSourceToTarget"].dump(), R"({"0":[0],"1":[0],"2":[0]})");
  EXPECT_TRUE(opus("Quite  PLACEHOLDER  another", "fi")["AlignmentString"].is_null());
}

TEST_F(Markers, WeblateGetsAnErrorAndNeverAnEmptyText) {
  store("Print 2 pages.", "2 Seiten drucken.");
  EXPECT_EQ(libre(Strings{"Print 3 pages."}, "de", {kWeblate}).json()["translatedText"][0],
            "3 Seiten drucken.");
  EXPECT_EQ(libre(Strings{"Print 3 pages.", "Quite another text"}, "de", {kWeblate}).status, 404);
  EXPECT_EQ(http("GET", "/apertium/translate?q=Quite+another&langpair=en|de", "", {kWeblate})
                .json()["responseStatus"],
            404);
  EXPECT_EQ(libre(Strings{"test"}, "fi", {kWeblate}).json()["translatedText"][0], "test");
  EXPECT_EQ(http("GET", "/apertium/translate?q=test&langpair=en|fi", "", {kWeblate}).json()["responseStatus"],
            200);
}

TEST_F(Markers, TheOperatorMayStillSendWeblateEmptyTexts) {
  options.floor.no_match = NoMatch::kEmpty;
  EXPECT_EQ(libre(Strings{"Quite another text"}, "de", {kWeblate}).json()["translatedText"][0], "");
}

TEST_F(Markers, ABareLanguageFindsTheOnlyScriptAndNoScriptFindsAnother) {
  add("hant", "Save", "儲存", "en", "zh-TW");
  add("latin", "Save", "Sačuvaj", "en", "sr-Latn-RS");
  add("norsk", "Save", "Lagre", "en", "nb");
  for (const auto& [code, text] : {std::pair("zh", "儲存"),
                                   {"zho-TW", "儲存"},
                                   {"zho-CN", ""},
                                   {"zh-Hans", ""},
                                   {"sr", "Sačuvaj"},
                                   {"scr", "Sačuvaj"},
                                   {"scc", ""},
                                   {"nnb", "Lagre"}})
    EXPECT_EQ(opus("Save", code)["translation"], text) << code;
  // Weblate would otherwise ask for zh in its place.
  EXPECT_THAT(get("/tmserver/languages")["targetLanguages"].get<Strings>(), Contains("zh_hans"));
  EXPECT_EQ(get("/tmserver/en/zh_hans/unit/Save").size(), 0);
  EXPECT_EQ(http("PUT", "/tmserver/en/zh/unit/Open", R"({"target":"開啟"})").status, 200);
  EXPECT_EQ(get("/v1/memories/hant")["languages"].dump(), R"({"en":2,"zh-TW":2})");
  add("hans", "Save", "保存", "en", "zh-CN");
  EXPECT_EQ(get("/tmserver/en/zh/unit/Save").size(), 1);
  EXPECT_EQ(opus("Save", "zh")["translation"], "保存");
}

TEST(MemoqLanguages, AreWrittenAsItsPlugInKnowsThem) {
  for (const auto& [tag, code] : {std::pair("de-AT", "ger-at"),
                                  {"en", "eng"},
                                  {"ja-JP", "jpn"},
                                  {"nb-NO", "nnb"},
                                  {"zh", "zho-cn"},
                                  {"zh-Hant", "zho-tw"},
                                  {"zh-Hans-HK", "zho-cn"},
                                  {"zh-HK", "zho-hk"},
                                  {"sr", "scc"},
                                  {"sr-Latn-RS", "scr"},
                                  {"uz", "uzb"}})
    EXPECT_EQ(to_memoq_language(tag), code);
  EXPECT_EQ(from_memoq_language("eng-CB"), "en-029");
  EXPECT_EQ(from_memoq_language("ger-CH"), "de-CH");
}

TEST(MarkerSpellings, AnyTextIsWrittenBackAsItCame) {
  const Strings parts = {"[X", "X]",   "0", "12", "<",     "</",   "/>",   ">",
                         "g",  "file", " ", "é",  "[X3X]", "<g1>", "</g1>"};
  std::mt19937 random(17);
  for (int round = 0; round < 5000; ++round) {
    std::string text;
    for (size_t count = random() % 12; count > 0; --count) text += parts[random() % parts.size()];
    ASSERT_EQ(text::write_markers(read_markers(text)), text);
  }
}

}  // namespace
}  // namespace precedent::api
