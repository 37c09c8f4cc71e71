#include <algorithm>
#include <utility>

#include "retrieval/fuzzy/sequence_index.h"
#include "similarity/bit_parallel.h"
#include "similarity/edit.h"

// Searches a SequenceIndex. Each stage is dearer than the one before, and sees fewer sequences: length and
// prefix, the postings' signatures, the wide signatures, and last the edit distance.

namespace precedent::retrieval {
namespace {

using similarity::BitPattern;
using Runs = std::span<const SequenceIndex::Run>;

constexpr size_t kPrefetchedSymbols = 8;
constexpr size_t kRunsInLine = 64 / sizeof(SequenceIndex::Run);

}  // namespace

struct Candidate {
  uint32_t sequence = 0;
  uint32_t group = 0;
};

/// Memory that a thread's searches reuse.
struct SearchBuffers {
  std::vector<uint32_t> symbols;  ///< The query, in its order.
  std::vector<uint32_t> sorted;   ///< Those of its symbols that the index has, rarest first.
  std::vector<uint64_t> suffixes;
  std::vector<uint32_t> passed;
  std::vector<uint32_t> stored;  ///< The sequence that is being measured.
  std::vector<Candidate> candidates;
  std::vector<Candidate> promising;
  std::vector<uint64_t> seen;  ///< A bit for each sequence.
  std::vector<uint32_t> seen_words;
  BitPattern pattern;
};

class SequenceSearch {
 public:
  SequenceSearch(const SequenceIndex& index, std::span<const uint64_t> query, int cutoff,
                 const SequenceIndex::Visitor& visit)
      : index_(index),
        buffers_(thread_buffers()),
        visit_(visit),
        length_(query.size()),
        cutoff_(std::max(cutoff, 0)) {
    buffers_.symbols.clear();
    buffers_.sorted.clear();
    buffers_.candidates.clear();
    buffers_.promising.clear();
    for (const uint64_t key : query) index.vocabulary_.prefetch(key);
    for (const uint64_t key : query) {
      const uint32_t number = index.vocabulary_[key];
      buffers_.symbols.push_back(number == 0 ? BitPattern::kAbsent : number - 1);
      if (number == 0) continue;
      buffers_.sorted.push_back(number - 1);
      __builtin_prefetch(&index.first_runs_[number - 1]);
    }
    unknown_ = length_ - buffers_.sorted.size();
    std::ranges::sort(buffers_.sorted);
    buffers_.suffixes.resize(buffers_.sorted.size());
    signature_ = QuerySignature(compute_signatures(buffers_.sorted, buffers_.suffixes));

    for (const uint32_t word : buffers_.seen_words) buffers_.seen[word] = 0;
    buffers_.seen_words.clear();
    buffers_.seen.resize(
        std::max(buffers_.seen.size(), index.groups_.back().first_sequence / size_t{64} + 1));
  }

  void search() {
    for (size_t i = 0; i < std::min(buffers_.sorted.size(), kPrefetchedSymbols); ++i) {
      const Runs runs = runs_of(i);
      for (size_t k = 0; k < std::min(runs.size(), 4 * kRunsInLine); k += kRunsInLine)
        __builtin_prefetch(&runs[k]);
    }
    // Nearly all the time would go in waiting for memory. So each stage prefetches what the next one reads,
    // and that one runs a step later. A stage that saw an older, lower cutoff has only let more through.
    Runs next = select_runs(0);
    for (uint32_t i = 0; may_share_first(i); ++i) {
      const Runs runs = std::exchange(next, select_runs(i + 1));
      measure_promising();
      sift_candidates();
      gather(i, runs);
    }
    measure_promising();
    sift_candidates();
    measure_promising();
    if (cutoff_ < SequenceIndex::kLowestIndexedScore || length_ == 0) sweep();
  }

  void scan() {
    for (uint32_t group = 0; group + 1 < index_.groups_.size(); ++group) {
      for (uint32_t s = index_.groups_[group].first_sequence; s < index_.groups_[group + 1].first_sequence;
           ++s)
        measure({s, group}, 0);
    }
  }

 private:
  static SearchBuffers& thread_buffers() {
    thread_local SearchBuffers buffers;
    return buffers;
  }

  int indexed_cutoff() const { return std::max(cutoff_, SequenceIndex::kLowestIndexedScore); }
  uint32_t shared_with(uint32_t length, int cutoff) const {
    return SequenceIndex::least_shared(std::max(length, length_), cutoff);
  }

  /// Whether a match could have `sorted[i]` as the first element that it shares.
  bool may_share_first(uint32_t i) const {
    return i < buffers_.sorted.size() &&
           buffers_.sorted.size() - i >= SequenceIndex::least_shared(length_, indexed_cutoff());
  }

  Runs runs_of(uint32_t i) const {
    const uint32_t* first = &index_.first_runs_[buffers_.sorted[i]];
    return index_.runs_.subspan(first[0], first[1] - first[0]);
  }

  /// The runs of `sorted[i]` whose length could reach the cutoff.
  Runs select_runs(uint32_t i) const {
    if (!may_share_first(i) || (i > 0 && buffers_.sorted[i] == buffers_.sorted[i - 1])) return {};
    const int cutoff = indexed_cutoff();
    const uint32_t left = buffers_.sorted.size() - i;
    const uint32_t shortest = SequenceIndex::least_shared(length_, cutoff);
    const Runs runs = runs_of(i);
    const auto first = std::ranges::partition_point(
        runs, [&](auto run) { return index_.groups_[run.group].length < shortest; });
    // Only `left` elements can still be shared, and longer sequences need no fewer.
    auto last = first;
    for (; last != runs.end() && shared_with(index_.groups_[last->group].length, cutoff) <= left; ++last) {
      __builtin_prefetch(&index_.postings_[last->start]);
      __builtin_prefetch(index_.postings_.data() + last->start + 8);
    }
    return {first, last};
  }

  /// Collects the sequences that could reach the cutoff with `sorted[i]` as the first element shared.
  void gather(uint32_t i, Runs runs) {
    static const PostingScan scan_postings = best_posting_scan();
    const int cutoff = indexed_cutoff();
    const uint32_t left = buffers_.sorted.size() - i;
    for (const auto* run = runs.data(); run != runs.data() + runs.size(); ++run) {
      const SequenceIndex::LengthGroup& group = index_.groups_[run->group];
      const uint32_t shared = shared_with(group.length, cutoff);
      if (shared > std::min(left, group.length)) continue;
      const auto postings = index_.postings_.subspan(run->start, run[1].start - run->start);
      if (buffers_.passed.size() < postings.size() + 8) buffers_.passed.resize(postings.size() + 8);
      const size_t count = scan_postings(postings, buffers_.suffixes[i],
                                         {left - shared, group.length - shared}, buffers_.passed.data());
      for (size_t k = 0; k < count; ++k) {
        const Candidate candidate{group.first_sequence + buffers_.passed[k], run->group};
        if (!mark_if_unseen(candidate.sequence)) continue;
        __builtin_prefetch(&signature_of(candidate).front());
        __builtin_prefetch(&signature_of(candidate).back());
        buffers_.candidates.push_back(candidate);
      }
    }
  }

  void sift_candidates() {
    for (const Candidate candidate : buffers_.candidates) {
      if (!signature_allows(candidate)) continue;
      const size_t first = first_symbol_of(candidate);
      __builtin_prefetch(index_.symbols_.address_of(first));
      __builtin_prefetch(index_.symbols_.address_of(first + index_.groups_[candidate.group].length));
      buffers_.promising.push_back(candidate);
    }
    buffers_.candidates.clear();
  }

  void measure_promising() {
    for (const Candidate candidate : buffers_.promising) measure(candidate, cutoff_);
    buffers_.promising.clear();
  }

  /// Reads every group that can reach the cutoff, starting at the query's length so that it soon rises.
  void sweep() {
    const auto groups = index_.groups_.first(index_.groups_.size() - 1);
    const auto shorter = [&](const SequenceIndex::LengthGroup& group) { return group.length < length_; };
    uint32_t up = std::ranges::partition_point(groups, shorter) - groups.begin();
    for (uint32_t down = up; down > 0 || up < groups.size();) {
      if (up < groups.size()) sweep_group(up++);
      if (down > 0) sweep_group(--down);
    }
  }

  void sweep_group(uint32_t group) {
    const uint32_t length = index_.groups_[group].length;
    for (uint32_t s = index_.groups_[group].first_sequence; s < index_.groups_[group + 1].first_sequence;
         ++s) {
      if (shared_with(length, cutoff_) > std::min(length, length_ - unknown_)) return;
      if (signature_allows({s, group}) && mark_if_unseen(s)) measure({s, group}, cutoff_);
    }
  }

  /// True only the first time that a search asks about a sequence.
  bool mark_if_unseen(uint32_t sequence) {
    uint64_t& word = buffers_.seen[sequence / 64];
    const uint64_t bit = uint64_t{1} << (sequence % 64);
    if ((word & bit) != 0) return false;
    if (word == 0) buffers_.seen_words.push_back(sequence / 64);
    word |= bit;
    return true;
  }

  std::span<const uint64_t> signature_of(Candidate candidate) const {
    const SequenceIndex::LengthGroup& group = index_.groups_[candidate.group];
    const size_t words = signature_words(group.length);
    return index_.signatures_.subspan(
        group.first_signature_word + (candidate.sequence - group.first_sequence) * words, words);
  }

  bool signature_allows(Candidate candidate) const {
    const uint32_t length = index_.groups_[candidate.group].length;
    const uint32_t shared = shared_with(length, cutoff_);
    return shared <= std::min(length, length_ - unknown_) &&
           within_slack(signature_.for_length(length), signature_of(candidate),
                        {length_ - unknown_ - shared, length - shared});
  }

  size_t first_symbol_of(Candidate candidate) const {
    const SequenceIndex::LengthGroup& group = index_.groups_[candidate.group];
    return group.first_symbol + size_t{candidate.sequence - group.first_sequence} * group.length;
  }

  /// Valid until the next call.
  std::span<const uint32_t> symbols_of(Candidate candidate) {
    const size_t first = first_symbol_of(candidate);
    const size_t length = index_.groups_[candidate.group].length;
    if (buffers_.stored.size() < length) buffers_.stored.resize(length);
    const NarrowArray symbols = index_.symbols_;
    for (size_t i = 0; i < length; ++i) buffers_.stored[i] = symbols[first + i];
    return std::span(buffers_.stored).first(length);
  }

  /// Computes the distance, giving up once the score is below `least`.
  void measure(Candidate candidate, int least) {
    if (least > 100) return;
    if (!std::exchange(pattern_ready_, true)) buffers_.pattern.assign(buffers_.symbols);
    const auto symbols = symbols_of(candidate);
    const uint32_t longer = std::max<uint32_t>(symbols.size(), length_);
    const uint32_t most = longer - SequenceIndex::least_shared(longer, least);
    const uint32_t distance = buffers_.pattern.distance(symbols, most);
    if (distance > most) return;
    const int score = similarity::percent_kept(distance, longer);
    if (score >= cutoff_) cutoff_ = std::max(cutoff_, visit_(index_.items_[candidate.sequence], score));
  }

  const SequenceIndex& index_;
  SearchBuffers& buffers_;
  const SequenceIndex::Visitor& visit_;
  uint32_t length_;
  uint32_t unknown_ = 0;  ///< The query's tokens that no sequence has.
  int cutoff_;
  QuerySignature signature_;
  bool pattern_ready_ = false;
};

void SequenceIndex::search(std::span<const uint64_t> query, int cutoff, const Visitor& visit) const {
  SequenceSearch(*this, query, cutoff, visit).search();
}

void SequenceIndex::scan(std::span<const uint64_t> query, int cutoff, const Visitor& visit) const {
  SequenceSearch(*this, query, cutoff, visit).scan();
}

}  // namespace precedent::retrieval
