#include "documents/match_analysis.h"

#include <fmt/core.h>

#include <set>

#include "base/error.h"
#include "base/hash.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "memory/matches.h"
#include "text/language_tag.h"
#include "text/sentence_breaks.h"

namespace precedent::documents {
namespace {

constexpr size_t kRepetitionsBand = 2;
/// The least score of each of kMatchBands. No score alone makes a repetition.
constexpr std::array<int, kMatchBands.size()> kBandFloors = {101, 100, 100, 95, 85, 75, 50, 0};
constexpr size_t kSegmentsPerStep = 4096;

struct AnalysedSegment {
  size_t band = 0;
  Volume volume;
};

AnalysedSegment analyse_segment(memory::Indexes& indexes, const std::vector<memory::Pair>& pairs,
                                const DocumentSegment& segment, const memory::LookupOptions& options) {
  const text::TextSize size = text::measure_text(segment.source.text);
  std::vector<memory::Match> best;
  if (segment.source.text.size() <= memory::kLongestQuery)
    best = memory::find_matches(indexes, pairs, {segment.source, segment.context}, options);
  size_t band = 0;
  while ((best.empty() ? 0 : best[0].score) < kBandFloors[band]) ++band;
  return {band, {1, size.words, size.characters}};
}

/// Tags count by kind and place, since a document may number them straight through.
uint64_t repetition_key(const text::Segment& segment) {
  uint64_t key = hash64(segment.text);
  for (const text::InlineTag& tag : segment.tags)
    key = mix(mix(key, tag.offset), static_cast<uint64_t>(tag.kind));
  return key;
}

}  // namespace

Volume& Volume::operator+=(const Volume& other) {
  segments += other.segments;
  words += other.words;
  characters += other.characters;
  return *this;
}

Volume BandVolumes::total() const {
  Volume sum;
  for (const Volume& band : bands) sum += band;
  return sum;
}

MatchAnalysis analyze_matches(memory::Indexes& indexes, const std::vector<memory::Pair>& pairs,
                              const std::vector<Document>& documents, const retrieval::EntryFilter& filter,
                              unsigned threads, const Progress& progress) {
  const memory::LookupOptions options{similarity::Metric::kTm, kBandFloors[kBandFloors.size() - 2], 1, false,
                                      filter};
  MatchAnalysis analysis;
  std::set<uint64_t> earlier;
  for (const Document& document : documents) {
    const std::string& from = document.from;
    if (!from.empty() && !pairs.empty() &&
        text::primary_language(from) != text::primary_language(pairs[0].from))
      throw Error(Failure::kUsage, fmt::format("{} is from {}, not {}", document.name, from, pairs[0].from));
    for (const std::string& warning : document.warnings)
      analysis.warnings.push_back(document.name + ": " + warning);
    if (!pairs.empty())
      append(analysis.warnings, language_warnings(document.name, document.segments, pairs[0].from));
    BandVolumes& file = analysis.files.emplace_back(BandVolumes{document.name});
    const std::vector<DocumentSegment>& segments = document.segments;
    for (size_t first = 0; first < segments.size(); first += kSegmentsPerStep) {
      report(progress, "Analysing", first, segments.size());
      std::vector<AnalysedSegment> step(std::min(kSegmentsPerStep, segments.size() - first));
      parallel_for(step.size(), threads, [&](size_t i, unsigned) {
        step[i] = analyse_segment(indexes, pairs, segments[first + i], options);
      });
      for (size_t i = 0; i < step.size(); ++i) {
        const bool repeated = !earlier.insert(repetition_key(segments[first + i].source)).second;
        const size_t band = repeated ? std::min(step[i].band, kRepetitionsBand) : step[i].band;
        file.bands[band] += step[i].volume;
        analysis.all.bands[band] += step[i].volume;
      }
    }
  }
  return analysis;
}

}  // namespace precedent::documents
