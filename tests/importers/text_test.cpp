#include "importers/text/byte_stream.h"
#include "tests/importers/support.h"
#include "tests/support/program.h"

namespace precedent::importers {
namespace {

struct LegacySample {
  const char* encoding;
  std::string language;
  std::string text;
};

const LegacySample kLegacySamples[] = {{"GB18030", "zh", "请先保存文件，然后关闭窗口。"},
                                       {"Big5", "zh-TW", "請先儲存檔案，然後關閉視窗。"},
                                       {"Shift_JIS", "ja", "表示する前にファイルを保存します。"},
                                       {"EUC-JP", "ja", "表示する前にファイルを保存します。"},
                                       {"windows-949", "ko", "먼저 파일을 저장하십시오."},
                                       {"windows-1252", "fr", "Fermez d’abord la fenêtre – déjà prête."},
                                       {"windows-1250", "pl", "Zapisz plik i zamknij połączenie źródłowe."},
                                       {"windows-1251", "ru", "Сначала сохраните файл."},
                                       {"windows-1253", "el", "Αποθηκεύστε πρώτα το αρχείο."},
                                       {"windows-1254", "tr", "Önce dosyayı değiştirin."}};

TEST(Encodings, TellsACodePageFromOneLineAndItsLanguage) {
  for (const auto& [encoding, language, text] : kLegacySamples) {
    const std::string expected = "en=Save|" + language + "=" + text;
    const auto file = read_bytes(encoded("Save\t" + text + "\n", encoding), {.from = "en", .to = language});
    EXPECT_THAT(file.texts(), ElementsAre(expected));
    EXPECT_THAT(file.summary.warnings, ElementsAre(HasSubstr(encoding)));
    EXPECT_THAT(read_bytes(encoded("en," + language + "\nSave," + text, encoding)).texts(),
                ElementsAre(expected));
  }
}

TEST(Encodings, TellsJapaneseInGb18030FromEucJpOrAsks) {
  const ReadOptions pair{.from = "ja", .to = "zh"};
  EXPECT_THAT(read_bytes(encoded("それなりの理由が有る\t自有他的理由\n", "GB18030"), pair).texts(),
              ElementsAre("ja=それなりの理由が有る|zh=自有他的理由"));
  // These bytes are common characters in both.
  EXPECT_THAT(reading(encoded("いろいろなことがありました\t发生了很多事\n", "GB18030"), pair),
              Fails(Failure::kBadInput, "could be GB18030 or EUC-JP"));
}

TEST(Encodings, WaitsForTheFirstByteThatIsNotAscii) {
  std::string text;
  for (int i = 0; i < 40'000; ++i) text += "plain\ttext\n";
  EXPECT_EQ(read_bytes(encoded(text + "size\tGröße\n", "windows-1252"), kEnglishGerman).texts().back(),
            "en=size|de=Größe");
}

TEST(Encodings, ReadsUnmarkedUtf16WithNoAsciiButItsDelimiters) {
  for (const char* encoding : {"UTF-16LE", "UTF-16BE"}) {
    EXPECT_THAT(read_bytes(encoded("一つの猫\t一只猫\n", encoding), {.from = "ja", .to = "zh"}).texts(),
                ElementsAre("ja=一つの猫|zh=一只猫"));
  }
}

TEST(Encodings, NamesTheLineOfDamageAndTheFlag) {
  EXPECT_THAT(reading("a\t一只猫在睡觉\nb\t狗\xFF\n", kEnglishChinese),
              Fails(Failure::kBadInput, "line 2, unit 2: the text is not valid UTF-8"));
  EXPECT_THAT(reading("a\tb\nc\t\xFF\xFE\xFD\n", kEnglishGerman), Fails(Failure::kBadInput, "--encoding"));
  EXPECT_THAT(reading("a\tb\xFF\n", {.from = "en", .to = "ja", .encoding = "Shift_JIS"}),
              Fails(Failure::kBadInput, "not valid Shift_JIS"));
  EXPECT_THAT(reading("a\tb\n", {.encoding = "runes"}), Fails(Failure::kUsage, "no encoding 'runes'"));
  EXPECT_THAT(
      read_bytes(encoded("a\tда\n", "KOI8-R"), {.from = "en", .to = "ru", .encoding = "koi8-r"}).texts(),
      ElementsAre("en=a|ru=да"));
}

TEST(Packing, ReadsGzipAndXzAndNoticesACut) {
  for (const char* packer : {"gzip", "xz"}) {
    const std::string packed = test::run_command({packer}, "a\tb\n").out;
    EXPECT_THAT(read_bytes(packed + packed, kEnglishGerman).texts(), ElementsAre("en=a|de=b", "en=a|de=b"));
    EXPECT_THAT(reading(packed.substr(0, packed.size() - 3), kEnglishGerman),
                Fails(Failure::kBadInput, "ends too early"));
  }
}

TEST(Packing, RefusesGrowthThatNoTextHas) {
  EXPECT_NO_THROW(check_unpacked_size("a", 100'000'000, 4'000'000'000));
  EXPECT_THAT([] { check_unpacked_size("a", 300'000, 300'000'000); }, Fails(Failure::kTooLarge, "500 times"));
}

TEST(Detection, RefusesOtherFormatsByName) {
  EXPECT_THAT(reading("<?xml version='1.0'?><!-- <tmx> --><TRADOStag/>"),
              Fails(Failure::kBadInput, "Trados TTX"));
  EXPECT_THAT(reading("<?xml version='1.0'?><feed/>"), Fails(Failure::kBadInput, "<feed>"));
  EXPECT_THAT(reading("<!DOCTYPE html><p>Hello"), Fails(Failure::kBadInput, "align-documents"));
  EXPECT_THAT(read_bytes("<b>a</b>\t<b>b</b>\n", kEnglishGerman).texts(),
              ElementsAre("en=<b>a</b>|de=<b>b</b>"));
  EXPECT_THAT(read_bytes("<html>\t<html>\na\tb\n", kEnglishGerman).entries, testing::SizeIs(2));
}

TEST(Aligned, TheNamesSayWhichFileHasWhichLanguage) {
  const auto read = [](const std::string& first, const std::string& second) {
    return read_bytes("Ja\n", {.from = "en", .to = "de", .aligned_with = file_of("Yes\n", second)}, first);
  };
  for (const auto& file :
       {read("t.de", "t.en"), read("t.de.txt", "t.txt"), read("t.txt", "t.en-US"),
        read("t_de.txt", "t_en.txt"), read("t-DE.txt", "t-EN.txt"), read("t.deu", "t.eng")}) {
    EXPECT_THAT(file.texts(), ElementsAre("en=Yes|de=Ja"));
    EXPECT_THAT(file.summary.warnings, ElementsAre(testing::HasSubstr("as their names say")));
  }
  EXPECT_THAT(read("t.fr", "t.de").summary.warnings, ElementsAre(testing::HasSubstr("say otherwise")));
  EXPECT_THAT(read("t.en", "t.de").summary.warnings, testing::IsEmpty());
}

TEST(Aligned, TheScriptsSaySoWhereTheNamesDoNot) {
  std::string english;
  std::string chinese;
  for (int line = 0; line < 10; ++line) {
    english += "Open the file\n";
    chinese += "打开文件\n";
  }
  const auto file =
      read_bytes(chinese, {.from = "en", .to = "zh", .aligned_with = file_of(english, "one.txt")}, "two.txt");
  EXPECT_THAT(file.texts(), testing::Each("en=Open the file|zh=打开文件"));
  EXPECT_THAT(file.summary.warnings, ElementsAre(testing::HasSubstr("by their scripts")));
}

TEST(Aligned, PairsLinesAndRefusesUnequalFiles) {
  EXPECT_THAT(read_bytes("a, b\n\nc\n", {.aligned_with = file_of("x\r\n\r\ny\r\n\r\n", "text.de")}, "text.en")
                  .texts(),
              ElementsAre("en=a, b|de=x", "en=c|de=y"));
  EXPECT_THAT(reading("a\nb\nc\n", {.from = "en", .to = "de", .aligned_with = file_of("x\n", "other")}),
              Fails(Failure::kBadInput, "it has 3 lines and other has 1"));
}

TEST(Wordfast, ReadsEscapesPlaceholdersAndDetails) {
  const auto file = read_bytes(
      "%20200101~120000\t%User\t%TU=1\t%EN-US\t%Wordfast TM\t%DE-01\t%---\r\n"
      "20200102~030405\tKim\t2\tEN-US\t&tA;R&D &'96; x&tB;\tDE-01\t&tB;y&tA;\tlaw\r\n");
  EXPECT_THAT(file.texts(),
              ElementsAre(R"(en-US=<x id="1"/>R&amp;D – x<x id="2"/>|de=<x id="2"/>y<x id="1"/>)"));
  EXPECT_EQ(format_timestamp(file.entries[0].metadata.created_at), "2020-01-02T03:04:05Z");
  EXPECT_EQ(file.entries[0].metadata.created_by, "Kim");
  EXPECT_EQ(file.entries[0].metadata.properties, (text::Properties{{"attribute2", "law"}}));
}

}  // namespace
}  // namespace precedent::importers
