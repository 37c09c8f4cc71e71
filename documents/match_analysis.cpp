#include "documents/match_analysis.h"

#include <fmt/core.h>

#include <set>

#include "base/error.h"
#include "base/hash.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "memory/matches.h"
#include "retrieval/fuzzy/matcher.h"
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
  bool is_fuzzy_repetition = false;
};

bool has_no_memory(const std::vector<memory::Pair>& pairs) {
  return !pairs.empty() && pairs[0].memory.id == 0;
}

size_t band_of(int score) {
  size_t band = 0;
  while (score < kBandFloors[band]) ++band;
  return band;
}

/// A job's segments as the entries of a memory that is never stored. Their ids are their numbers.
class JobSegments {
 public:
  JobSegments(const std::vector<Document>& documents, const memory::Pair& pair) : pair_(pair) {
    retrieval::ShardBuilder builder;
    for (const Document& document : documents) {
      for (const DocumentSegment& segment : document.segments) {
        text::Entry entry = text::make_entry(pair.from, segment.source, pair.to, {"-"});
        entry.id = static_cast<text::EntryId>(builder.size());
        builder.add(entry);
      }
    }
    snapshot_.parts.push_back({builder.finish({})});
  }

  /// Moves the segment with this number to the band of its best match before it, if that is better.
  void improve(AnalysedSegment& analysed, const text::Segment& source, size_t number) const {
    if (analysed.band <= kRepetitionsBand + 1) return;
    const auto is_earlier = [&](text::EntryId id) { return static_cast<size_t>(id) < number; };
    const auto found =
        retrieval::best_matches({{snapshot_, pair_.from, pair_.to}}, {source,
                                                                      {},
                                                                      {},
                                                                      similarity::Metric::kTm,
                                                                      kBandFloors[analysed.band - 1],
                                                                      1,
                                                                      false,
                                                                      true,
                                                                      is_earlier});
    if (found.empty()) return;
    analysed.band = std::max(band_of(found[0].rank.score), kRepetitionsBand + 1);
    analysed.is_fuzzy_repetition = true;
  }

 private:
  const memory::Pair& pair_;
  retrieval::Snapshot snapshot_;
};

AnalysedSegment analyse_segment(memory::Indexes& indexes, const std::vector<memory::Pair>& pairs,
                                const DocumentSegment& segment, const memory::LookupOptions& options) {
  const text::TextSize size = text::measure_text(segment.source.text, pairs.empty() ? "" : pairs[0].from);
  std::vector<memory::Match> best;
  if (segment.source.text.size() <= memory::kLongestQuery && !has_no_memory(pairs))
    best = memory::find_matches(indexes, pairs, {segment.source, segment.context}, options);
  return {band_of(best.empty() ? 0 : best[0].score), {1, size.words, size.characters}};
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

std::optional<memory::Pair> pair_without_entries(const std::vector<schema::Memory>& memories,
                                                 const std::string& from, const std::string& to) {
  if (from.empty() || to.empty() || text::language_matches(from, to)) return std::nullopt;
  const memory::Pair pair{{}, text::canonical_language(from), text::canonical_language(to)};
  // A memory with another region or script may be meant, and resolve_pair() says so.
  for (const schema::Memory& memory : memories) {
    const auto has = [&](const std::string& language) {
      return std::ranges::any_of(memory.segments.languages, [&](const auto& one) {
        return text::primary_language(one.first) == text::primary_language(language);
      });
    };
    if (has(pair.from) && has(pair.to)) return std::nullopt;
  }
  return pair;
}

MatchAnalysis analyze_matches(memory::Indexes& indexes, const std::vector<memory::Pair>& pairs,
                              const std::vector<Document>& documents, const AnalysisOptions& wanted) {
  const memory::LookupOptions options{similarity::Metric::kTm, kBandFloors[kBandFloors.size() - 2], 1, false,
                                      wanted.filter};
  MatchAnalysis analysis;
  if (has_no_memory(pairs))
    analysis.warnings.push_back(fmt::format("there are no entries from {} to {} yet, so nothing matches",
                                            pairs[0].from, pairs[0].to));
  std::set<uint64_t> earlier;
  std::optional<JobSegments> job;
  if (wanted.fuzzy_repetitions && !pairs.empty()) job.emplace(documents, pairs[0]);
  size_t before = 0;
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
      report(wanted.job.progress, "Analysing", first, segments.size());
      std::vector<AnalysedSegment> step(std::min(kSegmentsPerStep, segments.size() - first));
      parallel_for(step.size(), wanted.job.threads, [&](size_t i, unsigned) {
        step[i] = analyse_segment(indexes, pairs, segments[first + i], options);
        if (job) job->improve(step[i], segments[first + i].source, before + first + i);
      });
      for (size_t i = 0; i < step.size(); ++i) {
        const bool repeated = !earlier.insert(repetition_key(segments[first + i].source)).second;
        const size_t band = repeated ? std::min(step[i].band, kRepetitionsBand) : step[i].band;
        for (BandVolumes* volumes : {&file, &analysis.all}) {
          volumes->bands[band] += step[i].volume;
          if (step[i].is_fuzzy_repetition && !repeated) volumes->fuzzy_repetitions += step[i].volume;
        }
      }
    }
    before += segments.size();
  }
  return analysis;
}

}  // namespace precedent::documents
