#include "memory/import.h"

#include <fmt/core.h>

#include <algorithm>

#include "api/json/reports.h"
#include "base/strings.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/files.h"
#include "importers/strings/strings.h"
#include "retrieval/filter.h"

// `precedent import`. Each file succeeds or fails by itself, and the index is built once, at the end.

namespace precedent::cli {
namespace {

class Import : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(pair_);
    arguments.texts("FILE", paths_, "Files or folders, plain or packed with gzip or xz; - is standard input")
        .required();
    arguments.flag("--dry-run", options_.dry_run, "Report what would be imported, and store nothing");
    arguments.choice(
        "--on-conflict", on_conflict_, {"keep", "overwrite", "skip"},
        "For a source that is stored with another target: keep both, overwrite the old or skip the new");
    arguments.flag("--skip-bad", options_.read.skip_bad, "Leave out malformed units and list them");
    arguments.flag("--fuzzy", options_.read.fuzzy,
                   "Also import what is marked as fuzzy, draft, machine-made or rejected");
    arguments.flag("--terms", options_.terms, "Import as terminology");
    arguments.flag("--dictionary", options_.dictionary,
                   "Import as a general dictionary: terms that are not forced");
    arguments.texts("--property", properties_, "NAME=VALUE, given to every entry");
    arguments.text("--author", options_.author.name,
                   "Who to record for the import, and for entries that name none");
    arguments.flag("--aligned", aligned_,
                   "The files come in twos, source then target, and match line by line or key by key");
    arguments.choice("--format", format_, importers::readable_formats(), "Told from the content by default");
    arguments.text("--encoding", options_.read.encoding,
                   "Such as GB18030, Shift_JIS or windows-1252; told from the content by default");
    arguments.text("--delimiter", delimiter_, "A table's separator: one character, or tab");
    arguments.choice("--header", header_, {"yes", "no"}, "Whether a table's first row names its columns");
    arguments.choice("--quotes", quotes_, {"cells", "text"},
                     "Whether a table's quotes enclose cells or are text");
    arguments.text("--columns", columns_,
                   "What each column holds, as in -,en,zh,note: a language, source, target, context, note, "
                   "property:NAME or -");
    arguments.flag("--tags", options_.read.tags,
                   "Cells, lines and PO strings are XML with <g> and <x/> tags");
  }

  void run(Invocation& invocation) override {
    complete_options();
    const std::vector<InputFile> files = expand_folders(paths_);
    // A program's strings can be imported in no other way.
    aligned_ = aligned_ ||
               (paths_.size() == 2 && importers::are_keyed_alike({paths_[0]}, {paths_[1]}, options_.read));
    if (aligned_ && files.size() % 2 != 0)
      throw Error(Failure::kUsage, "--aligned takes files in twos: source, then target");
    const size_t step = aligned_ ? 2 : 1;
    for (size_t i = 0; i < files.size(); i += step) {
      if (aligned_) options_.read.aligned_with = importers::Source{files[i + 1].path};
      try {
        import(invocation, files[i]);
      } catch (const Error& error) {
        if (files.size() == step || error.failure() == Failure::kCancelled) throw;
        fmt::print(stderr, "precedent: {}\n", error.what());
        failures_.push_back(error.failure());
      }
    }
    std::vector<std::string> warnings;
    if (!changed_memory_.empty())
      memory::index_after_import(invocation.service().indexes, changed_memory_, console_progress(), warnings);
    for (const std::string& warning : warnings) warn(warning);
    if (!failures_.empty()) {
      throw Error(failures_[0],
                  fmt::format("{} of {} files were not imported", failures_.size(), files.size() / step));
    }
    if (imported_ == 0) throw Error(Failure::kBadInput, "no file is in a format that can be imported");
  }

  void complete_options() {
    options_.memory = pair_.memory;
    options_.on_conflict = memory::parse_on_conflict(on_conflict_);
    options_.properties = retrieval::parse_filter(properties_, "", "", "").properties;
    options_.index = false;
    importers::ReadOptions& read = options_.read;
    read.from = pair_.from;
    read.to = pair_.to;
    if (!format_.empty()) read.format = importers::parse_format(format_);
    if (!header_.empty()) read.header = header_ == "yes";
    if (!quotes_.empty()) read.quoted = quotes_ == "cells";
    if (delimiter_ == "tab" || delimiter_ == "\\t") delimiter_ = "\t";
    if (delimiter_.size() > 1) throw Error(Failure::kUsage, "--delimiter takes one ASCII character, or tab");
    if (!delimiter_.empty()) read.delimiter = delimiter_[0];
    if (columns_.empty()) return;
    for (const std::string_view column : split(columns_, ',')) read.columns.emplace_back(trim(column));
  }

  void import(Invocation& invocation, const InputFile& file) {
    try {
      const auto report =
          memory::import_file(invocation.service().indexes, {file.path}, options_, console_progress());
      invocation.json ? print_json(api::describe_import(report)) : print_import(report);
      ++imported_;
      if (!report.dry_run && report.skipped < report.read) changed_memory_ = report.memory;
    } catch (const importers::UnsupportedFile& error) {
      if (!file.from_folder) throw;
      warn(fmt::format("left out {}", error.what()));
    }
  }

  memory::PairName pair_;
  memory::ImportOptions options_;
  std::vector<std::string> paths_;
  std::vector<std::string> properties_;
  std::string on_conflict_ = "keep";
  std::string format_;
  std::string delimiter_;
  std::string header_;
  std::string quotes_;
  std::string columns_;
  bool aligned_ = false;

  size_t imported_ = 0;
  std::string changed_memory_;
  std::vector<Failure> failures_;
};

const Register<Import> kImport("import",
                               "Import TMX, XLIFF, sdltm, sdlppx, Wordfast, TXML, PO, MO, software strings, "
                               "tables, TBX, MultiTerm or CC-CEDICT");

}  // namespace
}  // namespace precedent::cli
