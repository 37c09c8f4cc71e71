#pragma once

#include <optional>
#include <vector>

#include "text/edits.h"
#include "text/placeables.h"

// Finds what the markers of a CAT tool's query (text/markers.h) stand for in a stored source, and puts them
// in place of the same things in its translation. Marked look-up and marked translation both rest on this.

namespace precedent::lookup {

/// What one marker stands for: an inline tag, or a stretch of text.
struct Referent {
  text::Span span;
  std::optional<size_t> tag;
};

struct Marking {
  std::vector<std::optional<Referent>> referents;  ///< For each marker.
  /// The source is the query's text, and each marker has a referent of the length that it hides.
  bool exact = false;
};

/// Every tag of `query` is a marker.
Marking find_marking(const text::Segment& query, const text::Segment& source, const text::Locale& locale);
/// Nothing unless `source` starts with the query's text, with something in the place of each marker.
std::optional<Marking> find_marking_of_start(const text::Segment& query, const text::Segment& source,
                                             const text::Locale& locale);

/// A text with markers before what they stand for, and the edits that take that out.
struct MarkedText {
  text::Segment segment;
  text::Edits removals;
  /// False if a marker stands for a placeholder that is spelt otherwise there, or for one of two equal
  /// numbers.
  bool certain = true;

  text::Segment result() const { return text::apply_edits(segment, removals); }
};

MarkedText mark_source(const text::Segment& query, const text::Segment& source, const Marking& marking);
/// Where a marker hides text, a placeholder that the target spells otherwise stays as it is: the tool would
/// turn a marker for %2$s back into %s, and so exchange the arguments.
MarkedText mark_target(const text::Segment& query, const text::Segment& source, const Marking& marking,
                       const text::Segment& target, text::LocalePair locales);

/// Whether `marked` has each marker of `query`.
bool has_all_markers(const text::Segment& query, const text::Segment& marked);

}  // namespace precedent::lookup
