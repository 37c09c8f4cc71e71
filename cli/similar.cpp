#include "lookup/similar.h"

#include <fmt/core.h>
#include <unistd.h>

#include "api/json/similar.h"
#include "cli/console.h"
#include "cli/search_arguments.h"

// `precedent similar`: the near-duplicates of a memory, or of two.

namespace precedent::cli {
namespace {

class SimilarCommand : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(name_);
    arguments.text("--with", with_, "Another memory: list the pairs that have one entry of each");
    arguments.number("--min", request_.min_score, 1, 100, "The lowest score of two sources");
    arguments.choice("--metric", metric_, {"tm", "edit"}, "How they are scored");
    arguments.flag("--groups", groups_, "List the groups that the pairs connect");
    arguments.flag("--disagreeing", request_.disagreeing,
                   "Only different sources whose translations are much less alike than they are");
    filter_.declare(arguments);
  }

  bool only_reads() const override { return true; }

  void run(Invocation& invocation) override {
    api::Service& service = invocation.service();
    request_.pair = memory::resolve_pair(service.catalog, name_);
    if (with_)
      request_.with = memory::resolve_pair(service.catalog, {*with_, request_.pair.from, request_.pair.to});
    request_.metric = similarity::parse_metric(metric_);
    request_.filter = filter_.filter();
    const lookup::SimilarEntries similar(service.indexes, request_);
    const auto threads = static_cast<unsigned>(invocation.threads);
    const auto source = [&](text::EntryId id) { return one_line(similar.source_of(id).text); };
    if (groups_) {
      const auto groups = similar.groups({threads, console_progress()});
      for (size_t i = 0; i < groups.size(); ++i) {
        if (invocation.json) print_line(api::similar_group_json(groups[i]));
        for (size_t k = 0; !invocation.json && k < groups[i].size(); ++k)
          print_line(fmt::format("{}\t{}\t{}", i + 1, groups[i][k], source(groups[i][k])));
      }
      return;
    }
    // On a terminal the pairs show the progress themselves, and a bar would be drawn among them.
    const Progress progress = ::isatty(STDOUT_FILENO) != 0 ? Progress() : console_progress();
    similar.pairs({threads, progress}, [&](std::span<const lookup::SimilarPair> pairs) {
      for (const lookup::SimilarPair& pair : pairs) {
        print_line(invocation.json ? api::similar_pair_json(pair)
                                   : fmt::format("{}\t{}\t{}\t{}\t{}", pair.score, pair.first, pair.second,
                                                 source(pair.first), source(pair.second)));
      }
      return true;
    });
  }

  memory::PairName name_;
  std::optional<std::string> with_;
  FilterArguments filter_;
  lookup::SimilarRequest request_;
  std::string metric_ = "tm";
  bool groups_ = false;
};

const Register<SimilarCommand> kSimilarCommand("similar", "List the entries whose sources are alike");

}  // namespace
}  // namespace precedent::cli
