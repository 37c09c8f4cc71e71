#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "similarity/edit.h"
#include "similarity/score.h"
#include "text/entry.h"
#include "text/placeables.h"
#include "text/tokens.h"

// The `tm` metric, which gives the match scores that translators expect. retrieval/ ranks matches by it.
//
// Two texts with the same letters, once case and width are folded and everything else is left out, score 100
// less a point for each kind of thing that differs, and at least 95. Any others score the share of their
// words that an edit keeps, at most 94, less a point each for differing numbers, placeholders, tags and
// punctuation. Another form of the same word counts as half an edit.

namespace precedent::similarity {

constexpr int kContextScore = 101;
constexpr int kHighestNearScore = 99;
constexpr int kLowestNearScore = 95;
constexpr int kHighestFuzzyScore = 94;

/// A byte of hash for each thing that costs a point, small enough to index. Bytes that differ prove a
/// difference, so a score computed from summaries is never too low.
using TmSummary = std::array<uint8_t, 7>;

/// What the metric needs to know of a language: its stems, and how it writes numbers and dates.
struct TmLanguage {
  explicit TmLanguage(std::string_view tag);

  text::Stemmer stemmer;
  const text::Locale& locale;
};

/// What the metric needs to know of a segment.
class TmProfile {
 public:
  /// `segment` must outlive the profile.
  TmProfile(const text::Segment& segment, const TmLanguage& language);

  /// With the stem as family. Numbers, dates, placeholders, URLs and punctuation are not words.
  const std::vector<Symbol>& words() const { return words_; }
  /// A hash of the folded letters. A text without any gets one for the kind of thing that it holds:
  /// placeholders, numbers or punctuation.
  uint64_t letters() const { return letters_; }
  /// A hash of the text, with its accents composed.
  uint64_t whole() const { return whole_; }
  TmSummary summary() const;

  /// From 0 to 100, before context and the memory's penalty.
  Score score(const TmProfile& other) const;

 private:
  /// A trait is a hash of all that a text has of one kind, for each Reason from kNumbers to kSpacing.
  static constexpr size_t kTraits = 7;

  void add_text(text::Span part, const text::Stemmer& stemmer);
  void add_word(std::string_view word, uint64_t key);
  void add_mark(Reason reason, text::Span span, uint64_t key);
  void add_gap(uint32_t end);
  uint64_t& trait(Reason reason);
  Score near_score(const TmProfile& other) const;
  Score fuzzy_score(const TmProfile& other) const;
  Reason remaining_difference(const TmProfile& other) const;

  const text::Segment& segment_;
  std::vector<Symbol> words_;
  uint32_t read_ = 0;  ///< The end of the last token.
  uint64_t letters_ = 0;
  std::array<uint64_t, kTraits> traits_{};
  std::array<uint64_t, kTraits> places_{};  ///< Where among the letters the marks of each kind stand.
  uint64_t mark_spelling_ = 0;
  uint64_t whole_ = 0;
};

/// An upper bound on the score of two different texts with the same letters. Each byte that differs proves a
/// deduction, and different texts lose at least one point.
int near_score_bound(TmSummary a, TmSummary b);
/// An upper bound on the score of two texts with different letters. `stem_score` is percent_kept() of the
/// distance between their stems. Inflection only lowers that, and each byte that differs proves a deduction.
int fuzzy_score_bound(TmSummary a, TmSummary b, int stem_score);

constexpr int kDoubtfulPenalty = 10;

/// Takes off the memory's penalty, or raises 100 to 101 in the same context.
int final_score(int score, int memory_penalty, bool same_context);
/// The same, with the reasons, and with kDoubtfulPenalty off if the entry's metadata marks it as doubtful.
/// So final_score() is an upper bound.
void finish_score(Score& score, int memory_penalty, const text::Metadata& entry, bool same_context);

/// Key, previous and next, as texts or as hashes that are 0 only for an empty text. When both sides have a
/// key, it decides. Otherwise each neighbour that both have must agree, and there must be one.
template <typename Part>
bool contexts_agree(const std::array<Part, 3>& a, const std::array<Part, 3>& b) {
  const auto given = [&](size_t i) { return a[i] != Part{} && b[i] != Part{}; };
  if (given(0)) return a[0] == b[0];
  return (given(1) || given(2)) && (!given(1) || a[1] == b[1]) && (!given(2) || a[2] == b[2]);
}
bool same_context(const text::Context& a, const text::Context& b);

}  // namespace precedent::similarity
