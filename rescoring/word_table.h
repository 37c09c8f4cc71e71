#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "alignment/corpus.h"
#include "base/key_table.h"

// The words of one language as a network sees them. A word is the sum of three embeddings: its own, and those
// of its beginning and its ending. So the forms of a word share what is learnt, an ending can be made to
// agree, and a word that was never seen still means something.

namespace precedent::rescoring {

struct NetworkWord {
  std::array<uint32_t, 3> rows{};
  float log_frequency = 0;  ///< Of its share of the training text.
  uint64_t key = 0;         ///< The same for words that differ only in case, and for all numbers over 9.
};

/// It keeps hashes, and no text.
class WordTable {
 public:
  /// The row of a word that has none of its own, and that of the end of a sentence.
  static constexpr uint32_t kRareRow = 0;
  static constexpr uint32_t kEndRow = 1;

  explicit WordTable(const alignment::CorpusSide& side);
  explicit WordTable(PackedReader& in);
  void write(PackedWriter& out) const;

  size_t rows() const { return log_frequencies_.size(); }
  NetworkWord find(std::string_view word) const;
  NetworkWord end_of_sentence() const { return {{kEndRow, kEndRow, kEndRow}, log_frequencies_[kEndRow]}; }

 private:
  KeyTable<uint32_t> rows_;
  SharedArray<float> log_frequencies_;  ///< By row.
};

}  // namespace precedent::rescoring
