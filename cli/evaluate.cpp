#include "training/evaluate.h"

#include <fmt/core.h>

#include "api/json/translation.h"
#include "base/files.h"
#include "base/strings.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/files.h"

// `precedent evaluate`: scores a test file, alone or against a baseline.

namespace precedent::cli {
namespace {

std::vector<std::string> group_row(const std::string& label, const training::ScoredGroup& group) {
  std::vector<std::string> row = {
      label + group.name, std::to_string(group.sentences), fmt::format("{:.2f}", group.confidence),
      fmt::format("{:.2f}", group.quality.chrf), fmt::format("{:.2f}", group.quality.bleu)};
  if (group.baseline)
    row.insert(row.end(),
               {fmt::format("{:.2f}", group.baseline->chrf), fmt::format("{:.2f}", group.baseline->bleu)});
  row.push_back(fmt::format("{:.2f}", group.quality.cased_chrf));
  if (group.baseline) row.push_back(fmt::format("{:.2f}", group.baseline->cased_chrf));
  return row;
}

void print_evaluation(const training::Evaluation& evaluation) {
  std::vector<std::vector<std::string>> rows = {{"Group", "Sentences", "Confidence", "chrF", "BLEU"},
                                                group_row("", evaluation.all)};
  if (evaluation.p_value) rows[0].insert(rows[0].end(), {"Baseline chrF", "Baseline BLEU"});
  rows[0].emplace_back("Cased chrF");
  if (evaluation.p_value) rows[0].emplace_back("Baseline cased");
  for (const training::ScoredGroup& group : evaluation.methods) rows.push_back(group_row("method ", group));
  for (const training::ScoredGroup& group : evaluation.bands) rows.push_back(group_row("band ", group));
  for (const training::ScoredGroup& group : evaluation.quintiles)
    rows.push_back(group_row("quintile ", group));
  print_table(rows);
  if (evaluation.p_value) {
    print_line(
        fmt::format("Better than the baseline, by paired bootstrap: chrF p = {:.3f}, BLEU p = {:.3f}, cased "
                    "chrF p = {:.3f}",
                    evaluation.p_value->chrf, evaluation.p_value->bleu, evaluation.p_value->cased_chrf));
  }
  print_line(fmt::format("{:.1f} ms of processor time a sentence", evaluation.milliseconds));
}

/// A method and parts of the decoder, as flags name them.
struct NamedSetting {
  std::string only;
  std::vector<std::string> without;

  bool given() const { return !only.empty() || !without.empty(); }
  translation::TranslateRequest request() const {
    translation::TranslateRequest request;
    if (!only.empty()) request.only = translation::parse_method(only);
    request.parts = translation::parts_without(without);
    return request;
  }
};

class EvaluateCommand : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(name_);
    arguments.choice("--only", setting_.only, translation::method_names(), "Use this method alone");
    arguments.choices("--without", setting_.without, translation::part_names(),
                      "Parts of the decoder to turn off");
    arguments.choice("--against-only", against_.only, translation::method_names(),
                     "Compare with this method alone");
    arguments.choices("--against-without", against_.without, translation::part_names(),
                      "Compare with these parts off");
    arguments.text("--against", against_file_, "Compare with the translations in this file, one a line");
    arguments.text("-o,--output", output_, "Write the translations to this file");
    arguments.text("FILE", file_, "Sources and their right translations, in two columns").required();
  }

  bool uses_engine() const override { return true; }

  void run(Invocation& invocation) override {
    if (against_file_ && against_.given())
      throw Error(Failure::kUsage, "compare with a file or with another setting, not both");
    const memory::Pair pair = memory::resolve_pair(invocation.service().catalog, name_);
    const std::vector<training::Reference> test = read_reference_file(file_, pair);
    std::optional<training::TestRun> baseline;
    if (against_file_) {
      std::vector<std::string> lines = read_line_file(*against_file_);
      while (lines.size() > test.size() && trim(lines.back()).empty()) lines.pop_back();
      baseline = training::TestRun{std::move(lines)};
    }
    const auto run_setting = [&](const NamedSetting& setting) {
      translation::TranslateRequest request = setting.request();
      request.engine = invocation.service().engine.get();
      return training::run_test(invocation.service().indexes, invocation.service().models, pair, test,
                                request, invocation.threads, console_progress());
    };
    const training::TestRun run = run_setting(setting_);
    if (!run.note.empty()) warn(run.note);
    if (output_) write_outputs(run);
    if (against_.given()) baseline = run_setting(against_);

    const training::Evaluation evaluation = training::evaluate(test, run, baseline ? &*baseline : nullptr);
    invocation.json ? print_json(api::describe_evaluation(evaluation)) : print_evaluation(evaluation);
  }

  void write_outputs(const training::TestRun& run) const {
    std::string text;
    for (const std::string& output : run.outputs) text += one_line(output) + "\n";
    write_file(output_.value(), text);
  }

  memory::PairName name_;
  NamedSetting setting_;
  NamedSetting against_;
  std::optional<std::string> against_file_;
  std::optional<std::string> output_;
  std::string file_;
};

const Register<EvaluateCommand> kEvaluateCommand("evaluate",
                                                 "Score translations of a test file with chrF and BLEU");

}  // namespace
}  // namespace precedent::cli
