#include "base/strings.h"
#include "tests/importers/trados_files.h"
#include "text/terms.h"

namespace precedent::importers {
namespace {

std::string mtf_field(const std::string& name, const std::string& value) {
  return "<descripGrp><descrip type='" + name + "'>" + value + "</descrip></descripGrp>";
}

std::string mtf_term(const std::string& term, const std::string& more = "") {
  return "<termGrp><term>" + term + "</term>" + more + "</termGrp>";
}

std::string mtf_language(const std::string& attributes, const std::string& terms) {
  return "<languageGrp><language " + attributes + "/>" + terms + "</languageGrp>";
}

std::string mtf_concept(const std::string& content) {
  return "<conceptGrp><concept>1</concept>" + content + "</conceptGrp>\n";
}

std::string mtf_of(const std::string& concepts) {
  return "<?xml version='1.0' encoding='UTF-16' ?>\n<mtf>\n" + concepts + "</mtf>";
}

TEST(MultiTerm, ReadsStatusesFieldsAndDates) {
  const FileContent terms = read_bytes(mtf_of(mtf_concept(
      R"(<system type="entryClass">Unspecified</system>
         <transacGrp><transac type="origination">ana</transac><date>2019-03-04T05:06:07</date></transacGrp>
         <transacGrp><transac type="modification">bo</transac><date>2020-01-02T03:04:05</date></transacGrp>
         <descripGrp><descrip type="Definition">Shuts a <xref Tlink="English:pipe">pipe</xref>.</descrip>)" +
      mtf_field("Source", "Manual") + "</descripGrp>" + mtf_field("Note", "Check") +
      mtf_language("type='English' lang='EN-GB'", mtf_term("valve")) +
      mtf_language("type='German' lang='DE'", mtf_term("Hahn", mtf_field("Status", "Do not use")) +
                                                  mtf_term("Ventil", mtf_field("Status", "Preferred"))))));
  EXPECT_EQ(terms.format, Format::kMultiTerm);
  ASSERT_THAT(terms.texts(), ElementsAre("en-GB=valve|de=Hahn|de=Ventil"));
  const text::Entry& entry = terms.entries[0];
  EXPECT_EQ(entry.metadata, text::Metadata({*parse_timestamp("20190304T050607Z"),
                                            *parse_timestamp("20200102T030405Z"),
                                            "ana",
                                            "bo",
                                            {"Check"},
                                            {{"Definition", "Shuts a pipe."}, {"Source", "Manual"}}}));
  EXPECT_EQ(text::find_property(entry.variants[1].metadata.properties, "status"), "rejected");
  EXPECT_EQ(text::term_status(entry, entry.variants[2]), text::TermStatus::kPreferred);
}

TEST(MultiTerm, KnowsALanguageByItsNameAndPutsTheSourceFirst) {
  const std::string file = mtf_of(mtf_concept(mtf_language("type='Deutsch'", mtf_term("Größe")) +
                                              mtf_language("type='English' lang=''", mtf_term("size"))) +
                                  mtf_concept(mtf_language("lang='EN'", mtf_term("Acme"))) + mtf_concept(""));
  for (const char* encoding : {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-8"}) {
    const FileContent terms = read_bytes(encoded(file, encoding), {.from = "en"});
    EXPECT_THAT(terms.texts(), ElementsAre("en=size|de=Größe", "en=Acme")) << encoding;
    EXPECT_EQ(terms.summary.read, 3);
  }
}

TEST(MultiTerm, NamesAMalformedConceptOrSkipsIt) {
  const std::string good = mtf_concept(mtf_language("lang='EN'", mtf_term("size")));
  for (const auto& [content, failure, cause] : std::vector<std::tuple<std::string, Failure, std::string>>{
           {"<languageGrp/>", Failure::kBadInput, "unit 2: a <languageGrp> has no <language>"},
           {mtf_language("type='Part number'", ""), Failure::kBadInput, "'Part number' is not a language"},
           {mtf_language("lang='EN'", mtf_term("R&D")), Failure::kBadInput, "line 4"},
           {mtf_language("lang='EN'", mtf_term(std::string(2 << 20, 'a'))), Failure::kTooLarge, "1 MB"}}) {
    const std::string file = mtf_of(good + mtf_concept(content) + good);
    EXPECT_THAT(reading(file), Fails(failure, cause));
    EXPECT_EQ(read_bytes(file, {.skip_bad = true}).entries.size(), 2);
  }
}

TEST(MultiTerm, RandomConceptsComeBack) {
  std::mt19937 random(23);
  std::vector<text::Entry> entries(200);
  std::string concepts;
  const auto add_field = [&](text::Metadata& metadata) {
    metadata.properties.push_back({"Context", random_phrase(random)});
    return mtf_field("Context", xml_escape(metadata.properties.back().value));
  };
  for (text::Entry& entry : entries) {
    std::string content = add_field(entry.metadata);
    for (const std::string language : {"en", "zh-CN", "ar"}) {
      std::string terms;
      for (size_t left = random() % 3 + (language == "en"); left > 0; --left) {
        text::Variant variant{language, {random_phrase(random)}};
        terms += mtf_term(xml_escape(variant.segment.text), add_field(variant.metadata));
        entry.variants.push_back(variant);
      }
      content += mtf_language("lang='" + language + "'", terms);
    }
    concepts += mtf_concept(content);
  }
  EXPECT_EQ(read_bytes(encoded(mtf_of(concepts), "UTF-16")).entries, entries);
}

}  // namespace
}  // namespace precedent::importers
