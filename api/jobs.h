#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <optional>

#include "api/json/schema.h"
#include "api/log.h"
#include "api/refusal.h"
#include "api/response.h"
#include "base/json.h"
#include "base/progress.h"
#include "base/timestamp.h"
#include "base/worker_pool.h"

// Imports, trainings and searches that run in the background, since they outlast a request. Their routes
// start them, and clients follow or cancel them under /v1/jobs.

namespace precedent::api {

struct Job {
  enum class State { kQueued, kRunning, kDone, kFailed, kCancelled };

  std::string id;
  std::string kind;      ///< "import", "train" or "similar".
  std::string memory;    ///< Its name when the job was asked for.
  int64_t identity = 0;  ///< Its identity, which decides who may see the job; 0 if it did not exist yet.
  State state = State::kQueued;
  Timestamp created_at = 0;
  std::string stage;
  uint64_t done = 0;
  uint64_t total = 0;  ///< 0 when unknown.
  bool cancel_asked = false;
  std::string result;  ///< JSON.
  std::optional<Refusal> error;

  bool finished() const { return state != State::kQueued && state != State::kRunning; }
};
Json describe_job(const Job& job);
/// 202, with the job and where to follow it.
Response job_response(const Job& job);

/// Jobs belong to this server alone, and the last 200 finished ones are remembered. Safe to share between
/// threads; calls return copies.
class Jobs {
 public:
  /// Returns the result, and is cancelled through its Progress.
  using Work = std::function<Json(const Progress&)>;

  Jobs(size_t queue_limit, const Log& log);
  /// Cancels them all, and waits for those that are running.
  ~Jobs();

  /// Throws a Refusal with status 429 when too many are waiting.
  Job start(std::string kind, std::string memory, int64_t identity, Work work);
  /// Newest first.
  std::vector<Job> list() const;
  /// Each throws Failure::kNotFound. A job that reports no more progress after it is cancelled still ends as
  /// done.
  Job find(std::string_view id) const;
  Job cancel(std::string_view id);
  /// Empties the samples of text that the dry runs for a memory have kept.
  void forget_samples(const std::string& memory, int64_t identity);

 private:
  Job& find_locked(std::string_view id) const;
  void run(Job& job, const Work& work);

  const Log& log_;
  mutable std::mutex mutex_;
  std::deque<std::shared_ptr<Job>> jobs_;  ///< Newest first.
  WorkerPool pool_;
};

Schema job_schema();

}  // namespace precedent::api
