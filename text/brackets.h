#pragma once

#include <span>
#include <string_view>
#include <vector>

// Finds brackets and quotation marks that lack a partner. The decoder and the cascade use it to pass over
// translations that open one and never close it.

namespace precedent::text {

/// The positions of the brackets and quotation marks among `words` that have no partner, in order.
std::vector<size_t> unpaired_marks(std::span<const std::string_view> words);
bool has_unpaired_mark(std::string_view text);
bool is_quotation_mark(std::string_view word);
/// Whether the two neighbours of a word are a pair of brackets or quotation marks.
bool is_enclosed(std::span<const std::string_view> words, size_t position);

}  // namespace precedent::text
