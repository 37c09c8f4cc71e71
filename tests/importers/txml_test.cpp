#include <fmt/core.h>

#include "base/strings.h"
#include "tests/importers/trados_files.h"

namespace precedent::importers {
namespace {

std::string txml_block(const std::string& source, const std::string& target, const std::string& marks = "",
                       const std::string& score = "") {
  return fmt::format(
      "<translatable><segment {}><source>{}</source><target {}>{}</target></segment></translatable>\n", marks,
      source, score, target);
}

std::string txml_of(const std::string& blocks, const std::string& attributes = "targetlocale='DE-DE'") {
  return "<?xml version='1.0' encoding='UTF-8'?>\n<txml locale='EN' " + attributes + ">\n" + blocks +
         "</txml>";
}

TEST(Txml, ReadsCodesCommentsAndContext) {
  const FileContent document = read_bytes(txml_of(R"(<skeleton>&lt;p></skeleton><translatable>
    <segment><source>First.</source></segment>
    <segment><ws><ut x="1">&lt;font></ut> </ws><source>Shut<ut x="2">&lt;br></ut>it.</source><ws> </ws>
      <target>Zu<ut x="2">&lt;br></ut>damit.</target><comments><comment>Rude?</comment></comments>
      <revisions><revision><target>Old</target></revision></revisions></segment>
    </translatable><translatable><segment><source>Last.</source><target/></segment></translatable>)",
                                                  "targetlocale='DE-DE' file_name='a.html'"));
  EXPECT_EQ(document.format, Format::kTxml);
  ASSERT_THAT(document.texts(), ElementsAre(R"(en=Shut<x id="2"/>it.|de-DE=Zu<x id="2"/>damit.)"));
  const text::Entry& entry = document.entries[0];
  EXPECT_EQ(entry.variants[1].segment.tags[0].native, "<br>");
  EXPECT_EQ(entry.context, text::Context({"", "First.", "Last."}));
  EXPECT_THAT(entry.metadata.notes, ElementsAre("Rude?"));
  EXPECT_EQ(text::find_property(entry.metadata.properties, "document"), "a.html");
  EXPECT_THAT(document.summary.skipped, ElementsAre(testing::Pair("untranslated", 2)));
}

TEST(Txml, LeavesOutDrafts) {
  const std::string file = txml_of(txml_block("a", "unconfirmed", "modified='true' unconfirmed='true'") +
                                   txml_block("a", "machine", "gtmt='true'", "score='0'") +
                                   txml_block("a", "fuzzy", "", "score='85'") +
                                   txml_block("a", "edited", "gtmt='true' modified='true'") +
                                   txml_block("a", "repaired", "modified='true'", "score='85'") +
                                   txml_block("a", "exact", "", "score='100'"));
  const FileContent document = read_bytes(file);
  EXPECT_THAT(document.texts(), ElementsAre("en=a|de-DE=edited", "en=a|de-DE=repaired", "en=a|de-DE=exact"));
  EXPECT_THAT(document.summary.skipped, ElementsAre(testing::Pair("draft", 1), testing::Pair("fuzzy", 2)));
  EXPECT_EQ(read_bytes(file, {.fuzzy = true}).entries.size(), 6);
}

TEST(Txml, AsksForAMissingLanguage) {
  const std::string file = txml_of(txml_block("Size", "Größe"), "");
  EXPECT_THAT(reading(file), Fails(Failure::kUsage, "--to"));
  for (const char* encoding : {"UTF-8", "UTF-16", "UTF-16BE"})
    EXPECT_THAT(read_bytes(encoded(file, encoding), {.to = "de"}).texts(), ElementsAre("en=Size|de=Größe"));
}

TEST(Txml, NamesAMalformedSegmentOrSkipsIt) {
  const std::string good = txml_block("Size", "Größe");
  for (const auto& [block, failure] : std::vector<std::pair<std::string, Failure>>{
           {"<segment/>", Failure::kBadInput},
           {txml_block("R&D", "F&E"), Failure::kBadInput},
           {txml_block("a", std::string(2 << 20, 'a')), Failure::kTooLarge}}) {
    const std::string file = txml_of(good + block + good);
    EXPECT_THAT(reading(file), Fails(failure, "sample, line 4"));
    EXPECT_EQ(read_bytes(file, {.skip_bad = true}).entries.size(), 2);
  }
}

TEST(Txml, RandomSegmentsComeBack) {
  std::mt19937 random(24);
  const auto random_side = [&](text::Segment& segment) {
    std::string xml = xml_escape(segment.text = random_phrase(random));
    for (size_t id = random() % 4; id > 0; --id) {
      const std::string code = random_phrase(random);
      const std::string after = random_phrase(random);
      segment.tags.push_back({.offset = static_cast<uint32_t>(segment.text.size()),
                              .id = std::to_string(id),
                              .native = code,
                              .attributes = {{"element", "ut"}}});
      segment.text += after;
      xml += fmt::format("<ut x='{}'>{}</ut>{}", id, xml_escape(code), xml_escape(after));
    }
    return xml;
  };
  std::vector<text::Entry> entries(200, text::make_entry("en", {}, "de-DE", {}));
  std::string blocks;
  for (size_t i = 0; i < entries.size(); ++i) {
    const std::string source = random_side(entries[i].variants[0].segment);
    blocks += txml_block(source, random_side(entries[i].variants[1].segment));
    if (i == 0) continue;
    entries[i].context.previous = entries[i - 1].variants[0].segment.text;
    entries[i - 1].context.next = entries[i].variants[0].segment.text;
  }
  EXPECT_EQ(read_bytes(txml_of(blocks)).entries, entries);
}

}  // namespace
}  // namespace precedent::importers
