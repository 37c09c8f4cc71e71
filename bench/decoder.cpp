// The decoder by itself, from files of sentence pairs: it aligns TRAIN, builds a model, tunes each setting on
// DEV, and prints a table of its scores and CPU time on TEST. All on one thread.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <ctime>
#include <map>
#include <set>

#include "alignment/word_aligner.h"
#include "base/files.h"
#include "decoder/grammar/grammar.h"
#include "decoder/syntax/long_rules.h"
#include "decoder/tuning/tuner.h"
#include "importers/plain.h"
#include "language/analyser.h"

namespace precedent::decoder {
namespace {

using TextPairs = std::vector<std::pair<std::string, std::string>>;

struct Arguments {
  std::string train;
  std::string dev;
  std::string test;
  std::string from;
  std::string to;
  std::vector<std::string> settings{"everything="};
  size_t train_pairs = SIZE_MAX;
  size_t dev_pairs = 1000;
  size_t test_pairs = SIZE_MAX;
  unsigned rounds = TuningOptions().rounds;
  unsigned seeds = 3;
  bool matching = false;
  std::string cache;
  std::string output;
};

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// Evenly spread over the file.
TextPairs read_some(const std::string& path, size_t most) {
  const TextPairs all = importers::read_pairs({path});
  TextPairs some(std::min(most, all.size()));
  for (size_t i = 0; i < some.size(); ++i) some[i] = all[i * all.size() / some.size()];
  return some;
}

std::vector<std::string> forms_of(const language::Sentence& sentence) {
  std::vector<std::string> forms;
  for (const language::Word& word : sentence.words) forms.push_back(word.form);
  return forms;
}

alignment::Corpus aligned_corpus(const Arguments& arguments, const TextPairs& pairs) {
  constexpr PackedFormat kFormat{"benchmark corpus"};
  if (std::filesystem::exists(arguments.cache)) {
    PackedReader in = PackedReader::open(arguments.cache, kFormat);
    return alignment::Corpus::read(in);
  }
  const auto from = language::builtin_analyser(arguments.from);
  const auto to = language::builtin_analyser(arguments.to);
  alignment::Corpus corpus;
  for (const auto& [source_text, target_text] : pairs) {
    const auto source = from->analyse(source_text, language::Depth::kRoles);
    const size_t pair = corpus.add(static_cast<text::EntryId>(corpus.size() + 1), forms_of(source),
                                   forms_of(to->analyse(target_text, language::Depth::kWords)));
    corpus.source().set_syntax(pair, alignment::syntax_of(source));
  }
  alignment::WordAligner::train(corpus, {.threads = 1});
  if (!arguments.cache.empty()) {
    AtomicFile file(arguments.cache);
    PackedWriter out(kFormat, [&](std::string_view bytes) { file.write(bytes); });
    corpus.write(out);
    file.commit();
  }
  return corpus;
}

Model build_model(const Arguments& arguments) {
  const TextPairs pairs = read_some(arguments.train, arguments.train_pairs);
  const alignment::Corpus corpus = aligned_corpus(arguments, pairs);
  const double aligned = cpu_seconds();
  std::vector<std::string> targets;
  for (const auto& pair : pairs) targets.push_back(pair.second);
  Model model = Model::build(corpus, {arguments.from, arguments.to, targets});
  fmt::print("{} pairs: analysed and aligned in {:.1f} s, model built in {:.1f} s\n\n", pairs.size(), aligned,
             cpu_seconds() - aligned);
  return model;
}

void report_long_rules(const Model& model, const TextPairs& test, const language::Analyser& analyser) {
  constexpr int kRepeats = 5;
  const auto snapshot = model.data().examples.snapshot();
  const RuleTrie& trie = snapshot->built().long_rules();
  const DecodeOptions options{model.default_settings()};
  std::map<RuleKind, double> counts;
  double walking = 0;
  double listing = 0;
  for (const auto& pair : test) {
    const language::Sentence sentence = analyser.analyse(pair.first, language::Depth::kTree);
    const Input input(model.data(), sentence, {0, static_cast<uint32_t>(sentence.words.size())}, true);
    if (!input.tree) continue;
    Arena arena;
    const OrderCosts order(model.data().order, input.words, &*input.tree, options.settings);
    const Grammar grammar(model.data(), input, {}, order, options, arena);
    std::set<const Rule*> rules;
    for (size_t end = 1; end <= input.size(); ++end)
      for (size_t begin = 0; begin < end; ++begin)
        for (const Edge* edge = grammar.edges({begin, end}); edge != nullptr; edge = edge->next)
          rules.insert(edge->rules.begin(), edge->rules.end());
    for (const Rule* rule : rules) ++counts[rule->kind];

    const Lattice lattice(input.words, input.tree->runs(), model.data().examples.span_limit());
    const auto time = [&](auto match) {
      const double started = cpu_seconds();
      for (int i = 0; i < kRepeats; ++i) (lattice.*match)(trie, [](const Pattern&, RuleTrie::Node) {});
      return (cpu_seconds() - started) * 1e6 / kRepeats / static_cast<double>(test.size());
    };
    walking += time(&Lattice::match);
    listing += time(&Lattice::match_by_listing);
  }
  fmt::print(
      "Long rules add {:.1f}% to the rules that match; {:.1f} µs a sentence by prefix tree, {:.1f} by "
      "listing\n\n",
      100 * counts[RuleKind::kLong] / (counts[RuleKind::kPhrase] + counts[RuleKind::kGapped]), walking,
      listing);
}

struct Scores {
  std::vector<similarity::MetricCounts> sentences;
  similarity::MetricCounts total;
  std::string text;
  double rules = 0;         ///< Those with words that were used,
  double long_rules = 0;    ///< and the long ones among them.
  double milliseconds = 0;  ///< For a sentence, with its analysis.
};

Scores score(const Model& model, const Settings& settings, const TextPairs& test,
             const language::Analyser& analyser) {
  Scores scores;
  for (const auto& [source, reference] : test) {
    const double started = cpu_seconds();
    const Translation best =
        model.translate(analyser.analyse(source, model.depth_needed(settings.parts)), {settings})[0];
    const std::string& output = best.text;
    scores.milliseconds += 1000 * (cpu_seconds() - started) / static_cast<double>(test.size());
    scores.total += scores.sentences.emplace_back(
        similarity::Reference(reference, similarity::CaseInChrf::kIgnored).compare(output));
    scores.text += output + '\n';
    for (const Step& step : best.steps) {
      scores.rules += step.kind <= RuleKind::kTreelet ? 1 : 0;
      scores.long_rules += step.kind == RuleKind::kLong ? 1 : 0;
    }
  }
  return scores;
}

void run(const Arguments& arguments) {
  const Model model = build_model(arguments);
  const auto analyser = language::builtin_analyser(arguments.from);
  std::vector<TuningPair> dev;
  for (const auto& [source, target] : read_some(arguments.dev, arguments.dev_pairs))
    dev.push_back({analyser->analyse(source, model.depth_needed({})), target});
  const TextPairs test = read_some(arguments.test, arguments.test_pairs);
  if (arguments.matching) report_long_rules(model, test, *analyser);

  fmt::print(
      "| Setting | Tuning s | Dev chrF | chrF | BLEU | p, first | p, above | ms | % long rules "
      "|\n|---|---|---|---|---|---|---|---|---|\n");
  std::vector<Scores> rows;
  for (size_t run = 0; run < arguments.seeds * arguments.settings.size(); ++run) {
    const std::string& setting = arguments.settings[run % arguments.settings.size()];
    const uint64_t seed = 1 + run / arguments.settings.size();
    if (&setting == arguments.settings.data()) rows.clear();
    const std::string name = fmt::format("{}, seed {}", setting.substr(0, setting.find('=')), seed);
    const Parts parts = without({}, setting.substr(setting.find('=') + 1));
    const double started = cpu_seconds();
    const Trial trial =
        tune(model, dev,
             {.parts = parts, .select_parts = false, .rounds = arguments.rounds, .seed = seed, .threads = 1});
    const double tuning = cpu_seconds() - started;
    const Scores& row = rows.emplace_back(score(model, trial.settings, test, *analyser));
    const auto p_value = [&](const Scores& other) {
      return similarity::bootstrap_p_value(other.sentences, row.sentences, {0, 1});
    };
    fmt::print("| {} | {:.0f} | {:.2f} | {:.2f} | {:.2f} | {:.3f} | {:.3f} | {:.1f} | {:.1f} |\n", name,
               tuning, trial.chrf, row.total.chrf(), row.total.bleu(), p_value(rows[0]),
               p_value(rows[std::max<size_t>(rows.size(), 2) - 2]), row.milliseconds,
               100 * row.long_rules / row.rules);
    std::fflush(stdout);
    if (arguments.output.empty()) continue;
    write_file(arguments.output + name + ".txt", row.text);
    write_file(arguments.output + name + ".settings", format_settings(trial.settings));
  }
}

}  // namespace
}  // namespace precedent::decoder

int main(int argc, char** argv) {
  precedent::decoder::Arguments arguments;
  CLI::App app(
      "Scores and times the decoder. p is the paired bootstrap for a gain in BLEU over the first row, and "
      "over the row above.");
  app.add_option("TRAIN", arguments.train)->required();
  app.add_option("DEV", arguments.dev)->required();
  app.add_option("TEST", arguments.test)->required();
  app.add_option("--from", arguments.from)->required();
  app.add_option("--to", arguments.to)->required();
  app.add_option("--setting", arguments.settings, "For each row, NAME=PARTS,TURNED,OFF");
  app.add_option("--train-pairs", arguments.train_pairs, "Use no more than this many");
  app.add_option("--dev-pairs", arguments.dev_pairs);
  app.add_option("--test-pairs", arguments.test_pairs);
  app.add_option("--rounds", arguments.rounds, "Of tuning; 0 keeps the default weights");
  app.add_option("--seeds", arguments.seeds, "How often to tune each setting");
  app.add_flag("--matching", arguments.matching, "Count the long rules, and time two ways to match them");
  app.add_option("--cache", arguments.cache, "A file that keeps the aligned corpus between runs");
  app.add_option("--output", arguments.output, "A prefix for each row's translations and settings");
  CLI11_PARSE(app, argc, argv);
  try {
    precedent::decoder::run(arguments);
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
}
