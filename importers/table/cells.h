#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace precedent::importers {

/// Begins a CSV file, so that Excel reads it as UTF-8.
inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
std::string guard_formula(std::string_view text);
std::string quote_cell(std::string_view text);
/// One cell, guarded, and quoted where needed.
std::string csv_cell(std::string_view text, char delimiter = ',');
/// The cells and a line end.
std::string csv_row(const std::vector<std::string>& cells, char delimiter = ',');
/// Drops the apostrophe that guard_formula() adds.
std::string_view unguard_formula(std::string_view cell);

}  // namespace precedent::importers
