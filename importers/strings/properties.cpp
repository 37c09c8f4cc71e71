#include <algorithm>
#include <utility>

#include "base/strings.h"
#include "importers/strings/escapes.h"
#include "importers/strings/string_table.h"
#include "text/characters.h"

// Java's .properties, as java.util.Properties reads them. A value with an argument such as {0} is a pattern
// for MessageFormat, where an apostrophe is written twice.

namespace precedent::importers {
namespace {

constexpr std::string_view kPropertyBlanks = " \t\f";

bool has_numbered_argument(std::string_view value) {
  return std::ranges::adjacent_find(
             value, [](char a, char b) { return a == '{' && text::is_ascii_digit(b); }) != value.end();
}

/// Nothing if an apostrophe stands alone. That one quotes, or else the value is not for MessageFormat.
std::optional<std::string> with_single_apostrophes(std::string_view pattern) {
  std::string plain;
  for (size_t at = 0; at < pattern.size(); ++at) {
    plain += pattern[at];
    if (pattern[at] == '\'' && text::byte_at(pattern, ++at) != '\'') return std::nullopt;
  }
  return plain;
}

class PropertiesParser {
 public:
  PropertiesParser(const SavedText& file, const EntryCollector& collector)
      : file_(file), text_(file.text), collector_(collector) {}

  std::vector<KeyedString> parse() {
    std::vector<KeyedString> strings;
    std::string note;
    for (uint64_t line = 1; at_ < text_.size();) {
      const size_t begin = at_;
      skip_blanks();
      if (at_line_end()) {
        note.clear();
      } else if (text::is_one_of(text_[at_], "#!")) {
        const size_t mark = at_;
        at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
        note.append(note.empty() ? "" : "\n").append(trim(text_.substr(mark + 1, at_ - mark - 1)));
      } else {
        strings.push_back(read_property());
        strings.back().line = line;
        strings.back().note = std::exchange(note, {});
      }
      skip_line_end();
      line += count_line_ends(text_.substr(begin, at_ - begin));
    }
    return strings;
  }

 private:
  bool at_line_end() const { return at_ >= text_.size() || text::is_one_of(text_[at_], "\r\n"); }
  void skip_line_end() {
    if (at_ < text_.size()) at_ += text_.substr(at_).starts_with("\r\n") ? 2 : 1;
  }

  /// A backslash at the end of a line joins the next, without its indent.
  bool skip_continuation() {
    if (text::byte_at(text_, at_) != '\\' || !text::is_one_of(text::byte_at(text_, at_ + 1), "\r\n"))
      return false;
    ++at_;
    skip_line_end();
    at_ = std::min(text_.find_first_not_of(kPropertyBlanks, at_), text_.size());
    return true;
  }

  void skip_blanks() {
    do at_ = std::min(text_.find_first_not_of(kPropertyBlanks, at_), text_.size());
    while (skip_continuation());
  }

  std::string read_until(std::string_view marks) {
    std::string plain;
    while (!at_line_end() && !text::is_one_of(text_[at_], marks)) {
      if (text_[at_] != '\\') {
        plain += text_[at_++];
      } else if (!skip_continuation()) {
        const size_t size = read_escape(text_.substr(at_), plain);
        if (size == 0) {
          collector_.fail(Failure::kBadInput,
                          R"(\u must be followed by four hexadecimal digits; a backslash is written \\)",
                          file_.place_of(at_));
        }
        at_ += size;
      }
    }
    return plain;
  }

  KeyedString read_property() {
    KeyedString string{read_until("=: \t\f")};
    skip_blanks();
    at_ += text::is_one_of(text::byte_at(text_, at_), "=:");
    skip_blanks();
    string.value.begin = at_;
    std::string value = read_until("");
    string.value.end = at_;
    if (has_numbered_argument(value)) {
      const std::optional<std::string> plain = with_single_apostrophes(value);
      string.doubtful = !plain;
      value = plain.value_or(value);
    }
    string.content = plain_content(std::move(value));
    return string;
  }

  const SavedText& file_;
  std::string_view text_;
  const EntryCollector& collector_;
  size_t at_ = 0;
};

std::string spell_property(const SavedText& file, const KeyedString& string,
                           const std::vector<Inline>& content) {
  const std::string_view plain = plain_text_of(content);
  const bool doubles = has_numbered_argument(plain) && (!string.doubtful || with_single_apostrophes(plain));
  std::string pattern;
  for (const char c : plain) pattern.append(doubles && c == '\'' ? 2 : 1, c);
  const bool joins_separator = text::is_one_of(text::byte_at(plain, 0), " =:");
  return (joins_separator ? "\\" : "") + with_escapes(pattern, {.ascii = !file.is_unicode()});
}

}  // namespace

StringTable parse_java_properties(TextStream& text, EntryCollector& collector) {
  StringTable table{.file = {text.read_checked_rest()}, .spell = spell_property};
  SavedText& file = table.file;
  file.note_encoding(text);
  // Nothing shows that a file in ASCII is loaded as UTF-8, and escapes are right in either case.
  const bool is_ascii = std::ranges::none_of(file.text, [](char c) { return (c & 0x80) != 0; });
  if (is_ascii && file.encoding == "UTF-8" && !file.marked && collector.options().encoding.empty())
    file.encoding = "ISO-8859-1";
  table.strings = PropertiesParser(file, collector).parse();
  return table;
}

}  // namespace precedent::importers
