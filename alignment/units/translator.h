#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "alignment/fragments/set.h"
#include "language/sentence.h"

// Translation by semantic units (Fang and Cao 2009), which translation/methods/ offers as the method `units`.

namespace precedent::alignment {

/// One unit of a translation. Its spans count words, and include what fills its variables.
struct UnitUse {
  FragmentId id = 0;  ///< 0 for a number, placeholder or name that was copied.
  std::string unit;   ///< As "X1 works for X2 -> X1 为 X2 工作".
  text::Span source;
  text::Span target;
  std::vector<text::EntryId> examples;  ///< A few, those most like the sentence first.
};

struct UnitTranslation {
  std::vector<std::string> words;  ///< Cased as inside a sentence.
  std::vector<size_t> writers;     ///< For each word, the one of `uses` that wrote it.
  std::vector<UnitUse> uses;       ///< Outer units before those in their variables.
  float confidence = 0;            ///< From 0 to 1.
};

/// A language model's natural log-probability of some target words.
using Fluency = std::function<float(std::span<const std::string_view> words, bool whole_sentence)>;

struct UnitSearchOptions {
  Fluency fluency;  ///< May be empty.
  float least_confidence = 0;
  bool narrow = false;  ///< Is faster, and finds fewer of the far-fetched translations.
};

/// Parses `sentence`, of which only the words are needed, into nested units and expands them in the other
/// language. Gives a few translations, best first; none unless units account for every word.
std::vector<UnitTranslation> translate_by_units(const FragmentSet& units, const language::Sentence& sentence,
                                                const UnitSearchOptions& options = {});

}  // namespace precedent::alignment
