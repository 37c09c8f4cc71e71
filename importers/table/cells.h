#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace precedent::importers {

/// Begins a CSV file, so that Excel reads it as UTF-8.
inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// One cell, quoted where needed. Text that a spreadsheet would run as a formula gets an apostrophe in front.
std::string csv_cell(std::string_view text, char delimiter = ',');
/// The cells and a line end.
std::string csv_row(const std::vector<std::string>& cells, char delimiter = ',');
/// Drops the apostrophe that csv_cell() adds.
std::string_view unguard_formula(std::string_view cell);

}  // namespace precedent::importers
