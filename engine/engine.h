#pragma once

#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <thread>

#include "base/progress.h"
#include "engine/protocols.h"
#include "engine/reply_cache.h"

// The one outside engine of a process. Any thread asks it for one text and waits. A thread of its own gathers
// those texts into calls, keeps few calls under way, tries again, and pauses an engine that keeps failing.

namespace precedent::engine {

/// Since the process began.
struct Usage {
  uint64_t calls = 0;
  uint64_t characters = 0;  ///< Sent in those calls, prompts included.
  uint64_t failures = 0;    ///< Calls that failed, and replies that had no text.
  uint64_t cache_hits = 0;
  bool paused = false;
};

class Engine {
 public:
  /// Throws Failure::kUsage. Nothing is sent until a text is asked for.
  explicit Engine(Settings settings);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  const Settings& settings() const { return settings_; }
  /// How many texts it can have under way. A loop over many texts should allow as many waiters.
  unsigned capacity() const { return settings_.calls * most_texts_of_call(settings_.kind); }
  Usage usage() const;

  /// From the memory's cache folder if it can. Returns by the deadline, and at once while the engine is
  /// paused. A reply that comes too late is cached all the same.
  Reply ask(const Request& request, const std::filesystem::path& cache_folder, Deadline deadline);

 private:
  using Clock = Deadline::Clock;

  /// A text that someone has asked for. Those who ask for the same share one.
  struct Ticket {
    Request request;
    CachedReply place;
    Clock::time_point due;  ///< When it is sent, even if its call has room for more.
    size_t most_in_call = 1;
    int waiters = 0;
    int attempts = 0;
    std::optional<Reply> reply;
  };
  using Batch = std::vector<std::shared_ptr<Ticket>>;

  void run();
  // These need the mutex.
  /// Returns when there may next be a call to start.
  Clock::time_point start_calls();
  Batch next_batch(Clock::time_point now) const;
  void settle(const Batch& batch, const Outcome& outcome, std::chrono::seconds retry_after);
  void queue_again(const Batch& batch, Clock::time_point due);
  void finish(Ticket& ticket, Reply reply);
  void count_strike(const std::string& failure);
  void pause(const std::string& failure, Clock::duration time);

  const Settings settings_;
  HttpCalls http_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::map<std::filesystem::path, std::shared_ptr<Ticket>> open_;
  std::deque<std::shared_ptr<Ticket>> queue_;
  std::map<uint64_t, Batch> under_way_;
  Usage usage_;
  size_t most_in_call_;           ///< Less than the protocol's, once the engine has refused a larger call.
  bool bare_ = false;             ///< It has refused an option.
  int strikes_ = 0;               ///< Failures in a row.
  Clock::time_point held_until_;  ///< By Retry-After, or to back off.
  Clock::time_point paused_until_;
  std::string last_failure_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace precedent::engine
