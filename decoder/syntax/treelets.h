#pragma once

#include <functional>

#include "decoder/syntax/pattern.h"
#include "decoder/syntax/tree.h"

namespace precedent::decoder {

/// Lists the source sides of the templates that have both words and variables; those of words alone are
/// phrases. A treelet is a head with a run of its dependents. The head is a word or a variable. A dependent
/// is a variable with its markers as words, or is spelt out. Two treelets match when they have
/// the same words, the same heads, and variables of the same part of speech.
void list_treelets(const Tree& tree, std::span<const WordId> words,
                   const std::function<void(const Pattern&)>& visit);

}  // namespace precedent::decoder
