#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "base/parallel.h"
#include "documents/documents.h"
#include "memory/indexes.h"
#include "memory/pair.h"
#include "retrieval/filter.h"

// The report of `analyze`: how much of a job the memory covers, in the match bands that translators quote by.

namespace precedent::documents {

/// The match bands, in the order of a report.
constexpr std::array<std::string_view, 8> kMatchBands = {"101",   "100",   "repetitions", "95-99",
                                                         "85-94", "75-84", "50-74",       "no match"};

struct Volume {
  int64_t segments = 0;
  int64_t words = 0;       ///< Each Chinese or Japanese character is one.
  int64_t characters = 0;  ///< Without white space.

  Volume& operator+=(const Volume& other);
  bool operator==(const Volume&) const = default;
};

struct BandVolumes {
  std::string file;
  std::array<Volume, kMatchBands.size()> bands;
  Volume fuzzy_repetitions;  ///< The part of the bands that owes its place to an earlier segment.

  Volume total() const;
};

struct MatchAnalysis {
  std::vector<BandVolumes> files;
  BandVolumes all;
  std::vector<std::string> warnings;
};

struct AnalysisOptions {
  retrieval::EntryFilter filter;
  /// An earlier segment of the job is a match too, since its translation will be in the memory by then.
  bool fuzzy_repetitions = false;
  JobOptions job;
};

/// For a first job in two languages: a Pair with no memory, if both are given and none of `memories` has
/// them.
std::optional<memory::Pair> pair_without_entries(const std::vector<schema::Memory>& memories,
                                                 const std::string& from, const std::string& to);

/// Puts each segment in the band of its best `tm` match. A segment without a 100 or 101 match whose text and
/// tags came earlier, in any of the documents, is a repetition.
MatchAnalysis analyze_matches(memory::Indexes& indexes, const std::vector<memory::Pair>& pairs,
                              const std::vector<Document>& documents, const AnalysisOptions& options = {});

}  // namespace precedent::documents
