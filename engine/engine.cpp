#include "engine/engine.h"

#include <utility>

#include "base/parallel.h"
#include "base/ranges.h"
#include "text/code_points.h"

namespace precedent::engine {
namespace {

using std::chrono::milliseconds;
using std::chrono::seconds;

constexpr int kMostAttempts = 3;
/// Before the second attempt. Each later one waits twice as long.
constexpr milliseconds kFirstBackOff{400};
constexpr int kStrikesBeforePause = 3;
/// How long a text waits for others of its file or batch to fill its call.
constexpr milliseconds kGatheringTime{500};
/// To have waited this long in vain counts as a failure. A client cannot pause the engine by asking for less.
constexpr seconds kTellingWait{2};
/// Nobody waits for a longer Retry-After; it is a pause.
constexpr seconds kLongestHold{60};
constexpr seconds kLongestPause{3600};

constexpr const char* kLate = "it did not answer in time";

bool may_share_call(const Request& a, const Request& b) {
  return a.from == b.from && a.to == b.to && a.has_markup == b.has_markup;
}

size_t characters_of(const Request& request) {
  size_t count = request.chat.empty() ? text::count_code_points(request.text) : 0;
  for (const Turn& turn : request.chat) count += text::count_code_points(turn.content);
  return count;
}

}  // namespace

Engine::Engine(Settings settings)
    : settings_(std::move(settings)),
      http_(settings_.timeout, settings_.certificates),
      most_in_call_(most_texts_of_call(settings_.kind)) {
  check_settings(settings_);
  thread_ = std::thread([this] { run(); });
}

Engine::~Engine() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  http_.wake();
  thread_.join();
}

Usage Engine::usage() const {
  const std::lock_guard lock(mutex_);
  Usage usage = usage_;
  usage.paused = Clock::now() < paused_until_;
  return usage;
}

Reply Engine::ask(const Request& request, const std::filesystem::path& cache_folder, Deadline deadline) {
  const CachedReply place(cache_folder, settings_, request);
  std::optional<std::string> cached = place.read();
  const WhileWaiting waiting;
  std::unique_lock lock(mutex_);
  const Clock::time_point start = Clock::now();
  if (cached) {
    ++usage_.cache_hits;
    return cached->empty() ? Reply{{}, kCutOff} : Reply{std::move(*cached)};
  }
  if (start < paused_until_) return {{}, last_failure_};
  if (deadline.passed()) return {{}, "there was no time left to ask it"};

  std::shared_ptr<Ticket>& open = open_[place.path()];
  if (open == nullptr) {
    const auto due = WhileWaiting::more_follow() ? start + kGatheringTime : start;
    queue_.push_back(open = std::make_shared<Ticket>(Ticket{request, place, due, most_in_call_}));
  }
  const std::shared_ptr<Ticket> ticket = open;
  ++ticket->waiters;
  http_.wake();
  const auto is_held_too_long = [&] { return held_until_ > deadline.end(); };
  changed_.wait_until(lock, deadline.end(), [&] { return ticket->reply || is_held_too_long(); });
  --ticket->waiters;
  if (ticket->reply) return *ticket->reply;
  if (is_held_too_long()) return {{}, last_failure_};
  if (ticket->attempts > 0 && Clock::now() - start >= kTellingWait) count_strike(kLate);
  return {{}, kLate};
}

void Engine::run() {
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    const Clock::time_point next = start_calls();
    lock.unlock();
    for (const HttpReply& reply : http_.wait(next)) {
      // Only this thread uses `under_way_`.
      const Batch batch = std::move(under_way_.extract(reply.id).mapped());
      const Outcome outcome = read_outcome(settings_, reply, batch.size());
      // A reply that was cut off would be again, and is cached as an empty one.
      for (size_t i = 0; i < outcome.replies.size(); ++i)
        if (outcome.replies[i].failure.empty() || outcome.replies[i].failure == kCutOff)
          batch[i]->place.write(outcome.replies[i].text);
      const std::lock_guard settling(mutex_);
      settle(batch, outcome, reply.retry_after);
      changed_.notify_all();
    }
    lock.lock();
  }
}

Engine::Clock::time_point Engine::start_calls() {
  const Clock::time_point now = Clock::now();
  std::erase_if(queue_, [&](const std::shared_ptr<Ticket>& ticket) {
    return ticket->waiters == 0 && open_.erase(ticket->place.path()) > 0;
  });
  if (now < held_until_) return held_until_;
  while (under_way_.size() < settings_.calls) {
    Batch batch = next_batch(now);
    if (batch.empty()) {
      Clock::time_point next = Clock::time_point::max();
      for (const std::shared_ptr<Ticket>& ticket : queue_) next = std::min(next, ticket->due);
      return next;
    }
    for (const std::shared_ptr<Ticket>& ticket : batch) {
      std::erase(queue_, ticket);
      ++ticket->attempts;
      usage_.characters += characters_of(ticket->request);
    }
    const auto requests =
        mapped(batch, [](const auto& ticket) -> const Request* { return &ticket->request; });
    http_.start(++usage_.calls, make_call(settings_, requests, bare_));
    under_way_.emplace(usage_.calls, std::move(batch));
  }
  return Clock::time_point::max();
}

/// The oldest tickets that fill a call, or of which one is due.
Engine::Batch Engine::next_batch(Clock::time_point now) const {
  for (auto first = queue_.begin(); first != queue_.end(); ++first) {
    const size_t most = std::min((*first)->most_in_call, most_in_call_);
    Batch batch;
    size_t bytes = 0;
    bool ready = false;
    for (auto ticket = first; ticket != queue_.end() && batch.size() < most; ++ticket) {
      if (!may_share_call((*first)->request, (*ticket)->request)) continue;
      bytes += (*ticket)->request.text.size();
      if (!batch.empty() && bytes > kMostBytesOfCall) return batch;
      batch.push_back(*ticket);
      ready = ready || (*ticket)->due <= now;
    }
    if (ready || batch.size() == most) return batch;
  }
  return {};
}

void Engine::settle(const Batch& batch, const Outcome& outcome, seconds retry_after) {
  using Verdict = Outcome::Verdict;
  const Clock::time_point now = Clock::now();
  if (outcome.verdict == Verdict::kAnswered) {
    // An engine that was paused for being late has shown that it works.
    if (std::exchange(strikes_, 0) >= kStrikesBeforePause && last_failure_.starts_with(kLate))
      paused_until_ = now;
    // Only a refused call is split, so this is what the engine takes.
    if (batch.size() > 1 && batch.size() == batch[0]->most_in_call)
      most_in_call_ = std::min(most_in_call_, batch.size());
    for (size_t i = 0; i < batch.size(); ++i) {
      usage_.failures += outcome.replies[i].failure.empty() ? 0 : 1;
      finish(*batch[i], outcome.replies[i]);
    }
    return;
  }
  ++usage_.failures;
  const int attempts = std::ranges::max(mapped(batch, [](const auto& ticket) { return ticket->attempts; }));
  if (outcome.verdict == Verdict::kPassing) {
    last_failure_ = outcome.failure;
    if (retry_after > kLongestHold) {
      pause(outcome.failure, std::min(retry_after, kLongestPause));
    } else if (attempts < kMostAttempts && now >= paused_until_) {
      held_until_ = std::max({held_until_, now + retry_after, now + kFirstBackOff * (1 << (attempts - 1))});
      return queue_again(batch, now);
    } else {
      held_until_ = std::max(held_until_, now + retry_after);
    }
  }
  const bool splits = outcome.verdict == Verdict::kRefusedText && batch.size() > 1;
  if (splits || (outcome.verdict == Verdict::kRefusedOption && attempts == 1)) {
    bare_ = bare_ || !splits;
    for (const std::shared_ptr<Ticket>& ticket : batch) {
      ticket->most_in_call = (batch.size() + 1) / 2;
      if (splits) --ticket->attempts;
    }
    return queue_again(batch, now);
  }
  for (const std::shared_ptr<Ticket>& ticket : batch)
    finish(*ticket, {{}, outcome.failure, outcome.too_long});
  if (outcome.verdict == Verdict::kBarred) pause(outcome.failure, settings_.pause);
  if (outcome.verdict == Verdict::kPassing || outcome.verdict == Verdict::kLasting)
    count_strike(outcome.failure);
}

void Engine::queue_again(const Batch& batch, Clock::time_point due) {
  for (const std::shared_ptr<Ticket>& ticket : batch) ticket->due = due;
  queue_.insert(queue_.begin(), batch.begin(), batch.end());
}

void Engine::finish(Ticket& ticket, Reply reply) {
  ticket.reply = std::move(reply);
  open_.erase(ticket.place.path());
}

/// The count outlasts a pause, so the first failure after it begins the next.
void Engine::count_strike(const std::string& failure) {
  if (++strikes_ >= kStrikesBeforePause) pause(failure, settings_.pause);
}

void Engine::pause(const std::string& failure, Clock::duration time) {
  paused_until_ = std::max(paused_until_, Clock::now() + time);
  last_failure_ = failure + ", and is paused for now";
  for (const std::shared_ptr<Ticket>& ticket : std::exchange(queue_, {}))
    finish(*ticket, {{}, last_failure_});
  changed_.notify_all();
}

}  // namespace precedent::engine
