#include "base/parallel.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "base/worker_pool.h"

namespace precedent {
namespace {

/// The right to compute, which the threads of one overlapped_for() share.
class Turns {
 public:
  Turns(unsigned turns, size_t items) : unbegun(items), free_(turns) {}

  void take() {
    std::unique_lock lock(mutex_);
    freed_.wait(lock, [&] { return free_ > 0; });
    --free_;
  }
  void give_back() {
    const std::lock_guard lock(mutex_);
    ++free_;
    freed_.notify_one();
  }

  std::atomic<size_t> unbegun;

 private:
  std::mutex mutex_;
  std::condition_variable freed_;
  unsigned free_;
};

thread_local Turns* own_turns = nullptr;

class Turn {
 public:
  explicit Turn(Turns& turns) {
    turns.take();
    --turns.unbegun;
    own_turns = &turns;
  }
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn() { std::exchange(own_turns, nullptr)->give_back(); }
};

}  // namespace

WhileWaiting::WhileWaiting() {
  WorkerPool::step_aside();
  if (own_turns != nullptr) own_turns->give_back();
}

WhileWaiting::~WhileWaiting() {
  if (own_turns != nullptr) own_turns->take();
  WorkerPool::step_back();
}

bool WhileWaiting::more_follow() { return own_turns != nullptr && own_turns->unbegun > 0; }

unsigned thread_count(unsigned requested) {
  static const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  return requested != 0 ? requested : cores;
}

void parallel_for(size_t count, unsigned threads, const std::function<void(size_t, unsigned)>& work) {
  const size_t workers = std::min<size_t>(thread_count(threads), count);
  if (workers == 0) return;
  const size_t step = std::max<size_t>(1, count / (workers * 256));
  std::atomic<size_t> next = 0;
  std::exception_ptr failure;
  std::once_flag failed;
  const auto run = [&](unsigned worker) {
    try {
      for (size_t begin = next.fetch_add(step); begin < count; begin = next.fetch_add(step)) {
        for (size_t index = begin; index < std::min(count, begin + step); ++index) work(index, worker);
      }
    } catch (...) {
      std::call_once(failed, [&] { failure = std::current_exception(); });
      next = count;
    }
  };
  {
    std::vector<std::jthread> pool;
    for (unsigned worker = 1; worker < workers; ++worker) pool.emplace_back(run, worker);
    run(0);
  }
  if (failure) std::rethrow_exception(failure);
}

void overlapped_for(size_t count, unsigned threads, unsigned waiters,
                    const std::function<void(size_t)>& work) {
  if (waiters == 0) return parallel_for(count, threads, [&](size_t index, unsigned) { work(index); });
  Turns turns(thread_count(threads), count);
  parallel_for(count, thread_count(threads) + waiters, [&](size_t index, unsigned) {
    const Turn turn(turns);
    work(index);
  });
}

void parallel_for_with_progress(size_t count, const JobOptions& job, std::string_view stage,
                                const std::function<void(size_t)>& work) {
  const size_t batch = std::max<size_t>(count / 100, 16 * thread_count(job.threads) + 2 * job.waiters);
  for (size_t first = 0; first < count; first += batch) {
    report(job.progress, stage, first, count);
    overlapped_for(std::min(batch, count - first), job.threads, job.waiters,
                   [&](size_t i) { work(first + i); });
  }
}

}  // namespace precedent
