#include "similarity/score.h"

#include <array>

#include "base/error.h"

namespace precedent::similarity {

std::string_view metric_name(Metric metric) {
  constexpr std::array<std::string_view, 3> kNames = {"tm", "edit", "structure"};
  return kNames[static_cast<size_t>(metric)];
}

std::string_view reason_name(Reason reason) {
  constexpr std::array<std::string_view, 11> kNames = {"words",   "inflection",  "numbers",  "placeholders",
                                                       "tags",    "punctuation", "case",     "width",
                                                       "spacing", "memory",      "alignment"};
  return kNames[static_cast<size_t>(reason)];
}

Metric parse_metric(std::string_view name) {
  for (const Metric metric : {Metric::kTm, Metric::kEdit, Metric::kStructure}) {
    if (metric_name(metric) == name) return metric;
  }
  throw Error(Failure::kUsage, "there is no metric \"" + std::string(name) + "\"; use tm, edit or structure");
}

}  // namespace precedent::similarity
