#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "text/segment.h"

// Cuts text into sentences and words with ICU, and counts words. Documents and long queries are split here.

namespace precedent::text {

/// The sentences of plain text, without the white space around them, by ICU's rules. None ends inside a
/// placeable, or with one of the language's abbreviations or ordinals. A line end always ends a sentence.
std::vector<Span> split_sentences(std::string_view text, std::string_view language = {});

/// Empty if the span has nothing but white space.
Span without_outer_space(std::string_view text, Span span);
/// Whether it ends in a wide mark of Chinese or Japanese, which the next sentence follows with no space.
bool ends_without_space(std::string_view sentence);

/// Whether a word is a full stop, a question mark or an exclamation mark, of either width.
bool ends_sentence(std::string_view word);

/// All of `text`, white space included, cut by ICU's rules and dictionaries for words.
std::vector<Span> split_at_word_breaks(std::string_view text);

/// The size of a text as translators quote it, without its markup.
struct TextSize {
  int64_t words = 0;       ///< A date, a measure, and each Chinese or Japanese character are one.
  int64_t characters = 0;  ///< Without white space.
};
TextSize measure_text(std::string_view text, std::string_view language);

}  // namespace precedent::text
