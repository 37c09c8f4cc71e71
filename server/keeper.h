#pragma once

#include <atomic>
#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>

#include "server/access/key_ring.h"
#include "server/log.h"

namespace precedent::server {

/// Builds the caches at start, then keeps them and the keys current in the background. Requests catch up by
/// themselves; this spares them the wait, and leaves everything fresh for when PostgreSQL goes away.
class Keeper {
 public:
  Keeper(translation::Service& service, KeyRing& keys, const Log& log);
  ~Keeper();

  void start();
  /// True once the caches of every memory have been built.
  const std::atomic<bool>& ready() const { return ready_; }

 private:
  /// Calls `round` at intervals until the keeper is destroyed.
  void repeat(void (Keeper::*round)());
  void watch_store();
  void warm_memories();

  translation::Service& service_;
  KeyRing& keys_;
  const Log& log_;
  std::atomic<bool> ready_ = false;
  bool connected_ = true;
  std::map<std::string, int64_t> warmed_;  ///< The sum of a memory's revisions, by its uid.

  std::mutex mutex_;
  std::condition_variable stop_signal_;
  std::atomic<bool> stopping_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace precedent::server
