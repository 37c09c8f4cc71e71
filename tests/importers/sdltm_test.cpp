#include <fmt/core.h>

#include "base/strings.h"
#include "tests/importers/trados_files.h"

namespace precedent::importers {
namespace {

std::string plain_unit(int id, const std::string& source = "Open", const std::string& target = "Öffnen") {
  return sdltm_unit(id, sdltm_text(source), sdltm_text(target));
}

/// SQL that gives a table n(i) of the numbers up to `last`.
std::string numbers_to(int last) {
  return fmt::format("WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {}) ", last);
}

TEST(Sdltm, GivesTheSameEntryAsItsTmxExport) {
  const std::string bold = "<TagID>pt3</TagID>";
  const FileContent memory = read_bytes(sdltm_of(
      sdltm_unit(7,
                 sdltm_tag("Start", 1, 1, bold) + sdltm_text("Shut") + sdltm_tag("End", 1, 0, bold) +
                     sdltm_text(" it") + sdltm_tag("Standalone", 2, 2) + sdltm_tag("Standalone", 3, 0),
                 sdltm_tag("Standalone", 1, 2) + sdltm_tag("Start", 2, 1, bold) + sdltm_text("Zu") +
                     sdltm_tag("End", 2, 0, bold)) +
      R"(UPDATE translation_units SET creation_date = '2019-03-04 05:06:07', creation_user = 'PC\ana',
           change_date = '2020-01-02 03:04:05', change_user = 'bo', last_used_date = '2021-01-01 00:00:00',
           usage_counter = 3, flags = 0x40001;
         INSERT INTO attributes VALUES (1, 'Client', 2), (2, 'Job', 6), (3, 'Due', 3), (4, 'Kind', 4);
         INSERT INTO string_attributes VALUES (7, 1, 'Acme'), (7, 1, 'Bolt'), (8, 1, 'other'), (7, 9, 'orphan');
         INSERT INTO numeric_attributes VALUES (7, 2, 42);
         INSERT INTO date_attributes VALUES (7, 3, '2022-05-06 07:08:09');
         INSERT INTO picklist_values VALUES (5, 4, 'Legal'), (6, 4, 'Manual');
         INSERT INTO picklist_attributes VALUES (7, 6))"));
  const FileContent exported = read_bytes(tmx_of(R"(
    <tu creationdate="20190304T050607Z" creationid="PC\ana" changedate="20200102T030405Z" changeid="bo"
        lastusagedate="20210101T000000Z" usagecount="3">
      <prop type="x-ConfirmationLevel">ApprovedTranslation</prop>
      <prop type="x-Client:MultipleString">Acme</prop><prop type="x-Client:MultipleString">Bolt</prop>
      <prop type="x-Job:Integer">42</prop><prop type="x-Due:DateTime">20220506T070809Z</prop>
      <prop type="x-Kind:SinglePicklist">Manual</prop>
      <tuv xml:lang="en-US"><seg><bpt i="1" type="pt3" x="1"/>Shut<ept i="1"/> it<ph x="2"/><ph/></seg></tuv>
      <tuv xml:lang="de-DE"><seg><ph x="2"/><bpt i="2" type="pt3" x="1"/>Zu<ept i="2"/></seg></tuv>
    </tu>)"));
  EXPECT_EQ(memory.format, Format::kSdltm);
  EXPECT_EQ(memory.texts(), exported.texts());
  EXPECT_EQ(memory.entries, exported.entries);
  EXPECT_THAT(memory.summary.warnings, IsEmpty());
}

TEST(Sdltm, ReadsLockedContentAndUnmatchedTags) {
  const std::string side = sdltm_tag("UnmatchedEnd", 1, 1) + sdltm_text("a") +
                           sdltm_tag("LockedContent", 2, 2, "<TextEquivalent>X-1</TextEquivalent>") +
                           sdltm_tag("UnmatchedStart", 3, 3);
  const FileContent memory = read_bytes(sdltm_of(sdltm_unit(1, side, side)));
  const text::Segment& target = memory.entries.at(0).variants[1].segment;
  EXPECT_EQ(text::to_markup(target), R"(<ex id="1"/>a<x id="2"/><bx id="3"/>)");
  EXPECT_EQ(target.tags[1].native, "X-1");
}

TEST(Sdltm, FindsThePreviousSourceByItsHash) {
  const FileContent memory =
      read_bytes(sdltm_of(plain_unit(1, "One") + plain_unit(2, "Two") + plain_unit(3) + R"(
    INSERT INTO translation_unit_contexts VALUES (1, 0), (1, 555), (1, 102), (1, 103), (2, 555), (3, 101);
    CREATE TABLE translation_unit_idcontexts(translation_unit_id INT, idcontext TEXT);
    INSERT INTO translation_unit_idcontexts VALUES (3, 'menu.open'))"));
  ASSERT_EQ(memory.entries.size(), 3);
  EXPECT_EQ(memory.entries[0].context, text::Context({"", "Two"}));
  EXPECT_TRUE(memory.entries[1].context.empty());
  EXPECT_EQ(memory.entries[2].context, text::Context({"menu.open", "One"}));
}

TEST(Sdltm, LeavesOutDraftsAndUntranslatedUnits) {
  std::string sql;
  for (int level = 0; level <= 8; ++level) sql += plain_unit(level);
  const std::string memory = sdltm_of(sql + R"(
    UPDATE translation_units SET flags = (id << 16) + 1 WHERE id < 7;
    UPDATE translation_units SET creation_user = 'MT!' WHERE id = 7;
    UPDATE translation_units SET target_segment = NULL WHERE id = 8)");
  EXPECT_THAT(read_bytes(memory).summary.skipped,
              ElementsAre(testing::Pair("draft", 4), testing::Pair("untranslated", 1)));
  EXPECT_EQ(read_bytes(memory, {.fuzzy = true}).entries.size(), 8);
}

TEST(Sdltm, ReadsAnyEncodingPageSizeAndJournalMode) {
  for (const std::string pragma : {"encoding = 'UTF-16le'", "encoding = 'UTF-16be'", "page_size = 512",
                                   "page_size = 65536", "auto_vacuum = FULL", "journal_mode = WAL"}) {
    const FileContent memory = read_bytes(sdltm_of(plain_unit(1), "PRAGMA " + pragma + ";"));
    EXPECT_THAT(memory.texts(), ElementsAre("en-US=Open|de-DE=Öffnen")) << pragma;
    EXPECT_EQ(memory.summary.warnings.size(), pragma.ends_with("WAL")) << pragma;
  }
}

TEST(Sdltm, MendsControlCharactersAndMissingLanguagesAndDates) {
  const FileContent memory = read_bytes(sdltm_of(R"(
    INSERT INTO translation_units(source_segment, target_segment, creation_date) VALUES (
      '<Segment><Elements><Text><Value>a&#xB;b</Value></Text></Elements></Segment>',
      '<?xml version="1.0" encoding="utf-16"?><Segment><Elements><Text><Value>ä</Value></Text></Elements></Segment>',
      '0001-01-01 00:00:00'))"));
  EXPECT_THAT(memory.texts(), ElementsAre("en-US=a b|de-DE=ä"));
  EXPECT_EQ(memory.entries.at(0).metadata.created_at, 0);
  EXPECT_THAT(memory.summary.warnings, ElementsAre(HasSubstr("control characters")));
}

TEST(Sdltm, NamesAMalformedUnitOrSkipsIt) {
  for (const auto& [change, cause] : std::vector<std::pair<std::string, std::string>>{
           {"source_segment = '<Segment><Elements></Segment>'", "its source, line 1"},
           {"target_segment = 'Öffnen'", "its target is stored in an unknown form"},
           {"target_segment = '<Segment><Elements><Word/></Elements></Segment>'", "its target has a <Word>"},
           {"change_user = x'ff'", "its author is not UTF-8"}}) {
    const std::string memory =
        sdltm_of(plain_unit(1) + plain_unit(2) + plain_unit(3) + "UPDATE translation_units SET " + change +
                 " WHERE id = 2; INSERT INTO translation_unit_contexts VALUES (1, 102)");
    EXPECT_THAT(reading(memory), Fails(Failure::kBadInput, "sample, unit 2: " + cause));
    EXPECT_EQ(read_bytes(memory, {.skip_bad = true}).entries.size(), 2);
  }
}

TEST(Sdltm, RefusesOtherAndDamagedDatabases) {
  EXPECT_THROW(read_bytes(database_of("CREATE TABLE songs(title)")), UnsupportedFile);
  const std::string memory = sdltm_of(plain_unit(1));
  for (const size_t size : {size_t{16}, size_t{200}, memory.size() / 2, memory.size() - 100})
    EXPECT_THAT(reading(memory.substr(0, size)), Fails(Failure::kBadInput, "damaged or cut short")) << size;
  EXPECT_THAT(reading(sdltm_of("ALTER TABLE translation_units DROP COLUMN flags")),
              Fails(Failure::kBadInput, "no such column: flags"));
}

TEST(Sdltm, RunsNothingThatTheFileDeclares) {
  const std::string endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT * FROM n";
  for (const auto& [stand_in, what] : std::vector<std::pair<std::string, std::string>>{
           {"CREATE VIEW Attributes AS " + endless, "a view"},
           {"CREATE VIRTUAL TABLE attributes USING fts4(id, name, type)", "a virtual table"},
           {"CREATE TABLE attributes(id, type, name AS (hex(zeroblob(8000000))))", "partly computed"}}) {
    EXPECT_THAT(reading(sdltm_of("DROP TABLE attributes;" + stand_in)),
                Fails(Failure::kBadInput, "attributes is " + what));
  }
  const std::string beside = "CREATE VIEW report AS " + endless +
                             "; CREATE TRIGGER attributes AFTER DELETE ON attributes BEGIN SELECT 1; END";
  EXPECT_EQ(read_bytes(sdltm_of(plain_unit(1) + beside)).entries.size(), 1);
}

TEST(Sdltm, HasLimits) {
  EXPECT_THAT(reading(sdltm_of("INSERT INTO attributes VALUES (1, hex(zeroblob(9000000)), 1)")),
              Fails(Failure::kTooLarge, "over 16 MB"));
  EXPECT_THAT(reading(sdltm_of(plain_unit(1, std::string(2 << 20, 'a')))),
              Fails(Failure::kTooLarge, "unit 1: a segment is longer than 1 MB"));
  std::string views;
  for (int i = 0; i < 4000; ++i) views += fmt::format("CREATE VIEW v{} AS SELECT 1;", i);
  const std::string one_choice_many_times =
      "INSERT INTO attributes VALUES (1, 'Kind', 5);"
      "INSERT INTO picklist_values VALUES (1, 1, hex(zeroblob(50000)));" +
      numbers_to(1000) + "INSERT INTO picklist_attributes SELECT i, 1 FROM n";
  const std::string one_default_many_times =
      "ALTER TABLE attributes DROP COLUMN name;" + numbers_to(2000) +
      "INSERT INTO attributes SELECT i, 1 FROM n; ALTER TABLE attributes ADD name DEFAULT '" +
      std::string(10'000, 'a') + "'";
  for (const std::string& sql : {views, one_choice_many_times, one_default_many_times})
    EXPECT_THAT(reading(sdltm_of(sql)), Fails(Failure::kTooLarge, "far more work")) << sql.substr(0, 40);
}

TEST(Sdltm, ReadsOrRefusesAFileWithRandomDamage) {
  std::string sql = "INSERT INTO translation_unit_contexts VALUES (2, 101);";
  for (int id = 1; id <= 12; ++id) sql += plain_unit(id);
  const std::string memory = sdltm_of(sql, "PRAGMA page_size = 512;");
  std::mt19937 random(5);
  int refused = 0;
  for (int round = 0; round < 500; ++round) {
    std::string damaged = memory;
    for (int i = 0; i < 4; ++i) damaged[16 + random() % (memory.size() - 16)] = static_cast<char>(random());
    try {
      read_bytes(damaged, {.skip_bad = true});
    } catch (const Error& error) {
      EXPECT_THAT(error.failure(), testing::AnyOf(Failure::kBadInput, Failure::kTooLarge));
      EXPECT_EQ(find_invalid_utf8(error.what()), std::string::npos);
      ++refused;
    }
  }
  EXPECT_GT(refused, 0);
}

/// Appends the stored form of a random segment to `elements`. Its tags are numbered from `first`.
text::Segment random_stored_segment(std::mt19937& random, int first, std::string& elements) {
  using Kind = text::InlineTag::Kind;
  text::Segment segment;
  const auto add_text = [&] {
    const std::string phrase = random_phrase(random);
    segment.text += phrase;
    elements += sdltm_text(phrase);
  };
  const auto add_tag = [&](Kind kind, const char* type, int anchor) {
    segment.tags.push_back(
        {kind, static_cast<uint32_t>(segment.text.size()), std::to_string(first + anchor)});
    elements += sdltm_tag(type, anchor, kind == Kind::kClose ? 0 : first + anchor);
  };
  add_text();
  for (int anchor = static_cast<int>(random() % 4); anchor > 0; --anchor) {
    const bool paired = random() % 2 == 0;
    paired ? add_tag(Kind::kOpen, "Start", anchor) : add_tag(Kind::kStandalone, "Standalone", anchor);
    add_text();
    if (paired) add_tag(Kind::kClose, "End", anchor);
  }
  return segment;
}

TEST(Sdltm, RandomUnitsComeBackAndSurviveAnExport) {
  std::mt19937 random(21);
  std::vector<text::Entry> entries;
  std::string sql;
  for (int id = 1; id <= 300; ++id) {
    std::string source;
    std::string target;
    text::Segment first = random_stored_segment(random, 0, source);
    text::Entry entry = text::make_entry("en-US", first, "de-DE", random_stored_segment(random, 1, target));
    sql += sdltm_unit(id, source, target);
    if (id > 1) {
      const size_t previous = random() % entries.size();
      entry.context.previous = entries[previous].variants[0].segment.text;
      sql += fmt::format("INSERT INTO translation_unit_contexts VALUES ({}, {});", id, 101 + previous);
    }
    entries.push_back(entry);
  }
  const FileContent memory = read_bytes(sdltm_of(sql));
  EXPECT_EQ(memory.entries, entries);
  EXPECT_EQ(read_bytes(written(memory.entries, {})).entries, entries);
}

}  // namespace
}  // namespace precedent::importers
