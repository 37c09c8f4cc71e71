#include "importers/strings/strings.h"

#include <fmt/core.h>

#include <random>

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/reader.h"
#include "tests/importers/documents.h"

namespace precedent::importers {
namespace {

using testing::HasSubstr;

std::vector<std::string> keys_of(const DocumentFile& file) {
  return mapped(file.segments(), [](const DocumentSegment& segment) { return segment.context.key; });
}

/// Each as "key: source = target".
std::vector<std::string> paired_strings(const std::string& name, std::string_view source,
                                        const std::string& other, std::string_view target,
                                        ReadSummary* summary = nullptr) {
  std::vector<std::string> pairs;
  const ReadSummary read =
      Reader(file_of(source, name), {.aligned_with = file_of(target, other)}).read([&](text::Entry&& entry) {
        pairs.push_back(fmt::format("{}: {} = {} {}", entry.context.key,
                                    text::to_markup(entry.variants[0].segment), entry.variants[1].language,
                                    text::to_markup(entry.variants[1].segment)));
      });
  if (summary != nullptr) *summary = read;
  return pairs;
}

TEST(JsonStrings, KeysArePathsAndAllElseIsKept) {
  const std::string json =
      "\xEF\xBB\xBF{ // menu\n \"menu\": {\"items\": [\"Open\", 1.50, \"Say \\\"hi\\\". Go.\"],},\n \"on\": "
      "true}";
  const auto file = document_of(json, "en.json");
  EXPECT_THAT(keys_of(*file), ElementsAre("menu.items[0]", "menu.items[2]"));
  EXPECT_EQ(file->segments()[1].source.text, "Say \"hi\". Go.");
  EXPECT_EQ(with_targets(*file, {}), json);
  EXPECT_EQ(with_targets(*file, {"Öffnen\\\n"}),
            std::string(json).replace(json.find("Open"), 4, "Öffnen\\\\\\n"));
  EXPECT_THAT([] { document_of("{\"a\": \"b\",\n\"c\" 1}", "a.json"); }, Fails(Failure::kBadInput, "line 2"));
  EXPECT_THAT([] { document_of("{\"a\":" + std::string(5000, '['), "a.json"); },
              Fails(Failure::kTooLarge, "nested"));
}

TEST(JsonStrings, APluralGetsTheFormsOfItsNewLanguage) {
  const auto file =
      document_of(R"({"n_one": "{{count}} file", "n_other": "{{count}} files", "why_other": "Other"})",
                  "en.json", {.from = "en", .to = "ru"});
  EXPECT_THAT(keys_of(*file), ElementsAre("n_one", "n_few", "n_many", "n_other", "why_other"));
  EXPECT_EQ(with_targets(*file, {"a", "b", "c", "d"}, "ru"),
            R"({"n_one": "a", "n_few": "b", "n_many": "c", "n_other": "d", "why_other": "Other"})");
}

TEST(JsonStrings, ArbAndChromeKeepTheirDescriptions) {
  const auto arb =
      document_of(R"({"@@locale": "en", "hi": "Hello", "@hi": {"description": "A greeting"}})", "a.arb");
  EXPECT_EQ(with_targets(*arb, {"Olá"}, "pt-BR"),
            R"({"@@locale": "pt_BR", "hi": "Olá", "@hi": {"description": "A greeting"}})");
  EXPECT_THAT(
      keys_of(*document_of(R"({"hi": {"message": "Hello", "description": "A greeting"}})", "messages.json")),
      ElementsAre("hi"));
}

TEST(AndroidStrings, AreReadAsAndroidReadsThem) {
  const std::string xml = R"(<resources xmlns:xliff="x">
  <string name="a">Don\'t   go " far  "<b>now</b></string>
  <string name="b" translatable="false">Acme</string>
  <string name="c">@string/a</string>
  <plurals name="d"><item quantity="other"><xliff:g id="n">%d</xliff:g> files</item></plurals>
</resources>)";
  const auto file = document_of(xml, "strings.xml");
  EXPECT_THAT(keys_of(*file), ElementsAre("a", "b", "d[other]"));
  EXPECT_EQ(markup_of(*file)[0], R"(Don't go  far  <g id="1">now</g>)");
  EXPECT_TRUE(file->segments()[1].locked);
  EXPECT_FALSE(file->fill(2, {.target = text::from_markup(R"(<g id="1">x</g> Dateien)"), .exact = true}));
  EXPECT_THAT(with_targets(*file, {R"(@ l'été &amp; <g id="1">"ici"</g>)"}),
              HasSubstr(R"(<string name="a">\@ l\'été &amp; <b>\"ici\"</b></string>)"));
}

TEST(AppleStrings, AreWrittenInTheEncodingThatTheyCameIn) {
  const auto utf16 = [](std::string_view ascii) {
    std::string bytes = "\xFF\xFE";
    for (const char c : ascii) bytes += {c, '\0'};
    return bytes;
  };
  const auto file = document_of(utf16("/* A note */\n\"a\" = \"One\\n\\U00e9\";\nTwo;\n"), "a.strings");
  EXPECT_THAT(markup_of(*file), ElementsAre("One\né", "Two"));
  EXPECT_EQ(with_targets(*file, {"\"1\"", "2"}),
            utf16("/* A note */\n\"a\" = \"\\\"1\\\"\";\nTwo = \"2\";\n"));
  EXPECT_THAT([] { document_of("\"a\" = \"b\";\n\"c\" = \"say \"hi\"\";", "a.strings"); },
              Fails(Failure::kBadInput, "line 2"));
}

TEST(JavaProperties, AreReadAsJavaAndMessageFormatReadThem) {
  const auto file =
      document_of("# note\na\\ b : One \\\n   two\r\nc=Can''t open {0}\nd It's \\u00e9\n", "m.properties");
  EXPECT_THAT(keys_of(*file), ElementsAre("a b", "c", "d"));
  EXPECT_THAT(markup_of(*file), ElementsAre("One two", "Can't open {0}", "It's é"));
  EXPECT_EQ(with_targets(*file, {"=1", "L'été {0}", "C'est"}),
            "# note\na\\ b : \\=1\r\nc=L''\\u00E9t\\u00E9 {0}\nd C'est\n");
  EXPECT_THAT(markup_of(*document_of("a=Gr\xF6\xDF"
                                     "e\n",
                                     "m.properties")),
              ElementsAre("Größe"));
}

constexpr std::string_view kQtFile =
    R"(<?xml version="1.0"?><!DOCTYPE TS><TS version="2.1" language="pl"><context><name>Main</name>
<message><source>Open</source><comment>verb</comment><translation>Otwórz</translation></message>
<message><source>Old</source><translation type="vanished">Stary</translation></message>
<message numerus="yes"><source>%n file(s)</source><translation type="unfinished"><numerusform/></translation></message>
</context></TS>)";

TEST(QtStrings, AreFilledAndMarkedUnfinished) {
  const auto file = document_of(kQtFile, "a.ts");
  EXPECT_THAT(markup_of(*file), ElementsAre("Open", "%n file(s)", "%n file(s)", "%n file(s)"));
  EXPECT_EQ(file->segments()[0].context.key, "Main|verb");
  EXPECT_THAT(
      with_targets(*file, {"", "a", "b", "c'"}),
      HasSubstr(R"(<translation type="unfinished"><numerusform>a</numerusform><numerusform>b</numerusform>)"
                "<numerusform>c&apos;</numerusform></translation>"));
  const ReadSummary summary = Reader(file_of(kQtFile, "a.ts"), {}).read([](text::Entry&& entry) {
    EXPECT_EQ(entry.variant("pl")->segment.text, "Otwórz");
  });
  EXPECT_EQ(summary.skipped, (std::map<std::string, int64_t>{{"obsolete", 1}, {"untranslated", 1}}));
}

TEST(KeyedStrings, ImportAsPairsByKey) {
  ReadSummary summary;
  EXPECT_THAT(paired_strings("en.json", R"({"a": "One", "b": "Two", "c": "Three"})", "de.json",
                             R"({"c": "Drei", "x": "Alt", "a": "Eins"})", &summary),
              ElementsAre("a: One = de Eins", "c: Three = de Drei"));
  EXPECT_EQ(summary.skipped, (std::map<std::string, int64_t>{{"no source", 1}, {"untranslated", 1}}));
  EXPECT_THAT(
      paired_strings("values-pt-rBR/strings.xml",
                     R"(<resources><string name="a"><i>x</i> e <b>y</b></string></resources>)",
                     "values/strings.xml",
                     R"(<resources><string name="a"><b>Y</b> and <i>X</i></string></resources>)"),
      ElementsAre(R"(a: <g id="1">Y</g> and <g id="2">X</g> = pt-BR <g id="2">x</g> e <g id="1">y</g>)"));
  EXPECT_THAT([] { Reader(file_of("a=b\n", "m.properties"), {}).read([](text::Entry&&) {}); },
              Fails(Failure::kBadInput, "then its translation"));
}

TEST(KeyedStrings, AnyTargetIsReadBackAsItWasWritten) {
  const std::vector<std::pair<std::string, std::string>> files = {
      {"a.json", R"({"a": "One", "b": "Two"})"},
      {"a.xml", R"(<resources><string name="a">One</string><string name="b">Two</string></resources>)"},
      {"a.xml",
       R"(<resources><string name="a"><![CDATA[One]]></string><string name="b">Two</string></resources>)"},
      {"a.strings", R"("a" = "One"; "b" = "Two";)"},
      {"a.properties", "a=One\nb=Two\n"},
      {"a.properties", "a=Oné\nb=Two\n"},
      {"a.ts",
       "<TS language='de'>\n<context><name>A</name><message><source>One</source></message>"
       "<message><source>Two</source></message></context></TS>"}};
  const std::vector<std::string> pieces = {"a", " ", "\"",  "'",  "\\", "\n",  "\t",  "\r",
                                           "é", "😀", "{0}", "%s", "<",  "&",   "]]>", "@",
                                           "?", "=", ":",   "#",  ";",  "\\u", "/*",  "a\x01z"};
  std::mt19937 random(21);
  for (int round = 0; round < 700; ++round) {
    const auto& [name, bytes] = files[round % files.size()];
    std::string target;
    for (size_t count = random() % 6; count > 0; --count) target += pieces[random() % pieces.size()];
    target.insert(random() % 2 == 0 ? 0 : target.size(), "x");
    const auto file = document_of(bytes, name);
    file->fill(0, {.target = {target}});
    const std::string written = with_targets(*file, {});
    const std::vector<DocumentSegment> read = document_of(written, name)->segments();
    ASSERT_EQ(read.size(), 2) << written;
    // Spaces around a string are not part of its segment.
    ASSERT_EQ(trim((name == "a.ts" ? read[0].target : read[0].source).text), trim(target)) << written;
    ASSERT_EQ(read[1].source.text, "Two") << written;
  }
}

}  // namespace
}  // namespace precedent::importers
