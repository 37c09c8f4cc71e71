#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "importers/table/cell_format.h"
#include "importers/table/row.h"
#include "importers/zip/archive.h"

// Reads the cells of an xlsx file (SpreadsheetML, ECMA-376) as text, for read_xlsx(). The archive and its
// shared strings are held in memory, but sheets are parsed a row at a time.

namespace precedent::importers {

class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;
  };

  /// `archive` must outlive it.
  explicit Workbook(ZipArchive& archive);

  const std::vector<Sheet>& sheets() const { return sheets_; }
  const std::vector<std::string>& hidden_sheets() const { return hidden_sheets_; }
  /// Visits the rows that are not empty, until `visit` returns false.
  void read_sheet(size_t index, const std::function<bool(Row&)>& visit);

 private:
  void read_contents();
  void read_strings(const std::string& part);
  void read_styles(const std::string& part);
  std::string cell_text(const XmlNode& cell) const;

  ZipArchive& archive_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> hidden_sheets_;
  std::vector<std::string> strings_;
  std::vector<std::shared_ptr<const CellFormat>> styles_;
  bool dates_from_1904_ = false;
};

}  // namespace precedent::importers
