#pragma once

#include "language/sentence.h"

namespace precedent::language {

/// A dictionary of one language, opened on first use. It throws Failure::kUnavailable when it is not
/// installed.
class Lexicon {
 public:
  virtual ~Lexicon() = default;
  /// Improves the lemmas and features of words that have just been tagged.
  virtual void add_base_forms(std::vector<Word>& words) const = 0;
  /// Gives a class to the nouns that have none.
  virtual void add_classes(std::vector<Word>& words) const = 0;
};

const Lexicon& wordnet_lexicon();
const Lexicon& juman_lexicon();

}  // namespace precedent::language
