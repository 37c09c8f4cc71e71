#include "documents/file_check.h"

#include <fmt/core.h>

#include <map>
#include <span>

#include "base/parallel.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "documents/document_alignment.h"
#include "importers/reader.h"
#include "importers/text/language_names.h"

namespace precedent::documents {
namespace {

using checks::Check;

void add_numbered(PairedFile& file, text::Entry entry) {
  entry.id = std::ssize(file.entries) + 1;
  file.entries.push_back(std::move(entry));
}

std::string language_of_file(const std::string& name, const std::string& named, const std::string& given) {
  if (!named.empty() || !given.empty()) return named.empty() ? importers::given_language(given) : named;
  throw Error(Failure::kUsage, name + " does not name both its languages; give them with " + Option{"from"} +
                                   " and " + Option{"to"});
}

/// Import would pass over the segments that are not translated.
PairedFile pairs_of_bilingual(const Document& document, const importers::ReadOptions& options) {
  PairedFile file{document.name, {}, document.warnings};
  const std::string usual_source =
      options.from.empty() && document.format == importers::Format::kPo ? "en" : options.from;
  for (const DocumentSegment& segment : document.segments) {
    text::Entry entry = text::make_entry(language_of_file(file.name, segment.from, usual_source),
                                         segment.source, language_of_file(file.name, segment.to, options.to),
                                         segment.translated ? segment.target : text::Segment());
    entry.context = segment.context;
    add_numbered(file, std::move(entry));
  }
  return file;
}

PairedFile pairs_by_import(importers::Reader& reader, std::string name) {
  PairedFile file{std::move(name)};
  file.warnings = reader.read([&](text::Entry&& entry) { add_numbered(file, std::move(entry)); }).warnings;
  return file;
}

/// As when one was written from the other, sentence by sentence.
bool have_same_layout(const Document& source, const Document& target) {
  const auto place = [](const DocumentSegment& segment) {
    return std::pair(segment.paragraph, segment.role);
  };
  return importers::is_prose(source.format) &&
         std::ranges::equal(source.segments, target.segments, {}, place, place);
}

/// A source with no translation is among them, since that is a finding too.
PairedFile pairs_of_two(const importers::Source& source, const importers::Source& target,
                        const importers::ReadOptions& options) {
  DocumentAlignment both = read_two_documents(source, target, options);
  if (have_same_layout(both.source, both.target)) {
    for (size_t i = 0; i < both.source.segments.size(); ++i) both.groups.push_back({{i}, {i}});
  } else {
    align_documents(both);
  }
  PairedFile file{both.target.name, {}, both.warnings};
  for (const AlignedGroup& group : both.groups) {
    if (group.source.empty()) continue;
    file.entries.push_back(aligned_entry(both, group));
    file.entries.back().id = static_cast<text::EntryId>(group.source[0]) + 1;
  }
  if (const auto doubtful = std::ranges::count_if(both.groups, &AlignedGroup::is_doubtful); doubtful > 0)
    file.warnings.push_back(
        fmt::format("{} pairs are doubtful, so a finding may be a fault of the alignment", doubtful));
  return file;
}

/// Nothing for a memory or a table.
std::optional<Document> read_unless_memory(const importers::Source& source,
                                           const importers::ReadOptions& options) {
  try {
    Document document = read_document(source, options);
    const bool may_be_table =
        document.format == importers::Format::kText && source.path.extension() != ".txt";
    return may_be_table ? std::nullopt : std::optional(std::move(document));
  } catch (const importers::UnsupportedFile&) {
    return std::nullopt;
  }
}

std::vector<curation::Finding> find_conflicts(const std::vector<const text::Entry*>& entries,
                                              const memory::Pair& pair) {
  std::map<std::pair<std::string_view, std::string_view>, std::vector<const text::Entry*>> groups;
  for (const text::Entry* entry : entries)
    if (!trim(entry->variant(pair.to)->segment.text).empty())
      groups[{entry->variant(pair.from)->segment.text, entry->context.key}].push_back(entry);
  std::vector<curation::Finding> findings;
  for (const auto& [source, group] : groups) {
    const auto targets = mapped(group, [&](const text::Entry* entry) {
      return std::string_view(entry->variant(pair.to)->segment.text);
    });
    if (std::ranges::count(targets, targets[0]) == std::ssize(targets)) continue;
    const auto shown = std::span(group).first(std::min(group.size(), curation::kMostEntriesOfFinding));
    findings.push_back(
        {Check::kConflict, mapped(shown, [](const text::Entry* entry) { return *entry; }), group.size()});
  }
  std::ranges::sort(findings, {}, [](const curation::Finding& one) { return one.entries[0].id; });
  return findings;
}

}  // namespace

std::vector<PairedFile> read_paired_files(const std::vector<importers::Source>& sources,
                                          const importers::ReadOptions& options) {
  importers::ReadOptions with_drafts = options;
  with_drafts.fuzzy = true;
  std::vector<PairedFile> files;
  for (size_t i = 0; i < sources.size(); ++i) {
    // A pipe can be read only once.
    const auto document = std::filesystem::is_regular_file(sources[i].path)
                              ? read_unless_memory(sources[i], options)
                              : std::nullopt;
    const bool is_last = i + 1 == sources.size();
    if (!document || (is_last && document->format == importers::Format::kText)) {
      importers::Reader reader(sources[i], with_drafts);
      files.push_back(pairs_by_import(reader, sources[i].label()));
    } else if (is_bilingual(document->format)) {
      files.push_back(pairs_of_bilingual(*document, options));
    } else if (is_last) {
      throw Error(Failure::kUsage, document->name + " is in one language; name its translation after it");
    } else {
      files.push_back(pairs_of_two(sources[i], sources[i + 1], options));
      ++i;
    }
  }
  return files;
}

std::vector<curation::Finding> check_file(const PairedFile& file, const memory::Pair& pair,
                                          const curation::EntryChecks* judge,
                                          const std::vector<Check>& checks, unsigned threads) {
  std::vector<const text::Entry*> entries;
  for (const text::Entry& entry : file.entries)
    if (entry.variant(pair.from) != nullptr && entry.variant(pair.to) != nullptr) entries.push_back(&entry);
  if (entries.empty() && !file.entries.empty())
    throw Error(Failure::kUsage, fmt::format("{} has nothing from {} to {}", file.name, pair.from, pair.to));
  const checks::FaultFinder finder(pair.locales());
  std::vector<curation::Finding> findings;
  for (const Check check : checks) {
    if (check == Check::kConflict) append(findings, find_conflicts(entries, pair));
    if (!contains(curation::EntryChecks::all(), check)) continue;
    std::vector<std::optional<checks::Fault>> faults(entries.size());
    parallel_for(entries.size(), threads, [&](size_t i, unsigned) {
      const text::Entry& entry = *entries[i];
      const text::Segment& target = entry.variant(pair.to)->segment;
      faults[i] = judge != nullptr && !trim(target.text).empty()
                      ? judge->find(check, entry)
                      : finder.find(check, entry.variant(pair.from)->segment, target);
    });
    for (size_t i = 0; i < entries.size(); ++i)
      if (std::optional<checks::Fault>& fault = faults[i])
        findings.push_back({check, {*entries[i]}, 1, std::move(*fault)});
  }
  return findings;
}

}  // namespace precedent::documents
