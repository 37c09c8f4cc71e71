#pragma once

#include <optional>

#include "importers/table/row.h"
#include "importers/text/text_stream.h"

namespace precedent::importers {

/// The rows of CSV or TSV text.
class DelimitedRows {
 public:
  /// Tells the delimiter unless `options` gives it. Throws UnsupportedFile for prose, and
  /// Failure::kBadInput when the text could be a table in two ways.
  DelimitedRows(TextStream& text, const ReadOptions& options);

  /// The next row that is not empty. False at the end.
  bool next(Row& row);
  char delimiter() const { return delimiter_; }
  /// Whether quotes have been found to enclose cells.
  bool quoted() const { return quoted_.value_or(false); }

 private:
  char find_delimiter(const ReadOptions& options);
  bool read_row(Row& row);
  void read_quoted(Row& row);

  TextStream& text_;
  char delimiter_;
  std::optional<bool> quoted_;  ///< In TSV it is left open until the first quote.
  bool from_start_ = true;
};

}  // namespace precedent::importers
