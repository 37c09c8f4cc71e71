#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "text/segment.h"

// The metrics by which matches are scored, and what a score tells the user: its penalties and the differences
// between the texts. retrieval/, memory/ and lookup/ pass these types on.

namespace precedent::similarity {

enum class Metric : uint8_t {
  kTm,         ///< What translators expect: see similarity/tm.h.
  kEdit,       ///< Levenshtein distance over folded tokens.
  kStructure,  ///< Compares analysed sentences.
};

/// Why a `tm` score is below 100.
enum class Reason : uint8_t {
  kWords,
  kInflection,
  kNumbers,
  kPlaceholders,
  kTags,
  kPunctuation,
  kCase,
  kWidth,
  kSpacing,
  kMemory,
  kAlignment,  ///< The entry is a doubtful pair of aligned documents.
};

struct Penalty {
  Reason reason = Reason::kWords;
  int points = 0;
  bool operator==(const Penalty&) const = default;
};

struct Score {
  int value = 0;
  std::vector<Penalty> penalties;  ///< For `tm`, their points add up to what `value` lacks of 100.
};

/// A stretch of the query and the stretch of a stored source that stands in its place. One may be empty.
struct Difference {
  text::Span query;
  text::Span source;
  bool operator==(const Difference&) const = default;
};

/// The names that users see: "tm", "edit", "structure"; "words", "inflection" and so on.
std::string_view metric_name(Metric metric);
std::string_view reason_name(Reason reason);
/// Throws Failure::kUsage.
Metric parse_metric(std::string_view name);

}  // namespace precedent::similarity
