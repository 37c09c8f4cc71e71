#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "alignment/fragments/fragment.h"
#include "base/hash.h"
#include "language/sentence.h"

// Writing, reading and matching the forms of fragments. A form is matched by its key, a running hash of its
// symbols: folded words, single characters of unspaced scripts, and variables. So a match does not depend on
// where a segmenter splits Chinese or Japanese.

namespace precedent::alignment {

/// A word or a variable of a form.
struct FormItem {
  std::string_view word;
  int variable = -1;  ///< 0 for X1; negative for a word.
  bool is_variable() const { return variable >= 0; }
};

/// The views point into `words`, which is a Form::words.
std::vector<FormItem> read_form(std::string_view words);
std::string variable_name(int variable);

/// Builds a form from left to right.
class FormWriter {
 public:
  /// `spaced` says whether people write a space before the word.
  void word(std::string_view word, bool spaced);
  /// The word at `position` of `sentence`, spaced as it is there.
  void word(const language::Sentence& sentence, size_t position);
  void variable(int variable);
  Form finish() &&;

 private:
  std::string words_;
  std::string plain_text_;
  std::string escaped_text_;
  size_t next_position_ = 0;
  bool after_variable_ = false;
  bool has_variable_ = false;
};

using Symbols = std::vector<uint64_t>;
inline constexpr uint64_t kEmptyKey = 0;
inline constexpr uint64_t kVariableSymbol = 1;

/// The symbols of one word, with its case kept.
Symbols exact_symbols(std::string_view word);
/// The same, folded, and with an elided word apart, as stored forms may have "l'eau" for one word.
Symbols word_symbols(std::string_view word);
/// word_symbols() of each word.
std::vector<Symbols> sentence_symbols(const language::Sentence& sentence);
/// The folded symbols of a Form::words. Every variable is kVariableSymbol.
Symbols form_symbols(std::string_view words);
uint64_t extend_key(uint64_t key, std::span<const uint64_t> symbols);
inline uint64_t extend_key(uint64_t key, uint64_t symbol) { return mix(key, symbol); }

}  // namespace precedent::alignment
