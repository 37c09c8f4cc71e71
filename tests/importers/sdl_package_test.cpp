#include <fmt/core.h>

#include <map>

#include "base/files.h"
#include "base/strings.h"
#include "importers/zip/writer.h"
#include "tests/importers/trados_files.h"

namespace precedent::importers {
namespace {

using testing::Pair;
using PackageFiles = std::map<std::string, std::string>;

const std::string kSdlProject =
    "\xEF\xBB\xBF<PackageProject><LanguageDirections>"
    "<LanguageDirection SourceLanguageCode='en-US' TargetLanguageCode='de-DE'/>"
    "</LanguageDirections></PackageProject>";

std::string package_of(PackageFiles files, const std::string& project = "Job.sdlproj") {
  files.emplace(project, kSdlProject);
  const TemporaryFolder folder;
  ZipWriter zip(folder.path() / "package");
  for (const auto& [name, content] : files) zip.put(name, content);
  std::string bytes;
  zip.finish([&](std::string_view part) { bytes += part; });
  return bytes;
}

std::string sdlxliff_unit(const std::string& source, const std::string& target,
                          const std::string& level = "Translated") {
  return fmt::format(
      "<trans-unit><source>{0}</source><seg-source><mrk mtype='seg' mid='1'>{0}</mrk></seg-source>"
      "<target><mrk mtype='seg' mid='1'>{1}</mrk></target>"
      "<sdl:seg-defs><sdl:seg id='1' conf='{2}'/></sdl:seg-defs></trans-unit>\n",
      xml_escape(source), xml_escape(target), level);
}

std::string sdlxliff_of(const std::string& units, const std::string& target = "target-language='de-DE'") {
  return "<xliff version='1.2'><file source-language='en-US' " + target + "><body>\n" + units +
         "</body></file></xliff>";
}

std::string memory_with(const std::string& source, const std::string& target) {
  return sdltm_of(sdltm_unit(1, sdltm_text(source), sdltm_text(target)));
}

TEST(SdlPackage, ReadsEachTranslationOnce) {
  const FileContent package = read_bytes(package_of({
      {"Tm/main.sdltm", memory_with("Open", "Öffnen")},
      {"Tm/de-DE/project.sdltm", memory_with("Open", "Öffnen")},
      {"en-US/a.docx.sdlxliff", sdlxliff_of(sdlxliff_unit("Open", ""), "")},
      {"de-DE/a.docx.sdlxliff", sdlxliff_of(sdlxliff_unit("Open", "Öffnen") + sdlxliff_unit("Open", "Offen") +
                                            sdlxliff_unit("Shut", "Zu", "Draft"))},
      {"Reports/Analysis.xml", "<task/>"},
  }));
  EXPECT_EQ(package.format, Format::kSdlPackage);
  EXPECT_THAT(package.texts(), ElementsAre("en-US=Open|de-DE=Öffnen", "en-US=Open|de-DE=Offen"));
  EXPECT_EQ(package.summary.read, 5);
  EXPECT_THAT(package.summary.skipped, ElementsAre(Pair("draft", 1), Pair("repeated", 2)));
  EXPECT_THAT(package.summary.languages, ElementsAre(Pair("de-DE", 2), Pair("en-US", 2)));
  EXPECT_THAT(package.summary.warnings, IsEmpty());
}

TEST(SdlPackage, WarnsOfWhatItLeavesOut) {
  PackageFiles files = {{"Termbases/terms.sdltb", "Jet"}, {"en-US/0.pdf", "%PDF"}};
  for (char name = 'a'; name <= 'k'; ++name) files[fmt::format("en-US/{}.pdf", name)] = "%PDF";
  EXPECT_THAT(read_bytes(package_of(files)).summary.warnings,
              ElementsAre(testing::EndsWith("as XML: Termbases/terms.sdltb"),
                          testing::EndsWith("en-US/i.pdf, and 2 more")));
}

TEST(SdlPackage, ReadsAPackageThatWasZippedAgain) {
  const std::string document = sdlxliff_of(sdlxliff_unit("Size", "Größe"));
  const FileContent package = read_bytes(package_of({{"Job\\EN-us\\a.sdlxliff", document},
                                                     {"Job\\de-DE\\Ü.SDLXLIFF", encoded(document, "UTF-16")},
                                                     {"__MACOSX/Job/de-DE/._a.sdlxliff", "junk"}},
                                                    "Job\\Job.sdlproj"));
  EXPECT_THAT(package.texts(), ElementsAre("en-US=Size|de-DE=Größe"));
  EXPECT_THAT(package.summary.warnings, IsEmpty());
}

TEST(SdlPackage, NamesThePartAtFault) {
  const std::string package =
      package_of({{"Tm/main.sdltm", memory_with("Open", "Öffnen")},
                  {"de-DE/a.sdlxliff", sdlxliff_of("<trans-unit/>\n" + sdlxliff_unit("Shut", "Zu"))}});
  const std::string place = "sample, de-DE/a.sdlxliff, line 2, column 1, unit 1";
  EXPECT_THAT(reading(package), Fails(Failure::kBadInput, place));
  const FileContent rest = read_bytes(package, {.skip_bad = true});
  EXPECT_EQ(rest.entries.size(), 2);
  EXPECT_THAT(rest.summary.skipped, ElementsAre(Pair("malformed", 1)));
  EXPECT_THAT(rest.summary.warnings, ElementsAre(testing::StartsWith("left out " + place)));

  EXPECT_THAT(reading(package_of({{"Tm/a.sdltm", std::string(4096, 'x')}})),
              Fails(Failure::kBadInput, "sample, Tm/a.sdltm: the database is damaged"));
  EXPECT_THAT(reading(package_of({{"Job.sdlproj", "<Project>"}})), Fails(Failure::kBadInput, "Job.sdlproj"));
  EXPECT_THAT(reading(package.substr(0, package.size() / 2)), Fails(Failure::kBadInput, "cut short"));
}

TEST(SdlPackage, GivesWhatItsRandomPartsGiveAlone) {
  std::mt19937 random(22);
  PackageFiles files;
  for (int file = 0; file < 10; ++file) {
    std::string units;
    for (int id = static_cast<int>(random() % 8); id > 0; --id) {
      const std::string source = random_phrase(random) + std::to_string(file);
      const std::string target = random_phrase(random);
      units +=
          file < 3 ? sdltm_unit(id, sdltm_text(source), sdltm_text(target)) : sdlxliff_unit(source, target);
    }
    files[fmt::format("de-DE/{}.{}", file, file < 3 ? "sdltm" : "sdlxliff")] =
        file < 3 ? sdltm_of(units) : sdlxliff_of(units);
  }
  std::vector<text::Entry> alone;
  for (const auto& [name, content] : files) {
    for (const text::Entry& entry : read_bytes(content).entries) alone.push_back(entry);
  }
  EXPECT_GT(alone.size(), 10);
  EXPECT_EQ(read_bytes(package_of(files)).entries, alone);
}

}  // namespace
}  // namespace precedent::importers
