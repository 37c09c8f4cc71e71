#include "memory/import.h"

#include <fmt/core.h>

#include <future>
#include <utility>

#include "base/ranges.h"
#include "importers/reader.h"
#include "importers/text/language_names.h"
#include "memory/conflicts.h"
#include "memory/pair.h"
#include "retrieval/shards/catch_up.h"
#include "schema/memories.h"
#include "text/language_tag.h"

namespace precedent::memory {
namespace {

constexpr size_t kSampleEntries = 5;

/// Gathers entries, and stores each batch on another thread while the next is read.
class ImportBatches {
 public:
  explicit ImportBatches(ConflictResolver& resolver) : resolver_(resolver) {}

  void add(text::Entry&& entry) {
    constexpr size_t kBatchEntries = 5000;
    constexpr size_t kBatchBytes = size_t{4} << 20;
    bytes_ += size_of(entry.metadata);
    for (const text::Variant& variant : entry.variants) {
      bytes_ += variant.segment.text.size() + size_of(variant.metadata);
      for (const text::InlineTag& tag : variant.segment.tags) bytes_ += sizeof tag + tag.native.size();
    }
    batch_.push_back(std::move(entry));
    if (batch_.size() >= kBatchEntries || bytes_ >= kBatchBytes) send();
  }

  void finish() {
    send();
    storing_.get();
  }

 private:
  static size_t size_of(const text::Metadata& metadata) {
    size_t bytes = 0;
    for (const std::string& note : metadata.notes) bytes += note.size();
    for (const text::Property& property : metadata.properties)
      bytes += sizeof property + property.value.size();
    return bytes;
  }

  void send() {
    schema::ValidEntries valid(std::exchange(batch_, {}));
    if (storing_.valid()) storing_.get();
    bytes_ = 0;
    storing_ = std::async(std::launch::async, &ConflictResolver::store, &resolver_, std::move(valid));
  }

  ConflictResolver& resolver_;
  std::vector<text::Entry> batch_;
  size_t bytes_ = 0;
  std::future<void> storing_;  ///< Its destructor waits, so the thread ends before a rollback.
};

std::string destination_name(LiveCatalog& catalog, const std::string& given) {
  if (!given.empty()) return given;
  return catalog.current()->memories.empty() ? "default" : catalog.memory("").name;
}

/// `--from en` stands for the memory's en-US, if that is its only English, so that duplicates are seen.
importers::ReadOptions read_options_for(LiveCatalog& catalog, const std::string& name,
                                        importers::ReadOptions options) {
  const auto known = catalog.current();
  for (const schema::Memory& memory : known->memories) {
    if (memory.name != name || text::language_matches(options.from, options.to)) continue;
    options.from = stored_language(memory.segments, importers::given_language(options.from));
    options.to = stored_language(memory.segments, importers::given_language(options.to));
  }
  return options;
}

void add_given_properties(const ImportOptions& options, text::Entry& entry) {
  text::Properties& properties = entry.metadata.properties;
  append(properties, options.properties);
  if (options.dictionary && text::find_property(properties, "kind") != "dictionary") {
    properties.insert(properties.begin(), {"kind", "dictionary"});
  }
}

void complete_report(ImportReport& report, importers::ReadSummary summary) {
  report.encoding = std::move(summary.encoding);
  report.read = summary.read;
  report.skipped_by_reason.merge(summary.skipped);
  for (const auto& [reason, count] : report.skipped_by_reason) report.skipped += count;
  report.languages = std::move(summary.languages);
  report.warnings = std::move(summary.warnings);
  if (report.skipped == report.read) {
    report.warnings.emplace_back(report.read == 0 ? "nothing was imported: the file has no units"
                                                  : "nothing was imported: every unit was skipped");
  }
}

ImportReport start_report(LiveCatalog& catalog, const std::string& file, const ImportOptions& options) {
  const std::string memory =
      options.into ? catalog.latest(*options.into)->name : destination_name(catalog, options.memory);
  catalog.check_served(memory);
  return {.file = file,
          .memory = memory,
          .terms = options.terms || options.dictionary,
          .dry_run = options.dry_run};
}

ImportReport store_entries(Indexes& indexes,
                           const std::function<importers::ReadSummary(const importers::EntrySink&)>& read,
                           const ImportOptions& options, ImportReport outcome, const Progress& progress) {
  LiveCatalog& catalog = indexes.catalog();
  // A dry run does the same work and rolls it back, so its counts are those of the real one.
  schema::Transaction transaction =
      options.into ? catalog.store().write(*options.into) : catalog.store().write();
  const schema::Memory memory =
      options.into ? *options.into : schema::ensure_memory(transaction, outcome.memory);
  const schema::CollectionId collection = outcome.terms ? memory.terms.id : memory.segments.id;
  const std::string file = std::filesystem::path(outcome.file).filename();
  schema::EntryWriter writer(transaction, collection, {options.author, schema::Action::kImport, file});
  retrieval::ShardBuilder added;
  const retrieval::ShardLimits limits;
  writer.watch_additions([&](const text::Entry& entry) {
    if (!options.dry_run && added.size() < limits.entries && added.body_bytes() < limits.bytes)
      added.add(entry);
  });
  ConflictResolver resolver(transaction, writer, collection, options.on_conflict, outcome);
  ImportBatches batches(resolver);
  const auto take = [&](text::Entry&& entry) {
    add_given_properties(options, entry);
    if (options.dry_run && outcome.sample.size() < kSampleEntries) outcome.sample.push_back(entry);
    batches.add(std::move(entry));
  };
  importers::ReadSummary summary = read(take);
  batches.finish();
  complete_report(outcome, std::move(summary));
  if (options.dry_run || outcome.skipped == outcome.read) return outcome;
  report(progress, "Storing");  // The last chance to cancel.
  auto shard = std::async(std::launch::async, [&] { return added.finish({}); });
  outcome.revision = writer.commit();
  catalog.refresh();
  std::vector<text::EntryId> revised = writer.revised_ids();
  sort_unique(revised);
  try {
    indexes.offer(memory, collection.kind, {outcome.revision, shard.get(), std::move(revised)});
  } catch (const Error&) {
    // The entries are stored. Indexing will say what is wrong with the cache folder.
  }
  if (options.index) index_after_import(indexes, outcome.memory, progress, outcome.warnings);
  return outcome;
}

}  // namespace

OnConflict parse_on_conflict(std::string_view name) {
  if (name == "keep") return OnConflict::kKeep;
  if (name == "overwrite") return OnConflict::kOverwrite;
  if (name == "skip") return OnConflict::kSkip;
  throw Error(Failure::kUsage,
              fmt::format("'{}' is no policy for conflicts; choose from keep, overwrite, skip", name));
}

ImportReport import_file(Indexes& indexes, const importers::Source& source, const ImportOptions& options,
                         const Progress& progress) {
  ImportReport outcome = start_report(indexes.catalog(), source.label(), options);
  importers::Reader reader(source, read_options_for(indexes.catalog(), outcome.memory, options.read));
  outcome.format = importers::format_name(reader.format());
  outcome.terms = outcome.terms || reader.format() == importers::Format::kTbx ||
                  reader.format() == importers::Format::kCedict ||
                  reader.format() == importers::Format::kMultiTerm;
  const auto read = [&](const importers::EntrySink& sink) { return reader.read(sink, progress); };
  return store_entries(indexes, read, options, std::move(outcome), progress);
}

ImportReport import_pairs(Indexes& indexes, const std::string& file, importers::Format format,
                          std::vector<text::Entry> pairs, const ImportOptions& options) {
  ImportReport outcome = start_report(indexes.catalog(), file, options);
  outcome.format = importers::format_name(format);
  const auto read = [&](const importers::EntrySink& sink) {
    importers::EntryCollector collector(
        file, read_options_for(indexes.catalog(), outcome.memory, options.read), sink);
    for (text::Entry& pair : pairs) {
      pair.variants.at(0).language = collector.options().from;
      pair.variants.at(1).language = collector.options().to;
      collector.unit({}, [&] { collector.add(std::move(pair)); });
    }
    return collector.summary();
  };
  return store_entries(indexes, read, options, outcome, {});
}

void index_after_import(Indexes& indexes, const std::string& memory, const Progress& progress,
                        std::vector<std::string>& warnings) {
  try {
    indexes.prepare(indexes.catalog().memory(memory), Directions::kAsStored, progress);
  } catch (const Error& error) {
    warnings.push_back(
        fmt::format("the entries are stored, and the next look-up will index them: {}", error.what()));
  }
}

}  // namespace precedent::memory
