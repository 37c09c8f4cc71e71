#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/parallel.h"
#include "text/segment.h"

// Pairs the sentences of a document and its translation, for documents/. It follows Moore (2002): a first
// pass goes by lengths and by the words that both sides spell alike, and later passes add the lexicon that
// the pass before has taught. Time and memory grow with the sum of the lengths, not with their product.

namespace precedent::alignment {

/// What ends with a sentence, in its document's layout.
enum class Block : uint8_t { kNothing, kParagraph, kHeading, kListItem, kCell, kAside };

struct DocumentSentence {
  text::Segment segment;
  Block ends = Block::kNothing;
};

struct SentenceList {
  std::string language;
  std::vector<DocumentSentence> sentences;
};

/// A word or phrase of the source, and one that a dictionary or a memory gives for it.
struct KnownTranslation {
  std::string source;
  std::string target;
  float probability = 1;
};

/// Sentences that translate each other, by number. If one side is empty, the other has one sentence.
struct SentenceGroup {
  text::Span source;
  text::Span target;
  float score = 0;  ///< The probability of exactly this group.

  bool is_pair() const { return !source.empty() && !target.empty(); }
};

inline constexpr float kLeastSureScore = 0.9F;

/// Every sentence is in one group, and the groups are in order. The result does not depend on the threads.
std::vector<SentenceGroup> align_sentences(const SentenceList& source, const SentenceList& target,
                                           std::span<const KnownTranslation> known = {},
                                           const JobOptions& job = {});

}  // namespace precedent::alignment
