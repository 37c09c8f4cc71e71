#include <gmock/gmock.h>

#include <regex>

#include "decoder/fluency.h"
#include "decoder/model_data.h"
#include "tests/decoder/toy.h"

namespace precedent::decoder {
namespace {

Model model_for(const std::string& from, const std::string& to, std::vector<ToyPair> pairs) {
  // The targets are written with a space between any two words, and stored as people would write them.
  static const std::regex spare_space(" (?=[.?]|“)|(’|¿|„) ");
  for (ToyPair& pair : pairs) pair.target = std::regex_replace(pair.target, spare_space, "$1|");
  return toy_model(pairs, {.source_language = from, .target_language = to});
}

TEST(Case, AWordThatIsSpeltAlikeHasTheTargetLanguagesCapital) {
  const Model german = model_for("en", "de", {{"start the server", "starte den Server"}, {"stop", "stoppe"}});
  EXPECT_EQ(toy_translate(german, "stop the server"), "stoppe den Server");
  EXPECT_EQ(toy_translate(german, "stop the router/0/n"), "stoppe den Router");
  const Model opening = model_for("en", "de", {{"Today stop", "Heute stoppe"}, {"stop", "stoppe"}});
  EXPECT_THAT(toy_translate(opening, "stop today/0/n"), testing::HasSubstr("heute"));
  const Model english = model_for(
      "de", "en",
      {{"starte den Server", "start the server"}, {"den Server", "the server"}, {"stoppe", "stop"}});
  EXPECT_EQ(toy_translate(english, "stoppe den Server"), "stop the server");
}

TEST(Case, FollowsTheSourceWordWhereTheExamplesDo) {
  const Model model = model_for("en", "de",
                                {{"choose Insert", "wähle Einfügen"},
                                 {"then insert", "dann einfügen"},
                                 {"now insert", "jetzt einfügen"},
                                 {"here", "hier"},
                                 {"so here", "also hier"}});
  EXPECT_EQ(toy_translate(model, "here Insert"), "hier Einfügen");
  EXPECT_EQ(toy_translate(model, "here insert"), "hier einfügen");
}

TEST(Case, ATextInCapitalsStaysSoAndAnAcronymDoesNotSpread) {
  const Model model =
      model_for("en", "de", {{"Close the file .", "Schließe die Datei ."}, {"as PDF", "als PDF"}});
  EXPECT_EQ(toy_translate(model, "CLOSE THE FILE ."), "SCHLIESSE DIE DATEI.");
  EXPECT_EQ(toy_translate(model, "Close the PDF file ."), "Schließe die PDF Datei.");
}

TEST(Case, AQuotedQuestionMarkEndsNoSentence) {
  const Model model = model_for("en", "de", {{"Type and wait .", "Tippe und warte ."}, {"so ?", "so ?"}});
  EXPECT_EQ(toy_translate(model, "Type ( ? ) and wait ."), "Tippe ( ? ) und warte.");
}

TEST(Case, AnOrdinalsPointEndsNoSentence) {
  const Model model = model_for(
      "en", "de",
      {{"The tenth", "Der 10 .", "0-0 1-1 1-2"}, {"And so .", "Und so ."}, {"so and so", "so und so"}});
  EXPECT_THAT(toy_translate(model, "The tenth and so ."), testing::StartsWith("Der 10. und so"));
}

TEST(Junctions, AreMendedInWordsThatAnotherMethodChose) {
  const Model model =
      model_for("en", "fr", {{"the dog", "le chien"}, {"friend", "ami"}, {"of iron", "d’ acier"}});
  const std::vector<std::string> words{"le", "ami"};
  EXPECT_EQ(model.finish(toy_sentence("the friend"), words, {{.step = 0}, {.step = 1}}).text, "l’ami");
}

TEST(Junctions, AWordTakesItsFormBeforeAVowel) {
  const Model french = model_for("en", "fr",
                                 {{"the dog", "le chien"},
                                  {"friend", "ami"},
                                  {"of", "de"},
                                  {"of iron", "d’ acier"},
                                  {"the cat", "le chat"},
                                  {"hero", "héros"}});
  EXPECT_EQ(toy_translate(french, "the friend"), "l’ami");
  EXPECT_EQ(toy_translate(french, "the hero"), "le héros");
  EXPECT_EQ(toy_translate(french, "friend of the dog"), "ami du chien");
  EXPECT_EQ(toy_translate(french, "dog of the friend"), "chien de l’ami");
  const Model elided = model_for("en", "fr",
                                 {{"name of the image", "nom de l’ image"},
                                  {"file", "fichier"},
                                  {"print the text", "imprimez le texte"}});
  EXPECT_EQ(toy_translate(elided, "name of the file"), "nom du fichier");
  EXPECT_EQ(toy_translate(elided, "PRINT THE IMAGE"), "IMPRIMEZ L’IMAGE");
  const Model english = model_for("de", "en", {{"ein", "a"}, {"apfel", "apple"}, {"nutzer", "user"}});
  EXPECT_EQ(toy_translate(english, "ein apfel"), "an apple");
  EXPECT_EQ(toy_translate(english, "ein nutzer"), "a user");
}

TEST(Junctions, AWordComesTwiceOnlyIfTheSourceHasItTwice) {
  const Model model = model_for("en", "de", {{"quite", "sehr"}, {"very", "sehr"}, {"good", "gut"}});
  EXPECT_EQ(toy_translate(model, "quite very good"), "sehr gut");
  EXPECT_EQ(toy_translate(model, "very very good"), "sehr sehr gut");
}

TEST(Marks, NoneIsRepeatedUnlessTheSourceDoes) {
  const Model model = model_for("en", "de", {{"why ?", "warum ? ? ?", "0-0 1-1 1-2 1-3"}});
  EXPECT_EQ(toy_translate(model, "why ?"), "warum?");
  EXPECT_THAT(toy_translate(model, "why ? ? ?"), testing::HasSubstr("???"));
}

TEST(Marks, ASpanishQuestionHasOneInvertedMarkAndAStatementNone) {
  const Model model = model_for(
      "en", "es", {{"where is it ?", "¿ dónde está ?", "0-0 0-1 1-2 2-2 3-3"}, {"ready .", "listo ."}});
  EXPECT_EQ(toy_translate(model, "ready ?"), "¿listo?");
  EXPECT_EQ(toy_translate(model, "where is it ."), "dónde está.");
  EXPECT_EQ(toy_translate(model, "ready . ready ?"), "listo. ¿Listo?");
}

TEST(Marks, QuotationMarksPairUpInTheMemorysStyle) {
  const Model model = model_for("en", "de", {{"“ open ”", "„ offen “"}, {"closed", "zu"}});
  EXPECT_EQ(toy_translate(model, "\" closed \""), "„zu“");
}

TEST(Compounds, AreBuiltAsTheMemoryShows) {
  const Model model = model_for("en", "de",
                                {{"the work", "die Arbeit"},
                                 {"the time", "die Zeit"},
                                 {"the place", "der Platz"},
                                 {"the sheet", "das Blatt"},
                                 {"the worktime", "die Arbeitszeit"},
                                 {"the workplace", "der Arbeitsplatz"}});
  EXPECT_EQ(toy_translate(model, "work sheet"), "Arbeitsblatt");
  EXPECT_EQ(toy_translate(model, "time sheet"), "Zeit Blatt");
}

TEST(Compounds, AnUnknownOneIsTranslatedByItsParts) {
  const Model model = model_for("de", "en",
                                {{"die Arbeit", "the work"},
                                 {"das Blatt", "the sheet"},
                                 {"die Farbe", "the colour"},
                                 {"die Tabellen", "the tables"}});
  EXPECT_EQ(toy_translate(model, "das Arbeitsblatt"), "the work sheet");
  EXPECT_EQ(toy_translate(model, "das Farbblatt"), "the colour sheet");
  EXPECT_EQ(toy_translate(model, "die Tabelle"), "the tables");
  EXPECT_EQ(toy_translate(model, "das Arbeitsamt"), "the Arbeitsamt");
}

TEST(ClassModel, PrefersAShapeThatTheMemoryHasWithOtherWords) {
  // More words than clusters, so that they must share.
  std::vector<ToyPair> pairs;
  const auto noun = [](int number) {
    return "n" + std::string(1, 'a' + number / 20) + std::string(1, 'a' + number % 20);
  };
  for (int number = 0; number < 240; ++number)
    for (const std::string verb : {"sieh", "nimm", "hol"})
      pairs.push_back({"x y z", verb + (number % 2 == 0 ? " den " : " die ") + noun(number)});
  const Model model = model_for("en", "de", pairs);
  const auto cluster = [&](int number) {
    return model.data().classes.cluster(model.data().target_id(noun(number)));
  };
  for (int even = 200; even < 240; even += 2) EXPECT_NE(cluster(even), cluster(even + 1)) << even;
  FluencyScorer scorer(model);
  const std::string word = noun(238);
  using Words = std::vector<std::string_view>;
  EXPECT_GT(scorer.class_log_probability(Words{"Sieh", "den", word}),
            scorer.class_log_probability(Words{"Sieh", "die", word}) + 2);
}

}  // namespace
}  // namespace precedent::decoder
