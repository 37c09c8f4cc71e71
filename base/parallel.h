#pragma once

#include <cstddef>
#include <functional>

#include "base/progress.h"

// Loops that run on several threads, for training, indexing and batches of queries.

namespace precedent {

/// `requested`, or the number of cores when it is 0.
unsigned thread_count(unsigned requested = 0);

/// Calls `work(index, worker)` for every index below `count`, with `worker` below thread_count(threads).
/// The first exception stops the rest and is thrown here.
void parallel_for(size_t count, unsigned threads, const std::function<void(size_t, unsigned)>& work);

/// How many threads a long job may use, and whom it tells of its progress.
struct JobOptions {
  unsigned threads = 0;
  Progress progress;
  unsigned waiters = 0;  ///< How many more items may be under way, as long as they are in a WhileWaiting.
};

/// Calls `work(index)` for each index below `count`. Only `threads` of them compute at a time, but `waiters`
/// more may have begun, so that slow calls to another program overlap.
void overlapped_for(size_t count, unsigned threads, unsigned waiters,
                    const std::function<void(size_t)>& work);

/// While one lives, its thread only waits, and overlapped_for() lets another compute.
class WhileWaiting {
 public:
  WhileWaiting();
  WhileWaiting(const WhileWaiting&) = delete;
  WhileWaiting& operator=(const WhileWaiting&) = delete;
  ~WhileWaiting();

  /// Whether this thread is in an overlapped_for() that has items still to begin.
  static bool more_follow();
};

/// Calls `work(index)` in parallel for each index below `count`, reporting between batches.
void parallel_for_with_progress(size_t count, const JobOptions& job, std::string_view stage,
                                const std::function<void(size_t)>& work);

}  // namespace precedent
