#include "lookup/lookup.h"

#include <fmt/core.h>

#include "api/json/lookup.h"
#include "base/strings.h"
#include "cli/console.h"
#include "cli/search_arguments.h"

// `precedent lookup`: fuzzy matches and terms for a text, or for each line of standard input.

namespace precedent::cli {
namespace {

/// Score, source, target, deductions and the adapted target if it differs, with tabs between.
std::string match_line(const lookup::ExplainedMatch& match, bool tags) {
  const auto field = [&](const text::Segment& segment) {
    return one_line(text::write_segment(segment, tags));
  };
  std::vector<std::string> deductions;
  deductions.reserve(match.penalties.size());
  for (const similarity::Penalty& penalty : match.penalties)
    deductions.push_back(fmt::format("{} -{}", similarity::reason_name(penalty.reason), penalty.points));
  std::string line = fmt::format("{}\t{}\t{}\t{}\t{}", match.score, field(match.source), field(match.target),
                                 join(deductions, ", "),
                                 field(match.adapted) == field(match.target) ? "" : field(match.adapted));
  line.erase(line.find_last_not_of('\t') + 1);
  return line;
}

/// A line for each match and term, each with its line end.
std::string result_lines(const lookup::LookupResult& result, bool tags) {
  std::string lines;
  for (const lookup::ExplainedMatch& match : result.matches) lines += match_line(match, tags) + "\n";
  for (const memory::TermHit& term : result.terms)
    lines += fmt::format("term\t{}\t{}\n", one_line(term.source), one_line(join(term.targets, "; ")));
  return lines;
}

class LookupCommand : public Command {
  void declare(Arguments& arguments) override {
    memories_.declare(arguments);
    arguments.number("--min", options_.min_score, 0, 101, "The lowest score to show");
    arguments.number("--limit", options_.limit, 1, memory::kMostMatches, "The most matches to show");
    arguments.choice("--metric", metric_, {"tm", "edit", "structure"}, "How matches are scored");
    arguments.flag("--exhaustive", options_.exhaustive, "Score every entry: the same answers, slowly");
    arguments.flag("--tags", tags_, "Texts are XML with <g> and <x> tags");
    filter_.declare(arguments);
    queries_.declare(arguments);
  }

  bool only_reads() const override { return true; }

  void run(Invocation& invocation) override {
    options_.metric = similarity::parse_metric(metric_);
    options_.filter = filter_.filter();
    api::Service& service = invocation.service();
    const std::vector<memory::Pair> pairs = memories_.pairs(service);
    const auto answer = [&](const api::BatchQuery& query) {
      const auto result = lookup::lookup(service.indexes, service.models, pairs,
                                         {text::read_segment(query.text, tags_), query.context}, options_);
      return invocation.json ? api::lookup_json(result, tags_) : result_lines(result, tags_);
    };
    if (!queries_.text()) return queries_.answer_input(invocation, answer);
    const std::string lines = answer(queries_.single());
    if (!lines.empty())
      print_line(std::string_view(lines).substr(0, lines.size() - (invocation.json ? 0 : 1)));
  }

  MemoriesArguments memories_;
  FilterArguments filter_;
  memory::LookupOptions options_;
  QueryArguments queries_;
  std::string metric_ = "tm";
  bool tags_ = false;
};

const Register<LookupCommand> kLookupCommand("lookup", "Find the stored translations nearest to a text");

}  // namespace
}  // namespace precedent::cli
