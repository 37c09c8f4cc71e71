#include "memory/import.h"

#include <random>

#include "api/service.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "lookup/lookup.h"
#include "memory/export.h"
#include "schema/entries.h"
#include "tests/support/database.h"
#include "tests/support/errors.h"

namespace precedent::memory {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class ImportFiles : public testing::Test {
 protected:
  importers::Source file(const std::string& content) {
    write_file(database_.folder() / "input", content);
    return {database_.folder() / "input"};
  }

  ImportReport import(const std::string& content, const ImportOptions& options = {}) {
    return import_file(service_.indexes, file(content), options);
  }

  std::string exported(const ExportOptions& options = {.format = importers::Format::kTsv}) {
    std::string bytes;
    export_entries(service_.catalog, memory_to_export(service_.catalog, options.pair), options,
                   [&](std::string_view part) { bytes += part; });
    return bytes;
  }

  std::vector<std::string> targets(const std::string& to, const std::string& query) {
    std::vector<std::string> texts;
    for (const Match& match : find_matches(service_.indexes, {resolve_pair(service_.catalog, {"", "en", to})},
                                           {{query}}, {.min_score = 100})) {
      texts.push_back(match.target.text);
    }
    return texts;
  }

  static std::string many_rows() {
    std::string rows = "en\tde\n";
    for (int i = 0; i < 5500; ++i) rows += "a" + std::to_string(i) + "\tb\n";
    return rows;
  }

  test::TestDatabase database_;
  api::Service service_{{database_.options()}};
};

TEST_F(ImportFiles, ConflictsInOneFileEndAsIfEachRowCameAlone) {
  std::mt19937 random(1);
  const auto row = [&] {
    const auto cell = [&](const char* stem, unsigned choices) {
      return stem + std::to_string(random() % choices);
    };
    const bool german = random() % 4 != 0;
    const std::string source = cell("s", 4);
    const std::string first = german ? cell("d", 3) : "";
    return source + "\t" + first + "\t" + (!german || random() % 3 == 0 ? cell("f", 3) : "") + "\n";
  };
  const auto content = [&](const std::string& name) {
    const std::string table = exported({{name}, importers::Format::kTsv});
    std::vector<std::string> rows;
    for (const std::string_view line : split(table, '\n')) rows.emplace_back(line);
    sort_unique(rows);
    return rows;
  };
  for (int round = 0; round < 12; ++round) {
    const std::string header = "en\tde\tfr\n";
    const std::string whole = "whole" + std::to_string(round);
    const std::string single = "single" + std::to_string(round);
    ImportOptions options{.index = false};
    std::string rows = "s0\td0\tf0\n";
    for (int i = 0; i < 8; ++i) rows += row();
    for (const std::string& name : {whole, single}) options.memory = name, import(header + rows, options);
    options.on_conflict = round % 2 == 0 ? OnConflict::kSkip : OnConflict::kOverwrite;
    rows.clear();
    int64_t settled = 0;
    for (int i = 0; i < 20; ++i) {
      const std::string one = row();
      const ImportReport report = import(header + one, options);
      settled += report.skipped + report.overwritten;
      rows += one;
    }
    options.memory = whole;
    const ImportReport report = import(header + rows, options);
    EXPECT_EQ(content(whole), content(single)) << rows;
    EXPECT_EQ(report.skipped + report.overwritten, settled);
    EXPECT_EQ(report.added + report.duplicates + settled, 20);
  }
}

TEST_F(ImportFiles, FindsVariantsByLanguageAndNeverByPosition) {
  import(
      "<tmx><header srclang='EN'/><body>"
      "<tu><tuv lang='de'><seg>Haus</seg></tuv><tuv lang='es-ES'><seg>casa</seg></tuv><tuv "
      "lang='en'><seg>house</seg></tuv></tu>"
      "<tu><tuv lang='en'><seg>tree</seg></tuv><tuv lang='de'><seg>Baum</seg></tuv></tu></body></tmx>");
  EXPECT_THAT(targets("es", "house"), ElementsAre("casa"));
  EXPECT_THAT(targets("de", "house"), ElementsAre("Haus"));
  EXPECT_THAT(targets("es", "tree"), IsEmpty());
  EXPECT_EQ(exported({{"", "es", "de"}, importers::Format::kTsv}), "es-ES\tde\ncasa\tHaus\n");
}

TEST_F(ImportFiles, LeavesNothingAfterAFailureACancellationADryRunOrAnEmptyFile) {
  EXPECT_THAT([&] { import(many_rows() + "alone\n"); }, test::Fails(Failure::kBadInput, "line 5502"));
  int reports = 0;
  const Progress cancel = [&](std::string_view, uint64_t, uint64_t) {
    if (++reports == 21) throw Error(Failure::kCancelled, "stopped");
  };
  EXPECT_THAT([&] { import_file(service_.indexes, file(many_rows()), {.read = {.skip_bad = true}}, cancel); },
              test::Fails(Failure::kCancelled));
  const ImportReport dry = import("en\tde\na\tb\na\tb\n", {.dry_run = true});
  EXPECT_EQ(std::tuple(dry.read, dry.added, dry.duplicates, dry.sample.size()), std::tuple(2, 1, 1, 2));
  EXPECT_THAT(import("en\tde\na\t\n").warnings, ElementsAre(HasSubstr("nothing was imported")));
  service_.catalog.refresh();
  EXPECT_THAT(service_.catalog.current()->memories, IsEmpty());
}

TEST_F(ImportFiles, KeepsSkipsOrOverwritesAnotherTarget) {
  import("en\tde\tfr\na\tA\tà\nb\tB\nb\tB2\n");
  const ImportReport skip = import("en\tde\na\tnew\nb\tB\nc\tC\nc\tC2\n", {.on_conflict = OnConflict::kSkip});
  EXPECT_EQ(std::tuple(skip.added, skip.duplicates, skip.skipped_by_reason.at("conflict")),
            std::tuple(1, 1, 2));
  EXPECT_EQ(exported(), "en\tde\tfr\na\tA\tà\nb\tB\t\nb\tB2\t\nc\tC\t\n");

  const ImportReport over =
      import("en\tde\na\tA1\nb\tB3\nc\tC\nd\tD\nd\tD2\n", {.on_conflict = OnConflict::kOverwrite});
  EXPECT_EQ(std::tuple(over.added, over.duplicates, over.overwritten), std::tuple(1, 1, 3));
  EXPECT_EQ(exported({{"", "en", "de"}, importers::Format::kTsv}), "en\tde\na\tA1\nb\tB3\nc\tC\nd\tD2\n");
  EXPECT_THAT(targets("fr", "a"), ElementsAre("à"));
  EXPECT_EQ(import("en\tde\tcontext\na\tother\tmenu\n", {.on_conflict = OnConflict::kOverwrite}).added, 1);
}

TEST_F(ImportFiles, JoinsTheStoredRegionAndFiltersTheExport) {
  import("en-US\tde-DE\na\tb\n", {.properties = { { "client", "Acme" } }});
  EXPECT_EQ(import("a\tb\nc\td\n", {.read = {.from = "en", .to = "de"}}).duplicates, 1);
  EXPECT_EQ(exported({.format = importers::Format::kTsv, .filter = {{{"client", "Acme"}}}}),
            "en-US\tde-DE\na\tb\n");
  EXPECT_THAT(exported({.format = importers::Format::kPo}), HasSubstr("Language: de_DE"));
  import("en-GB\tde-DE\ne\tf\n");
  EXPECT_EQ(exported({{"", "en", "de"}, importers::Format::kTsv}), "en\tde-DE\na\tb\nc\td\ne\tf\n");
}

TEST_F(ImportFiles, KeepsTermsApartFromSegments) {
  EXPECT_TRUE(import("en\tde\ncar\tAuto\n", {.dictionary = true}).terms);
  EXPECT_EQ(service_.catalog.memory("default").segments.entries, 0);
  EXPECT_EQ(exported({.format = importers::Format::kTsv}), "en\tde\tkind\ncar\tAuto\tdictionary\n");
  EXPECT_THAT(exported({.format = importers::Format::kTbx}), HasSubstr("<term>Auto</term>"));
}

TEST_F(ImportFiles, WhatItGivesTheIndexIsWhatPostgresHas) {
  // Over two batches, so that the second enriches or overwrites entries of the first.
  for (const OnConflict policy : {OnConflict::kKeep, OnConflict::kOverwrite}) {
    std::string table = "en\tde\tnote\n";
    for (int i = 0; i < 5200; ++i)
      table += "s" + std::to_string(i % 5100) + "\tt" +
               std::to_string(i % 5100 + (i % 7 == 0) * static_cast<int>(policy)) + "\tn" +
               std::to_string(i % 11) + "\n";
    const ImportReport report = import(table, {.on_conflict = policy, .author = {"ann"}});
    EXPECT_GT(report.duplicates, 0);
    const schema::Memory memory = service_.catalog.memory("");
    const auto snapshot = service_.indexes.view(memory, schema::Kind::kSegments).snapshot;
    EXPECT_EQ(snapshot->live_count(), 5100);
    schema::Transaction transaction = service_.catalog.store().read(memory);
    schema::scan_entries(transaction, memory.segments.id, [&](text::Entry&& stored) {
      text::Entry indexed;
      ASSERT_TRUE(snapshot->read(stored.id, indexed));
      ASSERT_EQ(indexed, stored);
    });
  }
}

}  // namespace
}  // namespace precedent::memory
