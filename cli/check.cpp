#include <fmt/core.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "api/json/curation.h"
#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/document_arguments.h"
#include "curation/findings.h"
#include "documents/file_check.h"
#include "text/language_tag.h"

// `precedent check`: lists the doubtful entries of a memory, or segments of files.

namespace precedent::cli {
namespace {

std::string finding_detail(const curation::Finding& finding) {
  const checks::Fault& fault = finding.fault;
  std::vector<std::string> parts;
  if (finding.group_size > 1) parts.push_back(fmt::format("group of entry {}", finding.entries.front().id));
  if (!fault.missing.empty()) parts.push_back("missing " + join(fault.missing, " "));
  if (!fault.extra.empty()) parts.push_back("extra " + join(fault.extra, " "));
  if (!fault.language.empty()) parts.push_back("looks like " + fault.language);
  if (!fault.message.empty()) parts.push_back(fault.message);
  if (finding.score) parts.push_back(fmt::format("score {:.3f}", *finding.score));
  return join(parts, ", ");
}

class CheckCommand : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(pair_);
    arguments.choices("--only", only_, checks::check_spellings(), "Run only these checks");
    arguments.number("--limit", limit_, 0, std::numeric_limits<int>::max(),
                     "The most findings to list of each check; 0 for all");
    arguments.flag("--rank-all", request_.rank_all,
                   "Rank every entry for misalignment, not only the probable ones");
    arguments.id("--dismiss", dismiss_, "Dismiss the findings on this entry, until it changes");
    arguments.id("--undismiss", undismiss_, "Have the dismissed findings on this entry listed again");
    arguments.flag("--dismissed", request_.dismissed, "List the dismissed findings instead");
    arguments.flag("--strict", strict_, "Exit with status 1 if anything is found");
    arguments.flag("--tags", tags_, "Write inline tags as markup");
    reading_.declare(arguments);
    arguments.texts(
        "FILE", files_,
        "Check these instead of the memory: bilingual files, or each document followed by its translation");
  }

  void run(Invocation& invocation) override {
    request_.checks = mapped(only_.empty() ? checks::check_names() : only_, checks::parse_check);
    if (!files_.empty()) return check_files(invocation);
    const memory::Pair pair = memory::resolve_pair(invocation.service().catalog, pair_);
    request_.limit = limit_;
    request_.threads = invocation.threads;
    if (dismiss_ != 0) change_dismissals(invocation, pair, dismiss_, true);
    if (undismiss_ != 0) change_dismissals(invocation, pair, undismiss_, false);
    if (dismiss_ != 0 || undismiss_ != 0) return;
    const auto print = [&](const curation::Finding& finding) {
      invocation.json ? print_json(api::describe_finding(pair, finding, tags_))
                      : print_finding(pair, finding);
    };
    // The first pass lists nothing, so that the progress bar is gone before results are printed.
    curation::CheckRequest first_pass = request_;
    first_pass.offset = std::numeric_limits<size_t>::max();
    curation::check_memory(invocation.service().checks, pair, first_pass, print, console_progress());
    print_summary(curation::check_memory(invocation.service().checks, pair, request_, print));
  }

  void check_files(Invocation& invocation) const {
    if (dismiss_ != 0 || undismiss_ != 0 || request_.dismissed || request_.rank_all)
      throw Error(Failure::kUsage,
                  "--dismiss, --undismiss, --dismissed and --rank-all are for a memory, not for files");
    const auto sources = mapped(files_, [](const std::string& path) { return importers::Source{path}; });
    const auto files = documents::read_paired_files(sources, reading_.options(pair_.from, pair_.to));
    curation::CheckSummary summary;
    for (const checks::Check check : request_.checks) summary.findings[check] = 0;
    for (const documents::PairedFile& file : files) {
      for (const std::string& warning : file.warnings) warn(file.name + ": " + warning);
      if (file.entries.empty()) continue;
      const std::vector<text::Variant>& variants = file.entries[0].variants;
      memory::Pair pair{{},
                        text::canonical_language(pair_.from.empty() ? variants.front().language : pair_.from),
                        text::canonical_language(pair_.to.empty() ? variants.back().language : pair_.to)};
      const std::optional<curation::EntryChecks> judge = judge_for(invocation.service(), pair);
      std::map<checks::Check, int> listed;
      for (const curation::Finding& finding : documents::check_file(file, pair, judge ? &*judge : nullptr,
                                                                    request_.checks, invocation.threads)) {
        ++summary.findings[finding.check];
        if (++listed[finding.check] > limit_ && limit_ > 0) continue;
        Json described = api::describe_finding(pair, finding, tags_);
        described["file"] = file.name;
        invocation.json ? print_json(described)
                        : print_finding(pair, finding, files.size() > 1 ? one_line(file.name) + ":" : "");
      }
      summary.entries += file.entries.size();
    }
    print_summary(summary);
  }

  /// That of the memory named or, with none named, of the only one. Nothing if there is no such one.
  std::optional<curation::EntryChecks> judge_for(api::Service& service, memory::Pair& pair) const {
    try {
      pair.memory = service.catalog.memory(pair_.memory);
    } catch (const Error& error) {
      if (!pair_.memory.empty() ||
          (error.failure() != Failure::kNotFound && error.failure() != Failure::kUsage))
        throw;
      return std::nullopt;
    }
    const std::vector<memory::Pair> held = memory::pairs_holding({pair.memory}, pair.from, pair.to);
    const bool with_words = !held.empty() && contains(request_.checks, checks::Check::kOmitted);
    return std::optional<curation::EntryChecks>(std::in_place, service.indexes, service.models,
                                                held.empty() ? pair : held[0], with_words);
  }

  void change_dismissals(Invocation& invocation, const memory::Pair& pair, text::EntryId entry,
                         bool dismiss) const {
    curation::CheckRequest all = request_;
    all.limit = 0;
    all.dismissed = !dismiss;
    std::vector<std::string> ids;
    const auto collect = [&](const curation::Finding& finding) {
      if (contains(mapped(finding.entries, &text::Entry::id), entry)) ids.push_back(finding.id);
    };
    curation::check_memory(invocation.service().checks, pair, all, collect, console_progress());
    if (ids.empty())
      throw Error(Failure::kNotFound,
                  fmt::format("entry {} has no {}finding", entry, dismiss ? "" : "dismissed "));
    curation::dismiss_findings(invocation.service().catalog, pair, ids, dismiss, "");
    for (const std::string& id : ids) invocation.json ? print_json({{"id", id}}) : print_line(id);
  }

  void print_finding(const memory::Pair& pair, const curation::Finding& finding,
                     std::string_view file = {}) const {
    for (const text::Entry& entry : finding.entries) {
      const auto text = [&](const std::string& language) {
        return one_line(text::write_segment(entry.variant(language)->segment, tags_));
      };
      print_line(fmt::format("{}\t{}{}\t{}\t{}\t{}", checks::check_name(finding.check), file, entry.id,
                             one_line(finding_detail(finding)), text(pair.from), text(pair.to)));
    }
  }

  void print_summary(const curation::CheckSummary& summary) const {
    std::vector<std::string> counts;
    for (const checks::Check check : request_.checks) {
      const size_t found = summary.findings.at(check);
      if (found > 0) counts.push_back(fmt::format("{} {}", checks::check_name(check), found));
    }
    const std::string line =
        fmt::format("checked {} {}: {}", summary.entries, files_.empty() ? "entries" : "segments",
                    counts.empty() ? "nothing found" : join(counts, ", "));
    if (strict_ && !counts.empty()) throw Error(Failure::kBadInput, line);
    fmt::print(stderr, "{}\n", line);
  }

  memory::PairName pair_;
  curation::CheckRequest request_;
  DocumentArguments reading_;
  std::vector<std::string> files_;
  std::vector<std::string> only_;
  int64_t dismiss_ = 0;
  int64_t undismiss_ = 0;
  int limit_ = 0;
  bool strict_ = false;
  bool tags_ = false;
};

const Register<CheckCommand> kCheck("check", "Find duplicates, conflicts, mismatches and misaligned pairs");

}  // namespace
}  // namespace precedent::cli
