#include "retrieval/shards/catch_up.h"

#include <utility>

#include "base/ranges.h"
#include "schema/entries.h"
#include "schema/memories.h"

namespace precedent::retrieval {
namespace {

/// A shard is merged into a new one that has reached this fraction of it. Sizes then fall geometrically, so
/// there are few shards, and each entry is rewritten a logarithmic number of times.
constexpr size_t kMergeRatio = 3;

/// Fills shards and adds them to a snapshot.
class ShardFiller {
 public:
  ShardFiller(Snapshot& snapshot, std::filesystem::path folder, const ShardLimits& limits)
      : snapshot_(snapshot), folder_(std::move(folder)), limits_(limits) {}

  template <typename... Entry>
  void add(const Entry&... entry) {
    builder_.add(entry...);
    if (builder_.size() >= limits_.entries || builder_.body_bytes() >= limits_.bytes) close();
  }

  /// Goes through the parts from the smallest up, and merges into the new shard each that `wanted` accepts.
  /// That is given the part and the entries collected so far.
  template <typename Wanted>
  void merge(const Wanted& wanted) {
    std::vector<Part> parts = std::exchange(snapshot_.parts, {});
    std::ranges::sort(parts, [](const Part& a, const Part& b) { return a.live_count() < b.live_count(); });
    for (const Part& part : parts) {
      if (!wanted(part, builder_)) {
        snapshot_.parts.push_back(part);
        continue;
      }
      for (const Record& record : part.shard->records()) {
        if (part.is_live(record.id)) add(record, part.shard->bytes(record));
      }
    }
    close();
  }

 private:
  void close() {
    if (builder_.size() > 0) snapshot_.parts.push_back({builder_.finish(folder_)});
  }

  Snapshot& snapshot_;
  std::filesystem::path folder_;
  const ShardLimits& limits_;
  ShardBuilder builder_;
};

/// Adds those of `ids`, which ascend, that `added` has as they are stored. Returns the others.
std::vector<text::EntryId> take_added(const AddedEntries& added, const std::vector<text::EntryId>& ids,
                                      ShardFiller& filler) {
  const std::span<const Record> records = added.shard->records();
  auto record = records.begin();
  std::vector<text::EntryId> others;
  for (const text::EntryId id : ids) {
    while (record != records.end() && record->id < id) ++record;
    if (record != records.end() && record->id == id && !std::ranges::binary_search(added.revised, id)) {
      filler.add(*record, added.shard->bytes(*record));
    } else {
      others.push_back(id);
    }
  }
  return others;
}

}  // namespace

Snapshot apply_changes(Snapshot snapshot, schema::Transaction& transaction, schema::CollectionId collection,
                       const schema::Changes& changes, const ShardLimits& limits) {
  snapshot.retire(changes.ids);
  snapshot.revision = changes.revision;
  snapshot.unsaved += changes.ids.size();
  ShardFiller filler(snapshot, {}, limits);
  schema::scan_entries(transaction, collection, changes.ids, [&](text::Entry&& entry) { filler.add(entry); });
  filler.merge([&](const Part& part, const ShardBuilder& collected) {
    return part.in_memory() && part.live_count() <= collected.size() * kMergeRatio &&
           part.live_count() + collected.size() <= limits.small_entries;
  });
  return snapshot;
}

Snapshot save_changes(std::optional<Snapshot> saved, const std::filesystem::path& folder,
                      schema::Transaction& transaction, schema::CollectionId collection,
                      const ShardLimits& limits, const Progress& progress, const AddedEntries& added) {
  const schema::Collection stored =
      schema::read_memory(transaction, collection.memory).collection(collection.kind);
  const auto is_sound = [&](const Snapshot& snapshot) {
    return snapshot.revision == stored.revision &&
           snapshot.live_count() == static_cast<size_t>(stored.entries);
  };
  if (saved && is_sound(*saved)) return *saved;
  const schema::Changes changes =
      saved ? schema::read_changes(transaction, collection, saved->revision) : schema::Changes{};
  const bool afresh = !saved || !changes.follows;

  Snapshot snapshot{stored.revision, afresh ? std::vector<Part>() : saved->parts};
  ShardFiller filler(snapshot, folder, limits);
  size_t done = 0;
  size_t total = stored.entries;
  const auto add = [&](text::Entry&& entry) {
    if (done++ % schema::kEntriesPerBatch == 0) report(progress, "Reading entries", done, total);
    filler.add(entry);
  };
  const bool takes_added = added.shard && added.revision == stored.revision.number &&
                           (!afresh || added.shard->records().size() >= total);
  if (afresh && !takes_added) {
    schema::scan_entries(transaction, collection, add);
  } else {
    std::vector<text::EntryId> ids = afresh ? mapped(added.shard->records(), &Record::id) : changes.ids;
    snapshot.retire(ids);
    if (takes_added) ids = take_added(added, ids, filler);
    total = ids.size();
    schema::scan_entries(transaction, collection, ids, add);
  }
  filler.merge([&](const Part& part, const ShardBuilder& collected) {
    const bool fits = part.live_count() + collected.size() <= limits.entries &&
                      part.shard->body_bytes() + collected.body_bytes() <= limits.bytes;
    return part.dead->size() * kMergeRatio > part.live_count() ||
           (fits && part.live_count() <= collected.size() * kMergeRatio);
  });
  // Rows that were changed behind the log's back show in the count.
  if ((!afresh || takes_added) && !is_sound(snapshot))
    return save_changes(std::nullopt, folder, transaction, collection, limits, progress);
  if (!folder.empty()) save_snapshot(folder, snapshot);
  return snapshot;
}

}  // namespace precedent::retrieval
