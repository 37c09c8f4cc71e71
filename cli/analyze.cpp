#include <fmt/core.h>

#include "api/json/reports.h"
#include "base/strings.h"
#include "cli/console.h"
#include "cli/search_arguments.h"
#include "documents/match_analysis.h"

// `precedent analyze`: how much of some documents falls in each match band.

namespace precedent::cli {
namespace {

void print_bands(const std::string& title, const documents::BandVolumes& volumes) {
  const documents::Volume total = volumes.total();
  std::vector<std::vector<std::string>> rows = {{title, "Segments", "Words", "Characters", "% of words"}};
  const auto add = [&](std::string_view band, const documents::Volume& volume) {
    const double share = total.words == 0 ? 0 : 100.0 * volume.words / total.words;
    rows.push_back({std::string(band), std::to_string(volume.segments), std::to_string(volume.words),
                    std::to_string(volume.characters), fmt::format("{:.1f}", share)});
  };
  for (size_t band = 0; band < volumes.bands.size(); ++band)
    add(documents::kMatchBands[band], volumes.bands[band]);
  add("total", total);
  print_table(rows);
}

class AnalyzeCommand : public Command {
  void declare(Arguments& arguments) override {
    memories_.declare(arguments);
    arguments.choice("--format", format_, {"table", "csv", "json"}, "The form of the report");
    arguments.flag("--csv", csv_, "The same as --format csv");
    arguments.text("--encoding", encoding_,
                   "The files' encoding, where it cannot be told from their content");
    filter_.declare(arguments);
    arguments.texts("FILE", files_, "XLIFF, PO or plain text; - is standard input").required();
  }

  void run(Invocation& invocation) override {
    const retrieval::EntryFilter filter = filter_.filter();
    std::vector<documents::Document> documents;
    for (const std::string& file : files_) {
      const importers::Source source{file};
      documents.push_back(documents::read_document(source, {.from = memories_.from, .encoding = encoding_}));
      if (memories_.from.empty()) memories_.from = documents.back().from;
      if (memories_.to.empty()) memories_.to = documents.back().to;
    }
    api::Service& service = invocation.service();
    const documents::MatchAnalysis analysis = documents::analyze_matches(
        service.indexes, memories_.pairs(service), documents, filter, invocation.threads, console_progress());
    if (invocation.json || format_ == "json") return print_json(api::describe_match_analysis(analysis));
    if (csv_ || format_ == "csv") return print_line(trim(documents::analysis_csv(analysis)));
    for (const documents::BandVolumes& file : analysis.files) {
      print_bands(one_line(file.file), file);
      if (analysis.files.size() > 1) print_line("");
    }
    if (analysis.files.size() > 1) print_bands("all files", analysis.all);
  }

  MemoriesArguments memories_;
  FilterArguments filter_;
  std::vector<std::string> files_;
  std::string format_ = "table";
  std::string encoding_;
  bool csv_ = false;
};

const Register<AnalyzeCommand> kAnalyzeCommand("analyze",
                                               "Count the segments, words and characters in each match band");

}  // namespace
}  // namespace precedent::cli
