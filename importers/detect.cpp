#include "importers/detect.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/strings.h"
#include "importers/gettext/gettext.h"
#include "importers/lines/lines.h"
#include "importers/terms/terms.h"
#include "importers/xml/parser.h"

namespace precedent::importers {
namespace {

using Description = std::pair<std::string_view, std::string_view>;

constexpr Description kOtherMagic[] = {
    {"\xD0\xCF\x11\xE0", "an old or password-protected Office file (xls or doc); save it as xlsx or docx"},
    {"%PDF-", "a PDF document"},
    {"{\\rtf", "an RTF document"},
    {"BZh91AY", "packed with bzip2; unpack it, or use gzip or xz"},
    {"\x28\xB5\x2F\xFD", "packed with zstd; unpack it, or use gzip or xz"},
    {"7z\xBC\xAF", "a 7-Zip archive; unpack it"},
    {"Rar!\x1A", "a RAR archive; unpack it"}};

constexpr Description kOtherRoots[] = {{"TRADOStag", "a Trados TTX document; export it as TMX"},
                                       {"Workbook", "an Excel 2003 XML file; save it as xlsx"}};

constexpr Description kOtherArchives[] = {{"content.xml", "an OpenDocument file; save it as xlsx or docx"},
                                          {"xl/workbook.bin", "a binary Excel workbook; save it as xlsx"},
                                          {"ppt/presentation.xml", "a PowerPoint presentation"}};

using FormatSign = std::pair<std::string_view, Format>;

constexpr FormatSign kRoots[] = {
    {"tmx", Format::kTmx}, {"xliff", Format::kXliff}, {"martif", Format::kTbx}, {"tbx", Format::kTbx}};
/// These count only where the file cannot be a table.
constexpr FormatSign kWeakerRoots[] = {{"txml", Format::kTxml},     {"TS", Format::kQt},
                                       {"mtf", Format::kMultiTerm}, {"resources", Format::kAndroid},
                                       {"html", Format::kHtml},     {"HTML", Format::kHtml}};

constexpr FormatSign kDocumentExtensions[] = {
    {".md", Format::kMarkdown}, {".markdown", Format::kMarkdown},    {".html", Format::kHtml},
    {".htm", Format::kHtml},    {".xhtml", Format::kHtml},           {".json", Format::kJson},
    {".arb", Format::kJson},    {".strings", Format::kAppleStrings}, {".properties", Format::kProperties}};

[[noreturn]] void refuse_as(const std::string& file, std::string_view what) {
  throw UnsupportedFile(fmt::format("{}: this format is not supported: it is {}", file, what));
}

}  // namespace

std::optional<Format> detect_binary_format(ByteStream& bytes) {
  constexpr size_t kTarMagicOffset = 257;
  const std::string_view head = bytes.peek(4096);
  if (looks_like_mo(head)) return Format::kMo;
  if (head.starts_with("PK\x03\x04")) return Format::kXlsx;
  if (head.starts_with("SQLite format 3")) return Format::kSdltm;
  for (const auto& [magic, what] : kOtherMagic) {
    if (head.starts_with(magic)) refuse_as(bytes.name(), what);
  }
  if (head.size() > kTarMagicOffset && head[99] == '\0' &&
      head.substr(kTarMagicOffset).starts_with("ustar")) {
    refuse_as(bytes.name(), "a tar archive; unpack it, and import the folder");
  }
  const bool wide =
      head.starts_with("\xFF\xFE") || head.find("\xFE\xFF") <= 2 || !unmarked_utf16(head).empty();
  const auto controls = std::ranges::count_if(head, [](char c) { return c >= 0 && c < '\b'; });
  if (!wide && controls > 4 && static_cast<size_t>(controls) * 50 > head.size())
    refuse_as(bytes.name(), "binary data of an unknown kind");
  return std::nullopt;
}

Format detect_archive_format(const ZipArchive& archive) {
  if (archive.has("xl/workbook.xml")) return Format::kXlsx;
  for (const auto& [part, what] : kOtherArchives) {
    if (archive.has(std::string(part))) refuse_as(archive.name(), what);
  }
  for (const std::string& part : archive.parts()) {
    const std::string name = ascii_lower(part);
    if (name.starts_with("word/document") && name.ends_with(".xml")) return Format::kDocx;
    if (name.ends_with(".sdlproj")) return Format::kSdlPackage;
  }
  refuse_as(archive.name(), "a zip archive; unpack it, and import the folder");
}

std::optional<Format> detect_text_format(TextStream& text) {
  const std::string_view head = trim(text.peek(size_t{1} << 17));
  const std::string& file = text.bytes().name();
  const std::string root = xml_root_name(head);
  for (const auto& [name, format] : kRoots) {
    if (root == name) return format;
  }
  // A TSV file can start with "<" too, when its first cell begins with a tag.
  const bool tabbed = trim(head.substr(0, head.find_first_of("\r\n"))).find('\t') != std::string_view::npos;
  if (tabbed && head.starts_with('<') && !head.starts_with("<?xml")) return std::nullopt;
  for (const auto& [name, format] : kWeakerRoots) {
    if (root == name) return format;
  }
  if (ascii_lower(head.substr(0, 14)) == "<!doctype html") return Format::kHtml;
  for (const auto& [name, what] : kOtherRoots) {
    if (root == name) refuse_as(file, what);
  }
  if (head.starts_with("<?xml")) {
    if (root.empty())
      throw Error(Failure::kBadInput, file + ": the XML has no root element; it may be cut short");
    refuse_as(file, fmt::format("XML with the root element <{}>, not TMX, XLIFF or TBX", root.substr(0, 40)));
  }
  if (looks_like_po(head)) return Format::kPo;
  if (looks_like_wordfast(head)) return Format::kWordfast;
  if (looks_like_cedict(head)) return Format::kCedict;
  const std::string_view inside = head.substr(std::min(head.find_first_not_of("[ \r\n"), head.size()));
  if (inside.starts_with('{') && trim(inside.substr(1)).starts_with('"')) return Format::kJson;
  return std::nullopt;
}

Format detect_document_format(TextStream& text) {
  std::filesystem::path name = ascii_lower(text.bytes().name());
  if (name.extension() == ".gz" || name.extension() == ".xz") name = name.stem();
  for (const auto& [extension, format] : kDocumentExtensions) {
    if (name.extension() == extension) return format;
  }
  return detect_text_format(text).value_or(Format::kText);
}

}  // namespace precedent::importers
