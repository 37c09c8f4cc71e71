#include "documents/pretranslate.h"

#include <fmt/core.h>

#include "api/json/reports.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/files.h"

// `precedent pretranslate`: fills a file's empty targets from a memory.

namespace precedent::cli {
namespace {

class Pretranslate : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(options_.pair);
    arguments.text("FILE", input_, "An XLIFF or PO file; - is standard input").required();
    arguments.text("-o,--output", output_,
                   "The file to write, which may be FILE itself; standard output by default");
    arguments.flag("--overwrite", options_.overwrite, "Also replace the translations that the file has");
    arguments.flag("--matches-only", options_.matches_only,
                   "Insert stored matches only, nothing repaired or decoded");
    arguments.number("--min", options_.min, 0, 101, "The weakest stored match to insert");
    arguments.text("--encoding", options_.encoding, "Of FILE; told from the content by default");
  }

  bool uses_engine() const override { return true; }

  void run(Invocation& invocation) override {
    options_.threads = invocation.threads;
    options_.engine = invocation.service().engine.get();
    documents::PretranslateReport report;
    write_output(output_, [&](const importers::ByteSink& sink) {
      report = documents::pretranslate(invocation.service().indexes, invocation.service().models, {input_},
                                       options_, sink, console_progress());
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
  std::string input_;
  std::string output_;
};

const Register<Pretranslate> kPretranslate("pretranslate", "Fill the empty targets of an XLIFF or PO file");

}  // namespace
}  // namespace precedent::cli
