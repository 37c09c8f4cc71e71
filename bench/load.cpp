// Load on a running server over loopback; bench/serve.sh sets one up.
// Usage: load http|tcp PORT MEMORY QUERIES.txt FIELDS SECONDS
//   http  32 keep-alive clients, each with one look-up under way, while another adds 50 entries a second.
//   tcp   One connection with 256 look-ups under way.
// FIELDS go into each request, such as '"from":"en","to":"de"'. One thread plays all the clients, so that
// they take little of the machine from the server.

#include <arpa/inet.h>
#include <fmt/core.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <deque>
#include <future>
#include <thread>
#include <vector>

#include "base/files.h"
#include "base/json.h"
#include "base/strings.h"

namespace precedent {
namespace {

using Clock = std::chrono::steady_clock;

constexpr size_t kHttpClients = 32;
constexpr size_t kPipelineDepth = 256;
constexpr std::chrono::milliseconds kWriteInterval{20};

struct Tally {
  std::vector<double> milliseconds;
  size_t failures = 0;
};

class LoadClient {
 public:
  LoadClient(int port, bool http) : socket_(socket(AF_INET, SOCK_STREAM, 0)), http_(http) {
    const sockaddr_in server{
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    const int on = 1;
    setsockopt(socket_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (connect(socket_, reinterpret_cast<const sockaddr*>(&server), sizeof server) != 0) {
      throw std::runtime_error("cannot connect");
    }
  }

  int descriptor() const { return socket_; }
  size_t under_way() const { return sent_.size(); }

  void send(std::string_view requests, size_t count) {
    sent_.insert(sent_.end(), count, Clock::now());
    if (write(socket_, requests.data(), requests.size()) != std::ssize(requests))
      throw std::runtime_error("cannot send");
  }

  void receive(Tally& tally) {
    std::array<char, 1 << 16> bytes;
    const ssize_t count = read(socket_, bytes.data(), bytes.size());
    if (count <= 0) throw std::runtime_error("the server closed a connection");
    input_.append(bytes.data(), count);
    std::string_view rest = input_;
    for (size_t size = 0; (size = reply_size(rest)) != 0; rest.remove_prefix(size)) {
      const bool good =
          http_ ? rest.starts_with("HTTP/1.1 2") : rest.starts_with(R"({"jsonrpc":"2.0","id":1,"result")");
      tally.failures += good ? 0 : 1;
      tally.milliseconds.push_back(
          std::chrono::duration<double, std::milli>(Clock::now() - sent_.front()).count());
      sent_.pop_front();
    }
    input_.erase(0, input_.size() - rest.size());
  }

 private:
  // 0 until the whole reply is there.
  size_t reply_size(std::string_view input) const {
    if (!http_) return input.find('\n') + 1;
    constexpr std::string_view kLength = "Content-Length: ";
    const size_t head_end = input.find("\r\n\r\n");
    if (head_end == std::string_view::npos) return 0;
    const size_t size = head_end + 4 + std::atoi(input.data() + input.find(kLength) + kLength.size());
    return size <= input.size() ? size : 0;
  }

  int socket_;
  bool http_;
  std::string input_;
  std::deque<Clock::time_point> sent_;
};

struct Load {
  bool http = true;
  int port = 0;
  std::string memory;
  std::vector<std::string> queries;  // As JSON strings.
  std::string fields;
  Clock::time_point end;

  std::string post(std::string_view route, const std::string& body) const {
    return fmt::format("POST /v1/memories/{}/{} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {}\r\n\r\n{}",
                       memory, route, body.size(), body);
  }

  std::string lookup(size_t number) const {
    const std::string& query = queries[number % queries.size()];
    if (http) return post("lookup", fmt::format(R"({{{},"query":{}}})", fields, query));
    return fmt::format(
        R"({{"jsonrpc":"2.0","id":1,"method":"lookup","params":{{"memory":"{}",{},"query":{}}}}})"
        "\n",
        memory, fields, query);
  }
};

Tally look_up(const Load& load) {
  std::vector<LoadClient> clients;
  std::vector<pollfd> watched;
  while (clients.size() < (load.http ? kHttpClients : 1)) {
    watched.push_back({clients.emplace_back(load.port, load.http).descriptor(), POLLIN, 0});
  }
  Tally tally;
  for (size_t next = 0; Clock::now() < load.end;) {
    for (LoadClient& client : clients) {
      const size_t count = (load.http ? 1 : kPipelineDepth) - client.under_way();
      std::string requests;
      for (size_t i = 0; i < count; ++i) requests += load.lookup(next++);
      if (count != 0) client.send(requests, count);
    }
    poll(watched.data(), watched.size(), 1000);
    for (size_t i = 0; i < clients.size(); ++i) {
      if (watched[i].revents != 0) clients[i].receive(tally);
    }
  }
  return tally;
}

Tally keep_writing(const Load& load) {
  LoadClient client(load.port, true);
  Tally tally;
  for (auto due = Clock::now(); due < load.end && Clock::now() < load.end; due += kWriteInterval) {
    std::this_thread::sleep_until(due);
    const std::string body = fmt::format(
        R"({{"from":"en","to":"de","source":"Written under load at {0}.","target":"Unter Last geschrieben um {0}."}})",
        due.time_since_epoch().count());
    client.send(load.post("entries", body), 1);
    while (client.under_way() != 0) client.receive(tally);
  }
  return tally;
}

void print_tally(std::string_view what, Tally tally, int seconds) {
  std::vector<double>& times = tally.milliseconds;
  if (times.empty()) throw std::runtime_error("no reply came");
  std::sort(times.begin(), times.end());
  fmt::print("{}: {} a second, median {:.1f} ms, p99 {:.1f} ms, longest {:.1f} ms, {} failed\n", what,
             times.size() / seconds, times[times.size() / 2], times[times.size() * 99 / 100], times.back(),
             tally.failures);
}

void run_load(const std::vector<std::string>& arguments) {
  Load load{.http = arguments[0] == "http",
            .port = std::stoi(arguments[1]),
            .memory = arguments[2],
            .fields = arguments[4]};
  const std::string text = read_file(arguments[3]);
  for (const std::string_view line : split(trim(text), '\n'))
    append_json_string(load.queries.emplace_back(), line);
  const int seconds = std::stoi(arguments[5]);
  load.end = Clock::now() + std::chrono::seconds(seconds);

  std::future<Tally> writes;
  if (load.http) writes = std::async(std::launch::async, keep_writing, std::cref(load));
  print_tally(arguments[0] + " look-ups", look_up(load), seconds);
  if (load.http) print_tally("     writes", writes.get(), seconds);
}

}  // namespace
}  // namespace precedent

int main(int argc, char** argv) {
  try {
    if (argc != 7) throw std::runtime_error("usage: load http|tcp PORT MEMORY QUERIES.txt FIELDS SECONDS");
    precedent::run_load({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    fmt::print(stderr, "load: {}\n", error.what());
    return 1;
  }
}
