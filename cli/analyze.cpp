#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "api/json/reports.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "cli/console.h"
#include "cli/document_arguments.h"
#include "cli/files.h"
#include "cli/search_arguments.h"
#include "documents/quote.h"
#include "importers/table/cells.h"

// `precedent analyze`: how much of some documents falls in each match band.

namespace precedent::cli {
namespace {

void print_bands(const std::string& title, const documents::BandVolumes& volumes,
                 std::span<const documents::BandVolumes> files, const documents::Rates* rates) {
  const documents::Volume total = volumes.total();
  std::vector<std::vector<std::string>> rows = {{title, "Segments", "Words", "Characters", "% of words"}};
  if (rates != nullptr) rows[0].insert(rows[0].end(), {"Discount", "Weighted"});
  if (rates != nullptr && rates->per_word) rows[0].emplace_back(trim("Price " + one_line(rates->currency)));
  const auto add = [&](std::optional<size_t> band, const documents::Volume& volume) {
    const double share = total.words == 0 ? 0 : 100.0 * volume.words / total.words;
    auto& row = rows.emplace_back(std::vector{
        std::string(band ? documents::kMatchBands[*band] : "total"), std::to_string(volume.segments),
        std::to_string(volume.words), std::to_string(volume.characters), fmt::format("{:.1f}", share)});
    if (rates == nullptr) return;
    const documents::Charge charge = documents::charge_for(*rates, files, band);
    row.insert(row.end(), {band ? fmt::format("{}%", rates->discounts[*band]) : "",
                           fmt::format("{:.2f}", charge.weighted_words())});
    if (rates->per_word) row.push_back(fmt::format("{:.2f}", charge.price()));
  };
  for (size_t band = 0; band < volumes.bands.size(); ++band) add(band, volumes.bands[band]);
  add(std::nullopt, total);
  print_table(rows);
  if (const documents::Volume& part = volumes.fuzzy_repetitions; part.segments > 0)
    print_line(fmt::format("Of these, fuzzy repetitions: segments {}, words {}", part.segments, part.words));
}

class AnalyzeCommand : public Command {
  void declare(Arguments& arguments) override {
    memories_.declare(arguments);
    arguments.choice("--format", format_, {"table", "csv", "json", "xlsx"},
                     "The form of the report; told from the name of -o by default");
    arguments.flag("--csv", csv_, "The same as --format csv");
    arguments.text("-o,--output", output_, "Write the report to this file, as CSV, JSON or xlsx");
    arguments.number("--rate", rates_.per_word, 0, documents::kHighestRate,
                     "The price of a new word, for a quote");
    arguments.text("--currency", rates_.currency, "Stands beside the prices");
    arguments.texts("--discount", discounts_, "BAND=PERCENT, as in 95-99=50; may be repeated");
    arguments.flag("--fuzzy-repetitions", fuzzy_repetitions_,
                   "Count an earlier segment of the job as a match too");
    reading_.declare(arguments);
    filter_.declare(arguments);
    arguments
        .texts("FILE", files_,
               "XLIFF, PO, docx, HTML, Markdown, text or a program's strings; - is standard input")
        .required();
  }

  bool only_reads() const override { return true; }

  void run(Invocation& invocation) override {
    const retrieval::EntryFilter filter = filter_.filter();
    for (const std::string& list : discounts_) rates_.set_discounts(list);
    const std::string form = form_of_report(invocation);
    std::vector<documents::Document> documents;
    for (const std::string& file : files_) {
      documents.push_back(documents::read_document({file}, reading_.options(memories_.from, memories_.to)));
      if (memories_.from.empty()) memories_.from = documents.back().from;
      if (memories_.to.empty()) memories_.to = documents.back().to;
    }
    api::Service& service = invocation.service();
    const documents::MatchAnalysis analysis = documents::analyze_matches(
        service.indexes, pairs(service), documents,
        {filter, fuzzy_repetitions_, {static_cast<unsigned>(invocation.threads), console_progress()}});
    if (form != "json")
      std::ranges::for_each(analysis.warnings, [](const std::string& warning) { warn(warning); });
    const bool priced = rates_.per_word || !discounts_.empty();
    if (form == "table") return print_tables(analysis, priced ? &rates_ : nullptr);
    write_output(output_, [&](const importers::ByteSink& sink) {
      if (form == "xlsx") return documents::write_analysis_xlsx(analysis, rates_, sink);
      if (form == "json") return sink(dump_json(api::describe_match_analysis(analysis, rates_)) + "\n");
      if (!is_standard_output(output_)) sink(importers::kByteOrderMark);
      sink(std::string(trim(documents::analysis_csv(analysis, rates_, priced))) + "\n");
    });
  }

  std::vector<memory::Pair> pairs(api::Service& service) const {
    std::vector<schema::Memory> named = service.catalog.current()->memories;
    if (const std::vector<std::string> names = memories_.names(); !names.empty() && !contains(names, "*"))
      named = mapped(names, [&](const std::string& name) { return service.catalog.memory(name); });
    const auto unheld = documents::pair_without_entries(named, memories_.from, memories_.to);
    return unheld ? std::vector{*unheld} : memories_.pairs(service);
  }

  std::string form_of_report(const Invocation& invocation) const {
    if (invocation.json || format_ == "json") return "json";
    if (csv_ || !format_.empty()) {
      if (!csv_ && format_ == "table" && !is_standard_output(output_))
        throw Error(Failure::kUsage, "a table is printed; -o writes CSV, JSON or xlsx");
      return csv_ ? "csv" : format_;
    }
    if (is_standard_output(output_)) return "table";
    const std::string extension = ascii_lower(std::filesystem::path(output_).extension().string());
    if (extension == ".csv" || extension == ".json" || extension == ".xlsx") return extension.substr(1);
    throw Error(Failure::kUsage, "the name of -o does not end in .csv, .json or .xlsx; give --format");
  }

  static void print_tables(const documents::MatchAnalysis& analysis, const documents::Rates* rates) {
    for (const documents::BandVolumes& file : analysis.files) {
      print_bands(one_line(file.file), file, {&file, 1}, rates);
      if (analysis.files.size() > 1) print_line("");
    }
    if (analysis.files.size() > 1) print_bands("all files", analysis.all, analysis.files, rates);
  }

  MemoriesArguments memories_;
  FilterArguments filter_;
  DocumentArguments reading_;
  documents::Rates rates_;
  std::vector<std::string> discounts_;
  std::vector<std::string> files_;
  std::string format_;
  std::string output_;
  bool csv_ = false;
  bool fuzzy_repetitions_ = false;
};

const Register<AnalyzeCommand> kAnalyzeCommand("analyze",
                                               "Count the words in each match band, and quote for them");

}  // namespace
}  // namespace precedent::cli
