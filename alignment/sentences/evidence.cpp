#include "alignment/sentences/evidence.h"

#include <cmath>

#include "base/ranges.h"

namespace precedent::alignment::sentences {

float word_evidence(const Side& from, const Side& to, const WordLinks& links, uint32_t sentence,
                    text::Span run) {
  double sum = 0;
  for (const WordId word : from.words(sentence)) {
    double lift = 0;
    for (const WordLinks::Link& link : links.of(word))
      for (uint32_t j = run.begin; j < run.end; ++j) lift += contains(to.words(j), link.to) ? link.lift : 0;
    sum += std::log(links.silence(word) + lift / to.word_count(run));
  }
  return static_cast<float>(sum);
}

WordEvidence::WordEvidence(const Side& from, const Side& to, const WordLinks& links, const Band& band,
                           unsigned threads)
    : rows_(from.size()) {
  parallel_for(from.size(), threads, [&](size_t i, unsigned) {
    const uint32_t first = band.row(i - std::min<size_t>(i, kMostInGroup - 1)).begin;
    const uint32_t end = band.row(std::min<size_t>(i + kMostInGroup, from.size())).end - 1;
    Row& row = rows_[i] = {first, std::vector<float>(size_t{end - first} * kMostInGroup)};
    // Every word is first counted as not found, and then put right in the few runs that have a link of it.
    float silent = 0;
    std::vector<float> lifts(end - first);
    for (const WordId word : from.words(i)) {
      if (links.of(word).empty()) continue;
      const float silence = links.silence(word);
      silent += std::log(silence);
      for (const WordLinks::Link& link : links.of(word)) {
        const std::span<const uint32_t> places = to.places(link.to);
        for (auto place = std::ranges::lower_bound(places, first); place != places.end() && *place < end;
             ++place)
          lifts[*place - first] += link.lift;
      }
      for (uint32_t j = first; j < end; ++j) {
        float lift = 0;
        for (uint32_t size = 1; size <= std::min(kMostInGroup, end - j); ++size) {
          lift += lifts[j - first + size - 1];
          if (lift > 0)
            row.values[(j - first) * kMostInGroup + size - 1] +=
                std::log(1 + lift / (silence * static_cast<float>(to.word_count(text::Span::at(j, size)))));
        }
      }
      std::ranges::fill(lifts, 0);
    }
    for (float& value : row.values) value += silent;
  });
}

}  // namespace precedent::alignment::sentences
