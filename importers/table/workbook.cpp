#include "importers/table/workbook.h"

#include <fmt/core.h>
#include <unicode/utf16.h>

#include <charconv>
#include <map>

#include "importers/limits.h"

namespace precedent::importers {
namespace {

/// The UTF-16 unit of an escape such as _x000D_ at the start of `text`.
std::optional<char32_t> escaped_unit(std::string_view text) {
  if (text.size() < 7 || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
  return parse_number<uint32_t>(text.substr(2, 4), 16);
}

std::string unescape_cell(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const auto unit = escaped_unit(text);
    if (!unit) plain += text[0];
    text.remove_prefix(unit ? 7 : 1);
    if (!unit || *unit == 0) continue;
    if (const auto trail = escaped_unit(text); U16_IS_LEAD(*unit) && trail && U16_IS_TRAIL(*trail)) {
      append_code_point(plain, U16_GET_SUPPLEMENTARY(*unit, *trail));
      text.remove_prefix(7);
    } else if (!U16_IS_SURROGATE(*unit)) {
      append_code_point(plain, *unit);
    }
  }
  return plain;
}

/// The runs of a string, without the readings (rPh) that Japanese Excel keeps beside them.
std::string string_text(const XmlNode& string) {
  std::string text;
  for (const XmlNode& part : string.children) {
    const XmlNode* const run = part.name == "r" ? part.child("t") : part.name == "t" ? &part : nullptr;
    if (run != nullptr) text += run->all_text();
  }
  return unescape_cell(text);
}

/// 0 for A1, 27 for AB7; kMaxColumns or more when it is out of range.
size_t column_of_reference(std::string_view reference) {
  size_t number = 0;
  for (const char c : reference) {
    if (c >= 'A' && c <= 'Z' && number <= kMaxColumns) number = number * 26 + (c - 'A' + 1);
  }
  return number - 1;
}

}  // namespace

Workbook::Workbook(ZipArchive& archive) : archive_(archive) { read_contents(); }

void Workbook::read_contents() {
  std::map<std::string, std::string, std::less<>> parts;
  XmlWalk relations{{"Relationship"}};
  relations.unit = [&](const XmlNode& relation) {
    const std::string target(relation.attribute("Target"));
    const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    parts.emplace(relation.attribute("Id"), part);
    if (relation.attribute("Type").ends_with("/sharedStrings") && archive_.has(part)) read_strings(part);
    if (relation.attribute("Type").ends_with("/styles") && archive_.has(part)) read_styles(part);
  };
  archive_.walk("xl/_rels/workbook.xml.rels", relations);

  XmlWalk contents{{"sheet", "workbookPr"}};
  contents.unit = [&](const XmlNode& node) {
    const std::string_view system = node.attribute("date1904");
    dates_from_1904_ = dates_from_1904_ || system == "1" || system == "true";
    const std::string_view state = node.attribute("state");
    for (const text::Property& attribute : node.attributes) {
      if (node.name != "sheet" || !attribute.name.ends_with(":id")) continue;
      if (state.empty() || state == "visible") {
        sheets_.push_back({std::string(node.attribute("name")), parts[attribute.value]});
      } else {
        hidden_sheets_.emplace_back(node.attribute("name"));
      }
    }
  };
  archive_.walk("xl/workbook.xml", contents);
}

void Workbook::read_strings(const std::string& part) {
  size_t bytes = 0;
  XmlWalk walk{{"si"}};
  walk.unit = [&](const XmlNode& string) {
    bytes += sizeof(std::string) + strings_.emplace_back(string_text(string)).size();
    if (bytes <= kMaxWholeFileBytes) return;
    throw Error(Failure::kTooLarge,
                fmt::format("{}: a workbook may hold {} MB of text at most; save it as CSV", archive_.name(),
                            kMaxWholeFileBytes / kMegabyte));
  };
  archive_.walk(part, walk);
}

void Workbook::read_styles(const std::string& part) {
  std::map<int64_t, std::shared_ptr<const CellFormat>> formats;
  XmlWalk walk{{"numFmts", "cellXfs"}};
  walk.unit = [&](const XmlNode& list) {
    for (const XmlNode& item : list.children) {
      const int64_t id = parse_integer(item.attribute("numFmtId")).value_or(0);
      auto& format = formats[id];
      if (item.name == "numFmt") format = std::make_shared<CellFormat>(item.attribute("formatCode"));
      if (!format) format = std::make_shared<CellFormat>(CellFormat::built_in(id));
      if (item.name == "xf") styles_.push_back(format);
    }
  };
  archive_.walk(part, walk);
}

std::string Workbook::cell_text(const XmlNode& cell) const {
  static const CellFormat kGeneral;
  const auto style = static_cast<size_t>(parse_integer(cell.attribute("s")).value_or(0));
  const CellFormat& format = style < styles_.size() ? *styles_[style] : kGeneral;
  if (const XmlNode* const inline_string = cell.child("is")) return format.show(string_text(*inline_string));
  const XmlNode* const stored = cell.child("v");
  const std::string value = stored != nullptr ? stored->all_text() : "";
  const std::string_view type = cell.attribute("t");
  if (value.empty() || type == "e") return {};
  if (type == "s") {
    const auto index = static_cast<size_t>(parse_integer(value).value_or(-1));
    if (index >= strings_.size())
      throw Error(Failure::kBadInput, archive_.name() + ": a cell refers to text that is missing");
    return format.show(strings_[index]);
  }
  if (type == "b") return value == "1" || value == "true" ? "TRUE" : "FALSE";
  double number = 0;
  const bool numeric = type.empty() || type == "n";
  if (!numeric || std::from_chars(value.data(), value.data() + value.size(), number).ec != std::errc()) {
    return format.show(unescape_cell(value));
  }
  return format.show(number, dates_from_1904_);
}

void Workbook::read_sheet(size_t index, const std::function<bool(Row&)>& visit) {
  bool wanted = true;
  uint64_t line = 0;
  XmlWalk walk{{"row"}};
  walk.done = [&] { return !wanted; };
  walk.unit = [&](const XmlNode& element) {
    line = parse_integer(element.attribute("r")).value_or(line + 1);
    Row row{{}, line};
    size_t column = 0;
    for (const XmlNode& cell : element.children) {
      if (cell.name != "c" || !wanted) continue;
      if (const std::string_view reference = cell.attribute("r"); !reference.empty())
        column = column_of_reference(reference);
      if (column >= kMaxColumns)
        throw Error(Failure::kBadInput,
                    fmt::format("{}, row {}: a cell lies outside the sheet", archive_.name(), line));
      if (std::string text = cell_text(cell); !text.empty()) {
        row.cells.resize(std::max(row.cells.size(), column + 1));
        row.cells[column] = std::move(text);
      }
      ++column;
    }
    if (row.filled_cells() > 0) wanted = visit(row);
  };
  archive_.walk(sheets_[index].part, walk);
}

}  // namespace precedent::importers
