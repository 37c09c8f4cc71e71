#include "importers/table/workbook_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/strings.h"
#include "importers/zip/writer.h"

namespace precedent::importers {
namespace {

constexpr size_t kRowsPerSheet = 1'048'576;
constexpr size_t kCharactersPerCell = 32'767;
constexpr std::string_view kSheetNamespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view kPackageUrl = "http://schemas.openxmlformats.org/package/2006";
constexpr std::string_view kRelationUrl =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::string_view kSheetType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

std::string sheet_file_name(size_t number) { return fmt::format("sheet{}.xml", number); }

std::string column_letters(size_t index) {
  return (index < 26 ? "" : column_letters(index / 26 - 1)) + static_cast<char>('A' + index % 26);
}

std::string relation(std::string_view id, std::string_view type, std::string_view target) {
  return fmt::format(R"(<Relationship Id="{}" Type="{}/{}" Target="{}"/>)", id, kRelationUrl, type, target);
}

/// Everything in the package but the sheets, by name.
std::map<std::string, std::string> package_parts(size_t sheets) {
  const auto typed = [](const std::string& part, std::string_view type) {
    return fmt::format(R"(<Override PartName="/xl/{}" ContentType="{}.{}+xml"/>)", part, kSheetType, type);
  };
  const auto relations = [](const std::string& list) {
    return fmt::format(R"(<Relationships xmlns="{}/relationships">{}</Relationships>)", kPackageUrl, list);
  };
  std::string types = typed("workbook.xml", "sheet.main") + typed("styles.xml", "styles");
  std::string links = relation("styles", "styles", "styles.xml");
  std::string list;
  for (size_t n = 1; n <= sheets; ++n) {
    types += typed("worksheets/" + sheet_file_name(n), "worksheet");
    links += relation(fmt::format("rId{}", n), "worksheet", "worksheets/" + sheet_file_name(n));
    list += fmt::format(R"(<sheet name="Sheet{0}" sheetId="{0}" r:id="rId{0}"/>)", n);
  }
  return {
      {"[Content_Types].xml",
       fmt::format(
           R"(<Types xmlns="{}/content-types"><Default Extension="xml" ContentType="application/xml"/>)"
           R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
           "{}</Types>",
           kPackageUrl, types)},
      {"_rels/.rels", relations(relation("rId1", "officeDocument", "xl/workbook.xml"))},
      {"xl/_rels/workbook.xml.rels", relations(links)},
      {"xl/workbook.xml", fmt::format(R"(<workbook xmlns="{}" xmlns:r="{}"><sheets>{}</sheets></workbook>)",
                                      kSheetNamespace, kRelationUrl, list)},
      // Style 1 has the number format Text, so that a cell stays text when someone edits it.
      {"xl/styles.xml",
       fmt::format(
           R"(<styleSheet xmlns="{}"><fonts><font/></fonts><fills><fill><patternFill/></fill></fills>)"
           R"(<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/>)"
           R"(<xf numFmtId="49" applyNumberFormat="1"/></cellXfs>)"
           R"(<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>)",
           kSheetNamespace)}};
}

}  // namespace

WorkbookWriter::WorkbookWriter(std::vector<std::string> header, size_t first_number)
    : header_(std::move(header)),
      first_number_(first_number),
      out_([this](std::string_view bytes) { sheet_file_->write(bytes); }) {
  begin_sheet();
}

void WorkbookWriter::begin_sheet() {
  sheet_file_ = std::make_unique<AtomicFile>(folder_.path() / sheet_file_name(++sheets_));
  rows_ = 0;
  out_.raw(kXmlDeclaration);
  out_.raw(fmt::format(
      R"(<worksheet xmlns="{}"><cols><col min="1" max="{}" width="{}" customWidth="1"/></cols><sheetData>)",
      kSheetNamespace, std::max<size_t>(header_.size(), 1), first_number_ < header_.size() ? 18 : 50));
  add(header_);
}

void WorkbookWriter::end_sheet() {
  out_.raw("</sheetData></worksheet>");
  out_.flush();
  sheet_file_->commit();
}

void WorkbookWriter::add(const std::vector<std::string>& cells) {
  if (rows_ == kRowsPerSheet) {
    end_sheet();
    begin_sheet();
  }
  out_.line(0);
  out_.raw(fmt::format(R"(<row r="{}">)", ++rows_));
  for (size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].empty()) continue;
    if (rows_ > 1 && i >= first_number_ && std::isfinite(parse_number<double>(cells[i]).value_or(NAN))) {
      out_.raw(fmt::format(R"(<c r="{}{}"><v>{}</v></c>)", column_letters(i), rows_, cells[i]));
      continue;
    }
    out_.raw(fmt::format(R"(<c r="{}{}" s="1" t="inlineStr"><is><t xml:space="preserve">)", column_letters(i),
                         rows_));
    write_cell_text(cells[i]);
    out_.raw("</t></is></c>");
  }
  out_.raw("</row>");
}

void WorkbookWriter::write_cell_text(std::string_view text) {
  const size_t characters = std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
  long_cells_ += characters > kCharactersPerCell;
  // Text that looks like one of the format's escapes has its underscore escaped.
  for (size_t at = text.find("_x"); at != std::string_view::npos; at = text.find("_x", at + 1)) {
    if (at + 6 >= text.size() || text[at + 6] != '_') continue;
    out_.text_with_placeholders(text.substr(0, at), "_x", "_");
    out_.raw("_x005F_");
    text.remove_prefix(at + 1);
    at = 0;
  }
  out_.text_with_placeholders(text, "_x", "_");
}

std::vector<std::string> WorkbookWriter::finish(const ByteSink& sink) {
  end_sheet();
  ZipWriter archive(folder_.path() / "book.xlsx");
  const std::map<std::string, std::string> parts = package_parts(sheets_);
  for (const auto& [name, xml] : parts) archive.put(name, xml);
  for (size_t n = 1; n <= sheets_; ++n)
    archive.put_file("xl/worksheets/" + sheet_file_name(n), folder_.path() / sheet_file_name(n));
  archive.finish(sink);
  if (long_cells_ == 0) return {};
  return {fmt::format("{} cells have over {} characters, which is more than Excel opens", long_cells_,
                      kCharactersPerCell)};
}

}  // namespace precedent::importers
