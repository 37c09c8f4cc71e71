#include "alignment/chunks/aligner.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "alignment/chunks/selection.h"
#include "base/ranges.h"
#include "language/function_words.h"

namespace precedent::alignment {
namespace {

using text::Span;

constexpr PackedFormat kChunkModelFormat{"chunk-model", 1};
constexpr int kChunkRounds = 4;
constexpr size_t kSamplePairs = 20000;
/// In a longer one the products of the weights could underflow, so its links alone give its chunks.
constexpr size_t kLongestModelledSentence = 60;
/// The weight of a source word that stays without a partner.
constexpr float kUnalignedWeight = 0.0003F;
/// A pair's weight is multiplied by these for each link that leaves it, and each unlinked content word.
constexpr float kBrokenLinkWeight = 0.05F;
constexpr float kUnlinkedWordWeight = 0.1F;
/// Word order may differ more than the Gaussian allows.
constexpr float kLeastPlaceWeight = 0.02F;
constexpr float kLeastProbability = 0.1F;

/// A summed-area table, which counts the links between any two spans in constant time.
class LinkCounts {
 public:
  LinkCounts(const TaggedPair& pair, const Links& links)
      : whole_source_{0, static_cast<uint32_t>(pair.source.size())},
        whole_target_{0, static_cast<uint32_t>(pair.target.size())},
        sums_((pair.source.size() + 1) * (pair.target.size() + 1)) {
    for (const Link link : links) ++sums_[cell(link.source + 1, link.target + 1)];
    for (uint32_t i = 1; i <= whole_source_.end; ++i) {
      for (uint32_t j = 1; j <= whole_target_.end; ++j) {
        sums_[cell(i, j)] += sums_[cell(i - 1, j)] + sums_[cell(i, j - 1)] - sums_[cell(i - 1, j - 1)];
      }
    }
  }

  int between(Span source, Span target) const {
    return sums_[cell(source.end, target.end)] - sums_[cell(source.begin, target.end)] -
           sums_[cell(source.end, target.begin)] + sums_[cell(source.begin, target.begin)];
  }
  int of_source(Span source) const { return between(source, whole_target_); }
  int of_target(Span target) const { return between(whole_source_, target); }
  int leaving(Span source, Span target) const {
    return of_source(source) + of_target(target) - 2 * between(source, target);
  }

 private:
  size_t cell(size_t i, size_t j) const { return i * (whole_target_.end + 1) + j; }

  Span whole_source_;
  Span whole_target_;
  std::vector<int> sums_;
};

double unlinked_word_weight(const Tags& tags, Span words, const LinkCounts& links,
                            int (LinkCounts::*links_of)(Span) const) {
  double weight = 1;
  for (uint32_t i = words.begin; i < words.end; ++i) {
    if (!language::is_often_untranslated(tags[i]) && (links.*links_of)({i, i + 1}) == 0)
      weight *= kUnlinkedWordWeight;
  }
  return weight;
}

double centre_of(Span words) { return (words.begin + words.end - 1) / 2.0; }

double place_weight(ExpectedPlace place, Span target) {
  const double distance = (centre_of(target) - place.centre) / place.width;
  return (std::exp(-distance * distance / 2) + kLeastPlaceWeight) / place.width;
}

/// Makes each row a distribution, smoothed by the sum of all rows.
std::vector<float> normalised_rows(std::vector<float> counts, size_t width) {
  constexpr float kSmoothing = 2;
  std::vector<float> overall(width, 1);
  for (size_t cell = 0; cell < counts.size(); ++cell) overall[cell % width] += counts[cell];
  const float all = std::reduce(overall.begin(), overall.end());
  for (size_t start = 0; start < counts.size(); start += width) {
    const std::span<float> row(&counts[start], width);
    const float total = std::reduce(row.begin(), row.end()) + kSmoothing;
    for (size_t i = 0; i < width; ++i) row[i] = (row[i] + kSmoothing * overall[i] / all) / total;
  }
  return counts;
}

}  // namespace

ChunkAligner ChunkAligner::train(std::span<const TaggedPair> pairs, const Progress& progress) {
  ChunkAligner aligner;
  aligner.source_types_ = ChunkTypes(pairs, &TaggedPair::source);
  aligner.target_types_ = ChunkTypes(pairs, &TaggedPair::target);
  const size_t sources = aligner.source_types_.size();
  const size_t targets = aligner.target_types_.size();
  // Equal probabilities would favour the fewest chunks so much that EM would never see the others.
  constexpr float kFirstGuess = 0.2F;
  aligner.bigram_.assign((targets + 1) * targets, kFirstGuess);
  aligner.translation_.assign(targets * sources, kFirstGuess);
  for (int round = 0; round < kChunkRounds; ++round) {
    report(progress, "Aligning chunks", round, kChunkRounds);
    aligner.reestimate(pairs);
  }
  return aligner;
}

void ChunkAligner::reestimate(std::span<const TaggedPair> pairs) {
  std::vector<float> bigram_counts(bigram_.size());
  std::vector<float> translation_counts(translation_.size());
  for (size_t pair = 0; pair < pairs.size(); pair += pairs.size() / kSamplePairs + 1) {
    for (const Candidate& candidate : candidates_of(pairs[pair], bigram_counts)) {
      translation_counts[candidate.target.type * source_types_.size() + candidate.source.type] +=
          static_cast<float>(candidate.probability);
    }
  }
  bigram_ = normalised_rows(std::move(bigram_counts), target_types_.size());
  translation_ = normalised_rows(std::move(translation_counts), source_types_.size());
}

/// The sum over the target's segmentations is taken first, which makes the source's chunks independent.
std::vector<ChunkAligner::Candidate> ChunkAligner::candidates_of(const TaggedPair& pair,
                                                                 std::span<float> bigram_counts) const {
  if (pair.links.empty() || std::max(pair.source.size(), pair.target.size()) > kLongestModelledSentence)
    return {};
  const ChunkLattice sources = source_types_.lattice(pair.source);
  const ChunkLattice targets = target_types_.lattice(pair.target);
  const LinkCounts anchors(pair, pair.anchors);
  const LinkCounts links(pair, pair.links);
  std::vector<double> target_weights =
      bigram_posteriors(targets, target_types_.size(), bigram_, bigram_counts);
  for (size_t t = 0; t < targets.size(); ++t) {
    target_weights[t] *= unlinked_word_weight(pair.target, targets[t].words, links, &LinkCounts::of_target);
  }
  std::vector<Candidate> candidates;
  std::vector<size_t> source_of;
  std::vector<double> source_weights(sources.size());
  for (size_t s = 0; s < sources.size(); ++s) {
    const Span source = sources[s].words;
    const ExpectedPlace place = expected_place(pair, centre_of(source));
    const double unlinked = unlinked_word_weight(pair.source, source, links, &LinkCounts::of_source);
    source_weights[s] = source.size() == 1 ? kUnalignedWeight : 0;
    for (size_t t = 0; t < targets.size(); ++t) {
      const Span target = targets[t].words;
      if (anchors.leaving(source, target) > 0) continue;
      const int broken = links.leaving(source, target);
      if (broken > 2) continue;
      const double weight = target_weights[t] *
                            translation_[targets[t].type * source_types_.size() + sources[s].type] *
                            place_weight(place, target) * unlinked * std::pow(kBrokenLinkWeight, broken);
      candidates.push_back(
          {sources[s], targets[t], weight, broken == 0 && links.between(source, target) > 0});
      source_of.push_back(s);
      source_weights[s] += weight;
    }
  }
  const std::vector<double> posteriors = chunk_posteriors(sources, source_weights);
  for (size_t c = 0; c < candidates.size(); ++c) {
    if (candidates[c].probability > 0)
      candidates[c].probability *= posteriors[source_of[c]] / source_weights[source_of[c]];
  }
  return candidates;
}

std::vector<text::SpanLink> ChunkAligner::align(const TaggedPair& pair) const {
  if (std::max(pair.source.size(), pair.target.size()) > kLongestSentence) return {};
  std::vector<Candidate> candidates = candidates_of(pair, {});
  std::erase_if(candidates, [&pair](const Candidate& candidate) {
    return !candidate.consistent || candidate.probability < kLeastProbability;
  });
  std::ranges::stable_sort(
      candidates, [](const Candidate& a, const Candidate& b) { return a.probability > b.probability; });
  return select_chunks(pair, mapped(candidates, [](const Candidate& candidate) {
                         return text::SpanLink{candidate.source.words, candidate.target.words};
                       }));
}

std::string ChunkAligner::to_bytes() const {
  PackedWriter out(kChunkModelFormat);
  source_types_.write(out);
  target_types_.write(out);
  out.array(bigram_);
  out.array(translation_);
  return out.take();
}

ChunkAligner ChunkAligner::from_bytes(std::string bytes) {
  PackedReader in =
      PackedReader::from_bytes(std::move(bytes), kChunkModelFormat, "the chunk alignment model");
  ChunkAligner aligner;
  aligner.source_types_.read(in);
  aligner.target_types_.read(in);
  aligner.bigram_ = in.vector<float>();
  aligner.translation_ = in.vector<float>();
  return aligner;
}

}  // namespace precedent::alignment
