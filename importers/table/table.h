#pragma once

#include "importers/entry_collector.h"
#include "importers/table/delimited.h"
#include "importers/writer.h"
#include "importers/zip/archive.h"

// Reads and writes tables (CSV, TSV and xlsx), with an entry in each row and a language in each main column.
// Reader and write_entries() call these functions; the other headers in this folder are their parts.

namespace precedent::importers {

void read_delimited(DelimitedRows& rows, EntryCollector& collector);
/// Reads each visible sheet whose header names languages or, if none does, each with two or more columns.
void read_xlsx(ZipArchive& archive, EntryCollector& collector);

/// CSV, TSV or xlsx, with a header.
std::vector<std::string> write_table(const EntryScan& scan, const WriteOptions& options,
                                     const ByteSink& sink);

}  // namespace precedent::importers
