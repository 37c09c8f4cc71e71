#include "memory/indexes.h"

#include <algorithm>
#include <set>

#include "base/parallel.h"
#include "memory/pair.h"
#include "retrieval/collection_index.h"
#include "retrieval/concordance/word_index.h"
#include "retrieval/fuzzy/metric_indexes.h"
#include "retrieval/term_recognition.h"
#include "text/language_tag.h"

namespace precedent::memory {
namespace {

using retrieval::CollectionIndex;
using schema::Kind;

/// Each index that is being built holds some hundreds of megabytes.
constexpr unsigned kMostIndexBuilders = 2;

/// The collection's languages, as resolve_pair() spells them.
std::set<std::string> source_languages(const schema::Memory& memory, Kind kind) {
  std::set<std::string> sources;
  const auto& languages = memory.collection(kind).languages;
  for (const auto& from : languages) {
    for (const auto& to : languages) {
      if (text::language_matches(from.first, to.first)) continue;
      sources.insert(resolve_pair(memory, from.first, to.first, kind).from);
      break;
    }
  }
  return sources;
}

/// By a sample of the entries.
bool is_stored_as_source(const retrieval::Shard& shard, const std::string& language) {
  constexpr size_t kSamples = 100;
  text::Entry entry;
  for (size_t record = 0; record < shard.records().size(); record += shard.records().size() / kSamples + 1) {
    shard.read(record, entry);
    if (entry.variant(language) == entry.variants.data()) return true;
  }
  return false;
}

using IndexJob = std::function<void()>;

void add_index_jobs(const std::shared_ptr<const retrieval::Shard>& shard,
                    const std::set<std::string>& languages, Kind kind, Directions directions,
                    std::vector<IndexJob>& jobs) {
  for (const std::string& language : languages) {
    if (kind == Kind::kTerms) {
      jobs.emplace_back([=] { retrieval::prepare_term_recognition(*shard, language); });
    } else if (directions == Directions::kAll || is_stored_as_source(*shard, language)) {
      jobs.emplace_back([=] { shard->prepare<retrieval::TmIndex>(language); });
    }
  }
  jobs.emplace_back([=] { retrieval::prepare_word_index(*shard); });
}

}  // namespace

std::shared_ptr<CollectionIndex> Indexes::find(const schema::Memory& memory, Kind kind) {
  const char* name = kind == Kind::kTerms ? "terms" : "segments";
  return indexes_.find(*catalog_.current(), memory, name, [&] {
    return std::make_shared<CollectionIndex>(catalog_.store(), memory.collection(kind).id,
                                             catalog_.cache_folder(memory) / name);
  });
}

CollectionView Indexes::view(const schema::Memory& memory, Kind kind) {
  auto latest = catalog_.latest(memory);
  const schema::Collection& collection = latest->collection(kind);
  auto snapshot = collection.revision.number == 0 && collection.entries == 0
                      ? std::make_shared<retrieval::Snapshot>()
                      : find(*latest, kind)->snapshot(collection);
  return {std::move(latest), std::move(snapshot)};
}

void Indexes::offer(const schema::Memory& memory, Kind kind, retrieval::AddedEntries added) {
  find(memory, kind)->offer(std::move(added));
}

void Indexes::prepare(const schema::Memory& memory, Directions directions, const Progress& progress) {
  catalog_.refresh();
  const auto latest = catalog_.latest(memory);
  std::vector<IndexJob> jobs;
  for (const Kind kind : {Kind::kSegments, Kind::kTerms}) {
    if (latest->collection(kind).entries == 0) continue;
    const std::set<std::string> languages = source_languages(*latest, kind);
    for (const retrieval::Part& part : find(*latest, kind)->save(progress).parts)
      add_index_jobs(part.shard, languages, kind, directions, jobs);
  }
  size_t done = 0;
  std::mutex reporting;
  report(progress, "Indexing", done, jobs.size());
  parallel_for(jobs.size(), std::min(thread_count(), kMostIndexBuilders), [&](size_t job, unsigned) {
    jobs[job]();
    const std::lock_guard lock(reporting);
    report(progress, "Indexing", ++done, jobs.size());
  });
}

}  // namespace precedent::memory
