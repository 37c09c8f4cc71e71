#include <random>

#include "importers/document_file.h"
#include "tests/importers/support.h"
#include "tests/support/program.h"

namespace precedent::importers {
namespace {

std::string xliff1(const std::string& units) {
  return "<xliff version='1.2'><file source-language='en' target-language='de'><body>" + units +
         "</body></file></xliff>";
}

std::string xliff2(const std::string& units) {
  return "<xliff version='2.0' srcLang='en' trgLang='de'><file>" + units + "</file></xliff>";
}

/// Fills each empty slot with the next of `targets`, which are markup.
std::string filled_xliff(const std::string& xliff, const std::vector<std::string>& targets,
                         bool exact = false) {
  const auto file = DocumentFile::open(file_of(xliff), {});
  auto target = targets.begin();
  for (size_t i = 0; i < file->segments().size(); ++i) {
    if (!file->segments()[i].translated)
      file->fill(i, {text::from_markup(*target++), "match", "m #1", exact ? 100 : 80, exact});
  }
  std::string out;
  file->write("de", [&](std::string_view bytes) { out += bytes; });
  return out;
}

TEST(Xliff, SkipsAndCountsUntranslatedUnitsButKeepsThemAsNeighbours) {
  const auto file = read_bytes(xliff1(
      "<trans-unit restype='x-gettext-domain-header'><source>Language: de</source><target>Language: "
      "de</target></trans-unit>"
      "<trans-unit><source>one</source><alt-trans><target>eins</target></alt-trans></trans-unit>"
      "<trans-unit resname='k'><source>two</source><target "
      "state='final'>zwei</target><note>n</note></trans-unit>"
      "<trans-unit><source>three</source><target state='needs-translation'>three</target></trans-unit>"));
  ASSERT_THAT(file.texts(), ElementsAre("en=two|de=zwei"));
  EXPECT_EQ(file.summary.skipped.at("untranslated"), 2);
  EXPECT_EQ(file.entries[0].context, (text::Context{"k", "one", "three"}));
  EXPECT_EQ(file.entries[0].metadata.properties, (text::Properties{{"state", "final"}}));
  EXPECT_THAT(file.entries[0].metadata.notes, ElementsAre("n"));
}

TEST(Xliff, ReadsTradosSegmentsStatesAndTrackedChanges) {
  const auto file =
      read_bytes(xliff1("<trans-unit><source>A. B.</source><seg-source><g id='1'><mrk mtype='seg' "
                        "mid='1'>A.</mrk></g> <mrk mtype='seg' mid='2'>B.</mrk>"
                        "</seg-source><target><mrk mtype='seg' mid='2'>Y.</mrk><mrk mtype='seg' mid='1'><mrk "
                        "mtype='x-sdl-deleted'>W</mrk>X.</mrk></target>"
                        "<sdl:seg-defs><sdl:seg id='1' conf='Translated'><sdl:value "
                        "key='created_on'>12/08/2017 11:41:26</sdl:value></sdl:seg>"
                        "<sdl:seg id='2' conf='RejectedTranslation'/></sdl:seg-defs></trans-unit>"));
  ASSERT_THAT(file.texts(), ElementsAre("en=A.|de=X."));
  EXPECT_EQ(format_timestamp(file.entries[0].metadata.created_at), "2017-12-08T11:41:26Z");
  EXPECT_EQ(file.summary.skipped.at("rejected"), 1);
}

TEST(Xliff, LeavesOutSuggestionsThatNobodyHasReviewed) {
  const auto unit = [](const std::string& source, const std::string& state) {
    return "<trans-unit><source>" + source + "</source><target " + state + ">x</target></trans-unit>";
  };
  const std::string bytes =
      xliff1(unit("a", "state='needs-review-translation' state-qualifier='mt-suggestion'") +
             unit("b", "state='final' state-qualifier='mt-suggestion'") +
             unit("c", "state='needs-review-translation'") +
             unit("d", "state='translated' state-qualifier='leveraged-mt'"));
  EXPECT_THAT(read_bytes(bytes).texts(), ElementsAre("en=b|de=x"));
  EXPECT_EQ(read_bytes(bytes).summary.skipped.at("fuzzy"), 2);
  EXPECT_EQ(read_bytes(bytes).summary.skipped.at("draft"), 1);
  EXPECT_EQ(read_bytes(bytes, {.fuzzy = true}).entries.size(), 4);
}

TEST(Xliff, PairsMemoqCodesByIdOrRid) {
  const std::string codes =
      "<bpt id='1'>{}</bpt><bpt id='2' rid='1'>[</bpt>a<ept id='3' rid='1'>]</ept><ept id='1'>{}</ept>";
  const auto file = read_bytes(xliff1("<trans-unit mq:status='Reviewed'><source>" + codes +
                                      "</source><target>b</target></trans-unit>"));
  EXPECT_THAT(file.texts(), ElementsAre(R"(en=<g id="1"><g id="2">a</g></g>|de=b)"));
  EXPECT_EQ(text::find_property(file.entries[0].metadata.properties, "state"), "Reviewed");
}

TEST(Xliff, ReadsVersion2) {
  const auto file = read_bytes(xliff2(
      "<unit name='k'><originalData><data id='d'>&lt;br></data></originalData><segment><source><pc "
      "id='1'>a</pc><ph id='2' dataRef='d'/>"
      "</source><target><sc id='1'/><mrk id='m'>b</mrk><ec startRef='1'/><cp hex='41'/></target></segment>"
      "<ignorable><source> </source></ignorable><segment><source>c</source></segment></unit>"));
  ASSERT_THAT(file.texts(), ElementsAre(R"(en=<g id="1">a</g><x id="2"/>|de=<g id="1">b</g>A)"));
  EXPECT_EQ(file.entries[0].variants[0].segment.tags[2].native, "<br>");
  EXPECT_EQ(file.entries[0].context, (text::Context{"k", "", "c"}));
}

TEST(Xliff, RoundTripsAMemoryWithoutInventingContext) {
  auto entries = read_bytes(tmx_of(tu_of("<bpt i='1'>[</bpt>a<ept i='1'>]</ept><ph/>",
                                         "<g id='1'>b</g><it pos='end' x='3'>}</it>") +
                                   tu_of("c", "d")))
                     .entries;
  entries[0].context = {"k", "before", ""};
  entries[0].metadata = {.notes = {"n"}, .properties = {{"client", "Acme"}}};
  entries[1].variants[0].segment.text = "c\v";
  EXPECT_EQ(read_bytes(written(entries, {Format::kXliff})).entries, entries);
}

TEST(FillXliff, ChangesNothingButTheTarget) {
  const std::string before =
      "<!-- kept --><trans-unit id = 'a' x:y=\"&#65;\">\n  <source>A <g id='1' ctype='bold'>b</g><ph "
      "id='2'>&lt;br></ph></source>";
  const std::string after = "\n</trans-unit><trans-unit><source>c</source><target>d</target></trans-unit>";
  EXPECT_EQ(filled_xliff(xliff1(before + after), {R"(<x id="2"/><g id="1">B</g> &amp;)"}),
            xliff1(before +
                   "\n  <target state=\"needs-review-translation\" state-qualifier=\"fuzzy-match\"><ph "
                   "id='2'>&lt;br></ph>"
                   "<g id='1' ctype='bold'>B</g> &amp;</target>\n  <note from=\"precedent\">Precedent: "
                   "match, score 80, from m #1</note>" +
                   after));
}

TEST(FillXliff, MarksExactMatchesAsTranslated) {
  EXPECT_THAT(
      filled_xliff(xliff1("<trans-unit><source>a</source><target state='new' xml:lang='de'/></trans-unit>"),
                   {"b"}, true),
      HasSubstr(R"(<trans-unit approved="yes"><source>a</source>)"
                R"(<target state="translated" xml:lang='de' state-qualifier="exact-match">b</target>)"));
}

TEST(FillXliff, FillsSegmentsOneByOne) {
  const std::string source =
      "<trans-unit><source>A. B.</source><seg-source><mrk mtype='seg' mid='1'>A.</mrk> <mrk mtype='seg' "
      "mid='2'>B.</mrk></seg-source>";
  const std::string end = "<sdl:seg-defs><sdl:seg id='1'/><sdl:seg id='2'/></sdl:seg-defs></trans-unit>";
  for (const char* second : {"<mrk mtype='seg' mid='2'/>", ""}) {
    const std::string out = filled_xliff(
        xliff1(source + "<target><mrk mtype='seg' mid='1'>X.</mrk> " + second + "</target>" + end), {"Y."});
    EXPECT_THAT(out,
                HasSubstr("<mrk mtype='seg' mid='1'>X.</mrk> <mrk mtype='seg' mid='2'>Y.</mrk></target>"));
    EXPECT_THAT(out, HasSubstr(R"(<sdl:seg id='1'/><sdl:seg id='2' conf="Draft" origin="tm")"));
  }
  EXPECT_THAT(read_bytes(filled_xliff(xliff1(source + end), {"X.", "Y."}), {.fuzzy = true}).texts(),
              ElementsAre("en=A.|de=X.", "en=B.|de=Y."));
}

TEST(FillXliff, FillsVersion2AndNamesItsLanguageAndEncoding) {
  const std::string out =
      filled_xliff(encoded("<?xml version='1.0' encoding='UTF-16'?><xliff srcLang='en'><file><unit>"
                           "<segment><source>é</source></segment></unit></file></xliff>",
                           "UTF-16LE"),
                   {"ü"});
  EXPECT_EQ(out,
            "<?xml version='1.0' encoding=\"UTF-8\"?><xliff srcLang='en' trgLang=\"de\"><file><unit><notes>"
            "<note category=\"precedent\">Precedent: match, score 80, from m #1</note></notes>"
            "<segment state=\"initial\" "
            "subState=\"precedent:needs-review\"><source>é</source><target>ü</target></segment></unit></"
            "file></xliff>");
}

TEST(FillXliff, WritesEachSourceTagOnceAndWellNestedWhateverItIsGiven) {
  const std::string xliff = xliff1(
      "<trans-unit><source><g id='1'>a<g id='2'>b</g></g><x id='3'/><bx id='4'/><g id='5'>c<ex "
      "id='4'/></g></source></trans-unit>");
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    const auto file = DocumentFile::open(file_of(xliff), {});
    text::Segment target{"0123456789ab"};
    for (uint32_t offset = 0; offset < target.text.size(); ++offset) {
      target.tags.push_back(
          {static_cast<text::InlineTag::Kind>(random() % 3), offset, std::to_string(random() % 6)});
    }
    EXPECT_FALSE(file->fill(0, {target, "match", "m", 100, true}));
    std::string out;
    file->write("de", [&](std::string_view bytes) { out += bytes; });
    const text::Segment placed = read_bytes(out, {.fuzzy = true}).entries.at(0).variants[1].segment;
    EXPECT_EQ(placed.text, target.text);
    EXPECT_EQ(placed.tags.size(), file->segments()[0].source.tags.size());
  }
}

}  // namespace
}  // namespace precedent::importers
