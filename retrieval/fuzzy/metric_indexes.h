#pragma once

#include <string>
#include <vector>

#include "retrieval/fuzzy/sequence_index.h"
#include "retrieval/shards/shard.h"
#include "similarity/tm.h"

// A shard's indexes of one language, one for each metric that best_matches() searches by. Their items are the
// shard's records.

namespace precedent::retrieval {

/// The folded tokens of each text.
struct EditIndex {
  static constexpr PackedFormat kFormat{"edit", 4};
  static void write(PackedWriter& writer, const Shard& shard, const std::string& language);
  explicit EditIndex(PackedReader& reader) : tokens(reader) {}

  static std::vector<uint64_t> keys(std::string_view text);

  SequenceIndex tokens;
};

/// The hash, letters, summary and word stems of each text.
struct TmIndex {
  static constexpr PackedFormat kFormat{"tm", 5};
  static void write(PackedWriter& writer, const Shard& shard, const std::string& language);
  explicit TmIndex(PackedReader& reader)
      : texts(reader), letters(reader), summaries(reader.array<similarity::TmSummary>()), stems(reader) {}

  static std::vector<uint64_t> keys(const similarity::TmProfile& profile);

  SmallKeyMultimap texts;
  SmallKeyMultimap letters;  ///< The records of one key are newest first.
  std::span<const similarity::TmSummary> summaries;
  SequenceIndex stems;
};

}  // namespace precedent::retrieval
