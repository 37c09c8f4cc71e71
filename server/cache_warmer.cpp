#include "server/cache_warmer.h"

#include <utility>

#include "api/refusal.h"
#include "base/error.h"
#include "base/ranges.h"
#include "training/train.h"

namespace precedent::server {
namespace {

constexpr std::chrono::milliseconds kWarmingPause{200};
constexpr std::chrono::milliseconds kPauseAfterFailure{2000};
constexpr std::chrono::milliseconds kPauseAfterFailingMemory{5000};
constexpr std::chrono::milliseconds kQuietPeriod{3000};

void load_models(api::Service& service, const schema::Memory& memory, const Progress& progress) {
  for (const training::ModelState& model : training::model_states(service.catalog, memory)) {
    // A model outlives the last entry in its languages.
    for (const memory::Pair& pair : memory::pairs_holding({memory}, model.from, model.to)) {
      report(progress, "Loading models");
      service.models.pair_model(pair);
      service.models.fragments(pair);
    }
  }
}

}  // namespace

CacheWarmer::CacheWarmer(api::Service& service, KeyRing& keys, const api::Log& log)
    : service_(service), keys_(keys), log_(log) {}

CacheWarmer::~CacheWarmer() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  stop_signal_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void CacheWarmer::start() {
  // Two threads, so that keys stay current during the minutes that building an index can take.
  threads_.emplace_back([this] { repeat(&CacheWarmer::watch_store); });
  threads_.emplace_back([this] { repeat(&CacheWarmer::warm_memories); });
}

void CacheWarmer::repeat(void (CacheWarmer::*round)()) {
  std::string_view last_failure;
  while (!stopping_) {
    try {
      (this->*round)();
      last_failure = {};
    } catch (const std::exception&) {
      const api::Refusal refusal = api::current_refusal();
      if (!stopping_ && std::exchange(last_failure, refusal.code()) != refusal.code())
        log_.write("error", "upkeep", {{"code", refusal.code()}, {"cause", refusal.logged_cause()}});
    }
    std::unique_lock lock(mutex_);
    stop_signal_.wait_for(lock, last_failure.empty() ? kWarmingPause : kPauseAfterFailure,
                          [this] { return stopping_.load(); });
  }
}

void CacheWarmer::watch_store() {
  const bool connected = service_.catalog.connected();
  if (std::exchange(connected_, connected) != connected) {
    log_.write(connected ? "info" : "error", connected ? "database_back" : "database_away");
  }
  keys_.catch_up();
  service_.catalog.remove_retired_caches();
}

void CacheWarmer::warm_memories() {
  if (!service_.catalog.connected()) return;
  const auto catalog = service_.catalog.current();
  const auto uids = mapped(catalog->memories, &schema::Memory::uid);
  std::erase_if(states_, [&](const auto& known) { return !contains(uids, known.first); });
  std::vector<int64_t> failing;
  for (const schema::Memory& memory : catalog->memories) {
    WarmState& state = states_[memory.uid];
    try {
      if (!state.retry_due || state.retry_due->passed()) warm(memory, state);
    } catch (const std::exception&) {
      const api::Refusal refusal = api::current_refusal();
      service_.catalog.refresh();
      if (stopping_ || !service_.catalog.connected()) return;
      if (refusal.is(api::codes::kNotFound)) continue;  // It was deleted meanwhile.
      if (!state.retry_due) {
        log_.write("error", "upkeep",
                   {{"code", refusal.code()}, {"cause", refusal.logged_cause()}, {"memory", memory.name}});
      }
      state.retry_due = Deadline(kPauseAfterFailingMemory);
    }
    if (state.retry_due) failing.push_back(memory.identity());
  }
  service_.failing.set(std::move(failing));
  if (!ready_.exchange(true)) log_.write("info", "ready");
}

// Catching up in memory is cheap. Writing files is not, so after the first time it waits until writes have
// paused for kQuietPeriod.
void CacheWarmer::warm(const schema::Memory& memory, WarmState& state) {
  const std::vector revisions{memory.segments.revision, memory.terms.revision, memory.models_revision};
  if (!state.revisions.empty() && state.revisions != revisions) {
    service_.indexes.view(memory, schema::Kind::kSegments);
    service_.indexes.view(memory, schema::Kind::kTerms);
    state = {revisions, Deadline(kQuietPeriod)};
  }
  if (!state.build_due || !state.build_due->passed()) return;
  const Progress progress = [this](std::string_view, uint64_t, uint64_t) {
    if (stopping_) throw Error(Failure::kCancelled, "the server is stopping");
  };
  service_.indexes.prepare(memory, memory::Directions::kAll, progress);
  load_models(service_, memory, progress);
  state = {revisions, std::nullopt};
}

}  // namespace precedent::server
