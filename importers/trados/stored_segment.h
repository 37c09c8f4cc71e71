#pragma once

#include <string>
#include <string_view>

#include "text/segment.h"

// A Trados memory stores each source and target as a small XML document: a <Segment> with a list of <Text>
// and <Tag> elements. The sdltm reader turns it into a segment here.

namespace precedent::importers {

struct StoredSegment {
  text::Segment segment;
  std::string language;  ///< As the file spells it, or empty.
  bool mended = false;   ///< Control characters were removed.
};

/// Tags get the ids that they have in Trados's TMX export, so that the two are duplicates. When reading a
/// target, pass its `source`. Empty `xml` gives an empty segment. Throws Failure::kBadInput or kTooLarge.
StoredSegment read_stored_segment(std::string_view xml, const text::Segment* source = nullptr);

}  // namespace precedent::importers
