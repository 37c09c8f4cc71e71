#include "importers/format.h"

#include <fmt/core.h>

#include <array>

#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"

namespace precedent::importers {
namespace {

struct FormatTraits {
  std::string_view name;
  std::string_view extensions;  ///< Empty for a format that is not exported.
  std::string_view media_type;
};

/// In the order of Format.
constexpr auto kFormatTraits = std::to_array<FormatTraits>({
    {"tmx", ".tmx", "application/x-tmx+xml"},
    {"xliff", ".xlf .xliff", "application/xliff+xml"},
    {"po", ".po", "text/x-gettext-translation; charset=utf-8"},
    {"csv", ".csv", "text/csv; charset=utf-8"},
    {"tsv", ".tsv .tab", "text/tab-separated-values; charset=utf-8"},
    {"xlsx", ".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"},
    {"tbx", ".tbx", "application/x-tbx+xml"},
    {"mo", "", "application/x-gettext-translation"},
    {"wordfast", "", "text/plain"},
    {"cedict", "", "text/plain"},
    {"aligned", "", "text/plain"},
    {"sdltm", "", "application/vnd.sqlite3"},
    {"sdlppx", "", "application/zip"},
    {"multiterm", "", "application/xml"},
    {"txml", "", "application/xml"},
    {"qt", "", "application/xml"},
    {"json", "", "application/json"},
    {"android", "", "application/xml"},
    {"strings", "", "text/plain"},
    {"properties", "", "text/plain"},
    {"docx", "", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"},
    {"html", "", "text/html; charset=utf-8"},
    {"markdown", "", "text/markdown; charset=utf-8"},
    {"text", "", "text/plain; charset=utf-8"},
});

std::vector<std::string> names_of_formats(bool (*is_wanted)(Format)) {
  std::vector<std::string> names;
  for (size_t i = 0; i < kFormatTraits.size(); ++i) {
    if (is_wanted(static_cast<Format>(i))) names.emplace_back(kFormatTraits[i].name);
  }
  return names;
}

}  // namespace

std::string_view format_name(Format format) { return kFormatTraits.at(static_cast<size_t>(format)).name; }

std::string_view media_type(Format format) {
  return kFormatTraits.at(static_cast<size_t>(format)).media_type;
}

Format parse_format(std::string_view name) {
  for (size_t i = 0; i < kFormatTraits.size(); ++i) {
    if (kFormatTraits[i].name == ascii_lower(name)) return static_cast<Format>(i);
  }
  throw Error(Failure::kUsage,
              fmt::format("there is no format '{}'; choose from {}", name, join(readable_formats(), ", ")));
}

std::vector<std::string> readable_formats() {
  return names_of_formats([](Format format) { return !is_prose(format); });
}

std::vector<std::string> document_formats() { return names_of_formats(is_document); }

std::vector<std::string> writable_formats() {
  return names_of_formats(
      [](Format format) { return !kFormatTraits.at(static_cast<size_t>(format)).extensions.empty(); });
}

std::optional<Format> format_of_extension(const std::filesystem::path& path) {
  const std::string wanted = ascii_lower(path.extension().string());
  for (size_t i = 0; i < kFormatTraits.size() && !wanted.empty(); ++i) {
    if (contains(split(kFormatTraits[i].extensions, ' '), wanted)) return static_cast<Format>(i);
  }
  return std::nullopt;
}

}  // namespace precedent::importers
