#include "importers/writer.h"

#include <fmt/core.h>

#include "base/error.h"
#include "base/strings.h"
#include "importers/gettext/gettext.h"
#include "importers/table/table.h"
#include "importers/terms/terms.h"
#include "importers/tmx/tmx.h"
#include "importers/xliff/xliff.h"

namespace precedent::importers {

std::vector<std::string> write_entries(const EntryScan& scan, const WriteOptions& options,
                                       const ByteSink& sink) {
  switch (options.format) {
    case Format::kTmx:
      return write_tmx(scan, options, sink);
    case Format::kXliff:
      return write_xliff(scan, options, sink);
    case Format::kPo:
      return write_po(scan, options, sink);
    case Format::kTbx:
      return write_tbx(scan, options, sink);
    case Format::kCsv:
    case Format::kTsv:
    case Format::kXlsx:
      return write_table(scan, options, sink);
    default:
      throw Error(Failure::kUsage, fmt::format("{} can be imported but not exported; choose from {}",
                                               format_name(options.format), join(writable_formats(), ", ")));
  }
}

}  // namespace precedent::importers
