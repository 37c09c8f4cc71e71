#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/json.h"

namespace precedent::test {

struct Reply {
  int status = 0;                              ///< 0 if the connection ended first.
  std::map<std::string, std::string> headers;  ///< By lower-case name.
  std::string body;

  Json json() const;
};

/// A plain connection to a server on loopback. A read that waits 20 seconds throws.
class Client {
 public:
  /// `address` ends in the port, as 127.0.0.1:8500 and http://127.0.0.1:8500 do.
  explicit Client(const std::string& address);
  Client(Client&& other) noexcept;
  ~Client();

  void send(std::string_view bytes);
  void end_sending();
  /// Without its line end; empty at the end of the connection.
  std::string read_line();
  Reply read_reply();
  /// Waits for the server to end the connection, and returns whether nothing came before that.
  bool ends();

  /// Sends an HTTP request without waiting for its reply. `headers` are lines such as "Origin: null".
  void start(const std::string& method, const std::string& target, const std::string& body = "",
             const std::vector<std::string>& headers = {});
  Reply http(const std::string& method, const std::string& target, const std::string& body = "",
             const std::vector<std::string>& headers = {});
  /// Makes a JSON-RPC call, and returns the whole response object.
  Json call(const std::string& method, const std::string& params);

 private:
  bool fill();

  int socket_ = -1;
  std::string buffer_;
};

/// One line of JSON-RPC, with its line end.
std::string rpc_line(int id, const std::string& method, const std::string& params);

}  // namespace precedent::test
