#include "api/metrics.h"

#include <fmt/core.h>

#include <algorithm>

namespace precedent::api {
namespace {

std::string metric_heading(std::string_view name, std::string_view type, std::string_view help) {
  return fmt::format("# HELP {0} {1}\n# TYPE {0} {2}\n", name, help, type);
}

std::string metric_label(std::string_view name, std::string_view value) {
  std::string label = std::string(name) + "=\"";
  for (const char c : value) {
    if (c == '"' || c == '\\' || c == '\n') label += '\\';
    label += c == '\n' ? 'n' : c;
  }
  return label + '"';
}

}  // namespace

void Metrics::record(std::string_view protocol, const Route* route, int status, double seconds) {
  const std::lock_guard lock(mutex_);
  Series& series = series_[{protocol, route}];
  ++series.statuses[status];
  ++series.buckets[std::lower_bound(kBounds.begin(), kBounds.end(), seconds) - kBounds.begin()];
  series.seconds += seconds;
}

std::string Metrics::text() const {
  constexpr std::string_view kCount = "precedent_requests_total";
  constexpr std::string_view kTime = "precedent_request_duration_seconds";
  std::string counts = metric_heading(kCount, "counter", "Requests answered.");
  std::string times = metric_heading(kTime, "histogram", "From the whole request to its reply.");
  const std::lock_guard lock(mutex_);
  for (const auto& [key, series] : series_) {
    const std::string labels =
        metric_label("protocol", key.first) + "," + metric_label("route", route_label(key.second));
    for (const auto& [status, count] : series.statuses) {
      counts += fmt::format("{}{{{},status=\"{}\"}} {}\n", kCount, labels, status, count);
    }
    uint64_t total = 0;
    for (size_t i = 0; i < series.buckets.size(); ++i) {
      total += series.buckets[i];
      const std::string bound = i < kBounds.size() ? fmt::format("{}", kBounds[i]) : "+Inf";
      times += fmt::format("{}_bucket{{{},le=\"{}\"}} {}\n", kTime, labels, bound, total);
    }
    times += fmt::format("{0}_sum{{{1}}} {2}\n{0}_count{{{1}}} {3}\n", kTime, labels, series.seconds, total);
  }
  return counts + times;
}

std::string counter_text(std::string_view name, std::string_view help, uint64_t value) {
  return metric_heading(name, "counter", help) + fmt::format("{} {}\n", name, value);
}

std::string gauge_text(std::string_view name, std::string_view help, double value) {
  return metric_heading(name, "gauge", help) + fmt::format("{} {}\n", name, value);
}

std::string gauge_text(std::string_view name, std::string_view help, std::string_view label,
                       const std::map<std::string, double>& values) {
  std::string text = metric_heading(name, "gauge", help);
  for (const auto& [key, value] : values) {
    text += fmt::format("{}{{{}}} {}\n", name, metric_label(label, key), value);
  }
  return text;
}

}  // namespace precedent::api
