#pragma once

#include <atomic>
#include <functional>

#include "api/jobs.h"
#include "api/metrics.h"
#include "api/router.h"
#include "training/train.h"

// The native API, which the server adds to its router. Each file of this folder has the routes of one
// subject: first their handlers, then their declarations.

namespace precedent::api {

/// What the server tells the status routes about itself, so that they need not know its sockets and threads.
struct ServerView {
  const Router& router;
  const Metrics& metrics;
  const std::atomic<bool>& ready;
  std::function<bool()> stopping;
  std::function<size_t(Lane)> waiting_requests;
  std::function<size_t()> open_connections;
  std::string tcp_address;  ///< Empty when there is no TCP port.
};

/// The whole native API and the workbench. Both arguments must outlive the routes.
Routes native_routes(const ServerView& server, Jobs& jobs);

Job start_training(Jobs& jobs, Service& service, const memory::Pair& pair,
                   const training::TrainOptions& options);

// Each file of this folder adds the routes of one subject.

void add_status_routes(Routes& routes, const ServerView& server);
void add_key_routes(Routes& routes);
void add_memory_routes(Routes& routes);
void add_entry_routes(Routes& routes);
void add_search_routes(Routes& routes);
void add_translation_routes(Routes& routes, Jobs& jobs);
void add_fragment_routes(Routes& routes);
void add_file_routes(Routes& routes, Jobs& jobs);
void add_document_routes(Routes& routes);
void add_similar_routes(Routes& routes, Jobs& jobs);
void add_job_routes(Routes& routes, Jobs& jobs);
void add_curation_routes(Routes& routes);
void add_history_routes(Routes& routes, Jobs& jobs);
void add_alignment_routes(Routes& routes);
void add_workbench_routes(Routes& routes);

}  // namespace precedent::api
