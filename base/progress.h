#pragma once

#include <chrono>
#include <compare>
#include <cstdint>
#include <functional>
#include <string_view>

// How a long job reports to a progress bar or the API, and how it learns that it must stop.

namespace precedent {

/// Told how far a long job is; `total` is 0 when unknown. It cancels the job by throwing
/// Error(Failure::kCancelled). Called from one thread at a time, and may be empty.
using Progress = std::function<void(std::string_view stage, uint64_t done, uint64_t total)>;

inline void report(const Progress& progress, std::string_view stage, uint64_t done = 0, uint64_t total = 0) {
  if (progress) progress(stage, done, total);
}

/// The moment by which a search must give what it has. The default never passes.
class Deadline {
 public:
  using Clock = std::chrono::steady_clock;

  Deadline() = default;
  explicit Deadline(std::chrono::milliseconds from_now) : end_(Clock::now() + from_now) {}
  explicit Deadline(Clock::time_point end) : end_(end) {}
  bool passed() const { return Clock::now() >= end_; }
  Clock::time_point end() const { return end_; }
  Deadline earlier_by(std::chrono::milliseconds lead) const { return Deadline(end_ - lead); }
  auto operator<=>(const Deadline&) const = default;

 private:
  Clock::time_point end_ = Clock::time_point::max();
};

}  // namespace precedent
