#include "translation/translate.h"

#include <fmt/core.h>

#include <mutex>
#include <set>

#include "api/json/translation.h"
#include "base/json.h"
#include "base/strings.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/search_arguments.h"

// `precedent translate`: translates a text, or each line of standard input.

namespace precedent::cli {
namespace {

std::string answer_heading(const translation::Answer& answer) {
  const std::vector<std::string> others(answer.agreeing_methods.begin(), answer.agreeing_methods.end());
  return fmt::format("{}, confidence {:.2f}{}{}", answer.method, answer.confidence,
                     others.empty() ? "" : ", also by " + join(others, " and "),
                     answer.warnings.empty() ? "" : ", with a warning");
}

/// Enough of a line to find it by. A long line may have thousands of warnings, and each repeats this.
std::string opening_of(std::string_view line) {
  constexpr uint32_t kShownCodePoints = 200;
  size_t end = 0;
  for (uint32_t shown = 0; shown < kShownCodePoints && end < line.size(); ++shown) next_code_point(line, end);
  return one_line(line.substr(0, end)) + (end < line.size() ? "..." : "");
}

/// The lines that follow a translation under --explain.
std::string explanation(const translation::Translation& translation, bool tags) {
  const translation::Answer& best = translation.best;
  std::string text = "\n  " + answer_heading(best);
  for (const checks::Warning& warning : best.warnings)
    text += fmt::format("\n  warning, {}: {}", checks::warning_name(warning.kind), one_line(warning.message));
  for (const translation::Origin& origin : best.origins) {
    text += fmt::format("\n  {}  <- {}", one_line(origin.target.of(best.translation.text)),
                        translation::origin_name(origin.kind));
    if (!origin.detail.empty()) text += " " + one_line(origin.detail);
    for (const text::EntryId id : origin.examples) text += fmt::format(" #{}", id);
  }
  for (const std::string& order : best.role_orders) text += "\n  roles of " + one_line(order);
  for (const translation::Answer& other : translation.alternatives)
    text += fmt::format("\n  or {}  ({})", one_line(text::write_segment(other.translation, tags)),
                        answer_heading(other));
  if (!translation.prompt.empty()) text += "\n  prompt:";
  for (const std::string_view line :
       translation.prompt.empty() ? std::vector<std::string_view>() : split(translation.prompt, '\n'))
    text += "\n  | " + one_line(line);
  return text;
}

class TranslateCommand : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(name_);
    arguments.choice("--only", only_, translation::method_names(), "Use this method alone");
    arguments.choices("--without", without_, translation::part_names(), "Parts of the decoder to turn off");
    arguments.flag("--tags", tags_, "Text is XML with inline tags");
    arguments.flag("--explain", explain_, "Show where each span came from, and the alternatives");
    arguments.flag("--features", setting_.features, "With --json, give the decoder's score and features");
    arguments.number("--alternatives", setting_.alternatives, 0, 50,
                     "The most to give with --json or --explain");
    arguments.number("--time-limit", seconds_, 0.001, 86400,
                     "Seconds for one text, after which the search narrows");
    queries_.declare(arguments);
  }

  bool uses_engine() const override { return true; }

  void run(Invocation& invocation) override {
    if (!only_.empty()) setting_.only = translation::parse_method(only_);
    setting_.parts = translation::parts_without(without_);
    setting_.time_limit = std::chrono::milliseconds(static_cast<int64_t>(1000 * seconds_));
    api::Service& service = invocation.service();
    const memory::Pair pair = memory::resolve_pair(service.catalog, name_);
    setting_.engine = service.engine.get();
    const auto answer = [&](const api::BatchQuery& query) {
      translation::TranslateRequest request = setting_;
      request.query = text::read_segment(query.text, tags_);
      request.context = query.context;
      return present(request, translation::translate(service.indexes, service.models, pair, request),
                     invocation.json);
    };
    queries_.text() ? print_line(answer(queries_.single()))
                    : queries_.answer_input(invocation, answer, translation::waiters_for(setting_.engine));
  }

  std::string present(const translation::TranslateRequest& request, const translation::Translation& result,
                      bool json) {
    warn_once(result.note);
    if (result.timed_out) warn_once("the time limit passed, and the search was narrowed");
    if (json) return dump_json(api::describe_translation(request, result, tags_, explain_));
    std::string line = text::write_segment(result.best.translation, tags_);
    // A line of output answers a line of input; a text given as an argument keeps its own line breaks.
    const std::optional<std::string>& given = queries_.text();
    if (!given || given->find('\n') == std::string::npos) line = one_line(line);
    for (const checks::Warning& warning : explain_ ? checks::Warnings() : result.best.warnings)
      warn(fmt::format("{}: {}", given ? std::string(checks::warning_name(warning.kind)) : opening_of(line),
                       one_line(warning.message)));
    return explain_ ? line + explanation(result, tags_) : line;
  }

  void warn_once(const std::string& message) {
    const std::lock_guard lock(warning_);
    if (!message.empty() && warned_.insert(message).second) warn(message);
  }

  memory::PairName name_;
  translation::TranslateRequest setting_;
  std::string only_;
  std::vector<std::string> without_;
  bool tags_ = false;
  bool explain_ = false;
  double seconds_ = 10;
  QueryArguments queries_;
  std::mutex warning_;
  std::set<std::string> warned_;
};

const Register<TranslateCommand> kTranslateCommand("translate", "Translate text from the memory's examples");

}  // namespace
}  // namespace precedent::cli
