#include "importers/text/text_stream.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "importers/limits.h"
#include "importers/text/code_pages.h"
#include "importers/text/language_names.h"
#include "text/language_tag.h"

namespace precedent::importers {
namespace {

using namespace std::string_view_literals;

constexpr size_t kChunkBytes = size_t{1} << 16;
constexpr size_t kHeadBytes = 8192;

constexpr std::pair<std::string_view, const char*> kMarks[] = {
    {"\xEF\xBB\xBF", "UTF-8"}, {"\xFF\xFE\0\0"sv, "UTF-32LE"}, {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE", "UTF-16LE"},  {"\xFE\xFF", "UTF-16BE"},       {"\x84\x31\x95\x33", "GB18030"}};

bool is_high_byte(char c) { return (c & 0x80) != 0; }

/// The name that follows `key` at or after `at`, past any spaces, quotes and equals sign.
std::string_view value_after(std::string_view text, std::string_view key, size_t& at) {
  at = text.find(key, at);
  if (at == std::string_view::npos) return {};
  const size_t begin = std::min(text.find_first_not_of(" =\"'", at + key.size()), text.size());
  at = std::min(text.find_first_of(" \"'\\\t\r\n?>", begin), text.size());
  return text.substr(begin, at - begin);
}

/// What an XML declaration, an HTML page or a PO header says.
std::string declared_encoding(std::string_view head) {
  size_t at = 0;
  if (trim(head).starts_with("<?xml"))
    return std::string(value_after(head.substr(0, head.find('>')), "encoding", at));
  if (trim(head).starts_with('<') && (at = ascii_lower(head).find("<meta")) != std::string::npos)
    return std::string(value_after(ascii_lower(head), "charset", at));
  at = 0;
  return std::string(value_after(head, "Content-Type: text/plain; charset", at));
}

/// The languages named in ASCII near the start: in XML attributes, a PO header, or the first row of a table.
std::vector<std::string> mentioned_languages(std::string_view head) {
  std::vector<std::string> tags;
  for (const std::string_view key : {"lang=", "Lang=", "-language=", "\"Language:"}) {
    for (size_t at = 0; at != std::string_view::npos;) {
      if (auto tag = text::try_canonical_language(value_after(head, key, at))) tags.push_back(*tag);
    }
  }
  std::string row(head.substr(0, head.find_first_of("\r\n")));
  std::replace_if(
      row.begin(), row.end(), [](char c) { return c == ',' || c == ';'; }, '\t');
  for (const std::string_view cell : split(row, '\t')) {
    if (std::string tag = certain_language(cell); !tag.empty()) tags.push_back(std::move(tag));
  }
  return tags;
}

struct Utf8Evidence {
  size_t characters = 0;  ///< Well-formed, of two bytes or more.
  size_t faults = 0;
};

Utf8Evidence weigh_utf8(std::string_view sample, bool cut) {
  Utf8Evidence evidence;
  const size_t end = cut ? sample.size() - 4 : sample.size();
  for (size_t at = 0; at < end;) {
    const size_t begin = at;
    const char32_t c = next_code_point(sample, at);
    if (c == 0xFFFD && sample.substr(begin, 3) != "\xEF\xBF\xBD") {
      ++evidence.faults;
    } else if (c >= 0x80) {
      ++evidence.characters;
    }
  }
  return evidence;
}

/// The first lines that are not plain ASCII. Only these differ from one code page to another.
std::string non_ascii_lines(std::string_view sample) {
  std::string lines;
  for (const std::string_view line : split(sample, '\n')) {
    if (lines.size() < kHeadBytes && std::ranges::any_of(line, is_high_byte)) {
      lines.append(line.substr(0, 4 * kHeadBytes)) += '\n';
    }
  }
  lines.pop_back();
  return lines;
}

}  // namespace

std::string unmarked_utf16(std::string_view head) {
  const auto zeros = static_cast<size_t>(std::ranges::count(head, '\0'));
  if (zeros == 0 || (zeros * 10 < head.size() && find_invalid_utf8(head) >= head.size() - 3)) return {};
  // Count ASCII delimiters paired with a zero byte, in each byte order. Every format has some, even if all
  // its text is Chinese.
  constexpr std::string_view kStructure = "\t\n\r ,;<>";
  std::array<size_t, 2> structure{};
  for (size_t i = 0; i + 1 < head.size(); i += 2) {
    if (head[i] == 0 && head[i + 1] == 0) return {};
    for (const size_t low : {0, 1}) {
      structure[low] += head[i + 1 - low] == 0 && kStructure.find(head[i + low]) != std::string_view::npos;
    }
  }
  if (structure[0] > 2 * structure[1]) return "UTF-16LE";
  return structure[1] > 2 * structure[0] ? "UTF-16BE" : "";
}

std::string guessed_encoding_warning(const TextStream& text) {
  return fmt::format("read {} as {}; if that is wrong, name its encoding with --encoding",
                     text.bytes().name(), text.encoding());
}

TextStream::TextStream(ByteStream bytes, const ReadOptions& options) : bytes_(std::move(bytes)) {
  const std::string_view head = bytes_.peek(kHeadBytes);
  for (const auto& [mark, encoding] : kMarks) {
    if (!head.starts_with(mark)) continue;
    bytes_.skip(mark.size());
    marked_ = true;
    use(encoding);
    return;
  }
  const std::string wide = unmarked_utf16(head);
  if (!wide.empty() && (options.encoding.empty() || ascii_lower(options.encoding) == "utf-16")) {
    use(wide);
  } else if (!options.encoding.empty()) {
    use(options.encoding);
  } else {
    declared_ = declared_encoding(head);
    for (const std::string& name : {options.from, options.to}) {
      if (!name.empty()) languages_.push_back(given_language(name));
    }
    head_ = head;
  }
}

void TextStream::use(const std::string& encoding) {
  encoding_ = encoding;
  if (encoding != "UTF-8") converter_ = std::make_unique<Converter>(encoding);
}

void TextStream::choose_encoding() {
  constexpr size_t kSampleBytes = 4 * kChunkBytes;
  const std::string_view sample = bytes_.peek(kSampleBytes);
  const Utf8Evidence utf8 = weigh_utf8(sample, sample.size() == kSampleBytes);
  const std::string declared = ascii_lower(declared_);
  const bool legacy =
      Converter::knows(declared) && !declared.starts_with("utf") && !declared.ends_with("ascii");
  // Valid UTF-8 overrides a declared legacy encoding: editors convert a file and leave its declaration,
  // whereas legacy text is seldom valid UTF-8 by chance.
  if (utf8.characters > 3 * utf8.faults && (!legacy || utf8.faults == 0)) return use("UTF-8");
  if (legacy) return use(declared_);
  // In a file that claims UTF-8, one or two bad bytes are damage, not another encoding.
  if (declared == "utf-8" && utf8.faults <= 2) return use("UTF-8");

  append(languages_, mentioned_languages(head_));
  const std::vector<std::string> pages = likely_code_pages(non_ascii_lines(sample), languages_);
  // Java's own encoding for these files settles any doubt.
  if (pages.size() != 1 && bytes_.name().ends_with(".properties")) return use("ISO-8859-1");
  if (pages.size() != 1) {
    const size_t fault = std::min(find_invalid_utf8(sample), sample.size());
    throw Error(
        Failure::kBadInput,
        fmt::format("{}, line {}: the text is not UTF-8, and {}; name the encoding with ", bytes_.name(),
                    ascii_lines_ + 1 + std::count(sample.begin(), sample.begin() + fault, '\n'),
                    pages.empty() ? "no usual code page fits it" : "could be " + join(pages, " or ")) +
            Option{"encoding"});
  }
  guessed_ = true;
  use(pages[0]);
}

void TextStream::decode_more() {
  std::string_view chunk = bytes_.peek(kChunkBytes);
  ended_ = chunk.empty();
  if (encoding_.empty() && !ended_) {
    // Pass ASCII on only up to the word with the first other byte: guessing the code page needs that
    // word whole.
    const size_t high = std::ranges::find_if(chunk, is_high_byte) - chunk.begin();
    const size_t ascii = high == chunk.size() ? high : chunk.find_last_of(" \n\t>", high) + 1;
    if (ascii == 0) return choose_encoding();
    chunk = chunk.substr(0, ascii);
    ascii_lines_ += std::ranges::count(chunk, '\n');
  }
  if (converter_) {
    converter_->append(chunk, ended_, buffer_);
  } else {
    buffer_ += chunk;
  }
  bytes_.skip(chunk.size());
}

std::string_view TextStream::peek(size_t count) {
  if (buffer_.size() - begin_ < count && !ended_) {
    buffer_.erase(0, std::exchange(begin_, 0));
    while (buffer_.size() < count && !ended_) decode_more();
  }
  return std::string_view(buffer_).substr(begin_, count);
}

void TextStream::skip(size_t count, uint64_t lines) {
  begin_ += count;
  line_number_ += lines;
}

bool TextStream::peek_line(std::string_view& line) {
  for (size_t wanted = 1024;; wanted *= 2) {
    const std::string_view text = peek(wanted);
    if (text.empty()) return false;
    const std::string_view to_feed = text.substr(0, text.find('\n'));
    line = to_feed.substr(0, to_feed.find('\r'));
    if (line.size() > kMaxUnitBytes) {
      throw Error(Failure::kTooLarge, fmt::format("{}, line {}: the line is longer than {} MB", bytes_.name(),
                                                  line_number_ + 1, kMaxUnitBytes / kMegabyte));
    }
    if (line.size() + 2 > text.size() && text.size() == wanted) continue;
    const std::string_view after = text.substr(line.size());
    line_end_ = after.empty() ? "" : after.starts_with("\r\n") ? "\r\n" : after[0] == '\r' ? "\r" : "\n";
    if (!line.starts_with(kMarks[0].first)) return true;
    // Files joined by cat have byte-order marks in the middle.
    skip(kMarks[0].first.size());
    line.remove_prefix(kMarks[0].first.size());
    return true;
  }
}

bool TextStream::read_line(std::string_view& line) {
  if (!peek_line(line)) return false;
  skip(line.size() + line_end_.size(), 1);
  return true;
}

void TextStream::read_checked_lines(const std::function<void(std::string_view)>& visit) {
  for (std::string_view line; read_line(line);) {
    try {
      check_text(line);
    } catch (const Error& error) {
      throw Error(error.failure(),
                  fmt::format("{}, line {}: ", bytes_.name(), line_number_) + error.message());
    }
    visit(line);
  }
}

std::string TextStream::read_checked_rest() {
  std::string all;
  for (std::string_view block; !(block = peek(kChunkBytes)).empty(); skip(block.size())) {
    if (all.append(block).size() <= kMaxWholeFileBytes) continue;
    throw Error(Failure::kTooLarge, fmt::format("{}: a document may have {} MB at most", bytes_.name(),
                                                kMaxWholeFileBytes / kMegabyte));
  }
  try {
    check_text(all);
  } catch (const Error& error) {
    const size_t fault = std::min(find_invalid_utf8(all), all.find('\0'));
    const auto line = 1 + std::ranges::count(std::string_view(all).substr(0, fault), '\n');
    throw Error(error.failure(), fmt::format("{}, line {}: ", bytes_.name(), line) + error.message());
  }
  return all;
}

Message TextStream::undecodable_cause() const {
  return "the text is not valid " + encoding() + "; if it has another encoding, name it with " +
         Option{"encoding"};
}

void TextStream::check_text(std::string_view text) const {
  if (find_invalid_utf8(text) != std::string_view::npos) throw Error(Failure::kBadInput, undecodable_cause());
  if (text.find('\0') != std::string_view::npos)
    throw Error(Failure::kBadInput, "the text holds a NUL character");
}

uint64_t count_line_ends(std::string_view text) {
  uint64_t count = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    count += text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n");
  }
  return count;
}

}  // namespace precedent::importers
