#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "importers/source.h"

namespace precedent::importers {

// For commands that take plain files. Both readers accept any packing, encoding and line end that import
// does.

/// Visits each line as UTF-8 without its end, empty lines too.
void read_lines(const Source& source, const std::function<void(std::string_view)>& visit,
                std::string_view encoding = {});
/// The first two columns of a table, row by row, without a header or empty rows. Throws Failure::kBadInput,
/// naming the line, for a row with one column.
std::vector<std::pair<std::string, std::string>> read_pairs(const Source& source);

}  // namespace precedent::importers
