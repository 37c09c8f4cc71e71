#pragma once

#include <set>
#include <string>
#include <vector>

#include "text/values/locale.h"

// The words that a language has for small numbers, from CLDR. A month's name counts as a word for its number.

namespace precedent::text {

inline constexpr int kLargestSpeltNumber = 100;

/// The folded words for each number up to kLargestSpeltNumber.
using NumberWords = std::vector<std::set<std::string>>;

/// The first call for a locale takes some milliseconds. The result lives as long as the program.
const NumberWords& number_words(const Locale& locale);

}  // namespace precedent::text
