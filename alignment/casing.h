#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "alignment/corpus.h"
#include "base/key_table.h"
#include "text/folding.h"

// Which capitals belong to a word, and which only to its place in a sentence. Truecasing takes away the
// second kind, so that text from the start of one sentence can be used inside another. Recasing goes the
// other way: it gives capitals to the decoder's output, which has none.

namespace precedent::alignment {

/// Whether the word at `position` is the first of a sentence, opening marks aside.
bool starts_sentence(std::span<const std::string_view> words, size_t position);

/// The form that a sentence's first word would have inside a sentence, judged from the word alone. Proper
/// nouns, untagged words, "I" and words like "PDF" keep their capital.
std::string truecased(const language::Word& first);

/// Truecases by how often a corpus has each form inside a sentence, and by truecased() where that is a tie.
class Truecaser {
 public:
  /// `side` must outlive it.
  explicit Truecaser(const CorpusSide& side);
  /// Changes the form of the first word only.
  void apply(language::Sentence& sentence) const;

 private:
  uint32_t inner_count(std::string_view form) const;

  const Vocabulary& vocabulary_;
  std::vector<uint32_t> inner_counts_;  ///< By word: its uses anywhere but first.
};

/// The usual capitals of lower-case target words. Unlike a Truecaser it is stored with the decoder's model,
/// so it keeps only its decisions and not the corpus.
class Recaser {
 public:
  explicit Recaser(const Corpus& corpus);
  explicit Recaser(PackedReader& in);
  void write(PackedWriter& out) const;

  /// The usual form of a lower-case word inside a sentence. The view is of `word` or of this object.
  std::string_view spell(std::string_view word) const;
  /// Whether a translation starts with a capital, given how its source does, and whether that is a whole
  /// sentence.
  bool starts_with_capital(text::LetterCase source, bool is_sentence) const {
    return capital_[2 * static_cast<size_t>(source) + (is_sentence ? 1 : 0)];
  }

 private:
  Vocabulary forms_;
  KeyTable<uint32_t> choices_;  ///< By word: one more than its number in forms_.
  std::array<bool, 6> capital_{};
};

}  // namespace precedent::alignment
