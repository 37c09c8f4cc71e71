#pragma once

#include <string>
#include <vector>

#include "api/json/queries.h"
#include "cli/command.h"
#include "retrieval/filter.h"

// Groups of arguments that several commands share, so that they have the same names and help in each.

namespace precedent::cli {

/// --property, --author, --since and --until.
class FilterArguments {
 public:
  void declare(Arguments& arguments);
  retrieval::EntryFilter filter() const;

 private:
  std::vector<std::string> properties_;
  std::string author_;
  std::string since_;
  std::string until_;
};

/// --revision.
void declare_revision(Arguments& arguments, int64_t& revision);

/// The queries of `lookup` and `translate`: TEXT or standard input, --json-input, --key, --previous and
/// --next.
class QueryArguments {
 public:
  /// Gives a JSON object if `invocation.json` is set, and otherwise lines.
  using Answerer = std::function<std::string(const api::BatchQuery&)>;

  void declare(Arguments& arguments);
  const std::optional<std::string>& text() const { return text_; }
  api::BatchQuery single() const { return {text_.value_or(""), context_}; }
  /// Answers standard input, as answer_lines() does. --json-input turns on `invocation.json`.
  void answer_input(Invocation& invocation, const Answerer& answer, unsigned waiters = 0) const;

 private:
  std::optional<std::string> text_;
  text::Context context_;
  bool json_input_ = false;
};

/// -m, which may be repeated, --from and --to.
struct MemoriesArguments {
  std::vector<std::string> memories;
  std::string from;
  std::string to;

  void declare(Arguments& arguments);
  std::vector<std::string> names() const;
  std::vector<memory::Pair> pairs(api::Service& service) const;
};

}  // namespace precedent::cli
