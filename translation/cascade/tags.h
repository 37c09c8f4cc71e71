#pragma once

#include <string_view>
#include <vector>

#include "language/segment.h"

namespace precedent::translation {

/// The tags of `source`, placed in its translation by the word links between the two. Each tag appears once,
/// and pairs that nest in the source nest in the result. Without links, places follow the texts' lengths.
std::vector<language::InlineTag> place_tags(const language::Segment& source, std::string_view target,
                                            const std::vector<language::SpanLink>& links);

/// Whether both have the same tags, in any order.
bool same_tag_ids(const language::Segment& a, const language::Segment& b);
/// Whether two texts with the same tokens have tags of the same kinds before the same ones.
bool same_tag_places(const language::Segment& a, const language::Segment& b);

}  // namespace precedent::translation
