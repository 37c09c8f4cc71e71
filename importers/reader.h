#pragma once

#include <optional>

#include "base/progress.h"
#include "importers/entry_collector.h"
#include "importers/table/delimited.h"
#include "importers/zip/archive.h"

// The way in to the importers: it reads the entries of a file in any supported format. memory/ uses it for
// import. Memory use does not grow with the file, except for archives, sdltm, MO and a program's strings.

namespace precedent::importers {

class Reader {
 public:
  /// Opens the file and detects its format. Throws UnsupportedFile if that is not supported.
  Reader(const Source& source, ReadOptions options);
  Reader(const Reader&) = delete;

  Format format() const { return format_; }
  /// Call it once. Progress is in bytes of the file.
  ReadSummary read(const EntrySink& sink, const Progress& progress = {});

 private:
  void read_format(EntryCollector& collector);

  std::string name_;
  ReadOptions options_;
  Format format_ = Format::kTmx;
  std::string binary_;  ///< The whole of a file that is not text.
  std::optional<ZipArchive> archive_;
  std::optional<TextStream> text_;
  std::optional<DelimitedRows> rows_;  ///< Reads from `text_`.
};

}  // namespace precedent::importers
