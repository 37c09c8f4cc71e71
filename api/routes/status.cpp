#include <unistd.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "api/access/keys.h"
#include "api/json/entries.h"
#include "api/openapi.h"
#include "api/routes/routes.h"
#include "base/ranges.h"
#include "base/resources.h"

// The routes about the server itself: health, metrics, the OpenAPI document and the caller's rights.

namespace precedent::api {
namespace {

Response health(const Request& request, const ServerView& server) {
  const bool connected = request.service().catalog.connected();
  const bool ready = server.ready;
  const size_t unready = request.service().failing.identities().size();
  const char* state = connected && unready == 0 ? "ok" : "degraded";
  return json_response({{"status", ready ? state : "starting"},
                        {"database", connected},
                        {"ready", ready},
                        {"failing_memories", unready},
                        {"version", program_version()}});
}

Schema health_schema() {
  return shape::object("Health", {{"status", shape::choice({"ok", "starting", "degraded"})},
                                  {"database", shape::flag()},
                                  {"ready", shape::flag()},
                                  {"failing_memories", shape::integer()},
                                  {"version", shape::text()}});
}

Response readiness(const ServerView& server) {
  if (!server.ready) throw Refusal(codes::kStarting, "the server is still building its caches");
  if (server.stopping()) throw Refusal(codes::kStopping, "the server is stopping");
  return json_response({{"ready", true}});
}

double resident_bytes() {
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

std::string engine_metrics(const engine::Engine* engine) {
  if (engine == nullptr) return {};
  const engine::Usage usage = engine->usage();
  return counter_text("precedent_engine_calls_total", "Calls to the engine.", usage.calls) +
         counter_text("precedent_engine_characters_total", "Characters sent to it, prompts included.",
                      usage.characters) +
         counter_text("precedent_engine_failures_total", "Calls that failed, and replies with no text.",
                      usage.failures) +
         counter_text("precedent_engine_cache_hits_total", "Texts whose reply was in the cache.",
                      usage.cache_hits) +
         gauge_text("precedent_engine_paused", "1 while it is left alone after failures.", usage.paused);
}

/// Null if there is none. Of the memories that may use it, only those that the caller may see are named.
Json describe_engine(const Request& request) {
  if (request.service().engine == nullptr) return nullptr;
  const engine::Settings& settings = request.service().engine->settings();
  std::vector<std::string> memories = mapped(request.memories(), &schema::Memory::name);
  std::erase_if(memories, [&](const std::string& name) { return !settings.serves(name); });
  return {{"kind", engine::kind_name(settings.kind)},
          {"url", settings.url},
          {"model", settings.model},
          {"memories", settings.memories.empty() ? Json() : Json(memories)}};
}

Response prometheus_metrics(const Request& request, const ServerView& server) {
  std::map<std::string, double> queues;
  for (size_t lane = 0; lane < kLaneNames.size(); ++lane) {
    queues[std::string(kLaneNames[lane])] =
        static_cast<double>(server.waiting_requests(static_cast<Lane>(lane)));
  }
  std::map<std::string, double> entries;
  std::map<std::string, double> failing;
  const std::vector<int64_t> unready = request.service().failing.identities();
  for (const schema::Memory& memory : request.memories()) {
    entries[memory.name] = static_cast<double>(memory.segments.entries);
    failing[memory.name] = contains(unready, memory.identity()) ? 1 : 0;
  }
  return text_response(
      server.metrics.text() + gauge_text("precedent_ready", "1 once the caches are built.", server.ready) +
          gauge_text("precedent_database_up", "1 while PostgreSQL answers.",
                     request.service().catalog.connected()) +
          gauge_text("precedent_connections", "Open connections.",
                     static_cast<double>(server.open_connections())) +
          gauge_text("precedent_queued_requests", "Requests waiting for a thread.", "lane", queues) +
          gauge_text("precedent_entries", "Entries in each memory.", "memory", entries) +
          gauge_text("precedent_memory_failing", "1 while the caches of a memory cannot be built.", "memory",
                     failing) +
          engine_metrics(request.service().engine.get()) +
          gauge_text("process_resident_memory_bytes", "Resident memory.", resident_bytes()),
      "text/plain; version=0.0.4; charset=utf-8");
}

Response who_am_i(const Request& request, const ServerView& server) {
  const schema::Key* key = request.caller().key();
  Json reply = key ? describe_key(request.service().catalog, *key)
                   : Json{{"name", nullptr}, {"right", "admin"}, {"memories", Json::object()}};
  reply["keys_required"] = key != nullptr;
  reply["tcp"] = server.tcp_address.empty() ? Json() : Json(server.tcp_address);
  reply["engine"] = describe_engine(request);
  reply["version"] = program_version();
  return json_response(reply);
}

Schema caller_schema() {
  return shape::object(
      "Caller", {{"name", shape::nullable(shape::text())},
                 {"right", right_schema()},
                 {"memories", shape::map(right_schema())},
                 {"created_at?", shape::time()},
                 {"keys_required", shape::flag()},
                 {"tcp", shape::nullable(shape::text())},
                 {"engine", shape::nullable(shape::object(
                                "Engine", {{"kind", shape::text()},
                                           {"url", shape::text("Where text is sent")},
                                           {"model", shape::text()},
                                           {"memories", shape::nullable(shape::list(shape::text()))}}))},
                 {"version", shape::text()}});
}

}  // namespace

void add_status_routes(Routes& routes, const ServerView& server) {
  routes.push_back({.method = "GET",
                    .path = "/health",
                    .summary = "Whether the server is alive, ready and in reach of PostgreSQL",
                    .right = Right::kNone,
                    .lane = Lane::kStatus,
                    .reply = health_schema(),
                    .handle = [&](const Request& request) { return health(request, server); }});
  routes.push_back({.method = "GET",
                    .path = "/ready",
                    .summary = "503 until the caches of every served memory are built, or have failed",
                    .right = Right::kNone,
                    .lane = Lane::kStatus,
                    .reply = shape::object("Readiness", {{"ready", shape::flag()}}),
                    .handle = [&](const Request&) { return readiness(server); }});
  routes.push_back({.method = "GET",
                    .path = "/metrics",
                    .summary = "Metrics for Prometheus",
                    .right = Right::kRead,
                    .lane = Lane::kStatus,
                    .reply = Reply::of_type("text/plain"),
                    .handle = [&](const Request& request) { return prometheus_metrics(request, server); }});
  routes.push_back({.method = "GET",
                    .path = "/openapi.json",
                    .summary = "This document",
                    .right = Right::kNone,
                    .reply = shape::map({}),
                    .handle = [&](const Request& request) {
                      return json_response(
                          openapi_document(server.router.routes(), request.envelope().base_path));
                    }});
  routes.push_back({.method = "GET",
                    .path = "/v1/me",
                    .summary = "The caller's key and rights",
                    .right = Right::kRead,
                    .lane = Lane::kQuick,
                    .reply = caller_schema(),
                    .handle = [&](const Request& request) { return who_am_i(request, server); },
                    .rpc = "authenticate"});
}

}  // namespace precedent::api
