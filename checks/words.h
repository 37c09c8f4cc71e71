#pragma once

#include "checks/linked_pair.h"
#include "checks/translation_stems.h"
#include "checks/warning.h"
#include "language/sentence.h"

// Whether a translation accounts for its source's words, by the memory's own word translations. A near match
// is dangerous exactly where it differs, so the words in which the source differs from an example get a
// closer look.

namespace precedent::checks {

/// Whether it is a content word or, without a tagger, a long one.
bool is_taken_for_content(const language::Word& word);

/// What it learns of the source is kept, so that checking each of many translations is cheap.
class WordCheck {
 public:
  /// `pair` has the words of `sentence` as its source. Both must outlive this.
  WordCheck(const language::Sentence& sentence, const LinkedPair& pair, std::string_view from,
            std::string_view to);

  /// The warnings `stale`, `omitted` and `untranslated`. `examples` are stored pairs with a close source.
  Warnings find(const LinkedPair& pair, std::span<const LinkedPair* const> examples) const;

  /// Its words are not looked at, as those of a term or a value, which have checks of their own.
  /// With `may_stay` false, a copy of them is still reported.
  void exempt(text::Span bytes, bool may_stay = true);

 private:
  struct SourceWord {
    bool exempt = false;
    bool content = false;
    /// A name, or a word in a script that the target shares and the source only borrows.
    bool may_stay = false;
    std::vector<std::string> rivals;  ///< rival_translations(), if it is a name.
  };

  bool is_translated(const LinkedPair& pair, size_t word) const;
  void find_stale(const LinkedPair& pair, const LinkedPair& example, Warnings& warnings) const;

  const language::Sentence& sentence_;
  std::vector<SourceWord> words_;
  std::vector<TranslationStems> translations_;  ///< Of each word.
};

/// The target's words that may stand for any source word: those that translate none for certain, and those
/// long enough to be compounds. A translator who rephrases leaves such words, and one who omits does not.
size_t count_spare_words(const LinkedPair& pair);

}  // namespace precedent::checks
