#include "api/jobs.h"

#include <nlohmann/json.hpp>

#include "api/routes/routes.h"

// The routes that list, follow and cancel jobs.

namespace precedent::api {
namespace {

Right right_on_job(const Request& request, const Job& job) {
  const auto catalog = request.service().catalog.current();
  const schema::Memory* memory = catalog->find(job.identity);
  return memory != nullptr ? request.caller().right_on(*memory) : request.caller().right_everywhere();
}

Response get_jobs(const Request& request, const Jobs& jobs) {
  Json visible = Json::array();
  for (const Job& job : jobs.list()) {
    if (right_on_job(request, job) >= Right::kRead) visible.push_back(describe_job(job));
  }
  return json_response({{"jobs", visible}});
}

Job permitted_job(const Request& request, const Jobs& jobs, Right right) {
  Job job = jobs.find(request.path("job"));
  if (right_on_job(request, job) >= right) return job;
  throw Refusal(codes::kForbidden,
                "this key has no " + std::string(right_name(right)) + " right on that job's memory");
}

}  // namespace

void add_job_routes(Routes& routes, Jobs& jobs) {
  routes.push_back({.method = "GET",
                    .path = "/v1/jobs",
                    .summary = "List this server's jobs on memories that the caller may read, newest first",
                    .right = Right::kRead,
                    .lane = Lane::kStatus,
                    .reply = shape::object("JobList", {{"jobs", shape::list(job_schema())}}),
                    .handle = [&](const Request& request) { return get_jobs(request, jobs); }});
  routes.push_back({.method = "GET",
                    .path = "/v1/jobs/{job}",
                    .summary = "A job's progress and outcome",
                    .right = Right::kRead,
                    .lane = Lane::kStatus,
                    .reply = job_schema(),
                    .handle = [&](const Request& request) {
                      return json_response(describe_job(permitted_job(request, jobs, Right::kRead)));
                    }});
  routes.push_back({.method = "DELETE",
                    .path = "/v1/jobs/{job}",
                    .summary = "Cancel a job, which then changes nothing. Needs the right that starts one",
                    .right = Right::kRead,
                    .lane = Lane::kStatus,
                    .reply = job_schema(),
                    .handle = [&](const Request& request) {
                      const bool only_reads = jobs.find(request.path("job")).kind == "similar";
                      const Job job = permitted_job(request, jobs, only_reads ? Right::kRead : Right::kWrite);
                      return json_response(describe_job(jobs.cancel(job.id)));
                    }});
}

}  // namespace precedent::api
