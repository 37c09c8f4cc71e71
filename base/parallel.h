#pragma once

#include <cstddef>
#include <functional>

namespace precedent {

/// `requested`, or the number of cores when it is 0.
unsigned thread_count(unsigned requested = 0);

/// Calls `work(index, worker)` for every index below `count`, with `worker` below thread_count(threads).
/// The first exception stops the rest and is thrown here.
void parallel_for(size_t count, unsigned threads, const std::function<void(size_t, unsigned)>& work);

}  // namespace precedent
