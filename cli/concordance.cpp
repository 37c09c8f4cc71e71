#include "lookup/concordance.h"

#include <fmt/core.h>

#include <cstdio>

#include "api/json/lookup.h"
#include "cli/console.h"
#include "cli/search_arguments.h"
#include "models/links.h"

// `precedent concordance`: a page of the entries that contain a phrase.

namespace precedent::cli {
namespace {

std::string with_brackets(std::string text, const std::vector<text::Span>& spans) {
  for (auto span = spans.rbegin(); span != spans.rend(); ++span)
    text.insert(span->end, "]]").insert(span->begin, "[[");
  return one_line(text);
}

class ConcordanceCommand : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(pair_);
    arguments.choice("--side", side_, {"source", "target", "both"}, "Where to look for the phrase");
    arguments.number("--limit", request_.limit, 1, memory::kMostMatches, "The number of hits on a page");
    arguments.number("--offset", request_.offset, 0, INT32_MAX, "The number of hits to pass over");
    arguments.flag("--terms", terms_, "Search the memory's terms, not its segments");
    arguments.flag("--tags", tags_, "With --json, write texts as XML with <g> and <x> tags");
    arguments.flag("--count", count_, "Print only the number of hits");
    filter_.declare(arguments);
    declare_revision(arguments, request_.revision);
    arguments.text("TEXT", request_.text, "The phrase; * is a wildcard").required();
  }

  bool only_reads() const override { return true; }

  void run(Invocation& invocation) override {
    request_.side = lookup::parse_side(side_);
    request_.filter = filter_.filter();
    request_.kind = terms_ ? schema::Kind::kTerms : schema::Kind::kSegments;
    api::Service& service = invocation.service();
    const memory::Pair pair = terms_ ? memory::resolve_pair(service.catalog.memory(pair_.memory), pair_.from,
                                                            pair_.to, request_.kind)
                                     : memory::resolve_pair(service.catalog, pair_);
    if (count_) {
      const size_t total = lookup::concordance_ids(service.indexes, pair, request_).size();
      return invocation.json ? print_json({{"total", total}}) : print_line(std::to_string(total));
    }
    const lookup::ConcordancePage page = lookup::concordance(service.indexes, service.models, pair, request_);
    if (invocation.json) return print_json(api::describe_concordance(pair, request_, page, tags_));
    for (const lookup::ConcordanceHit& hit : page.hits) {
      print_line(fmt::format("{}\t{}\t{}", hit.entry.id,
                             with_brackets(hit.entry.variant(pair.from)->segment.text, hit.source_spans),
                             with_brackets(hit.entry.variant(pair.to)->segment.text, hit.target_spans)));
    }
    if (page.hits.empty() || std::fflush(stdout) != 0) return;
    if (!terms_ && !models::has_links(service.models, pair))
      fmt::print(stderr, "run `precedent train` to have the phrase's translation marked too\n");
    if (page.next != 0)
      fmt::print(stderr, "there are more: use --offset {}\n", int64_t{request_.offset} + request_.limit);
  }

  memory::PairName pair_;
  FilterArguments filter_;
  lookup::ConcordanceRequest request_;
  std::string side_ = "source";
  bool terms_ = false;
  bool tags_ = false;
  bool count_ = false;
};

const Register<ConcordanceCommand> kConcordanceCommand(
    "concordance", "Show a phrase in context, with its translation marked");

}  // namespace
}  // namespace precedent::cli
