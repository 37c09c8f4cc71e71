#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "base/key_table.h"
#include "base/narrow_array.h"
#include "base/packed.h"
#include "retrieval/fuzzy/signatures.h"

// Finds every sequence of hashed tokens that is within an edit distance of a query, by prefix filtering
// (Xiao, Wang, Lin and Yu 2008). It is the core of fuzzy matching: both metric indexes hold one.

namespace precedent::retrieval {

/// Symbols are numbered from the rarest. Two sequences that score s, the longer of length L, share at least
/// ceil(s * L / 100) elements. So, with both sorted, the first element that they share comes early in each:
/// only a query's rarest symbols are looked up, and a sequence is filed only under its own rarest.
class SequenceIndex {
 public:
  /// Postings cover the scores from this one up. A lower cutoff reads a signature of every sequence.
  static constexpr int kLowestIndexedScore = 50;

  /// Sequences of one length, as many as a posting can number. They are numbered, and stored, one length
  /// after another.
  struct LengthGroup {
    uint32_t length = 0;
    uint32_t first_sequence = 0;
    uint32_t first_symbol = 0;
    uint32_t first_signature_word = 0;
  };
  /// The postings of one symbol in one group, by position. They end where the next run starts.
  struct Run {
    uint32_t group = 0;
    uint32_t start = 0;
  };

  /// Given an item and its score, percent_kept() of the Levenshtein distance; returns the cutoff from then
  /// on, which must not fall.
  using Visitor = std::function<int(uint32_t item, int score)>;

  /// Views `reader`'s data.
  explicit SequenceIndex(PackedReader& reader);

  /// Visits, once each, the items whose score reaches the cutoff.
  void search(std::span<const uint64_t> query, int cutoff, const Visitor& visit) const;
  /// The plain twin of search(), which computes the distance to every item.
  void scan(std::span<const uint64_t> query, int cutoff, const Visitor& visit) const;

  /// How many elements two sequences share at least, when the longer has `length` and they score `score`.
  static constexpr uint32_t least_shared(uint64_t length, int score) { return (length * score + 99) / 100; }

 private:
  friend class SequenceSearch;

  KeyTable<uint32_t> vocabulary_;        ///< A symbol plus one.
  std::span<const LengthGroup> groups_;  ///< With one more to mark the end.
  NarrowArray items_;
  NarrowArray symbols_;
  std::span<const uint64_t> signatures_;
  std::span<const uint64_t> postings_;
  std::span<const uint32_t> first_runs_;  ///< By symbol.
  std::span<const Run> runs_;
};

class SequenceIndexBuilder {
 public:
  /// Of sequences that are otherwise alike, a search visits the one added first before the others.
  void add(uint32_t item, std::span<const uint64_t> keys);
  void write(PackedWriter& writer) &&;

 private:
  struct Added {
    uint32_t item = 0;
    uint32_t start = 0;
    uint32_t length = 0;
  };

  void rank_symbols(PackedWriter& writer);
  std::vector<SequenceIndex::LengthGroup> group_by_length(PackedWriter& writer);

  KeyMap<uint32_t> numbers_;  ///< A symbol plus one.
  std::vector<uint64_t> keys_;
  std::vector<uint32_t> symbols_;
  std::vector<Added> added_;
};

}  // namespace precedent::retrieval
