#pragma once

#include <mutex>
#include <optional>

#include "base/key_table.h"
#include "decoder/examples/suffix_array.h"

// Compounds, in a language that writes them as one word. An unknown one in the source is split into words
// that the memory has, and two nouns of the target are joined as the memory's own compounds show.

namespace precedent::decoder {

class Compounds {
 public:
  /// `words` and `corpus` must outlive it.
  Compounds(const Words& words, const SuffixArray& corpus, std::string_view language);

  /// Whether the language has any.
  bool exist() const { return !links_.empty(); }
  struct Part {
    std::string_view text;  ///< With the letters that link it to the next.
    WordId word = kUnknownWord;
  };
  /// The fewest known parts, and of those the commonest (after Koehn and Knight 2003), or none. They are
  /// views of `word`, which is in lower case.
  std::vector<Part> split(std::string_view word) const;
  /// The two as one, if the memory has that word, or with `by_pattern` others that start alike. All in lower
  /// case.
  std::optional<std::string> join(std::string_view modifier, std::string_view head, bool by_pattern) const;

 private:
  /// Source words are kept folded, and target words in lower case.
  WordId find(std::string_view word) const;
  size_t count(std::string_view word) const { return corpus_.find(find(word)).size(); }
  WordId word_of_modifier(std::string_view part) const;
  std::vector<Part> split(std::string_view word, size_t most_parts, double& log_counts) const;
  size_t compounds_starting_with(std::string_view modifier) const;

  const Words& words_;
  const SuffixArray& corpus_;
  std::vector<std::string> links_;  ///< The first is empty.
  mutable std::once_flag counted_;
  mutable KeyMap<uint32_t> modifiers_;  ///< By the hash of a first part: the words that have it.
};

}  // namespace precedent::decoder
