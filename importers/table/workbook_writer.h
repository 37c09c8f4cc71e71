#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/files.h"
#include "importers/xml/output.h"

// Writes rows as an xlsx file (SpreadsheetML, ECMA-376), for write_table(). Sheets go to temporary files
// until they are zipped, so memory use does not grow with the export.

namespace precedent::importers {

/// No cell is run as a formula. When a sheet is full, the next repeats the header.
class WorkbookWriter {
 public:
  /// Below the header, cells from the column `first_number` on are numbers if they read as such.
  explicit WorkbookWriter(std::vector<std::string> header, size_t first_number = SIZE_MAX);
  void add(const std::vector<std::string>& cells);
  /// Returns warnings.
  std::vector<std::string> finish(const ByteSink& sink);

 private:
  void begin_sheet();
  void end_sheet();
  void write_cell_text(std::string_view text);

  std::vector<std::string> header_;
  size_t first_number_;
  TemporaryFolder folder_;
  std::unique_ptr<AtomicFile> sheet_file_;
  XmlOutput out_;
  size_t sheets_ = 0;
  size_t rows_ = 0;
  size_t long_cells_ = 0;
};

}  // namespace precedent::importers
