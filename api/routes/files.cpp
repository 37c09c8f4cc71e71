#include <nlohmann/json.hpp>

#include "api/jobs.h"
#include "api/json/reports.h"
#include "api/routes/common.h"
#include "api/routes/routes.h"
#include "api/routes/transfers.h"
#include "memory/export.h"
#include "memory/import.h"

// The routes that move a whole memory: import and export.

namespace precedent::api {
namespace {

Fields import_fields() {
  return pair_fields() + upload_fields() +
         Fields{
             choice_field("format", importers::readable_formats(), "Told from the content by default"),
             choice_field("on_conflict", {"keep", "overwrite", "skip"}, "For one source with another target"),
             {"dry_run", Type::kFlag, "Report what would happen, with a sample, and store nothing"},
             {"skip_bad", Type::kFlag, "Leave out malformed units instead of refusing the file"},
             {"fuzzy", Type::kFlag,
              "Also read translations marked as fuzzy, draft, machine-made or rejected"},
             {"terms", Type::kFlag, "Import as terminology"},
             {"dictionary", Type::kFlag, "The terms are general words, which translation does not force"},
             choice_field("delimiter", {",", ";", "|", "tab"}, "Of a table"),
             {"header", Type::kFlag, "Whether a table's first row names its columns"},
             {"quoted", Type::kFlag, "Whether quotes enclose a table's cells"},
             {"columns", Type::kTexts, "For each column: a language, source, target, context, note or -"},
             {"tags", Type::kFlag, "A table's cells are XML with inline tags"},
             properties_field("Given to every entry")};
}

importers::ReadOptions read_options(const Request& request) {
  importers::ReadOptions options{.from = request.text("from"),
                                 .to = request.text("to"),
                                 .encoding = request.text("encoding"),
                                 .columns = request.texts("columns"),
                                 .tags = request.flag("tags"),
                                 .fuzzy = request.flag("fuzzy"),
                                 .skip_bad = request.flag("skip_bad")};
  if (request.has("format")) options.format = importers::parse_format(request.text("format"));
  if (const auto delimiter = request.optional_text("delimiter")) {
    options.delimiter = *delimiter == "tab" ? '\t' : delimiter->front();
  }
  if (request.has("header")) options.header = request.flag("header");
  if (request.has("quoted")) options.quoted = request.flag("quoted");
  return options;
}

Response post_import(const Request& request, Jobs& jobs) {
  const memory::ImportOptions options{
      .memory = request.path("name"),
      .read = read_options(request),
      .on_conflict = memory::parse_on_conflict(request.text("on_conflict", "keep")),
      .dry_run = request.flag("dry_run"),
      .terms = request.flag("terms"),
      .dictionary = request.flag("dictionary"),
      .author = request.author(),
      .properties = read_properties(request),
      .into = request.existing_memory()};
  request.service().catalog.check_served(options.memory);
  const auto work = [&service = request.service(), source = uploaded_source(request), options,
                     held = request.upload()](const Progress& progress) {
    return describe_import(memory::import_file(service.indexes, source, options, progress));
  };
  return job_response(
      jobs.start("import", options.memory, options.into ? options.into->identity() : 0, work));
}

Response get_export(const Request& request) {
  memory::ExportOptions options{.pair = {request.path("name"), request.text("from"), request.text("to")},
                                .format = importers::parse_format(request.text("format", "tmx")),
                                .terms = request.flag("terms"),
                                .tags = request.flag("tags"),
                                .filter = read_filter(request),
                                .revision = request.integer("revision")};
  if (request.has("query") || request.has("status"))
    options.search = curation::export_search(request.service().indexes, read_search(request));
  memory::ExportReport report;
  auto file = spool([&](const importers::ByteSink& sink) {
    report = memory::export_entries(request.service().catalog, request.memory(), options, sink,
                                    request.progress());
  });
  const std::string name = report.memory + "." + std::string(importers::format_name(options.format));
  return download(std::move(file), name, options.format, describe_export(report));
}

}  // namespace

void add_file_routes(Routes& routes, Jobs& jobs) {
  routes.push_back({.method = "POST",
                    .path = "/v1/memories/{name}/import",
                    .summary = "Start importing the file in the body, creating the memory if needed",
                    .right = Right::kWrite,
                    .fields = import_fields(),
                    .upload = true,
                    .status = 202,
                    .reply = job_schema(),
                    .handle = [&](const Request& request) { return post_import(request, jobs); }});
  routes.push_back({.method = "GET",
                    .path = "/v1/memories/{name}/export",
                    .summary = "Download the memory, with a report in the header Precedent-Report",
                    .right = Right::kRead,
                    .lane = Lane::kLong,
                    .fields = pair_fields() +
                              Fields{choice_field("format", importers::writable_formats(), "tmx by default"),
                                     {"terms", Type::kFlag, "The terminology instead of the entries"},
                                     {"tags", Type::kFlag, "Write inline tags in tables and PO files"}} +
                              filter_fields() + search_fields(),
                    .reply = Reply::of_type("*/*"),
                    .handle = get_export});
}

}  // namespace precedent::api
