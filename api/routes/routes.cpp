#include "api/routes/routes.h"

namespace precedent::api {

Routes native_routes(const ServerView& server, Jobs& jobs) {
  Routes routes;
  add_status_routes(routes, server);
  add_key_routes(routes);
  add_memory_routes(routes);
  add_entry_routes(routes);
  add_search_routes(routes);
  add_translation_routes(routes, jobs);
  add_fragment_routes(routes);
  add_file_routes(routes, jobs);
  add_document_routes(routes);
  add_similar_routes(routes, jobs);
  add_job_routes(routes, jobs);
  add_curation_routes(routes);
  add_history_routes(routes, jobs);
  add_alignment_routes(routes);
  add_workbench_routes(routes);
  return routes;
}

}  // namespace precedent::api
