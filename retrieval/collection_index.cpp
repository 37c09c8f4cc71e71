#include "retrieval/collection_index.h"

#include <utility>

#include "base/error.h"

namespace precedent::retrieval {
namespace {

using std::chrono::milliseconds;

constexpr milliseconds kLongestReaderWait{1000};
constexpr milliseconds kCompactionPause{10000};

}  // namespace

CollectionIndex::CollectionIndex(schema::Store& store, schema::CollectionId id, std::filesystem::path folder,
                                 ShardLimits limits)
    : store_(store), id_(id), folder_(std::move(folder)), limits_(limits), follower_(store) {}

CollectionIndex::~CollectionIndex() {
  closing_ = true;
  if (compaction_.valid()) compaction_.wait();
}

std::shared_ptr<const Snapshot> CollectionIndex::snapshot(const schema::Collection& wanted) {
  auto found = follower_.get(recipe(wanted));
  if (found->unsaved > limits_.unsaved) start_compaction();
  return found;
}

cache::Recipe<const Snapshot> CollectionIndex::recipe(const schema::Collection& wanted) {
  const auto file = [this] {
    std::error_code ignored;
    std::filesystem::create_directories(folder_, ignored);
    return manifest_file(folder_);
  };
  const auto read = [this, &wanted](PackedReader& in) {
    const auto known = follower_.peek();
    Snapshot saved = read_snapshot(in, folder_, known.get());
    if (saved.revision == wanted.revision && saved.live_count() != static_cast<size_t>(wanted.entries))
      throw Error(Failure::kDamaged, "the index has other entries than the database");
    return warmed_up(std::move(saved));
  };
  const auto apply = [this](const auto& old, schema::Transaction& transaction,
                            const schema::Changes& changes) {
    return std::make_shared<const Snapshot>(apply_changes(*old, transaction, id_, changes, limits_));
  };
  return {.revision = wanted.revision,
          .log = id_,
          .file = file,
          .read = read,
          .build = [this] { return warmed_up(build()); },
          .apply = apply,
          .can_take = [this](size_t fresh, size_t) { return fresh <= limits_.unsaved; },
          .patience = kLongestReaderWait};
}

Snapshot CollectionIndex::build() {
  try {
    return write_files({});
  } catch (const Error& error) {
    if (error.failure() != Failure::kUnavailable) throw;
    // The disk may be what failed. If it is PostgreSQL, this fails too.
    schema::Transaction transaction = store_.read(id_);
    return save_changes(std::nullopt, {}, transaction, id_, limits_, {});
  }
}

/// Needs the manifest's lock.
Snapshot CollectionIndex::write_files(const Progress& progress) {
  auto saved = manifest_file(folder_).try_read(
      [&](PackedReader& in) { return read_snapshot(in, folder_, follower_.peek().get()); });
  schema::Transaction transaction = store_.read(id_);
  std::unique_lock lock(added_mutex_);
  const AddedEntries added = std::exchange(added_, {});
  lock.unlock();
  return save_changes(std::move(saved), folder_, transaction, id_, limits_, progress, added);
}

void CollectionIndex::offer(AddedEntries added) {
  const std::lock_guard lock(added_mutex_);
  added_ = std::move(added);
}

/// Opens in `fresh` the indexes that readers use now, so that none of them has to wait.
cache::Revised<const Snapshot> CollectionIndex::warmed_up(Snapshot fresh) {
  if (const auto known = follower_.peek()) {
    for (const Part& old : known->parts)
      for (const Part& part : fresh.parts) part.shard->open_indexes_of(*old.shard);
  }
  const schema::Revision revision = fresh.revision;
  return {std::make_shared<const Snapshot>(std::move(fresh)), revision};
}

Snapshot CollectionIndex::save(const Progress& progress) {
  const schema::Collection any;
  const cache::Recipe<const Snapshot> following = recipe(any);
  auto lock = cache::lock_for_building(following.file().path());
  Snapshot saved = write_files(progress);
  lock.reset();
  follower_.adopt(warmed_up(saved), following);
  return saved;
}

void CollectionIndex::start_compaction() {
  const std::unique_lock lock(compaction_mutex_, std::try_to_lock);
  if (!lock) return;
  if (compaction_.valid()) {
    if (compaction_.wait_for(milliseconds(0)) != std::future_status::ready) return;
    try {
      compaction_.get();
    } catch (const std::exception&) {
      compact_at_ = Clock::now() + kCompactionPause;  // The changes stay in memory until it can be done.
    }
  }
  if (Clock::now() < compact_at_ || closing_) return;
  compaction_ = std::async(std::launch::async, [this] {
    const Progress stop_on_closing = [this](std::string_view, uint64_t, uint64_t) {
      if (closing_) throw Error(Failure::kCancelled, "the index is closing");
    };
    save(stop_on_closing);
  });
}

}  // namespace precedent::retrieval
