#include <fmt/core.h>

#include "importers/table/cells.h"
#include "importers/table/layout.h"
#include "importers/table/statuses.h"
#include "importers/table/table.h"
#include "importers/table/workbook.h"

namespace precedent::importers {
namespace {

/// Makes entries of the rows of one table.
class RowReader {
 public:
  /// `sheet` is empty for a text file.
  RowReader(const std::vector<Row>& head, std::string sheet, EntryCollector& collector)
      : collector_(collector), place_{0, 0, std::move(sheet)} {
    try {
      layout_ = find_layout(head, collector.options());
    } catch (const Error& error) {
      collector.fail(error.failure(), error.message(), place_);
    }
    if (has_header() && !head[layout_.first_row - 1].fault.empty()) {
      const Row& header = head[layout_.first_row - 1];
      collector.fail(Failure::kBadInput, "in the header, " + header.fault, {header.line, 0, place_.sheet});
    }
    statuses_ = term_status_columns(layout_);
    for (const std::string& warning : layout_.warnings) collector.warn(warning);
  }

  /// `guarded` says that the cells may have been through guard_formula(), which is then undone.
  void read(Row& row, bool guarded) {
    if (rows_seen_++ < layout_.first_row || row.cells == layout_.header) return;
    place_.line = row.line;
    collector_.unit(place_, [&] {
      check(row);
      for (std::string& cell : row.cells) {
        if (guarded && unguard_formula(cell).size() < cell.size()) cell.erase(0, 1);
      }
      collector_.add(make_row_entry(row));
    });
  }

  bool has_header() const { return !layout_.header.empty(); }

 private:
  void check(const Row& row) const {
    if (!row.fault.empty()) throw Error(Failure::kBadInput, row.fault);
    if (row.cells.size() == 1 && place_.sheet.empty()) {
      throw Error(Failure::kBadInput, "the row has one column, where a source and a target are expected");
    }
    for (size_t i = 0; i < row.cells.size(); ++i) {
      if (!row.filled(i) || role_at(i) != Column::Role::kUnnamed || keeps_unnamed(i)) continue;
      throw Error(Failure::kBadInput,
                  fmt::format("column {} has text but no heading: a separator may be part of the "
                              "text, or ",
                              i + 1) +
                      Option{"columns"} + " can say what the column holds");
    }
  }

  Column::Role role_at(size_t column) const {
    return column < layout_.columns.size() ? layout_.columns[column].role : Column::Role::kUnnamed;
  }

  /// Whether text in a column with no name is kept as a note. In a sheet or under an empty heading it is;
  /// elsewhere it suggests a stray delimiter, and the row is malformed.
  bool keeps_unnamed(size_t column) const { return !place_.sheet.empty() || column < layout_.header.size(); }

  /// Whether a column holds the status of a term that the row has.
  bool has_owner(const Row& row, size_t column) const {
    return statuses_.contains(column) && row.filled(statuses_.at(column));
  }

  text::Entry make_row_entry(Row& row) const {
    text::Entry entry;
    for (size_t i = 0; i < row.cells.size(); ++i) {
      const Column::Role role = role_at(i);
      if (role == Column::Role::kLanguage || !row.filled(i)) continue;
      if (role == Column::Role::kContext) entry.context.key = row.cells[i];
      if (role == Column::Role::kNote || role == Column::Role::kUnnamed)
        entry.metadata.notes.push_back(row.cells[i]);
      if (role == Column::Role::kProperty && !has_owner(row, i))
        entry.metadata.properties.push_back({layout_.columns[i].name, row.cells[i]});
    }
    entry.variants.reserve(layout_.languages.size());
    for (const size_t column : layout_.languages) {
      if (column >= row.cells.size()) continue;
      std::string& cell = row.cells[column];
      entry.variants.push_back({layout_.columns[column].name, collector_.options().tags
                                                                  ? text::from_markup(cell)
                                                                  : text::Segment{std::move(cell)}});
      for (const auto& [status, owner] : statuses_)
        if (owner == column && row.filled(status))
          entry.variants.back().metadata.properties.push_back({"status", row.cells[status]});
    }
    return entry;
  }

  EntryCollector& collector_;
  Place place_;
  Layout layout_;
  std::map<size_t, size_t> statuses_;
  size_t rows_seen_ = 0;
};

std::vector<Row> sheet_head(Workbook& book, size_t sheet) {
  std::vector<Row> head;
  book.read_sheet(sheet, [&](Row& row) {
    head.push_back(std::move(row));
    return head.size() < kHeadRows;
  });
  return head;
}

}  // namespace

void read_delimited(DelimitedRows& rows, EntryCollector& collector) {
  std::vector<Row> head;
  Row row;
  while (head.size() < kHeadRows && rows.next(row)) head.push_back(row);
  if (head.empty()) return;
  RowReader reader(head, {}, collector);
  // A file with no header or quotes is not one of our exports, so its leading apostrophes are text.
  const bool guarded = reader.has_header() || rows.quoted();
  for (Row& early : head) reader.read(early, guarded);
  while (rows.next(row)) reader.read(row, guarded);
}

void read_xlsx(ZipArchive& archive, EntryCollector& collector) {
  Workbook book(archive);
  std::vector<std::vector<Row>> heads;
  for (size_t i = 0; i < book.sheets().size(); ++i) heads.push_back(sheet_head(book, i));
  const bool any_header = std::ranges::any_of(heads, has_header);
  for (size_t i = 0; i < heads.size(); ++i) {
    if (heads[i].empty()) continue;
    const std::string& name = book.sheets()[i].name;
    const bool wide = std::ranges::any_of(heads[i], [](const Row& row) { return row.filled_cells() > 1; });
    if (any_header ? !has_header(heads[i]) : !wide) {
      collector.warn(fmt::format("left out sheet '{}', which has {}", name,
                                 wide ? "no header that names languages" : "one column"));
      continue;
    }
    RowReader reader(heads[i], name, collector);
    book.read_sheet(i, [&](Row& row) {
      reader.read(row, false);
      return true;
    });
  }
  for (const std::string& name : book.hidden_sheets())
    collector.warn(fmt::format("left out the hidden sheet '{}'", name));
}

}  // namespace precedent::importers
