#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The file formats, with their names, extensions and media types. The command line and the API take their
// choices from this one list, and Reader and write_entries() dispatch on it.

namespace precedent::importers {

enum class Format : uint8_t {
  kTmx,
  kXliff,
  kPo,
  kCsv,
  kTsv,
  kXlsx,
  kTbx,
  kMo,
  kWordfast,
  kCedict,
  kAligned,
  kSdltm,
  kSdlPackage,
  kMultiTerm,
  kTxml,
  kQt,
  kJson,
  kAndroid,
  kAppleStrings,
  kProperties,
  kDocx,
  kHtml,
  kMarkdown,
  kText,
};

/// Running text in one language.
constexpr bool is_prose(Format format) { return format >= Format::kDocx; }
/// A program's strings in one language, each under a key.
constexpr bool is_keyed(Format format) { return format >= Format::kJson && !is_prose(format); }
/// Whether DocumentFile opens it.
constexpr bool is_document(Format format) {
  return format == Format::kXliff || format == Format::kPo || format >= Format::kQt;
}

/// As users write it: "tmx", "xliff", "po"...
std::string_view format_name(Format format);
/// Throws Failure::kUsage, listing the names.
Format parse_format(std::string_view name);
/// Those that can be imported, translated and exported.
std::vector<std::string> readable_formats();
std::vector<std::string> document_formats();
std::vector<std::string> writable_formats();
/// Chooses the format to write. The format of an input is detected from its content.
std::optional<Format> format_of_extension(const std::filesystem::path& path);
std::string_view media_type(Format format);

/// Receives a file's bytes in order.
using ByteSink = std::function<void(std::string_view)>;

}  // namespace precedent::importers
