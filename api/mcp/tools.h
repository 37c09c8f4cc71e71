#pragma once

#include <span>
#include "api/jobs.h"
#include "api/router.h"

// The tools that MCP offers an assistant. Each is a route of the native API under its TCP name, so it has
// that route's parameters, reply and right.

namespace precedent::api {

struct Tool {
  std::string_view name;
  std::string_view title;
  std::string_view description;  ///< Says when to use it.
};
std::span<const Tool> all_tools();

/// As tools/list gives it.
Json describe_tool(const Tool& tool, const Route& route, bool has_engine);

/// The routes that the tools need, for a process that has no server. `jobs` must outlive them.
Routes tool_routes(Jobs& jobs);

}  // namespace precedent::api
