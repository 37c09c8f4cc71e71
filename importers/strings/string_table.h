#pragma once

#include <optional>

#include "importers/paragraph.h"
#include "importers/strings/saved_text.h"

// A keyed file as its format's parser sees it: each string, decoded, and the bytes that hold it. KeyedFile
// translates one, and import pairs two.

namespace precedent::importers {

/// What makes a string one form of a plural.
struct PluralForm {
  /// CLDR's categories for counts or for ranks, or the numbers that i18next used up to its version 20.
  enum class Naming : uint8_t { kCardinal, kOrdinal, kNumbered };

  std::string key_before;  ///< The key is this, the category and `key_after`. All forms have the same.
  std::string key_after;
  text::Span category;  ///< The bytes that name it.
  text::Span item;      ///< Those of the whole form, which are copied to add another.
  Naming naming = Naming::kCardinal;
};

struct KeyedString {
  std::string key;
  std::vector<Inline> content;
  text::Span value;  ///< The bytes that a translation replaces.
  uint64_t line = 0;
  std::string note;
  bool locked = false;
  bool doubtful = false;  ///< Its syntax is ambiguous, so that any translation needs review.
  std::optional<PluralForm> plural;
};

struct StringTable {
  SavedText file;
  std::vector<KeyedString> strings;
  std::string language;             ///< Canonical, if the file names its own.
  text::Span language_bytes;        ///< Where it does.
  std::string_view form_separator;  ///< Stands between the forms of a plural.
  /// The bytes that stand for `content` as a string's value. No two texts in `content` are neighbours.
  std::string (*spell)(const SavedText& file, const KeyedString& string,
                       const std::vector<Inline>& content) = nullptr;
};

StringTable parse_json_strings(TextStream& text, EntryCollector& collector);
StringTable parse_android_strings(TextStream& text, EntryCollector& collector);
StringTable parse_apple_strings(TextStream& text, EntryCollector& collector);
StringTable parse_java_properties(TextStream& text, EntryCollector& collector);

/// Whether a tag opens Android's <xliff:g>, whose text must not be translated.
inline bool opens_protected_text(std::string_view tag) { return tag.starts_with("<xliff:g"); }

/// The content of a string in a format that has no inline code, and back.
inline std::vector<Inline> plain_content(std::string text) {
  return {{Inline::Kind::kText, std::move(text)}};
}
inline std::string_view plain_text_of(const std::vector<Inline>& content) {
  return content.empty() ? std::string_view() : content[0].text;
}

}  // namespace precedent::importers
