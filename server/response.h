#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "base/json.h"

namespace precedent::server {

struct SpooledFile;

struct Response {
  int status = 200;
  std::string content_type = "application/json";
  std::string body;
  std::vector<std::pair<std::string, std::string>> headers;
  std::shared_ptr<SpooledFile> file;  ///< Sent in place of `body`.
};

Response json_response(const Json& value, int status = 200);
/// 204.
Response empty_response();
/// Sends `file` as a download. `name` may be users' text.
Response file_response(std::shared_ptr<SpooledFile> file, std::string_view name);

}  // namespace precedent::server
