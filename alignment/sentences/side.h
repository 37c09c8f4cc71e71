#pragma once

#include "alignment/sentences/aligner.h"
#include "alignment/vocabulary.h"
#include "alignment/words/spelling.h"
#include "text/tokens.h"

// One document as the sentence aligner sees it: each sentence's length, ending and set of words. A "word" is
// whatever can have a counterpart: a stem, a number, a sign, a tag, one or two Han characters, or a phrase of
// the dictionary.

namespace precedent::alignment::sentences {

/// The most sentences on one side of a group.
inline constexpr uint32_t kMostInGroup = 4;

/// How a sentence's text ends. A pause is a semicolon or comma, or a full stop before a small letter.
enum class Ending : uint8_t { kStop, kQuestion, kExclamation, kColon, kPause, kNone };

class Side {
 public:
  /// `phrases` become words too, where they occur.
  Side(const SentenceList& list, std::span<const std::string_view> phrases);

  uint32_t size() const { return static_cast<uint32_t>(words_.size()); }
  const Vocabulary& vocabulary() const { return vocabulary_; }
  /// Each once.
  std::span<const WordId> words(uint32_t sentence) const { return words_[sentence]; }
  /// The sentences that have the word, in order.
  std::span<const uint32_t> places(WordId word) const { return places_[word]; }
  /// Of the first form that was seen.
  const Spelling& spelling(WordId word) const { return spellings_[word]; }
  /// kUnknownWord if it does not occur.
  WordId find(std::string_view phrase) const { return vocabulary_.find(phrase_key(phrase)); }

  uint32_t word_count(text::Span run) const { return words_before_[run.end] - words_before_[run.begin]; }
  /// In characters that are not spaces. It is never 0 for a sentence.
  uint32_t length(text::Span run) const { return length_before_[run.end] - length_before_[run.begin]; }
  Ending ending(uint32_t sentence) const { return endings_[sentence]; }
  Block block(uint32_t sentence) const { return blocks_[sentence]; }

 private:
  std::string key_of(std::string_view text, const text::Token& token) const;
  std::string phrase_key(std::string_view phrase) const;
  void add_sentence(const text::Segment& segment, const Vocabulary& phrases);
  void add_word(const std::string& key, std::string_view form);

  text::Stemmer stemmer_;
  Vocabulary vocabulary_;
  std::vector<std::vector<WordId>> words_;
  std::vector<std::vector<uint32_t>> places_;
  std::vector<Spelling> spellings_;
  std::vector<uint32_t> words_before_{0};
  std::vector<uint32_t> length_before_{0};
  std::vector<Ending> endings_;
  std::vector<Block> blocks_;
};

}  // namespace precedent::alignment::sentences
