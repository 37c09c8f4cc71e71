#pragma once

#include <atomic>
#include <future>
#include <mutex>

#include "cache/follower.h"
#include "retrieval/shards/catch_up.h"

// The index of one collection, which look-up and concordance search. A few changes go into small shards in
// memory; once there are many, a background thread writes them to files while readers go on.

namespace precedent::retrieval {

/// Safe to share between threads, and its folder between processes.
class CollectionIndex {
 public:
  CollectionIndex(schema::Store& store, schema::CollectionId id, std::filesystem::path folder,
                  ShardLimits limits = {});
  ~CollectionIndex();

  /// A snapshot at `wanted`'s revision or later. It may be older only while PostgreSQL is away, or while
  /// another thread has spent over a second taking in a bulk change.
  std::shared_ptr<const Snapshot> snapshot(const schema::Collection& wanted);

  /// Keeps them for the next time that files are written.
  void offer(AddedEntries added);

  /// Writes all that PostgreSQL has to files, and returns a snapshot of those alone.
  Snapshot save(const Progress& progress);

 private:
  using Clock = std::chrono::steady_clock;

  cache::Recipe<const Snapshot> recipe(const schema::Collection& wanted);
  Snapshot build();
  Snapshot write_files(const Progress& progress);
  cache::Revised<const Snapshot> warmed_up(Snapshot fresh);
  void start_compaction();

  schema::Store& store_;
  const schema::CollectionId id_;
  const std::filesystem::path folder_;
  const ShardLimits limits_;
  cache::Follower<const Snapshot> follower_;

  std::mutex added_mutex_;
  AddedEntries added_;
  std::atomic<bool> closing_ = false;
  std::mutex compaction_mutex_;
  Clock::time_point compact_at_;
  std::future<void> compaction_;
};

}  // namespace precedent::retrieval
