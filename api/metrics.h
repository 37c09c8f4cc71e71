#pragma once

#include <array>
#include <map>
#include <mutex>
#include <string>

#include "api/route.h"

// Counts and times requests, and writes Prometheus's text format. The gateway records, and /metrics reads.

namespace precedent::api {

/// Safe to share between threads.
class Metrics {
 public:
  /// `protocol` is a literal; `route` is null when none matched.
  void record(std::string_view protocol, const Route* route, int status, double seconds);
  std::string text() const;

 private:
  static constexpr std::array kBounds = {0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05,
                                         0.1,    0.25,  0.5,   1.0,   2.5,  10.0};
  struct Series {
    std::map<int, uint64_t> statuses;
    std::array<uint64_t, kBounds.size() + 1> buckets{};
    double seconds = 0;
  };

  mutable std::mutex mutex_;
  std::map<std::pair<std::string_view, const Route*>, Series> series_;
};

std::string counter_text(std::string_view name, std::string_view help, uint64_t value);
/// A gauge in Prometheus's text format, with one value or with one for each value of `label`.
std::string gauge_text(std::string_view name, std::string_view help, double value);
std::string gauge_text(std::string_view name, std::string_view help, std::string_view label,
                       const std::map<std::string, double>& values);

}  // namespace precedent::api
