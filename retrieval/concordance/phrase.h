#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/hash.h"
#include "text/tokens.h"

// The phrase of a concordance search, which may have wildcards. lookup/ parses one, asks the word index for
// entries with its terms, and then finds it in their texts.

namespace precedent::retrieval {

/// The folded text before, between and after the wildcards of one word.
using WordPattern = std::vector<std::string>;
bool fits_pattern(const WordPattern& pieces, std::string_view word);

/// What every text with a phrase has.
struct PhraseTerms {
  std::vector<uint64_t> keys;  ///< The search keys of tokens, and a neighbours_term() of each two in a row.
  std::vector<WordPattern> patterns;
};
constexpr uint64_t neighbours_term(uint64_t first, uint64_t second) { return mix(first, second); }

/// Tokens to be found one after another, whatever their case, width and spacing. A `*` that touches a word or
/// number stands for any part of that token; any other stands for up to kLongestGap tokens. `\*` is an
/// asterisk.
class Phrase {
 public:
  static constexpr size_t kLongestGap = 8;

  explicit Phrase(std::string_view text);

  bool empty() const { return steps_.empty(); }
  const PhraseTerms& terms() const { return terms_; }
  /// The shortest occurrence from each place, left to right and not overlapping.
  std::vector<text::Span> find(std::string_view text) const;

 private:
  /// One token of the phrase.
  struct Step {
    uint64_t key = 0;
    WordPattern pieces;  ///< One if it has no wildcard.
    bool after_gap = false;
  };

  void add_literal(std::string_view text, bool after_wildcard, bool before_wildcard);
  /// A quick test, which is false only if the text lacks one of literals_.
  bool could_be_in(std::string_view text) const;
  static bool fits(const Step& step, std::string_view text, const text::Token& token);
  size_t match_end(std::string_view text, const std::vector<text::Token>& tokens, size_t first) const;

  std::vector<Step> steps_;
  std::vector<std::string> literals_;  ///< The text between wildcards, folded and without spaces.
  bool word_is_open_ = false;          ///< The last step ends in a wildcard that the next word may join.
  bool gap_is_open_ = false;           ///< A free wildcard stands before the next step.
  PhraseTerms terms_;
};

}  // namespace precedent::retrieval
