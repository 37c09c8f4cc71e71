#pragma once

#include <cstdint>
#include <string_view>

// Finds a short word that has lost its vowel and is written onto the next, as in French "l'eau". Translation
// treats it as a word of its own, so that what is learnt of "eau" holds after any article.

namespace precedent::text {

/// The bytes of the elided word that `word` starts with, its apostrophe included; 0 if there is none. The
/// lists of all languages count, as they do not get in each other's way.
size_t elision_size(std::string_view word);

/// The spelling of a word's start does not always tell: "une heure" and "un héros", "a user" and "an undo".
enum class Onset : uint8_t { kVowel, kConsonant, kDoubtful };
Onset onset_of(std::string_view word);

}  // namespace precedent::text
