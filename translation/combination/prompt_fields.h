#pragma once

#include <map>

#include "engine/protection.h"
#include "translation/combination/related_examples.h"

// What a language model is told of the memory, for one query.

namespace precedent::translation {

/// The values for engine::fill_prompt(). All that users have stored or sent is quoted. Chunks are given for
/// the words that the `shown` examples and the terms leave out.
std::map<std::string_view, std::string> prompt_fields(const PairResources& resources, const Query& query,
                                                      const engine::ProtectedText& text,
                                                      const text::Context& context,
                                                      std::span<const RelatedExample> shown);

}  // namespace precedent::translation
