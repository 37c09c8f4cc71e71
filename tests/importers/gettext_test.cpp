#include "importers/document_file.h"
#include "importers/gettext/directives.h"
#include "importers/gettext/plurals.h"
#include "tests/importers/support.h"
#include "tests/support/program.h"

namespace precedent::importers {
namespace {

const std::string kPolishCatalog = R"(msgid ""
msgstr "Language: pl_PL\nContent-Type: text/plain; charset=ISO-8859-2\n"
"Plural-Forms: nplurals=3; plural=n==1 ? 0 : n%10>=2 && n%10<=4 ? 1 : 2;\n"

# a note
#: main.c:7
msgctxt "menu"
msgid "Open "
"\"it\"\n"
msgstr "Otwórz\x21\n"

#, fuzzy
msgid "Close"
msgstr "Zamknij"

msgid "Empty"
msgstr ""

#, c-format
msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d plik"
msgstr[1] "%d pliki"
msgstr[2] "%d plików"

#, c-format
msgid "%<PRIu64> B"
msgstr "%<PRIu64> bajtów"

#, fuzzy
#~ msgid "Old"
#~ msgstr "Stary"
)";

const std::vector<std::string> kPolishTexts = {"en=Open \"it\"\n|pl-PL=Otwórz!\n", "en=%d file|pl-PL=%d plik",
                                               "en=%d files|pl-PL=%d plików|pl-PL=%d pliki",
                                               "en=%<PRIu64> B|pl-PL=%<PRIu64> bajtów"};

test::Outcome msgfmt_check(const std::string& po) {
  return test::run_command({"msgfmt", "-c", "-o", "-", "-"}, po);
}

/// Gives every segment its source in brackets, as an exact match.
std::string filled_po(const std::string& po, const std::string& to, const std::string& suffix = "") {
  const auto file = DocumentFile::open(file_of(po), {.to = to});
  for (size_t i = 0; i < file->segments().size(); ++i) {
    const DocumentSegment& segment = file->segments()[i];
    if (!segment.translated)
      file->fill(i, {{"[" + segment.source.text + suffix + "]"}, "match", "m #1", 100, true});
  }
  std::string out;
  file->write(to, [&](std::string_view bytes) { out += bytes; });
  return out;
}

TEST(Po, ReadsContextPluralsAndFlags) {
  const auto file = read_bytes(encoded(kPolishCatalog, "ISO-8859-2"));
  ASSERT_EQ(file.texts(), kPolishTexts);
  EXPECT_EQ(file.entries[0].context.key, "menu");
  EXPECT_THAT(file.entries[0].metadata.notes, ElementsAre("a note"));
  EXPECT_EQ(file.summary.skipped, (std::map<std::string, int64_t>{{"fuzzy", 1}, {"untranslated", 1}}));
  EXPECT_THAT(read_bytes(kPolishCatalog, {.fuzzy = true}).texts(), Contains("en=Close|pl-PL=Zamknij"));
}

TEST(Po, FindsItsLanguageOrAsksForIt) {
  const std::string po = "msgid \"a\"\nmsgstr \"b\"\n";
  EXPECT_THAT(reading(po), Fails(Failure::kUsage, "--to"));
  EXPECT_THAT(read_bytes(po, {.from = "ja", .to = "zh"}).texts(), ElementsAre("ja=a|zh=b"));
  EXPECT_THAT(read_bytes(po, {}, "sr_RS@latin/LC_MESSAGES/x.po").texts(), ElementsAre("en=a|sr-Latn-RS=b"));
}

TEST(Po, NamesOrSkipsABadMessage) {
  const std::string po = "msgid \"a\"\nmsgstr \"b\n\nmsgid \"c\"\n\nmsgid \"d\"\nmsgstr \"e\"\n";
  EXPECT_THAT(reading(po, kEnglishGerman),
              Fails(Failure::kBadInput, "line 2, unit 1: a string has no closing quote"));
  const auto file = read_bytes(po, {.to = "de", .skip_bad = true});
  EXPECT_THAT(file.texts(), ElementsAre("en=d|de=e"));
  EXPECT_EQ(file.summary.skipped.at("malformed"), 2);
}

TEST(Po, EvaluatesPluralRules) {
  const auto arabic = PluralRule::parse(usual_plural_forms("ar-EG")).value();
  EXPECT_EQ(std::tuple(arabic.forms, arabic.one, arabic.many), std::tuple(6, 1, 3));
  EXPECT_FALSE(PluralRule::parse("nplurals=INTEGER; plural=EXPRESSION;"));
  EXPECT_FALSE(PluralRule::parse("nplurals=2; plural=(n"));
}

TEST(Mo, HoldsWhatItsPoDoesInEitherByteOrder) {
  for (const char* order : {"--endianness=little", "--endianness=big"}) {
    const std::string mo =
        test::run_command({"msgfmt", order, "-o", "-", "-"}, encoded(kPolishCatalog, "ISO-8859-2")).out;
    EXPECT_THAT(read_bytes(mo).texts(), testing::UnorderedElementsAreArray(kPolishTexts));
    EXPECT_THAT(reading(mo.substr(0, mo.size() / 2)), Fails(Failure::kBadInput, "damaged or cut short"));
  }
}

TEST(Po, ExportsWhatMsgfmtAccepts) {
  const auto file = read_bytes(kPolishCatalog);
  const std::string po = written(file.entries, {Format::kPo});
  EXPECT_EQ(msgfmt_check(po).status, 0) << msgfmt_check(po).err;
  const auto again = read_bytes(po);
  EXPECT_EQ(again.entries.at(0), file.entries[0]);
  EXPECT_EQ(again.texts(), kPolishTexts);
  EXPECT_THAT(po, HasSubstr("msgid_plural \"%d files\"\nmsgstr[0] \"%d plik\"\nmsgstr[1] \"%d pliki\"\n"));
}

TEST(Po, ExportsThePluralOfAMessageWhoseSingularIsGone) {
  const std::string po = written({read_bytes(kPolishCatalog).entries.at(2)}, {Format::kPo});
  EXPECT_EQ(msgfmt_check(po).status, 0) << msgfmt_check(po).err;
  EXPECT_THAT(read_bytes(po).texts(),
              ElementsAre("en=%d files|pl-PL=%d plików", "en=%d files|pl-PL=%d pliki"));
}

TEST(Po, MatchesFormsByTheirCountsWhereTwoCatalogsOrderThemDifferently) {
  const auto rule = PluralRule::parse("nplurals=3; plural=n==1 ? 2 : n%10>=2 && n%10<=4 ? 1 : 0;").value();
  const text::Entry entry = read_bytes(kPolishCatalog).entries.at(2);
  const auto forms = plural_forms(entry, "pl", rule);
  EXPECT_EQ(forms.at(0)->segment.text, "%d plików");
  EXPECT_EQ(forms.at(1)->segment.text, "%d pliki");
}

TEST(Po, JudgesDirectivesAsMsgfmtDoes) {
  struct Trial {
    const char* format;
    const char* source;
    const char* target;
  };
  for (const auto& [format, source, target] : std::vector<Trial>{{"c", "%d in %s", "%2$s: %1$i"},
                                                                 {"c", "%d in %s", "%s: %d"},
                                                                 {"c", "%ld", "%d"},
                                                                 {"c", "%.*s", "%s"},
                                                                 {"c", "%d in %s", "%2$s: %d"},
                                                                 {"c", "%d%%", "%d %%"},
                                                                 {"c", "%d%%", "%d % von"},
                                                                 {"python", "%(a)s %(b)d", "%(b)d %(a)s"},
                                                                 {"python", "%s %d", "%2$d %1$s"},
                                                                 {"qt", "%1 %2", "%2 %1"},
                                                                 {"kde", "%1 %2", "%1"},
                                                                 {"python-brace", "{a} {b}", "{b} {a}"},
                                                                 {"sh", "$a", "$b"}}) {
    const std::string flag = std::string(format) + "-format";
    const std::string po = "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n\"\n\n#, " + flag +
                           "\nmsgid \"" + source + "\"\nmsgstr \"" + target + "\"\n";
    PoMessage message;
    message.flags = {flag};
    EXPECT_EQ(has_sound_directives(message, source, target, false), msgfmt_check(po).status == 0) << po;
  }
}

TEST(FillPo, KeepsAllElseAndItsLineEnds) {
  const std::string header =
      "msgid \"\"\r\nmsgstr \"Language: de\\nContent-Type: text/plain; charset=UTF-8\\n\"\r\n\r\n";
  const std::string rest =
      "\r\n#, fuzzy\r\nmsgid  \"b\"\r\nmsgstr \"x\"\r\n\r\n#~ msgid \"c\"\r\n#~ msgstr \"y\"";
  EXPECT_EQ(filled_po(header + "#: a.c:1\r\nmsgid \"a\"\r\nmsgstr \"\"\r\n" + rest, "de"),
            header +
                "# Precedent: match, score 100, from m #1\r\n#: a.c:1\r\nmsgid \"a\"\r\nmsgstr \"[a]\"\r\n" +
                rest);
}

TEST(FillPo, MakesATemplateACatalogThatMsgfmtAccepts) {
  const std::string pot =
      "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=CHARSET\\n\"\n"
      "\"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\\n\"\n\nmsgid \"a\\n\"\nmsgstr \"\"\n\n"
      "#, c-format\nmsgid \"%d cat\"\nmsgid_plural \"%d cats\"\nmsgstr[0] \"\"\nmsgstr[1] \"\"\n";
  for (const char* language : {"zh", "de", "ru"}) {
    for (const char* suffix : {"猫", "%s"})
      EXPECT_EQ(msgfmt_check(filled_po(pot, language, suffix)).status, 0) << filled_po(pot, language, suffix);
  }
  EXPECT_THAT(filled_po(pot, "zh"),
              testing::EndsWith(
                  "#, c-format\nmsgid \"%d cat\"\nmsgid_plural \"%d cats\"\nmsgstr[0] \"[%d cats]\"\n"));
  EXPECT_THAT(filled_po(pot, "de", "%s"), HasSubstr("#, fuzzy, c-format"));
  EXPECT_THAT(filled_po(pot, "ru"),
              testing::AllOf(HasSubstr("#, fuzzy"), HasSubstr("msgstr[2] \"[%d cats]\"")));
}

}  // namespace
}  // namespace precedent::importers
