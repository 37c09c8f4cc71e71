#include "retrieval/concordance/word_index.h"

#include <algorithm>

#include "base/error.h"
#include "base/files.h"
#include "base/hash.h"
#include "language/tokens.h"

namespace precedent::retrieval {
namespace {

/// Neighbouring records share a Xapian document, which builds several times faster than one each.
/// Document 1 holds the last records, so that ascending documents give the newest entries first.
constexpr size_t kRecordsPerDocument = 16;
constexpr size_t kFewestIndexedRecords = 1000;
constexpr std::string_view kWordIndexName = "words1";

// No token holds a control character.
std::string author_term(const std::string& author) { return "\1" + author; }
std::string property_term(const language::Property& property) {
  return "\2" + property.name + "=" + property.value;
}

void add_metadata_terms(const language::Metadata& metadata, std::vector<std::string>& terms) {
  if (!metadata.created_by.empty()) terms.push_back(author_term(metadata.created_by));
  if (!metadata.changed_by.empty()) terms.push_back(author_term(metadata.changed_by));
  for (const language::Property& property : metadata.properties) terms.push_back(property_term(property));
}

void add_entry_terms(const language::Entry& entry, std::vector<std::string>& terms) {
  add_metadata_terms(entry.metadata, terms);
  for (const language::Variant& variant : entry.variants) {
    add_metadata_terms(variant.metadata, terms);
    for (const language::Token& token : language::tokenize(variant.segment.text)) {
      if (token.kind == language::TokenKind::kPunctuation) continue;
      const std::string_view spelling = token.span.of(variant.segment.text);
      terms.push_back(hash64(spelling) == token.key ? std::string(spelling) : language::fold(spelling));
    }
  }
}

void add_filter_terms(const EntryFilter& filter, TermQuery& query) {
  if (!filter.author.empty()) query.all.push_back(author_term(filter.author));
  for (const language::Property& property : filter.properties) {
    const auto same_name = [&](const language::Property& other) { return other.name == property.name; };
    if (std::count_if(filter.properties.begin(), filter.properties.end(), same_name) == 1)
      query.all.push_back(property_term(property));
  }
}

/// The records of a document, as [first, end).
std::pair<size_t, size_t> records_of(size_t document, size_t records) {
  const size_t end = records - std::min(records, (document - 1) * kRecordsPerDocument);
  return {end - std::min(end, kRecordsPerDocument), end};
}

/// Visits the records from `first` to `end`, backwards, and moves `end` down past them.
bool visit_down_to(size_t first, size_t& end, const std::function<bool(size_t)>& visit) {
  while (end > first) {
    if (!visit(--end)) return false;
  }
  return true;
}

void visit_matching(const TermIndex& index, const TermQuery& query, size_t records, size_t& end,
                    const std::function<bool(size_t)>& visit) {
  for (size_t offset = 0, limit = 256;; offset += limit, limit *= 8) {
    const std::vector<int64_t> documents = index.find(query, limit, offset);
    for (const int64_t document : documents) {
      const auto [first, last] = records_of(document, records);
      end = std::min(end, last);
      if (!visit_down_to(first, end, visit)) return;
    }
    if (documents.size() < limit) return;
  }
}

}  // namespace

void WordIndex::prepare(const Shard& shard, const Progress& progress) {
  const size_t records = shard.records().size();
  if (shard.stem().empty() || records < kFewestIndexedRecords) return;
  const std::filesystem::path folder = shard.derived_path(kWordIndexName);
  const FileLock lock(folder.string() + ".lock", FileLock::Mode::kExclusive);
  std::error_code error;
  if (std::filesystem::exists(folder, error)) return;
  const std::filesystem::path unfinished = folder.string() + ".part";
  std::filesystem::remove_all(unfinished, error);
  {
    TermIndexWriter writer(unfinished, TermIndexWriter::Mode::kBuild);
    language::Entry entry;
    std::vector<std::string> terms;
    for (size_t document = 1; (document - 1) * kRecordsPerDocument < records; ++document) {
      if (document % 256 == 0) report(progress, "indexing words", document * kRecordsPerDocument, records);
      terms.clear();
      for (auto [record, end] = records_of(document, records); record < end; ++record) {
        shard.read(record, entry);
        add_entry_terms(entry, terms);
      }
      writer.put(document, terms);
    }
    writer.commit(shard.stem().filename());
  }
  std::filesystem::rename(unfinished, folder, error);
}

void WordIndex::visit_candidates(const Shard& shard, TermQuery terms, const EntryFilter& filter, size_t end,
                                 const std::function<bool(size_t)>& visit) {
  add_filter_terms(filter, terms);
  if (!shard.stem().empty() && !(terms.all.empty() && terms.prefixes.empty())) {
    const std::filesystem::path folder = shard.derived_path(kWordIndexName);
    try {
      const TermIndex index(folder);
      if (index.stamp() == shard.stem().filename())
        return visit_matching(index, terms, shard.records().size(), end, visit);
    } catch (const Error& error) {
      if (error.failure() != Failure::kDamaged && error.failure() != Failure::kNotFound) throw;
      std::error_code ignored;
      if (error.failure() == Failure::kDamaged) std::filesystem::remove_all(folder, ignored);
    }
  }
  visit_down_to(0, end, visit);
}

}  // namespace precedent::retrieval
