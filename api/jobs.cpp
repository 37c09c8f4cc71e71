#include "api/jobs.h"

#include <array>
#include <nlohmann/json.hpp>

#include "api/access/secret.h"
#include "api/json/errors.h"
#include "api/json/reports.h"
#include "api/json/similar.h"
#include "api/json/translation.h"
#include "base/error.h"
#include "base/ranges.h"

namespace precedent::api {
namespace {

constexpr unsigned kJobsAtOnce = 2;
constexpr size_t kRememberedJobs = 200;
constexpr size_t kJobIdBytes = 8;

std::string_view state_name(Job::State state) {
  constexpr std::array<std::string_view, 5> kNames = {"queued", "running", "done", "failed", "cancelled"};
  return kNames[static_cast<size_t>(state)];
}

}  // namespace

Json describe_job(const Job& job) {
  Json described = {{"id", job.id},
                    {"kind", job.kind},
                    {"memory", job.memory},
                    {"state", state_name(job.state)},
                    {"created_at", format_timestamp(job.created_at)},
                    {"progress", {{"stage", job.stage}, {"done", job.done}, {"total", job.total}}}};
  if (job.state == Job::State::kDone) described["result"] = parse_json(job.result);
  if (job.error) described["error"] = {{"code", job.error->code()}, {"message", job.error->what()}};
  return described;
}

Response job_response(const Job& job) {
  Response response = json_response(describe_job(job), 202);
  response.headers = {{"Location", "/v1/jobs/" + job.id}};
  return response;
}

Jobs::Jobs(size_t queue_limit, const Log& log)
    : log_(log), pool_(kJobsAtOnce, queue_limit, WorkerPool::Priority::kLow) {}

Jobs::~Jobs() {
  const std::lock_guard lock(mutex_);
  for (const auto& job : jobs_) job->cancel_asked = true;
}

Job Jobs::start(std::string kind, std::string memory, int64_t identity, Work work) {
  auto job = std::make_shared<Job>(Job{.id = random_hex(kJobIdBytes),
                                       .kind = std::move(kind),
                                       .memory = std::move(memory),
                                       .identity = identity,
                                       .created_at = now()});
  const std::lock_guard lock(mutex_);
  if (!pool_.submit([this, job, work = std::move(work)] { run(*job, work); })) {
    throw Refusal(codes::kTooManyJobs, "too many jobs are waiting; try again when one has finished");
  }
  jobs_.push_front(job);
  size_t finished = 0;
  std::erase_if(jobs_, [&](const auto& old) { return old->finished() && ++finished > kRememberedJobs; });
  return *job;
}

void Jobs::run(Job& job, const Work& work) {
  const Progress progress = [&](std::string_view stage, uint64_t done, uint64_t total) {
    const std::lock_guard lock(mutex_);
    if (job.cancel_asked) throw Error(Failure::kCancelled, "the job was cancelled");
    job.state = Job::State::kRunning;
    job.stage = stage;
    job.done = done;
    job.total = total;
  };
  std::string result;
  std::optional<Refusal> error;
  try {
    report(progress, "Starting");
    result = dump_json(work(progress));
  } catch (const std::exception&) {
    error = current_refusal();
  }
  const std::lock_guard lock(mutex_);
  if (!error) {
    job.state = Job::State::kDone;
    job.result = std::move(result);
  } else if (error->is(codes::kCancelled)) {
    job.state = Job::State::kCancelled;
  } else {
    job.state = Job::State::kFailed;
    job.error = error;
  }
  log_.write(job.error ? "warning" : "info", "job",
             {{"id", job.id},
              {"kind", job.kind},
              {"memory", job.memory},
              {"state", state_name(job.state)},
              {"code", error ? error->code() : "ok"},
              {"cause", error ? error->logged_cause() : ""}});
}

std::vector<Job> Jobs::list() const {
  const std::lock_guard lock(mutex_);
  return mapped(jobs_, [](const auto& job) { return *job; });
}

Job& Jobs::find_locked(std::string_view id) const {
  for (const auto& job : jobs_) {
    if (job->id == id) return *job;
  }
  throw Error(Failure::kNotFound, "this server has no job '" + std::string(id) + "'");
}

Job Jobs::find(std::string_view id) const {
  const std::lock_guard lock(mutex_);
  return find_locked(id);
}

Job Jobs::cancel(std::string_view id) {
  const std::lock_guard lock(mutex_);
  Job& job = find_locked(id);
  job.cancel_asked = true;
  if (job.state == Job::State::kQueued) job.state = Job::State::kCancelled;
  return job;
}

void Jobs::forget_samples(const std::string& memory, int64_t identity) {
  const std::lock_guard lock(mutex_);
  for (const auto& job : jobs_) {
    if (job->kind != "import" || job->result.empty() || (job->identity != identity && job->memory != memory))
      continue;
    Json result = parse_json(job->result);
    if (result.contains("sample")) result["sample"].clear();
    job->result = dump_json(result);
  }
}

Schema job_schema() {
  const Schema progress = shape::object(
      "JobProgress", {{"stage", shape::text()}, {"done", shape::integer()}, {"total", shape::integer()}});
  return shape::object("Job",
                       {{"id", shape::text()},
                        {"kind", shape::text()},
                        {"memory", shape::text()},
                        {"state", shape::choice({"queued", "running", "done", "failed", "cancelled"})},
                        {"created_at", shape::time()},
                        {"progress", progress},
                        {"result?", shape::any_of({import_schema(), training_schema(), similar_schema()})},
                        {"error?", cause_schema()}});
}

}  // namespace precedent::api
