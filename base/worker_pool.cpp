#include "base/worker_pool.h"

#include <sys/resource.h>
#include <unistd.h>
#include <algorithm>
#include <utility>

namespace precedent {
namespace {

constexpr int kLowPrioritySteps = 5;

// On Linux each thread has its own nice value, which the threads it starts inherit.
void lower_thread_priority() {
  setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, gettid()) + kLowPrioritySteps);
}

thread_local WorkerPool* own_pool = nullptr;

}  // namespace

WorkerPool::WorkerPool(unsigned threads, size_t queue_limit, Priority priority, unsigned spare)
    : most_running_(threads), spare_(spare), priority_(priority), queue_limit_(queue_limit) {
  for (unsigned i = 0; i < threads; ++i) start_thread();
}

void WorkerPool::start_thread() {
  threads_.emplace_back([this, inherits = own_pool == this] {
    if (priority_ == Priority::kLow && !inherits) lower_thread_priority();
    own_pool = this;
    work();
  });
}

void WorkerPool::step_aside() {
  if (own_pool == nullptr) return;
  WorkerPool& pool = *own_pool;
  const std::lock_guard lock(pool.mutex_);
  if (!pool.stopping_ && pool.threads_.size() < pool.most_running_ + std::min(pool.aside_ + 1, pool.spare_))
    pool.start_thread();
  ++pool.aside_;
  pool.changed_.notify_one();
}

void WorkerPool::step_back() {
  if (own_pool == nullptr) return;
  const std::lock_guard lock(own_pool->mutex_);
  --own_pool->aside_;
}

WorkerPool::~WorkerPool() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

bool WorkerPool::submit(std::function<void()> task) {
  {
    const std::lock_guard lock(mutex_);
    if (queue_.size() >= queue_limit_) return false;
    queue_.push_back(std::move(task));
  }
  changed_.notify_one();
  return true;
}

size_t WorkerPool::waiting() const {
  const std::lock_guard lock(mutex_);
  return queue_.size();
}

void WorkerPool::work() {
  while (true) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock,
                  [this] { return stopping_ || (!queue_.empty() && running_ < most_running_ + aside_); });
    if (stopping_) return;
    std::function<void()> task = std::move(queue_.front());
    queue_.pop_front();
    ++running_;
    lock.unlock();
    std::exchange(task, nullptr)();
    lock.lock();
    --running_;
  }
}

}  // namespace precedent
