#include <fmt/core.h>

#include "base/strings.h"
#include "importers/strings/escapes.h"
#include "importers/strings/string_table.h"
#include "importers/table/cells.h"
#include "text/characters.h"

// Apple's .strings: a list of "key" = "value"; with C's comments. A word needs no quotes, and a key that
// stands alone is its own value.

namespace precedent::importers {
namespace {

class AppleParser {
 public:
  AppleParser(const SavedText& file, const EntryCollector& collector)
      : file_(file), text_(file.text), collector_(collector) {}

  std::vector<KeyedString> parse() {
    std::vector<KeyedString> strings;
    for (std::string note; note = skip_comments(), at_ < text_.size();) {
      if (take(';')) continue;
      line_ += count_line_ends(text_.substr(counted_, at_ - counted_));
      counted_ = at_;
      KeyedString string{.key = read_string("a key in quotes"), .line = line_};
      if (note != "No comment provided by engineer.") string.note = note;
      string.content = plain_content(string.key);
      string.value = text::Span::at(at_, 0);
      if (take('=')) {
        skip_comments();
        string.value.begin = at_;
        string.content = plain_content(read_string("a value in quotes"));
        string.value.end = at_;
      }
      if (!take(';') && at_ < text_.size()) {
        fail(string.value.empty() ? "expected = after the key"
                                  : "expected ; after the value; inside one, a quote is written \\\"",
             string.value.end);
      }
      strings.push_back(std::move(string));
    }
    return strings;
  }

 private:
  [[noreturn]] void fail(const std::string& cause, size_t offset) const {
    collector_.fail(Failure::kBadInput, cause, file_.place_of(offset));
  }

  /// Returns the last comment, unless it trails what came before on its line.
  std::string skip_comments() {
    std::string_view comment;
    for (bool trails = at_ > 0;;) {
      const size_t begin = std::min(text_.find_first_not_of(" \t\r\n\f\v", at_), text_.size());
      trails = trails && count_line_ends(text_.substr(at_, begin - at_)) == 0;
      at_ = begin;
      if (text_.substr(at_).starts_with(kByteOrderMark)) {  // Where two files were joined.
        at_ += kByteOrderMark.size();
        continue;
      }
      const bool is_block = text_.substr(at_).starts_with("/*");
      if (!is_block && !text_.substr(at_).starts_with("//")) return std::string(trim(comment));
      const size_t end =
          is_block ? text_.find("*/", at_ + 2) : std::min(text_.find_first_of("\r\n", at_), text_.size());
      if (end == std::string_view::npos) fail("the comment is not closed", at_);
      if (!trails) comment = text_.substr(at_ + 2, end - at_ - 2);
      at_ = is_block ? end + 2 : end;
    }
  }

  bool take(char mark) {
    skip_comments();
    if (text::byte_at(text_, at_) != mark) return false;
    ++at_;
    return true;
  }

  std::string read_string(std::string_view expected) {
    const size_t begin = at_;
    const char quote = text::byte_at(text_, at_);
    if (quote != '"' && quote != '\'') {
      const auto is_word = [](char c) {
        return text::is_ascii_alphanumeric(c) || text::is_one_of(c, "_$/:.-");
      };
      while (is_word(text::byte_at(text_, at_))) ++at_;
      if (at_ == begin) fail(fmt::format("expected {}", expected), at_);
      return std::string(text_.substr(begin, at_ - begin));
    }
    std::string value;
    for (++at_; text::byte_at(text_, at_) != quote;) {
      if (at_ >= text_.size()) fail("the quote is not closed", begin);
      text_[at_] == '\\' ? unescape(value) : value.push_back(text_[at_++]);
    }
    ++at_;
    return value;
  }

  void unescape(std::string& value) {
    const std::string_view rest = text_.substr(at_);
    const std::string_view octal =
        rest.substr(1, 3).substr(0, rest.substr(1, 3).find_first_not_of("01234567"));
    if (const size_t named = std::string_view("abv").find(text::byte_at(rest, 1));
        named != std::string::npos) {
      value += "\a\b\v"[named];
      at_ += 2;
    } else if (!octal.empty()) {
      append_code_point(value, parse_number<uint32_t>(octal, 8).value_or(0));
      at_ += 1 + octal.size();
    } else if (const size_t size = read_escape(rest, value, "Uu"); size > 0) {
      at_ += size;
    } else {
      fail("\\U must be followed by four hexadecimal digits", at_);
    }
  }

  const SavedText& file_;
  std::string_view text_;
  const EntryCollector& collector_;
  size_t at_ = 0;
  size_t counted_ = 0;
  uint64_t line_ = 1;
};

std::string spell_apple(const SavedText& file, const KeyedString& string,
                        const std::vector<Inline>& content) {
  const Escaping escaping{.marks = "\"", .ascii = !file.is_unicode(), .unicode_letter = 'U'};
  return (string.value.empty() ? " = \"" : "\"") + with_escapes(plain_text_of(content), escaping) + '"';
}

}  // namespace

StringTable parse_apple_strings(TextStream& text, EntryCollector& collector) {
  StringTable table{.file = {text.read_checked_rest()}, .spell = spell_apple};
  table.file.note_encoding(text);
  table.strings = AppleParser(table.file, collector).parse();
  return table;
}

}  // namespace precedent::importers
