#pragma once

#include <memory>
#include <string>

namespace precedent::schema {

/// One session with PostgreSQL. Only transaction.cpp, which holds all libpqxx code, sees inside.
class Connection;

/// Throws Failure::kUnavailable.
std::shared_ptr<Connection> connect(const std::string& connection_string);
/// False once the session has broken.
bool is_usable(const Connection& connection);

}  // namespace precedent::schema
