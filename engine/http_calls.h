#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

// POST requests that run side by side on one thread, through libcurl. This is the only code that calls
// another machine. It verifies certificates and host names, follows no redirect, and stops reading a reply
// that is too long.

namespace precedent::engine {

inline constexpr size_t kLongestHttpReply = 4 << 20;

struct HttpRequest {
  std::string url;
  std::vector<std::string> headers;  ///< Beside those of a JSON body.
  std::string body;
};

struct HttpReply {
  uint64_t id = 0;
  int status = 0;  ///< 0 if there was no whole reply.
  std::string body;
  std::chrono::seconds retry_after{0};
  std::string failure;    ///< Why there was none.
  bool may_pass = false;  ///< Whether that may be over soon, unlike a bad certificate.
};

/// Empty unless `url` is a well-formed one for HTTP or HTTPS.
std::string host_of(const std::string& url);

/// For one thread, but any may call wake().
class HttpCalls {
 public:
  /// `certificates` is a PEM file to trust, or empty for the system's authorities.
  HttpCalls(std::chrono::milliseconds timeout, std::string certificates);
  HttpCalls(const HttpCalls&) = delete;
  HttpCalls& operator=(const HttpCalls&) = delete;
  /// Breaks off the calls that are under way.
  ~HttpCalls();

  void start(uint64_t id, HttpRequest request);
  /// The calls that have ended. Returns once there are any, at `until`, or on wake().
  std::vector<HttpReply> wait(std::chrono::steady_clock::time_point until);
  void wake();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace precedent::engine
