#include <fmt/core.h>

#include <random>

#include "base/files.h"
#include "importers/zip/archive.h"
#include "importers/zip/writer.h"
#include "tests/importers/documents.h"

namespace precedent::importers {
namespace {

std::string relations_of(const std::string& type, const std::string& target) {
  return fmt::format(
      R"(<Relationships><Relationship Id="r" Type="http://example.org/{}" Target="{}"/></Relationships>)",
      type, target);
}

std::string docx_of(const std::string& body, const std::string& footnotes = "") {
  const std::map<std::string, std::string> parts = {
      {"_rels/.rels", relations_of("officeDocument", "/word/document.xml")},
      {"word/document.xml",
       R"(<w:document xmlns:w="w" xmlns:mc="mc"><w:body>)" + body + "</w:body></w:document>"},
      {"word/_rels/document.xml.rels", relations_of("footnotes", "footnotes.xml")},
      {"word/footnotes.xml",
       R"(<w:footnotes xmlns:w="w"><w:footnote>)" + footnotes + "</w:footnote></w:footnotes>"},
      {"word/media/a.png", "picture"}};
  const TemporaryFolder folder;
  ZipWriter archive(folder.path() / "a.zip");
  for (const auto& [name, content] : parts) archive.put(name, content);
  std::string bytes;
  archive.finish([&](std::string_view more) { bytes += more; });
  return bytes;
}

std::string part_of_docx(const std::string& bytes, const std::string& part = "word/document.xml") {
  return ZipArchive(bytes, "a").open(part).rest();
}

std::string run(const std::string& text, const std::string& properties = "") {
  return "<w:r>" + (properties.empty() ? "" : "<w:rPr>" + properties + "</w:rPr>") +
         R"(<w:t xml:space="preserve">)" + text + "</w:t></w:r>";
}
std::string paragraph(const std::string& content) { return "<w:p>" + content + "</w:p>"; }
std::string field(const std::string& instruction, const std::string& result) {
  return R"(<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>)" + instruction +
         R"(</w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r>)" + result +
         R"(<w:r><w:fldChar w:fldCharType="end"/></w:r>)";
}
std::vector<std::string> sources_of_body(const std::string& body) {
  return markup_of(*document_of(docx_of(body), "a.docx"));
}

TEST(Docx, JoinsRunsThatLookAlike) {
  EXPECT_THAT(sources_of_body(
                  paragraph(R"(<w:r w:rsidR="1"><w:t>Hel</w:t></w:r><w:proofErr w:type="spellStart"/>)" +
                            run("lo ", R"(<w:lang w:val="en-GB"/><w:noProof/>)") +
                            R"(<w:bookmarkStart w:id="0"/>)" + run("b", "<w:b/>") +
                            R"(<w:bookmarkEnd w:id="0"/>)" + run("ig", "<w:b/><w:bCs/>") + run(" world."))),
              ElementsAre(R"(Hello <g id="1">big</g> world.)"));
}

TEST(Docx, LinksAndFieldsAreTags) {
  const std::string body = paragraph(run("See ") + R"(<w:hyperlink w:anchor="a">)" + run("this", "<w:u/>") +
                                     "</w:hyperlink>" + run(" on page ") + field("PAGEREF a", run("7")) +
                                     run(" or ") + field(" HYPERLINK x", run("that")) + run(".") +
                                     R"(<w:r><w:footnoteReference w:id="1"/></w:r>)");
  const auto file =
      document_of(docx_of(body, paragraph("<w:r><w:footnoteRef/></w:r>" + run(" A note."))), "a.docx");
  EXPECT_THAT(markup_of(*file),
              ElementsAre(R"(See <g id="1">this</g> on page <x id="2"/> or <g id="3">that</g>.)", "A note."));
  const std::string written =
      with_targets(*file, {R"(<g id="3">Das</g>, S. <x id="2"/> &amp; <g id="1">dies</g>.)", "Notiz."}, "");
  EXPECT_THAT(
      part_of_docx(written),
      HasSubstr(paragraph(field(" HYPERLINK x", run("Das")) + run(", S. ") + field("PAGEREF a", run("7")) +
                          run(" &amp; ") + R"(<w:hyperlink w:anchor="a">)" + run("dies", "<w:u/>") +
                          "</w:hyperlink>" + run(".") + R"(<w:r><w:footnoteReference w:id="1"/></w:r>)")));
  EXPECT_THAT(part_of_docx(written, "word/footnotes.xml"),
              HasSubstr("<w:r><w:footnoteRef/></w:r>" + run(" Notiz.")));
  EXPECT_EQ(part_of_docx(written, "word/media/a.png"), "picture");
}

TEST(Docx, TrackedChangesAreReadAsAccepted) {
  const std::string row = "<w:tc>" + paragraph(run("Cell")) + "</w:tc></w:tr>";
  EXPECT_THAT(
      sources_of_body(paragraph(run("A ") + "<w:del><w:r><w:delText>cat</w:delText></w:r></w:del><w:ins>" +
                                run("dog") + "</w:ins>") +
                      paragraph("<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>" + run("Two ")) +
                      paragraph(run("halves")) + "<w:tbl><w:tr><w:trPr><w:del/></w:trPr>" + row + "<w:tr>" +
                      row + "</w:tbl>" + paragraph(run("Secret", "<w:vanish/>"))),
      ElementsAre("A dog", "Two halves", "Cell"));
}

TEST(Docx, BothCopiesOfATextBoxGetOneTranslation) {
  const std::string box = "<w:txbxContent>" + paragraph(run("Box")) + "</w:txbxContent>";
  const auto file =
      document_of(docx_of(paragraph(run("Out") + "<w:r><mc:AlternateContent><mc:Choice>" + box +
                                    "</mc:Choice><mc:Fallback>" + box +
                                    "</mc:Fallback></mc:AlternateContent></w:r>" + run("side"))),
                  "a.docx");
  EXPECT_THAT(markup_of(*file), ElementsAre("Outside", "Box"));
  for (const std::string outer : {"", "Außen"}) {
    const std::string written = with_targets(*file, {outer, "Kasten"});
    EXPECT_THAT(part_of_docx(written), Not(HasSubstr("Box")));
    EXPECT_THAT(markup_of(*document_of(written, "a.docx")),
                testing::UnorderedElementsAre(outer.empty() ? "Outside" : outer, "Kasten"));
  }
}

TEST(Docx, IsUnchangedUntilTranslatedAndThenNamesItsLanguage) {
  const std::string bytes = docx_of(paragraph(run("Door", R"(<w:b/><w:lang w:val="en-US"/>)")));
  const auto file = document_of(bytes, "a.docx");
  EXPECT_EQ(with_targets(*file, {}), bytes);
  EXPECT_THAT(part_of_docx(with_targets(*file, {"门"}, "zh-CN")),
              HasSubstr(run("门", R"(<w:b/><w:lang w:eastAsia="zh-CN"/>)")));
  EXPECT_THAT(part_of_docx(with_targets(*file, {"a\tb\nc"})),
              HasSubstr("a</w:t><w:tab/><w:t xml:space=\"preserve\">b</w:t><w:br/>"));
}

TEST(Docx, DamageIsNamed) {
  EXPECT_THAT([] { document_of(docx_of("<w:p><w:r></w:p>"), "a.docx"); },
              Fails(Failure::kBadInput, "word/document.xml, line 1"));
  EXPECT_THAT([] { document_of(docx_of("").substr(0, 200), "a.docx"); },
              Fails(Failure::kBadInput, "damaged"));
  EXPECT_THAT(reading(docx_of("")), Fails(Failure::kBadInput, "align-documents"));
}

TEST(Docx, ItsOwnSourcesAsTargetsReadBackTheSame) {
  const std::vector<std::string> words = {"One two",        " three. ",    "Four",
                                          " &lt;five&gt; ", "six! Seven ", " "};
  const std::vector<std::string> formats = {"", "", "<w:b/>", "<w:i/>"};
  std::mt19937 random(3);
  const auto some_run = [&] {
    return run(words[random() % words.size()], formats[random() % formats.size()]);
  };
  for (int round = 0; round < 150; ++round) {
    std::string content;
    for (unsigned i = 1 + random() % 7; i-- > 0;) {
      const std::vector<std::string> choices = {some_run(),
                                                some_run(),
                                                some_run(),
                                                "<w:hyperlink>" + some_run() + some_run() + "</w:hyperlink>",
                                                field("PAGE", some_run()),
                                                field("HYPERLINK a", some_run()),
                                                "<w:r><w:tab/></w:r>",
                                                "<w:bookmarkStart/>",
                                                "<w:ins>" + some_run() + "</w:ins>"};
      content += choices[random() % choices.size()];
    }
    const auto file = document_of(docx_of(paragraph(content)), "a.docx");
    const std::vector<std::string> sources = markup_of(*file);
    EXPECT_EQ(markup_of(*document_of(with_targets(*file, sources), "a.docx")), sources) << content;
  }
}

}  // namespace
}  // namespace precedent::importers
