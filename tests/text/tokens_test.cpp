#include "text/tokens.h"

#include <gmock/gmock.h>

#include "base/hash.h"
#include "tests/support/errors.h"
#include "text/code_points.h"
#include "text/sentence_breaks.h"

namespace precedent::text {
namespace {

using testing::ElementsAre;

std::vector<std::string> token_texts(std::string_view text) {
  std::vector<std::string> texts;
  for (const Token& token : tokenize(text)) {
    texts.emplace_back(token.span.of(text));
    EXPECT_EQ(token.key, hash64(fold(texts.back()))) << texts.back();
  }
  return texts;
}

std::vector<std::string> sentence_texts(std::string_view text, std::string_view language) {
  std::vector<std::string> texts;
  for (const Span span : split_sentences(text, language)) texts.emplace_back(span.of(text));
  return texts;
}

TEST(Tokens, SplitsWordsNumbersAndPunctuation) {
  EXPECT_THAT(token_texts(" Save 1,000.5 MP3s, at 10px."),
              ElementsAre("Save", "1,000.5", "MP3s", ",", "at", "10", "px", "."));
  EXPECT_THAT(token_texts("한국어 문장 مرحبا हिन्दी"), ElementsAre("한국어", "문장", "مرحبا", "हिन्दी"));
}

TEST(Tokens, SplitsUnspacedScriptsByCharacter) {
  EXPECT_THAT(token_texts("打开PDF文件。"), ElementsAre("打", "开", "PDF", "文", "件", "。"));
  EXPECT_THAT(token_texts("ファイルー々１２ＡＢＣｶﾞｷ"),
              ElementsAre("フ", "ァ", "イ", "ル", "ー", "々", "１２", "ＡＢＣ", "ｶﾞ", "ｷ"));
  EXPECT_THAT(token_texts("น้ำ"), ElementsAre("น้", "ำ"));
}

TEST(Tokens, KeysIgnoreCaseWidthAndComposition) {
  const auto key = [](std::string_view text) { return tokenize(text).at(0).key; };
  EXPECT_EQ(key("ＡＢＣ"), key("abc"));
  EXPECT_EQ(key("ｶﾞ"), key("ガ"));
  EXPECT_EQ(key("CAFE\u0301"), key("café"));
  EXPECT_EQ(key("hy\u00adphen"), key("hyphen"));
  EXPECT_NE(key("cafe"), key("café"));
}

TEST(Tokens, StemsByLanguage) {
  EXPECT_EQ(Stemmer("en-US").stem("Opening"), Stemmer("en").stem("opens"));
  EXPECT_EQ(Stemmer("de").stem("Dateien"), Stemmer("de").stem("Datei"));
  EXPECT_EQ(Stemmer("zh").stem("Files"), "files");
  for (const char* language : {"ar", "ca", "da", "es", "eu", "fi", "fr", "ga", "hu", "hy", "id", "it",
                               "lt", "nb", "ne", "nl", "nn", "no", "pt", "ro", "ru", "sv", "ta", "tr"})
    EXPECT_EQ(Stemmer(language).stem("x"), "x") << language;
}

TEST(CodePoints, ConvertsBothWays) {
  const std::string text = "a文😀b";
  EXPECT_EQ(to_code_points(text, {1, 8}), (Span{1, 3}));
  EXPECT_EQ(from_code_points(text, {1, 3}), (Span{1, 8}));
  EXPECT_THAT([&] { from_code_points(text, {1, 5}); }, test::Fails(Failure::kBadInput, "4 characters"));
}

TEST(Breaks, SplitsSentences) {
  EXPECT_THAT(sentence_texts("Ask Mr. Smith. He knows!\r\n\r\n Title\nEnd", "en"),
              ElementsAre("Ask Mr. Smith.", "He knows!", "Title", "End"));
  EXPECT_THAT(sentence_texts("你好。再见！", "zh-CN"), ElementsAre("你好。", "再见！"));
}

TEST(Breaks, AWordThatEndsLikeAnAbbreviationEndsASentence) {
  EXPECT_EQ(split_sentences("Wir trinken Wasser. Es ist aus. Hr. Berg kam, s. Seite 3 bzw. Abb. Zwei.", "de")
                .size(),
            3);
  EXPECT_EQ(
      split_sentences("Click OK. Select the CSV. Capt. Cook and J. Smith use a PC. Press Ctrl+A. Done.", "en")
          .size(),
      5);
  EXPECT_EQ(split_sentences("Voir M. Durand à la mer. Il part.", "fr").size(), 2);
}

TEST(Breaks, CountsWordsAndCharacters) {
  EXPECT_EQ(measure_text("Don't re-open 3 files.", "en").words, 4);
  EXPECT_EQ(measure_text("Don't re-open 3 files.", "en").characters, 19);
  EXPECT_EQ(measure_text("打开PDF文件。", "zh").words, 5);
  EXPECT_EQ(measure_text("On July 3, 2023 at 8 PM, see https://example.com/a/b.", "en").words, 6);
  EXPECT_EQ(measure_text("Put 5 kg or 1.2 million and/or 3 in a box.", "en").words, 11);
  EXPECT_EQ(measure_text("Am 3. Juli 2023 kam er.", "de").words, 4);
}

TEST(Tokens, TurkishLettersFoldWhateverTheirDots) {
  EXPECT_EQ(tokenize("KAPI")[0].key, tokenize("Kapı")[0].key);
  EXPECT_EQ(tokenize("İYİ")[0].key, tokenize("iyi")[0].key);
  EXPECT_EQ(fold("İstanbul ılık"), "istanbul ilik");
}

TEST(Tokens, TheSimplerTokenisersSetDifferentCharactersApart) {
  const std::string_view text = " a_1,b 文字ไทx";
  EXPECT_THAT(split_unspaced(text), ElementsAre("a_1,b", "文", "字", "ไ", "ท", "x"));
  EXPECT_THAT(split_han_and_kana(text), ElementsAre("a_1,b", "文", "字", "ไทx"));
  EXPECT_THAT(split_for_bleu(text), ElementsAre("a_1", ",", "b", "文", "字", "ไทx"));
}

TEST(Folding, EachKindKeepsWhatItPromises) {
  EXPECT_EQ(fold("Ａıß\u00ad"), "aiss");
  EXPECT_EQ(fold_word("Ａıß\u00ad"), "aıss");
  EXPECT_EQ(fold_word("\u00ad"), "\u00ad");
  EXPECT_EQ(lower_case("ＡΟΣ"), "ａοσ");
  EXPECT_EQ(full_lower_case("ＡΟΣ"), "ａος");
  EXPECT_EQ(capitalised("éa") + uncapitalised("ÉA") + capitalised(""), "ÉaéA");
  EXPECT_EQ(first_letter_case("(Éa"), LetterCase::kUpper);
  EXPECT_EQ(first_letter_case("文A"), LetterCase::kNone);
  EXPECT_TRUE(has_inner_capital("aÉ"));
  EXPECT_FALSE(has_inner_capital("Éa"));
}

}  // namespace
}  // namespace precedent::text
