#include "engine/protection.h"

#include <gmock/gmock.h>

#include <random>

namespace precedent::engine {
namespace {

using testing::HasSubstr;

TEST(ProtectedText, PlainTextGoesAndComesUnchanged) {
  const text::Segment segment{" a < b & \"c\" "};
  const ProtectedText text(segment, {});
  EXPECT_FALSE(text.has_markup());
  EXPECT_EQ(text.text(), segment.text);
  EXPECT_EQ(text.restore("<x id=\"1\"/> &amp;").segment.text, "<x id=\"1\"/> &amp;");
}

TEST(ProtectedText, TagsAndPlaceholdersMayMoveAndBeRespelt) {
  const text::Segment segment = text::from_markup("Save <g id=\"b\">%s</g> &amp; go");
  const ProtectedText text(segment, std::array{text::Span{5, 7}});
  EXPECT_EQ(text.text(), "Save <g id=\"1\"><x id=\"2\"/></g> &amp; go");
  const ProtectedText::Restored restored = text.restore("<G id='1'><x id=2></x></G> speichern & gehen &lt;");
  EXPECT_EQ(restored.fault, "");
  EXPECT_EQ(text::to_markup(restored.segment), "<g id=\"b\">%s</g> speichern &amp; gehen &lt;");
}

TEST(ProtectedText, NamesWhatIsLostDoubledOrInvented) {
  const text::Segment segment = text::from_markup("<g id=\"1\">a</g><x id=\"2\"/>");
  const ProtectedText text(segment, {});
  EXPECT_THAT(text.restore("<g id=\"1\">a</g>").fault, HasSubstr("lacks the tag <x id=\"2\"/>"));
  for (const char* reply : {"<g id=\"1\">a</g><x id=\"2\"/><x id=\"2\"/>",
                            "<g id=\"1\">a</g><x id=\"2\"/><x id=\"3\"/>", "</g>a<g id=\"1\"><x id=\"2\"/>"})
    EXPECT_NE(text.restore(reply).fault, "") << reply;
}

TEST(ProtectedText, AnEchoRestoresAnySegment) {
  const std::vector<std::string> words{"a", " ", "<x id=\"1\"/>", "&amp;", "&", "<", "</g>", "语"};
  std::mt19937 random(20);
  for (int round = 0; round < 500; ++round) {
    text::Segment segment;
    std::vector<text::Span> hidden;
    for (size_t count = random() % 10; count > 0; --count) {
      const std::string& word = words[random() % words.size()];
      if (random() % 3 == 0) {
        segment.tags.push_back({static_cast<text::InlineTag::Kind>(random() % 3),
                                static_cast<uint32_t>(segment.text.size()), std::to_string(random() % 2)});
      }
      if (random() % 4 == 0) hidden.push_back(text::Span::at(segment.text.size(), word.size()));
      segment.text += word;
    }
    const ProtectedText text(segment, hidden);
    const ProtectedText::Restored restored = text.restore(text.text());
    ASSERT_EQ(restored.fault, "") << text.text();
    ASSERT_EQ(restored.segment, segment) << text.text();
  }
}

}  // namespace
}  // namespace precedent::engine
