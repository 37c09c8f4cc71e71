#include "cli/search_arguments.h"

#include <nlohmann/json.hpp>

#include "base/strings.h"
#include "cli/console.h"

namespace precedent::cli {

void FilterArguments::declare(Arguments& arguments) {
  arguments.texts("--property", properties_, "Only entries with this NAME=VALUE; may be repeated");
  arguments.text("--author", author_, "Only entries that this person created or changed last");
  arguments.text("--since", since_, "Only entries last changed at or after this date or time");
  arguments.text("--until", until_, "Only entries last changed at or before this date or time");
}

retrieval::EntryFilter FilterArguments::filter() const {
  return retrieval::parse_filter(properties_, author_, since_, until_);
}

void declare_revision(Arguments& arguments, int64_t& revision) {
  arguments.id("--revision", revision, "Only what this write, such as an import, added or changed");
}

void QueryArguments::declare(Arguments& arguments) {
  arguments.text("--key", context_.key, "The query's resource name or msgctxt, for a 101 match");
  arguments.text("--previous", context_.previous, "The source text before the query, for a 101 match");
  arguments.text("--next", context_.next, "The source text after the query, for a 101 match");
  arguments.flag("--json-input", json_input_,
                 R"(Each line is {"query":..., "id":..., "context":{...}}, and answers are JSON)");
  arguments.text("TEXT", text_, "The query; without it, one query a line from standard input");
}

void QueryArguments::answer_input(Invocation& invocation, const Answerer& answer, unsigned waiters) const {
  invocation.json = invocation.json || json_input_;
  const auto answer_line = [&](const std::string& line) {
    if (!json_input_) return answer({line, context_});
    const api::BatchQuery query = api::read_batch_query(parse_json(line), context_);
    try {
      return query.with_id(answer(query));
    } catch (const Error& error) {
      throw query.id.empty() ? error : Error(error.failure(), "query " + query.id + ": " + error.message());
    }
  };
  answer_lines(invocation, answer_line, waiters);
}

void MemoriesArguments::declare(Arguments& arguments) {
  arguments.texts("-m,--memory", memories, "A memory; repeat it or use commas for several, or '*' for all");
  arguments.text("--from", from, "The source language");
  arguments.text("--to", to, "The target language");
}

std::vector<std::string> MemoriesArguments::names() const {
  std::vector<std::string> names;
  for (const std::string& listed : memories) {
    for (const std::string_view name : split(listed, ',')) names.emplace_back(name);
  }
  return names;
}

std::vector<memory::Pair> MemoriesArguments::pairs(api::Service& service) const {
  return memory::resolve_pairs(service.catalog, names(), from, to);
}

}  // namespace precedent::cli
