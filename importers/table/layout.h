#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "importers/source.h"
#include "importers/table/row.h"

namespace precedent::importers {

struct Column {
  enum class Role : uint8_t { kUnnamed, kOmitted, kLanguage, kSource, kTarget, kContext, kNote, kProperty };
  Role role = Role::kUnnamed;
  std::string name;  ///< The language's tag, or the property's name.
};

/// What a table's columns hold. Once found, it has no kSource or kTarget: those are languages.
struct Layout {
  std::vector<Column> columns;
  size_t first_row = 0;             ///< The rows before it are titles and the header.
  std::vector<std::string> header;  ///< Empty if there is none.
  std::vector<size_t> languages;    ///< Their columns, the source's first.
  std::vector<std::string> warnings;
};

/// Tells the layout from a table's first rows, none of them empty. The languages in `options` are canonical.
/// Throws Error, without the file's name, naming the flag that would settle an open question.
Layout find_layout(const std::vector<Row>& head, const ReadOptions& options);

/// Whether one of the first rows plainly names a source and a target column.
bool has_header(const std::vector<Row>& head);

/// The heading under which a property comes back as that property.
std::string property_heading(std::string_view name);

}  // namespace precedent::importers
