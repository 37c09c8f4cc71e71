#include "documents/pretranslate.h"

#include <fmt/core.h>

#include "api/json/reports.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/document_arguments.h"
#include "cli/files.h"
#include "documents/documents.h"

// `precedent pretranslate`: fills a file's empty targets from a memory.

namespace precedent::cli {
namespace {

class Pretranslate : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(options_.pair);
    arguments
        .text("FILE", input_,
              "XLIFF, PO, docx, HTML, Markdown, text or a program's strings; - is standard input")
        .required();
    arguments.text("-o,--output", output_,
                   "The file to write, which may be a bilingual FILE itself; standard output by default");
    arguments.flag("--overwrite", options_.overwrite, "Also replace the translations that the file has");
    arguments.flag("--matches-only", options_.matches_only,
                   "Insert stored matches only, nothing repaired or decoded");
    arguments.number(
        "--min", min_, 0, 101,
        "The weakest stored match to insert: 70, or 100 where the format cannot mark one for review");
    arguments.flag("--no-notes", no_notes_, "Leave out the notes that say where each translation came from");
    reading_.declare(arguments);
  }

  bool uses_engine() const override { return true; }

  void run(Invocation& invocation) override {
    options_.threads = invocation.threads;
    options_.engine = invocation.service().engine.get();
    if (min_) options_.min = static_cast<int>(*min_);
    options_.notes = !no_notes_;
    options_.read = reading_.options("", "");
    documents::PretranslateReport report;
    write_output(output_, [&](const importers::ByteSink& sink) {
      report = documents::pretranslate(invocation.service().indexes, invocation.service().models, {input_},
                                       options_, sink, console_progress());
      std::error_code missing;
      if (!documents::is_bilingual(report.format) && std::filesystem::equivalent(input_, output_, missing))
        throw Error(Failure::kUsage, input_ + " would lose its source text; name another file with -o");
    });
    const bool to_file = !is_standard_output(output_);
    if (to_file && invocation.json) return print_json(api::describe_pretranslation(report));
    for (const std::string& warning : report.warnings) warn(warning);
    if (!to_file) return;
    print_line(fmt::format("{}: segments {}, filled {} (exact {}, to review {}), kept {}, unfilled {}",
                           output_, report.segments, report.filled, report.exact,
                           report.filled - report.exact, report.kept, report.unfilled));
  }

  documents::PretranslateOptions options_;
  DocumentArguments reading_;
  std::optional<double> min_;
  bool no_notes_ = false;
  std::string input_;
  std::string output_;
};

const Register<Pretranslate> kPretranslate(
    "pretranslate", "Translate a document, or fill the empty targets of a bilingual file");

}  // namespace
}  // namespace precedent::cli
