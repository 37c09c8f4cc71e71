#include <algorithm>
#include <utility>

#include "base/ranges.h"
#include "retrieval/fuzzy/sequence_index.h"

// Builds the arrays of a SequenceIndex, and reads them back.

namespace precedent::retrieval {
namespace {

using LengthGroup = SequenceIndex::LengthGroup;

/// Makes the postings of sequences whose symbols are sorted.
class PostingBuilder {
 public:
  PostingBuilder(std::span<const LengthGroup> groups, std::span<const uint32_t> sorted, size_t vocabulary)
      : groups_(groups), sorted_(sorted), lists_(vocabulary + 1) {}

  void write(PackedWriter& writer) {
    for (uint32_t group = 0; group + 1 < groups_.size(); ++group) count(group);
    List total;
    for (List& list : lists_) {
      total.postings += std::exchange(list.postings, total.postings);
      total.runs += std::exchange(list.runs, total.runs);
      list.last_group = UINT32_MAX;
    }
    const std::vector<uint32_t> first_runs = mapped(lists_, &List::runs);
    postings_.resize(total.postings);
    runs_.resize(total.runs + 1, {0, total.postings});
    signatures_.reserve(groups_.back().first_signature_word);
    for (uint32_t group = 0; group + 1 < groups_.size(); ++group) fill(group);
    writer.array(signatures_);
    writer.array(postings_);
    writer.array(first_runs);
    writer.array(runs_);
  }

 private:
  /// One symbol's postings and runs: first how many there are, and then where the next of each goes.
  struct List {
    uint32_t postings = 0;
    uint32_t runs = 0;
    uint32_t last_group = UINT32_MAX;
  };

  uint32_t group_size(size_t group) const {
    return groups_[group + 1].first_sequence - groups_[group].first_sequence;
  }

  /// Calls `visit(symbol, sequence in the group, position)` by ascending position. The first element that two
  /// sequences share is a symbol's first occurrence, so repeats get no posting.
  template <typename Visit>
  void for_each_posting(size_t group, const Visit& visit) const {
    const uint32_t length = groups_[group].length;
    if (length == 0) return;
    // A match shares at least least_shared() elements, so the first of them is at `last` or before.
    const uint32_t last = length - SequenceIndex::least_shared(length, SequenceIndex::kLowestIndexedScore);
    for (uint32_t position = 0; position <= last; ++position) {
      const uint32_t* symbol = sorted_.data() + groups_[group].first_symbol + position;
      for (uint32_t k = 0, count = group_size(group); k < count; ++k) {
        const size_t at = size_t{k} * length;
        if (position == 0 || symbol[at] != *(symbol + at - 1)) visit(symbol[at], k, position);
      }
    }
  }

  void count(uint32_t group) {
    for_each_posting(group, [&](uint32_t symbol, uint32_t, uint32_t) {
      List& list = lists_[symbol];
      ++list.postings;
      list.runs += std::exchange(list.last_group, group) != group;
    });
  }

  void fill(uint32_t number) {
    const LengthGroup& group = groups_[number];
    suffixes_.resize(size_t{group_size(number)} * group.length);
    for (size_t k = 0; k < group_size(number); ++k) {
      const WideSignature whole =
          compute_signatures(sorted_.subspan(group.first_symbol + k * group.length, group.length),
                             std::span(suffixes_).subspan(k * group.length, group.length));
      const uint32_t words = signature_words(group.length);
      const WideSignature signature = folded(whole, words);
      append(signatures_, std::span(signature).first(words));
    }
    for_each_posting(number, [&](uint32_t symbol, uint32_t k, uint32_t position) {
      List& list = lists_[symbol];
      if (std::exchange(list.last_group, number) != number) runs_[list.runs++] = {number, list.postings};
      // A position that does not fit is understated, which only lets more through.
      postings_[list.postings++] = suffixes_[size_t{k} * group.length + position] | k << kPositionBits |
                                   std::min<uint64_t>(position, kPositionMask);
    });
  }

  std::span<const LengthGroup> groups_;
  std::span<const uint32_t> sorted_;
  std::vector<List> lists_;
  std::vector<uint64_t> suffixes_;
  std::vector<uint64_t> signatures_;
  std::vector<uint64_t> postings_;
  std::vector<SequenceIndex::Run> runs_;
};

}  // namespace

void SequenceIndexBuilder::add(uint32_t item, std::span<const uint64_t> keys) {
  added_.push_back({item, static_cast<uint32_t>(symbols_.size()), static_cast<uint32_t>(keys.size())});
  for (const uint64_t key : keys) {
    uint32_t& number = numbers_[key];
    if (number == 0) {
      keys_.push_back(key);
      number = keys_.size();
    }
    symbols_.push_back(number - 1);
  }
}

/// Renumbers the symbols from the rarest, and writes the vocabulary.
void SequenceIndexBuilder::rank_symbols(PackedWriter& writer) {
  std::vector<uint32_t> counts(keys_.size());
  for (const uint32_t symbol : symbols_) ++counts[symbol];
  auto order = indices<uint32_t>(keys_.size());
  std::ranges::stable_sort(order, [&](uint32_t a, uint32_t b) { return counts[a] < counts[b]; });
  std::vector<uint32_t> ranks(keys_.size());
  for (uint32_t rank = 0; rank < order.size(); ++rank) {
    ranks[order[rank]] = rank;
    numbers_[keys_[order[rank]]] = rank + 1;
  }
  for (uint32_t& symbol : symbols_) symbol = ranks[symbol];
  KeyTable(std::move(numbers_)).write(writer);
}

/// Puts the sequences in order of length, and writes them.
std::vector<LengthGroup> SequenceIndexBuilder::group_by_length(PackedWriter& writer) {
  std::ranges::stable_sort(added_, [](const Added& a, const Added& b) { return a.length < b.length; });
  std::vector<LengthGroup> groups;
  std::vector<uint32_t> items;
  std::vector<uint32_t> symbols;
  items.reserve(added_.size());
  symbols.reserve(symbols_.size());
  uint32_t words = 0;
  const auto start_group = [&](uint32_t length) {
    groups.push_back(
        {length, static_cast<uint32_t>(items.size()), static_cast<uint32_t>(symbols.size()), words});
  };
  for (const Added& sequence : added_) {
    if (groups.empty() || groups.back().length != sequence.length ||
        items.size() - groups.back().first_sequence == 1U << kSequenceBits)
      start_group(sequence.length);
    items.push_back(sequence.item);
    words += signature_words(sequence.length);
    append(symbols, std::span(symbols_).subspan(sequence.start, sequence.length));
  }
  start_group(UINT32_MAX);
  symbols_ = std::move(symbols);
  writer.array(groups);
  NarrowArray::write(writer, items);
  NarrowArray::write(writer, symbols_);
  return groups;
}

void SequenceIndexBuilder::write(PackedWriter& writer) && {
  rank_symbols(writer);
  const std::vector<LengthGroup> groups = group_by_length(writer);
  auto first = symbols_.begin();
  for (const Added& sequence : added_) {
    std::sort(first, first + sequence.length);
    first += sequence.length;
  }
  PostingBuilder(groups, symbols_, keys_.size()).write(writer);
}

SequenceIndex::SequenceIndex(PackedReader& reader)
    : vocabulary_(reader),
      groups_(reader.array<LengthGroup>()),
      items_(reader),
      symbols_(reader),
      signatures_(reader.array<uint64_t>()),
      postings_(reader.array<uint64_t>()),
      first_runs_(reader.array<uint32_t>()),
      runs_(reader.array<Run>()) {}

}  // namespace precedent::retrieval
