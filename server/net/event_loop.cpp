#include "server/net/event_loop.h"

#include <sys/resource.h>

#include <algorithm>
#include <csignal>
#include <utility>

#include "base/error.h"
#include "base/parallel.h"
#include "base/ranges.h"

namespace precedent::server {
namespace {

constexpr std::chrono::milliseconds kSweepInterval{100};
constexpr int kAcceptsInTurn = 64;
constexpr size_t kSpareDescriptors = 256;  // For PostgreSQL, indexes and spooled files.

// Raises the limit on open files as far as is allowed, and returns the connections that then fit.
size_t possible_connections() {
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
  getrlimit(RLIMIT_NOFILE, &limit);
  return limit.rlim_cur - std::min<size_t>(kSpareDescriptors, limit.rlim_cur / 2);
}

}  // namespace

EventLoop::EventLoop(const Limits& limits, unsigned threads) : limits_(limits) {
  std::signal(SIGPIPE, SIG_IGN);
  limits_.connections = std::min(limits_.connections, possible_connections());
  const unsigned cores = thread_count(threads);
  // In the order of Lane. The quick lane's spare thread serves while another waits for an index.
  constexpr unsigned kMostWaitingForEngine = 128;
  lanes_.push_back(std::make_unique<WorkerPool>(cores + 1, limits_.quick_queue));
  lanes_.push_back(std::make_unique<WorkerPool>(cores + 4, limits_.other_queue));
  lanes_.push_back(std::make_unique<WorkerPool>(cores + 2, limits_.other_queue, WorkerPool::Priority::kLow,
                                                kMostWaitingForEngine));
  lanes_.push_back(std::make_unique<WorkerPool>(2, limits_.other_queue));
}

EventLoop::~EventLoop() {
  lanes_[static_cast<size_t>(api::Lane::kStatus)].reset();  // Its work reads the other lanes' queues.
}

std::string EventLoop::listen(const std::string& address, const TlsFiles& tls, SessionFactory make_session) {
  const uint64_t token = next_token_++;
  const Port& port =
      ports_.emplace(token, Port{Listener(address, tls), std::move(make_session)}).first->second;
  poller_.watch(port.listener, token, true, false);
  return port.listener.address();
}

void EventLoop::stop() {
  stopping_ = true;
  poller_.wake();
}

void EventLoop::run() {
  auto next_sweep = Connection::Clock::now();
  while (!stop_deadline_ || !connections_.empty()) {
    turn();
    if (stopping_ && !stop_deadline_) begin_stopping();
    if (const auto now = Connection::Clock::now(); now >= next_sweep) {
      sweep();
      next_sweep = now + kSweepInterval;
    }
    open_connections_ = connections_.size();
  }
}

void EventLoop::turn() {
  std::vector<uint64_t> touched;
  for (const Poller::Event& event : poller_.wait(kSweepInterval.count())) {
    if (const auto port = ports_.find(event.token); port != ports_.end()) {
      accept(port->second);
      continue;
    }
    with_connection(event.token, [&](Connection& connection) {
      if (event.broken) connection.abort();
      if (event.readable) connection.receive();
    });
    touched.push_back(event.token);
  }

  std::unique_lock lock(finished_mutex_);
  const std::vector<Finished> finished = std::exchange(finished_, {});
  lock.unlock();
  for (const Finished& work : finished) {
    with_connection(work.connection, [&](Connection&) { work.then(); });
    touched.push_back(work.connection);
  }

  // Once each, so that replies that finished together leave in one packet.
  sort_unique(touched);
  for (const uint64_t token : touched) with_connection(token, &Connection::advance);
}

void EventLoop::with_connection(uint64_t token, const std::function<void(Connection&)>& step) {
  const auto found = connections_.find(token);
  if (found == connections_.end()) return;
  try {
    step(*found->second);
  } catch (const std::exception&) {
    found->second->drop(api::current_refusal());
  }
  if (found->second->gone()) connections_.erase(found);
}

void EventLoop::accept(Port& port) {
  for (int i = 0; i < kAcceptsInTurn; ++i) {
    std::optional<Stream> stream;
    try {
      stream = port.listener.accept();
    } catch (const Error&) {
      evict_idlest();
    }
    if (!stream) return;
    const uint64_t token = next_token_++;
    auto connection = std::make_unique<Connection>(*this, token, std::move(*stream), port.make_session);
    if (connections_.size() < limits_.connections || evict_idlest()) {
      connections_.emplace(token, std::move(connection));
    } else {
      connection->drop({api::codes::kBusy, "the server has too many connections; try again shortly"});
    }
  }
}

// Closes the connection that has been quiet the longest, so that idle ones cannot lock newcomers out.
bool EventLoop::evict_idlest() {
  auto oldest = connections_.end();
  for (auto it = connections_.begin(); it != connections_.end(); ++it) {
    if (!it->second->can_evict()) continue;
    if (oldest == connections_.end() || it->second->last_active() < oldest->second->last_active())
      oldest = it;
  }
  if (oldest == connections_.end()) return false;
  connections_.erase(oldest);
  return true;
}

bool EventLoop::submit(uint64_t connection, api::Lane lane, Connection::Work work) {
  return lanes_[static_cast<size_t>(lane)]->submit([this, connection, work = std::move(work)] {
    Finished finished{connection, work()};
    std::unique_lock lock(finished_mutex_);
    const bool first = finished_.empty();
    finished_.push_back(std::move(finished));
    lock.unlock();
    if (first) poller_.wake();
  });
}

void EventLoop::begin_stopping() {
  stop_deadline_ = Connection::Clock::now() + limits_.io_timeout;
  for (auto& [token, port] : ports_) {
    accept(port);  // These clients have connected already, and may have sent a request.
    poller_.forget(port.listener);
  }
  ports_.clear();
  // The tokens are copied, since a step may remove its connection.
  for (const uint64_t token : mapped(connections_, [](const auto& item) { return item.first; })) {
    with_connection(token, [](Connection& connection) {
      connection.receive();
      connection.advance();
    });
  }
}

void EventLoop::sweep() {
  const auto now = Connection::Clock::now();
  const bool overdue = stop_deadline_ && now > *stop_deadline_;
  for (const auto& [token, connection] : connections_) {
    connection->check_timeouts(now);
    // Work in hand is always finished, but a client cannot put off the end by sending or reading slowly.
    if (overdue && !connection->working()) connection->abort();
  }
  shed_buffers();
  std::erase_if(connections_, [](const auto& item) { return item.second->gone(); });
}

void EventLoop::shed_buffers() {
  size_t total = 0;
  for (const auto& [token, connection] : connections_) total += connection->buffered_bytes();
  if (total <= limits_.buffered_bytes) return;
  // If each connection held no more than its share, the total would be within the limit.
  const size_t share = limits_.buffered_bytes / connections_.size();
  for (const auto& [token, connection] : connections_) {
    if (total <= limits_.buffered_bytes) return;
    if (connection->buffered_bytes() <= share) continue;
    total -= connection->buffered_bytes();
    connection->drop(api::busy_refusal());
  }
}

}  // namespace precedent::server
