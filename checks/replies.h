#pragma once

#include <string>
#include <string_view>

#include "text/placeables.h"

// Tells when what an outside engine has sent is no translation at all: chatter, a refusal, or another
// language. Such a reply is no candidate. A translation with faults is for the other checks.

namespace precedent::checks {

/// A sentence that says what is wrong with the reply, or nothing. `familiar` is text of the memory's about
/// the same subject, whose words are not taken for chatter. Only a language model `may_chat`.
std::string find_non_translation(std::string_view source, std::string_view reply, text::LocalePair locales,
                                 std::string_view familiar, bool may_chat);

}  // namespace precedent::checks
