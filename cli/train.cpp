#include "training/train.h"

#include <fmt/core.h>

#include <climits>
#include <iostream>

#include "api/json/translation.h"
#include "base/files.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/files.h"

// `precedent train`, and `models` and `language-model`, which show what it has learnt.

namespace precedent::cli {
namespace {

void print_training(const memory::Pair& pair, const schema::TrainReport& report) {
  print_line(fmt::format("Trained {} for {} to {} in {:.1f} s: {} pairs, {} chunks, {} units",
                         pair.memory.name, pair.from, pair.to, report.seconds, report.pairs, report.chunks,
                         report.units));
  if (report.tuning_pairs > 0) {
    print_line(fmt::format("Tuned on {} pairs, where the decoder scores chrF {:.1f} and BLEU {:.1f}",
                           report.tuning_pairs, report.dev_chrf, report.dev_bleu));
  }
  if (!report.parts_off.empty()) print_line("Turned off: " + join(report.parts_off, ", "));
  for (const std::string& note : report.notes) print_line("Note: " + note);
}

class TrainCommand : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(name_);
    arguments.text("--dev", dev_,
                   "Sentence pairs to tune on; without it, some of the memory's are set aside");
    arguments.texts("--lm-text", extra_,
                    "More target-language text for the language model, a sentence a line");
    arguments.text("--lm-arpa", arpa_, "An ARPA file to be the whole language model");
    arguments.flag("--lm-reset", options_.reset_language_model, "Forget an earlier --lm-text or --lm-arpa");
    arguments.choices("--without", without_, translation::part_names(), "Parts of the decoder to leave out");
    arguments.flag("--keep-parts", options_.keep_parts,
                   "Keep the parts that do not help on the tuning pairs");
    arguments.flag("--no-tune", no_tune_, "Use the default weights");
    arguments.flag("--no-networks", no_networks_, "Train no neural networks: faster, and a little worse");
    arguments.number("--seed", seed_, 0, INT_MAX, "For the random choices of training");
  }

  bool uses_engine() const override { return true; }

  void run(Invocation& invocation) override {
    if (arpa_ && !extra_.empty()) throw Error(Failure::kUsage, "give --lm-text or --lm-arpa, not both");
    if (dev_ && no_tune_) throw Error(Failure::kUsage, "give --dev or --no-tune, not both");
    if (arpa_) options_.arpa = join(read_line_file(*arpa_), "\n") + "\n";
    for (const std::string& path : extra_) append(options_.extra_text, read_line_file(path));
    options_.parts = translation::parts_without(without_);
    options_.tune = !no_tune_;
    options_.networks = !no_networks_;
    options_.seed = seed_;
    options_.threads = invocation.threads;
    options_.engine = invocation.service().engine.get();

    const memory::Pair pair = memory::resolve_pair(invocation.service().catalog, name_);
    if (dev_) options_.dev = read_reference_file(*dev_, pair);
    const schema::TrainReport report = training::train(
        invocation.service().indexes, invocation.service().models, pair, options_, console_progress());
    invocation.json ? print_json(api::describe_training(report)) : print_training(pair, report);
  }

  memory::PairName name_;
  training::TrainOptions options_;
  std::optional<std::string> dev_;
  std::optional<std::string> arpa_;
  std::vector<std::string> extra_;
  std::vector<std::string> without_;
  bool no_tune_ = false;
  bool no_networks_ = false;
  int seed_ = 1;
};

class ModelsCommand : public Command {
  void declare(Arguments& arguments) override { arguments.text("-m,--memory", memory_, "The memory"); }

  void run(Invocation& invocation) override {
    std::vector<std::vector<std::string>> rows = {
        {"From", "To", "Trained", "Pairs", "Changes since", "Turned off"}};
    for (const auto& state :
         training::model_states(invocation.service().catalog, invocation.service().catalog.memory(memory_))) {
      if (invocation.json) print_json(api::describe_model(state));
      rows.push_back({state.from, state.to, format_timestamp(state.trained_at),
                      std::to_string(state.report.pairs), std::to_string(state.changes_since),
                      join(state.report.parts_off, ", ")});
    }
    if (!invocation.json) print_table(rows);
  }

  std::string memory_;
};

class LanguageModelCommand : public Command {
  void declare(Arguments& arguments) override { arguments.pair(name_); }

  void run(Invocation& invocation) override {
    training::write_language_model(invocation.service().models,
                                   memory::resolve_pair(invocation.service().catalog, name_), std::cout);
    if (!std::cout.flush()) throw_file_error("write", "standard output");
  }

  memory::PairName name_;
};

const Register<TrainCommand> kTrainCommand("train",
                                           "Learn alignments, chunks, units, a language model and weights");
const Register<ModelsCommand> kModelsCommand("models", "List a memory's trained directions");
const Register<LanguageModelCommand> kLanguageModelCommand("language-model",
                                                           "Print the language model in ARPA format");

}  // namespace
}  // namespace precedent::cli
