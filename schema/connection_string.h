#pragma once

#include <map>
#include <string>

namespace precedent::schema {

/// libpq's keywords, such as host and dbname, with their values.
using ConnectionSettings = std::map<std::string, std::string>;

/// Reads a postgresql:// URL or keyword=value pairs. Throws Failure::kUsage, without repeating any password.
ConnectionSettings parse_connection_string(const std::string& text);
std::string format_connection_string(const ConnectionSettings& settings);

/// Adds what Precedent needs and the user left unsaid: UTF-8, time limits, and the primary among several
/// hosts.
ConnectionSettings with_defaults(ConnectionSettings settings);

}  // namespace precedent::schema
