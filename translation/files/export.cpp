#include "translation/export.h"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "importers/writer.h"
#include "language/language_tag.h"
#include "schema/entries.h"

namespace precedent::translation {
namespace {

/// A table has one column for a side, and PO and XLIFF one language, so where a collection spells a side in
/// several ways, such as en and en-US, these formats get the tag that was asked for. Empty to keep each tag.
std::string common_label(const std::string& wanted, const schema::Collection& collection,
                         importers::Format format) {
  if (format == importers::Format::kTmx || format == importers::Format::kTbx) return {};
  const auto spellings =
      std::count_if(collection.languages.begin(), collection.languages.end(),
                    [&](const auto& stored) { return language::language_matches(wanted, stored.first); });
  return spellings > 1 ? wanted : "";
}

/// Leaves the entry its variants in the two languages, the source's first. False if it lacks either.
bool narrow_to_pair(language::Entry& entry, const Pair& pair, const std::array<std::string, 2>& labels) {
  const language::Variant* const source = entry.variant(pair.from);
  const language::Variant* const target = entry.variant(pair.to);
  if (source == nullptr || target == nullptr || source->language == target->language) return false;
  std::vector<language::Variant> kept;
  for (const language::Variant* chosen : {source, target}) {
    const std::string& label = labels[chosen == target];
    for (const language::Variant& variant : entry.variants) {
      if (variant.language != chosen->language) continue;
      kept.push_back(variant);
      if (!label.empty()) kept.back().language = label;
    }
  }
  entry.variants = std::move(kept);
  return true;
}

/// The languages to write, or none for all. A bilingual format with none named takes the memory's direction.
Pair pair_to_export(Service& service, const ExportOptions& options, schema::Kind kind) {
  const PairName& name = options.pair;
  const bool named = !name.from.empty() || !name.to.empty();
  if (named && kind == schema::Kind::kSegments) return resolve_pair(service, name);
  const schema::Memory memory = service.memory(name.memory);
  if (named) return resolve_pair(memory, name.from, name.to, kind);
  if (options.format != importers::Format::kXliff && options.format != importers::Format::kPo)
    return {memory};
  schema::Transaction transaction = service.store().read();
  const std::vector<language::Entry> newest = schema::read_entry_page(transaction, {memory.id, kind}, 0, 1);
  return resolve_pair(memory, newest.empty() ? "" : newest[0].variants[0].language, "", kind);
}

}  // namespace

ExportReport export_entries(Service& service, const ExportOptions& options, const importers::ByteSink& sink,
                            const Progress& progress) {
  constexpr uint64_t kEntriesPerReport = 1000;
  const bool terms = options.terms || options.format == importers::Format::kTbx;
  const schema::Kind kind = terms ? schema::Kind::kTerms : schema::Kind::kSegments;
  const Pair pair = pair_to_export(service, options, kind);
  const schema::Collection& collection = pair.memory.collection(kind);

  const std::array labels = {common_label(pair.from, collection, options.format),
                             common_label(pair.to, collection, options.format)};
  ExportReport outcome{pair.memory.name};
  schema::Transaction transaction = service.store().read();
  const auto scan = [&](const std::function<void(const language::Entry&)>& write) {
    uint64_t seen = 0;
    outcome.written = 0;
    schema::scan_entries(transaction, collection.id, [&](language::Entry&& entry) {
      if (seen++ % kEntriesPerReport == 0) report(progress, "exporting", seen, collection.entries);
      if (!options.filter.accepts(entry) || (!pair.from.empty() && !narrow_to_pair(entry, pair, labels)))
        return;
      write(entry);
      ++outcome.written;
    });
  };
  outcome.warnings =
      importers::write_entries(scan, {options.format, pair.from, pair.to, options.tags, terms}, sink);
  if (outcome.written == 0) {
    const bool only_terms = collection.entries == 0 && pair.memory.terms.entries > 0;
    outcome.warnings.emplace_back(only_terms ? "the memory has only terms; export them with --terms"
                                  : collection.entries > 0
                                      ? "no entry has the languages and passes the filters"
                                  : terms ? "the memory has no terms"
                                          : "the memory is empty");
  }
  return outcome;
}

Json describe_export(const ExportReport& report) {
  return {{"memory", report.memory}, {"written", report.written}, {"warnings", report.warnings}};
}

}  // namespace precedent::translation
