#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

// Threads behind a bounded queue. The server has a pool for each kind of request, and one for jobs.

namespace precedent {

class WorkerPool {
 public:
  enum class Priority { kNormal, kLow };

  /// Up to `spare` more threads are started, as they are needed, for tasks that have stepped aside.
  WorkerPool(unsigned threads, size_t queue_limit, Priority priority = Priority::kNormal, unsigned spare = 0);
  /// Waits for the tasks that are running, and drops those that are not.
  ~WorkerPool();

  /// False when the queue is full. `task` must not throw.
  bool submit(std::function<void()> task);
  size_t waiting() const;

  /// If this thread is a pool's, another task may run in its place until it steps back. WhileWaiting calls
  /// these.
  static void step_aside();
  static void step_back();

 private:
  void start_thread();
  void work();

  const unsigned most_running_;
  const unsigned spare_;
  const Priority priority_;
  const size_t queue_limit_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::function<void()>> queue_;
  unsigned running_ = 0;  ///< With those that have stepped aside.
  unsigned aside_ = 0;
  bool stopping_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace precedent
