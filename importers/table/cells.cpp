#include "importers/table/cells.h"

namespace precedent::importers {
namespace {

/// Apostrophes in front are passed over, so that text which looks guarded is guarded again and comes back.
bool starts_formula(std::string_view text) {
  const size_t first = text.find_first_not_of("'\t\r");
  return first != std::string_view::npos &&
         std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

}  // namespace

std::string csv_cell(std::string_view text, char delimiter) {
  const std::string_view guard = starts_formula(text) ? "'" : "";
  // Every likely delimiter is quoted, as a spreadsheet's locale may split on another than ours.
  const char special[] = {'"', '\n', '\r', '\t', delimiter, delimiter == '\t' ? '\t' : ';'};
  const bool quoted = text.find_first_of(std::string_view(special, sizeof special)) != std::string_view::npos;
  if (!quoted) return std::string(guard).append(text);
  std::string cell = "\"";
  cell += guard;
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell += '"';
}

std::string csv_row(const std::vector<std::string>& cells, char delimiter) {
  std::string row;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (i > 0) row += delimiter;
    row += csv_cell(cells[i], delimiter);
  }
  return row += delimiter == '\t' ? "\n" : "\r\n";
}

std::string_view unguard_formula(std::string_view cell) {
  return cell.starts_with('\'') && starts_formula(cell) ? cell.substr(1) : cell;
}

}  // namespace precedent::importers
