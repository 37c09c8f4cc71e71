#pragma once

#include <array>
#include <functional>

#include "base/shared_array.h"
#include "decoder/lm/ngram_trie.h"

// A back-off n-gram model, stored as an automaton over contexts and used in place from a mapped file. Chart
// calls it in its innermost loop, so scoring is inline. Scores are natural logarithms.

namespace precedent::decoder {

/// The last pieces of a text, as far as the next piece depends on them. The top bits hold how many they are,
/// and the others number the context.
using LmContext = uint32_t;

/// All that the language model needs to know of a stretch of text to score what is put on either side of it.
/// The default is the empty text.
struct LmState {
  LmContext right = 0;
  uint8_t left_size = 0;
  /// Whether `left` is the whole text, so that what comes before it may reach what comes after.
  bool open = true;
  /// The first pieces, as far as earlier text could change their probability.
  std::array<PieceId, kMaxNgramOrder - 1> left{};
  /// The running sum of what they have been charged.
  std::array<float, kMaxNgramOrder - 1> estimates{};

  /// Whether the two texts score alike in every context.
  bool recombines_with(const LmState& other) const {
    return right == other.right && left_size == other.left_size && open == other.open && left == other.left;
  }
};

class LanguageModel {
 public:
  explicit LanguageModel(const NgramTrie& trie);
  explicit LanguageModel(PackedReader& in);
  void write(PackedWriter& out) const;

  unsigned order() const { return order_; }
  /// kUnknownPiece when the model lacks it.
  PieceId find(std::string_view piece) const;
  std::string_view text(PieceId piece) const { return pieces_.word(piece); }

  LmState sentence_start() const { return {.right = unigrams_[kSentenceStart].next, .open = false}; }
  /// Adds a piece to a text, and returns its score.
  float append(LmState& text, PieceId piece) const;
  /// Joins two scored texts, and returns what that changes in the sum of their scores.
  float append(LmState& text, const LmState& next) const;
  /// With both ends of the sentence.
  float score_sentence(std::span<const PieceId> pieces) const;

  using NgramVisitor = std::function<void(std::span<const PieceId>, float log_probability, float backoff)>;
  /// Visits every n-gram of one length.
  void for_each_ngram(unsigned length, const NgramVisitor& visit) const;

 private:
  static constexpr unsigned kLengthShift = 29;
  static constexpr uint32_t kExtendsLeft = 1U << 31;

  struct Transition {
    LmContext from = 0;  ///< 0 in a free slot of the table.
    uint32_t piece = 0;  ///< With kExtendsLeft if the n-gram is the end of a longer one.
    float log_probability = 0;
    LmContext next = 0;
  };
  struct Backoff {
    float weight = 0;
    LmContext shorter = 0;
  };

  static unsigned length_of(LmContext context) { return context >> kLengthShift; }
  static uint32_t number_of(LmContext context) { return context & ((1U << kLengthShift) - 1); }
  static size_t home_slot(LmContext from, PieceId piece, size_t slots) {
    return ((((uint64_t{from} << 32 | piece) * 0x9e3779b97f4a7c15ULL) >> 32) * slots) >> 32;
  }
  /// What a piece scores after a context, back-off included.
  struct Step {
    uint64_t key = 0;  ///< The context and the piece.
    uint32_t model = 0;
    float score = 0;
    LmContext next = 0;
    /// The length of the n-gram's context if it is the end of a longer n-gram, and else kMaxNgramOrder.
    uint32_t open_length = 0;
  };
  static constexpr unsigned kRecentStepBits = 13;

  static uint32_t next_serial();
  /// A search asks for the same few steps again and again, so each thread keeps its recent ones.
  const Step& step(LmContext context, PieceId piece) const;
  Step work_out_step(LmContext context, PieceId piece) const;
  /// The longest n-gram for `piece` after `context`; adds the back-off weights on the way to `score`.
  const Transition& follow(LmContext context, PieceId piece, float& score) const;

  uint32_t serial_ = next_serial();  ///< Tells its steps from those of other models.
  unsigned order_;
  alignment::Vocabulary pieces_;
  SharedArray<Transition> unigrams_;
  SharedArray<Transition> table_;  ///< The longer n-grams, by linear probing.
  SharedArray<Backoff> backoffs_;  ///< By context.
};

inline const LanguageModel::Step& LanguageModel::step(LmContext context, PieceId piece) const {
  static thread_local constinit std::array<Step, size_t{1} << kRecentStepBits> recent{};
  const uint64_t key = uint64_t{context} << 32 | piece;
  Step& known = recent[key * 0x9e3779b97f4a7c15ULL >> (64 - kRecentStepBits)];
  if (known.key != key || known.model != serial_) known = work_out_step(context, piece);
  return known;
}

inline float LanguageModel::append(LmState& text, PieceId piece) const {
  const Step& taken = step(text.right, piece);
  const float score = taken.score;
  text.right = taken.next;
  text.open = text.open && taken.open_length == text.left_size;
  if (text.open) {
    text.left[text.left_size] = piece;
    text.estimates[text.left_size] = score + (text.left_size == 0 ? 0 : text.estimates[text.left_size - 1]);
    ++text.left_size;
  }
  return score;
}

inline float LanguageModel::append(LmState& text, const LmState& next) const {
  if (text.open && text.left_size == 0) {
    text = next;
    return 0;
  }
  float score = 0;
  for (unsigned i = 0; i < next.left_size; ++i) {
    score += append(text, next.left[i]);
    // Once the context lies within `next`, the rest of it scores as it did alone.
    if (!text.open && length_of(text.right) <= i + 1) {
      text.right = next.right;
      return score - next.estimates[i];
    }
  }
  if (!next.open) {
    // No n-gram reaches from `text` to the piece after those, so every context that does is backed off.
    for (LmContext context = text.right; length_of(context) > next.left_size;) {
      score += backoffs_[number_of(context)].weight;
      context = backoffs_[number_of(context)].shorter;
    }
    text.right = next.right;
    text.open = false;
  }
  return next.left_size == 0 ? score : score - next.estimates[next.left_size - 1];
}

}  // namespace precedent::decoder
