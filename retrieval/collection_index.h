#pragma once

#include <atomic>
#include <chrono>
#include <filesystem>
#include <future>
#include <memory>
#include <mutex>

#include "retrieval/shards/catch_up.h"
#include "schema/store.h"

namespace precedent::retrieval {

/// Keeps a snapshot of one collection current by following the change log. Safe to share between threads, and
/// its folder between processes.
///
/// A few changes go into small shards in memory; once there are many, a background thread writes them to
/// files while readers go on.
class CollectionIndex {
 public:
  CollectionIndex(schema::Store& store, schema::CollectionId id, std::filesystem::path folder,
                  ShardLimits limits = {});
  ~CollectionIndex();

  /// A snapshot at `wanted`'s revision or later. It may be older only while PostgreSQL is away, or while
  /// another thread has spent over a second taking in a bulk change.
  std::shared_ptr<const Snapshot> snapshot(const schema::Collection& wanted);

  /// Writes all that PostgreSQL has to files, and returns a snapshot of those alone.
  Snapshot save(const Progress& progress);

 private:
  using Clock = std::chrono::steady_clock;

  std::shared_ptr<const Snapshot> current();
  bool satisfies(const Snapshot* snapshot, const schema::Collection& wanted) const;
  Snapshot write_files(const Progress& progress);

  // These need `updating_`.
  void update(const schema::Collection& wanted);
  bool follow(const Snapshot& base);
  void take_in_bulk();
  void install(Snapshot snapshot);
  void start_compaction();

  schema::Store& store_;
  const schema::CollectionId id_;
  const std::filesystem::path folder_;
  const ShardLimits limits_;

  std::mutex current_mutex_;
  std::shared_ptr<const Snapshot> current_;

  std::timed_mutex updating_;
  std::atomic<Clock::time_point> confirmed_at_{};  ///< When the snapshot was last held against PostgreSQL.
  std::atomic<Clock::time_point> serve_older_from_{Clock::time_point::max()};
  Clock::time_point retry_at_;
  Clock::time_point compact_at_;
  std::atomic<bool> closing_ = false;
  std::future<void> compaction_;
};

}  // namespace precedent::retrieval
