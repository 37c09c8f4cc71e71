#include "tests/support/client.h"

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <nlohmann/json.hpp>
#include <system_error>
#include <utility>

#include "base/strings.h"

namespace precedent::test {

Json Reply::json() const { return parse_json(body); }

Client::Client(const std::string& address) : socket_(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  const sockaddr_in server{.sin_family = AF_INET,
                           .sin_port = htons(std::stoi(address.substr(address.rfind(':') + 1))),
                           .sin_addr = {htonl(INADDR_LOOPBACK)}};
  const timeval patience{.tv_sec = 20};
  setsockopt(socket_, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  const int on = 1;
  setsockopt(socket_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  if (connect(socket_, reinterpret_cast<const sockaddr*>(&server), sizeof server) != 0) {
    const int cause = errno;
    close(socket_);
    throw std::system_error(cause, std::generic_category(), "connect to " + address);
  }
}

Client::Client(Client&& other) noexcept
    : socket_(std::exchange(other.socket_, -1)), buffer_(std::move(other.buffer_)) {}

Client::~Client() {
  if (socket_ >= 0) close(socket_);
}

void Client::send(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (count < 0) return;  // The next read shows what the server said before it closed.
    bytes.remove_prefix(count);
  }
}

void Client::end_sending() { shutdown(socket_, SHUT_WR); }

bool Client::fill() {
  std::array<char, 16384> bytes;
  const ssize_t count = recv(socket_, bytes.data(), bytes.size(), 0);
  if (count < 0 && errno == EAGAIN) throw std::runtime_error("the server did not answer");
  if (count > 0) buffer_.append(bytes.data(), count);
  return count > 0 || (count < 0 && errno == EINTR);
}

std::string Client::read_line() {
  while (buffer_.find('\n') == std::string::npos) {
    if (!fill()) return "";
  }
  const size_t end = buffer_.find('\n');
  std::string line(trim(std::string_view(buffer_).substr(0, end)));
  buffer_.erase(0, end + 1);
  return line;
}

Reply Client::read_reply() {
  Reply reply;
  const std::string status = read_line();
  if (status.empty()) return reply;
  reply.status = std::stoi(status.substr(status.find(' ')));
  for (std::string line = read_line(); !line.empty(); line = read_line()) {
    const size_t colon = line.find(':');
    reply.headers[ascii_lower(line.substr(0, colon))] = trim(line.substr(colon + 1));
  }
  const size_t length =
      reply.headers.contains("content-length") ? std::stoul(reply.headers["content-length"]) : 0;
  while (buffer_.size() < length && fill()) {
  }
  reply.body = buffer_.substr(0, length);
  buffer_.erase(0, length);
  return reply;
}

bool Client::ends() {
  while (fill()) {
  }
  return buffer_.empty();
}

void Client::start(const std::string& method, const std::string& target, const std::string& body,
                   const std::vector<std::string>& headers) {
  std::string request = method + " " + target + " HTTP/1.1\r\n";
  for (const std::string& header : headers) request += header + "\r\n";
  if (request.find("\r\nHost:") == std::string::npos) request += "Host: localhost\r\n";
  send(request + "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body);
}

Reply Client::http(const std::string& method, const std::string& target, const std::string& body,
                   const std::vector<std::string>& headers) {
  start(method, target, body, headers);
  return read_reply();
}

Json Client::call(const std::string& method, const std::string& params) {
  send(rpc_line(1, method, params));
  return parse_json(read_line());
}

std::string rpc_line(int id, const std::string& method, const std::string& params) {
  return R"({"jsonrpc":"2.0","id":)" + std::to_string(id) + R"(,"method":")" + method + R"(","params":)" +
         params + "}\n";
}

}  // namespace precedent::test
