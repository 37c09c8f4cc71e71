#include <fcntl.h>

#include <atomic>
#include <nlohmann/json.hpp>

#include "base/files.h"
#include "base/json.h"
#include "base/packed.h"
#include "base/parallel.h"
#include "base/process.h"
#include "base/strings.h"
#include "base/timestamp.h"
#include "tests/support/errors.h"

namespace precedent {
namespace {

using test::Fails;

TEST(Timestamp, ReadsTheFormsThatFilesUse) {
  for (const char* text : {"2024-02-29T09:30:00Z", "20240229T093000Z", "2024-02-29 09:30",
                           "2024-02-29T18:30:00.25+09:00", "20240229T043000-0500"}) {
    EXPECT_EQ(format_timestamp(parse_timestamp(text).value_or(0)), "2024-02-29T09:30:00Z") << text;
  }
  for (const char* text :
       {"", "2023-02-29", "2024-13-01", "2024-00-10", "2024-01-00", "01/02/2024", "2024-01-01T25:00"}) {
    EXPECT_FALSE(parse_timestamp(text)) << text;
  }
}

TEST(Strings, FindsMalformedUtf8) {
  EXPECT_EQ(find_invalid_utf8("a中😀"), std::string_view::npos);
  for (const char* text : {"a\xff", "a\xe4\xb8", "a\xc0\x80", "a\xed\xa0\x80"})
    EXPECT_EQ(find_invalid_utf8(text), 1U);
}

TEST(JsonText, TheQuickStringWriterAgreesWithTheParser) {
  std::string text = "中😀";
  for (int c = 0; c < 128; ++c) text += static_cast<char>(c);
  std::string written;
  append_json_string(written, text);
  EXPECT_EQ(parse_json(written).get<std::string>(), text);
}

TEST(JsonText, RefusesWhatIsMalformedDeepOrWide) {
  EXPECT_THAT([] { parse_json("{\"a\":\n\"\xff\"}"); }, Fails(Failure::kBadInput, "line 2"));
  EXPECT_THAT([] { parse_json(std::string(65, '[') + std::string(65, ']')); },
              Fails(Failure::kBadInput, "nested"));
  std::string wide = "{";
  for (int i = 0; i < 1001; ++i) wide += "\"" + std::to_string(i) + "\":{},";
  EXPECT_THAT([&] { parse_json(wide); }, Fails(Failure::kBadInput, "1000 members"));
  EXPECT_TRUE(parse_json("\"\\\"" + std::string(99, '[') + "\"").is_string());
}

TEST(Packed, NoticesEveryTruncationAndEveryChangedByteOfContent) {
  std::string file;
  PackedWriter writer({"sample", 2}, [&](std::string_view bytes) { file += bytes; });
  writer.array(std::vector<int>{1, 2, 3});
  writer.strings({"", "two"});
  const auto read = [](std::string bytes, uint32_t version) {
    PackedReader reader = PackedReader::from_bytes(std::move(bytes), {"sample", version}, "it");
    EXPECT_THAT(reader.vector<int>(), testing::ElementsAre(1, 2, 3));
    EXPECT_THAT(reader.strings(), testing::ElementsAre("", "two"));
  };
  read(file, 2);
  EXPECT_THAT([&] { read(file, 3); }, Fails(Failure::kDamaged, "sample 3"));
  for (size_t i = 0; i < file.size(); ++i) {
    EXPECT_THAT([&] { read(file.substr(0, i), 2); }, Fails(Failure::kDamaged));
    if (file[i] == 0) continue;
    std::string changed = file;
    changed[i] ^= 1;
    EXPECT_THAT([&] { read(changed, 2); }, Fails(Failure::kDamaged));
  }
}

TEST(Files, AnAtomicFileAppearsWholeOrNotAtAll) {
  const TemporaryFolder folder;
  const auto path = folder.path() / "file";
  const auto abandoned = folder.path() / "file.part-1-0";
  write_file(path, "old");
  write_file(abandoned, "half");
  std::filesystem::last_write_time(abandoned,
                                   std::filesystem::last_write_time(abandoned) - std::chrono::hours(1));
  AtomicFile(path).write(std::string(1 << 20, 'x'));
  EXPECT_EQ(read_file(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);

  std::filesystem::create_symlink(path, folder.path() / "link");
  write_file(folder.path() / "link", "new");
  EXPECT_EQ(read_file(path), "new");
}

TEST(Files, AFullDiskIsNamed) {
  EXPECT_THAT([] { write_file("/dev/full", "text"); }, Fails(Failure::kUnavailable, "No space left"));
}

TEST(Parallel, VisitsEachIndexOnceAndPassesOnAnError) {
  std::vector<std::atomic<int>> visits(10007);
  parallel_for(visits.size(), 3, [&](size_t index, unsigned) { ++visits[index]; });
  for (const auto& count : visits) ASSERT_EQ(count, 1);
  EXPECT_THAT([] { parallel_for(9, 3, [](size_t, unsigned) { throw Error(Failure::kCancelled, "stop"); }); },
              Fails(Failure::kCancelled));
}

TEST(Process, PassesDescriptorsAndEnvironmentAndReturnsTheStatus) {
  const TemporaryFolder folder;
  const Descriptor output(folder.path() / "out", O_WRONLY | O_CREAT);
  EXPECT_EQ(
      run_program({{"/bin/sh", "-c", "echo \"$WORD\" >&7; exit 3"}, {{7, output.get()}}, {}, {"WORD=a b"}}),
      3);
  EXPECT_EQ(read_file(folder.path() / "out"), "a b\n");
}

}  // namespace
}  // namespace precedent
