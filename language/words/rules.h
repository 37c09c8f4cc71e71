#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/segment.h"

// Word splitters that need no training: for English, and for any language that has no trained segmenter. Also
// how this folder treats blanks and control characters.

namespace precedent::language {

/// As the English treebanks do: "do" and "n't" are two words, and so are the parts of most hyphenated ones.
std::vector<text::Span> split_english_words(std::string_view text);

/// By ICU's rules and dictionaries, but "l'eau" is two words. A private-use character is a word, unless the
/// text puts a space between two of them somewhere: then a run of them is.
std::vector<text::Span> split_words_by_icu(std::string_view text);

/// The first offset, from `offset` on, that is neither white space nor an invisible character.
size_t skip_blanks(std::string_view text, size_t offset);
/// With a space for each ASCII control character, so that offsets stay.
std::string without_controls(std::string_view text);

}  // namespace precedent::language
