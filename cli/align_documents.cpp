#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "api/json/documents.h"
#include "api/json/reports.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/document_arguments.h"
#include "cli/files.h"
#include "importers/text/language_names.h"
#include "importers/writer.h"
#include "text/language_tag.h"

// `precedent align-documents`: pairs the sentences of a document and its translation, or of two folders.

namespace precedent::cli {
namespace {

using TwoFiles = std::pair<std::filesystem::path, std::filesystem::path>;

/// By their paths inside it, without the extension and without any part that names `language`.
std::multimap<std::string, std::filesystem::path> files_by_title(const std::string& folder,
                                                                 const std::string& language) {
  std::multimap<std::string, std::filesystem::path> files;
  for (const InputFile& file : expand_folders({folder})) {
    std::string name = ascii_lower(file.path.lexically_relative(folder).replace_extension().string());
    std::ranges::replace_if(
        name, [](char c) { return c == '_' || c == '-' || c == ' ' || c == '/'; }, '.');
    std::vector<std::string> parts;
    for (const std::string_view part : split(name, '.')) {
      const std::string named = importers::find_language(part).value_or("");
      if (text::primary_language(named) != text::primary_language(language) &&
          !contains(split(ascii_lower(language), '-'), part))
        parts.emplace_back(part);
    }
    files.emplace(join(parts, "."), file.path);
  }
  return files;
}

/// The two may be one folder, in which the names tell the languages apart.
std::vector<TwoFiles> files_of_folders(const std::string& source, const std::string& target,
                                       const memory::PairName& pair) {
  const auto sources = files_by_title(source, importers::given_language(pair.from));
  const auto targets = files_by_title(target, importers::given_language(pair.to));
  std::vector<TwoFiles> files;
  std::set<std::filesystem::path> unpaired;
  for (const auto* side : {&sources, &targets})
    for (const auto& [title, path] : *side) unpaired.insert(path);
  for (const auto& [title, path] : sources) {
    std::vector<std::filesystem::path> others;
    for (auto [other, end] = targets.equal_range(title); other != end; ++other)
      if (other->second != path &&
          (sources.count(title) == 1 || other->second.extension() == path.extension()))
        others.push_back(other->second);
    if (others.size() != 1 || !unpaired.contains(others[0])) continue;
    files.emplace_back(path, others[0]);
    unpaired.erase(path);
    unpaired.erase(others[0]);
  }
  for (const std::filesystem::path& path : unpaired)
    warn(fmt::format("left out {}: no one file in the other language has its name", path.string()));
  if (files.empty()) throw Error(Failure::kNotFound, "the folders have no files whose names agree");
  return files;
}

class AlignDocuments : public Command {
  void declare(Arguments& arguments) override {
    arguments.pair(pair_);
    arguments.text("SOURCE", source_, "A document, or a folder of them").required();
    arguments.text("TRANSLATION", target_, "Its translation, or a folder whose files have the same names")
        .required();
    arguments.text("-o,--output", output_, "Write the pairs to this TMX file; - is standard output");
    arguments.flag("--import", import_, "Store the pairs in the memory, as -m does without -o and --json");
    arguments.flag("--lines", lines_, "Each line is one sentence");
    arguments.flag("--sure-only", sure_only_, "Leave the doubtful pairs out of the TMX and the memory");
    arguments.text("--author", author_, "Who to record for the import");
    reading_.declare(arguments);
  }

  void run(Invocation& invocation) override {
    import_ = import_ || (!pair_.memory.empty() && output_.empty() && !invocation.json);
    const bool writes_tmx = !output_.empty() || (!import_ && !invocation.json);
    if (writes_tmx && is_standard_output(output_) && (invocation.json || import_))
      throw Error(Failure::kUsage, "with --json or --import, -o must name a file");
    are_folders_ = std::filesystem::is_directory(source_);
    if (are_folders_ != std::filesystem::is_directory(target_))
      throw Error(Failure::kUsage, "give two files or two folders");
    const auto files =
        are_folders_ ? files_of_folders(source_, target_, pair_) : std::vector<TwoFiles>{{source_, target_}};
    size_t failures = 0;
    for (const TwoFiles& two : files) {
      try {
        align(invocation, two);
      } catch (const Error& error) {
        if (!are_folders_ || error.failure() == Failure::kCancelled) throw;
        fmt::print(stderr, "precedent: {}\n", error.what());
        ++failures;
      }
    }
    if (writes_tmx) write_tmx();
    if (failures > 0)
      throw Error(Failure::kBadInput,
                  fmt::format("{} of {} documents were not aligned", failures, files.size()));
  }

  /// A memory that the import will make has nothing to give yet.
  std::optional<documents::MemoryLexicon> lexicon(Invocation& invocation) const {
    if (pair_.memory.empty()) return std::nullopt;
    api::Service& service = invocation.service();
    if (import_ &&
        !contains(mapped(service.catalog.current()->memories, &schema::Memory::name), pair_.memory))
      return std::nullopt;
    return documents::MemoryLexicon{service.indexes, service.models, service.catalog.memory(pair_.memory)};
  }

  void align(Invocation& invocation, const TwoFiles& two) {
    std::error_code missing;
    if (std::filesystem::equivalent(output_, two.first, missing) ||
        std::filesystem::equivalent(output_, two.second, missing))
      throw Error(Failure::kUsage, output_ + " is one of the documents; name another file with -o");
    const importers::ReadOptions options = reading_.options(pair_.from, pair_.to);
    documents::DocumentAlignment both =
        documents::read_two_documents({two.first}, {two.second}, options, lines_);
    documents::align_documents(both, lexicon(invocation), {static_cast<unsigned>(invocation.threads)});
    for (const std::string& warning : both.warnings) warn(warning);
    for (const documents::AlignedGroup& group : both.groups) {
      if (!invocation.json) break;
      Json described = api::describe_aligned_group(both, group);
      if (are_folders_) described["file"] = both.source.name;
      print_json(described);
    }
    print_summary(both);
    if (sure_only_) std::erase_if(both.groups, std::mem_fn(&documents::AlignedGroup::is_doubtful));
    std::vector<text::Entry> entries = documents::aligned_entries(both);
    append(entries_, entries);
    if (!import_) return;
    const memory::ImportReport report = memory::import_pairs(
        invocation.service().indexes, both.source.name, both.source.format, std::move(entries),
        {.memory = pair_.memory, .read = options, .author = {author_}});
    if (!invocation.json) print_import(report);
  }

  static void print_summary(const documents::DocumentAlignment& both) {
    const auto count = [&](const auto& test) { return std::ranges::count_if(both.groups, test); };
    fmt::print(stderr, "{}: pairs {} (doubtful {}), unpaired sentences {} and {}\n",
               one_line(both.source.name), count(&documents::AlignedGroup::is_pair),
               count(&documents::AlignedGroup::is_doubtful),
               count([](const auto& group) { return group.target.empty(); }),
               count([](const auto& group) { return group.source.empty(); }));
  }

  void write_tmx() const {
    const auto scan = [&](const auto& visit) { std::ranges::for_each(entries_, visit); };
    const importers::WriteOptions options{.from = importers::given_language(pair_.from),
                                          .to = importers::given_language(pair_.to)};
    write_output(output_, [&](const importers::ByteSink& sink) {
      for (const std::string& warning : importers::write_entries(scan, options, sink)) warn(warning);
    });
  }

  memory::PairName pair_;
  DocumentArguments reading_;
  std::string source_;
  std::string target_;
  std::string output_;
  std::string author_;
  bool import_ = false;
  bool lines_ = false;
  bool sure_only_ = false;

  bool are_folders_ = false;
  std::vector<text::Entry> entries_;
};

const Register<AlignDocuments> kAlignDocuments("align-documents",
                                               "Pair the sentences of a document and its translation");

}  // namespace
}  // namespace precedent::cli
