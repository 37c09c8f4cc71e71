#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "importers/text/byte_stream.h"
#include "importers/text/converter.h"

// Reads a file as UTF-8, whatever encoding it was saved in, by the line or by the block. The readers of all
// text formats use it, so that none of them deals with encodings.

namespace precedent::importers {

/// A byte-order mark, the zero bytes of UTF-16, or the user settles the encoding at once. Otherwise the
/// choice waits for the first byte that is not ASCII, and is made from the text that follows it. Undecodable
/// bytes come out as invalid UTF-8, so readers must pass each unit to check_text().
class TextStream {
 public:
  /// Of `options`, it uses the encoding, and the languages as a hint of the code page.
  TextStream(ByteStream bytes, const ReadOptions& options);

  /// The next `count` bytes, or fewer at the end. The view lasts until the next call.
  std::string_view peek(size_t count);
  void skip(size_t count, uint64_t lines = 0);
  /// Reads a line that ends in LF, CRLF, CR or the end of the file. Throws Failure::kTooLarge.
  bool read_line(std::string_view& line);
  /// As read_line(), without moving on.
  bool peek_line(std::string_view& line);
  /// Visits the lines that are left. Throws Failure::kBadInput, naming the line, as check_text() does.
  void read_checked_lines(const std::function<void(std::string_view)>& visit);
  /// All that is left, with its line ends. Throws as read_checked_lines() does, and past kMaxWholeFileBytes.
  std::string read_checked_rest();
  /// The line last read, counted from 1, and its line end.
  uint64_t line_number() const { return line_number_; }
  std::string_view line_end() const { return line_end_; }

  /// Throws Failure::kBadInput, without a place, if `text` holds undecodable bytes or NUL.
  void check_text(std::string_view text) const;
  Message undecodable_cause() const;
  std::string encoding() const { return encoding_.empty() ? "UTF-8" : encoding_; }
  bool guessed() const { return guessed_; }
  bool has_byte_order_mark() const { return marked_; }
  const ByteStream& bytes() const { return bytes_; }

 private:
  void use(const std::string& encoding);
  void decode_more();
  void choose_encoding();

  ByteStream bytes_;
  std::string head_;
  std::string declared_;
  std::vector<std::string> languages_;
  std::string encoding_;  ///< Empty while all has been ASCII.
  std::unique_ptr<Converter> converter_;
  bool guessed_ = false;
  bool marked_ = false;
  bool ended_ = false;
  std::string buffer_;
  size_t begin_ = 0;
  uint64_t line_number_ = 0;
  uint64_t ascii_lines_ = 0;
  std::string_view line_end_;
};

std::string guessed_encoding_warning(const TextStream& text);

/// Of LF, CRLF and CR.
uint64_t count_line_ends(std::string_view text);

/// "UTF-16LE" or "UTF-16BE" if `head`, which has no byte-order mark, looks like it; else empty.
std::string unmarked_utf16(std::string_view head);

}  // namespace precedent::importers
