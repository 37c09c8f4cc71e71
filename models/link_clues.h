#pragma once

#include <string_view>
#include <vector>

#include "alignment/words/spelling.h"
#include "language/word_classes.h"
#include "text/glosses.h"

// What spelling and grammar say of whether two words translate each other, with no counts to go on.
// link_by_elimination() adds this to what the rest of the memory shows.

namespace precedent::models {

/// A word, or a noun with its compound parts and suffixes, described alike for every language. Without a
/// tagger, its kind is guessed from the word lists.
struct WordClues {
  /// Content words come first.
  enum class Kind : uint8_t {
    kNoun,
    kVerb,
    kAdjective,
    kAdverb,
    kNumber,
    kTime,
    kNotNoun,  ///< An untagged word that is no noun, to judge by its case.
    kAnyContent,
    kPronoun,
    kAuxiliary,
    kArticle,
    kDeterminer,
    kAdposition,
    kParticle,
    kClassifier,
    kConjunction,
    kMark,
  };
  enum class Function : uint8_t { kUnknown, kSubject, kObject, kOblique, kModifier, kRoot };

  text::Span words;
  uint64_t key = 0;  ///< The same for its inflected forms.
  std::string folded;
  alignment::Spelling spelling;
  Kind kind = Kind::kAnyContent;
  Function function = Function::kUnknown;
  bool negates = false;
  language::SemanticClass semantic_class;
  bool is_suffix = false;  ///< It may be the end of the word before it.
  int host = -1;           ///< For an adposition, determiner or the like: the noun that it goes with.
  text::Glosses glosses;

  bool is_content() const { return kind <= Kind::kPronoun; }
  bool is_nominal() const { return kind == Kind::kNoun || kind == Kind::kPronoun; }
};

/// A word that `translation` repeats is never part of a compound.
std::vector<WordClues> find_clues(const language::Sentence& sentence, std::string_view language,
                                  std::string_view translation = {});

/// Roughly the log-odds of a link. Two unrelated nouns score 2, and a word and its like in spelling 4 more.
float clue_score(const WordClues& a, const WordClues& b);

}  // namespace precedent::models
