#include "importers/strings/saved_text.h"

#include <fmt/core.h>
#include <unicode/unistr.h>

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/table/cells.h"
#include "importers/xml/editing.h"
#include "text/characters.h"

namespace precedent::importers {

void SavedText::note_encoding(const TextStream& stream) {
  encoding = stream.encoding();
  marked = stream.has_byte_order_mark();
}

bool SavedText::is_unicode() const { return ascii_lower(encoding).starts_with("utf"); }

std::string_view SavedText::space_before(size_t offset) const {
  const std::string_view before = std::string_view(text).substr(0, offset);
  const std::string_view space = before.substr(before.find_last_not_of(" \t\r\n") + 1);
  const size_t feed = space.rfind('\n');
  if (feed == std::string_view::npos) return space;
  return space.substr(feed - (text::byte_at(space, feed - 1) == '\r'));
}

Place SavedText::place_of(size_t offset) const {
  return {1 + count_line_ends(std::string_view(text).substr(0, offset))};
}

void SavedText::write(std::vector<TextEdit> edits, const ByteSink& sink) const {
  const bool is_utf8 = ascii_lower(encoding) == "utf-8";
  // A file that is all ASCII may declare any encoding.
  if (is_xml && is_utf8 && !edits.empty()) append(edits, declare_utf8(text));
  std::string all(marked ? kByteOrderMark : "");
  write_edited(text, std::move(edits), [&](std::string_view part) { all += part; });
  if (is_utf8) return sink(all);
  const icu::UnicodeString wide = icu::UnicodeString::fromUTF8(all);
  std::string bytes(wide.extract(0, wide.length(), nullptr, 0, encoding.c_str()), '\0');
  wide.extract(0, wide.length(), bytes.data(), bytes.size(), encoding.c_str());
  sink(bytes);
}

void check_key_prefix(std::string_view prefix, const EntryCollector& collector, const Place& place) {
  constexpr size_t kLongestPrefix = 2000;
  if (prefix.size() <= kLongestPrefix) return;
  collector.fail(Failure::kTooLarge,
                 fmt::format("the name of a group of strings has over {} bytes", kLongestPrefix), place);
}

}  // namespace precedent::importers
