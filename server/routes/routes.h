#pragma once

#include "server/route.h"

namespace precedent::server {

// Each file of this folder adds the routes of one subject; routes.cpp calls them all.

void add_curation_routes(Routes& routes);
void add_workbench_routes(Routes& routes);

}  // namespace precedent::server
