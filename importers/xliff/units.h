#pragma once

#include <functional>
#include <string>
#include <vector>

#include "importers/document_file.h"
#include "importers/xml/inline_codes.h"
#include "importers/xml/parser.h"

// Parses the units of XLIFF 1 and XLIFF 2 into one common form. Import and pretranslation both read through
// it, so that they agree on a file's segments, languages and states.

namespace precedent::importers {

/// A segment and the elements that hold it. The pointers last as long as the unit's tree.
struct XliffSegment {
  InlineContent source;
  text::Segment target;
  text::Metadata metadata;
  std::string state;  ///< As the file spells it.
  bool locked = false;
  bool suggested = false;                   ///< A tool wrote the target, and it is still to be reviewed.
  bool draft = false;                       ///< Its state says that nobody has confirmed the target.
  const XmlNode* source_element = nullptr;  ///< A <source>, or the <mrk> of a segment.
  const XmlNode* target_element = nullptr;  ///< Null if there is none.
  const XmlNode* state_element = nullptr;   ///< XLIFF 2's <segment>, or Trados' <sdl:seg>.

  /// False for an empty target, and for a copy of the source whose state says that work has not begun.
  bool translated() const;
};

/// A <trans-unit> or a <unit>, with what it inherits.
struct XliffUnit {
  const XmlNode* element = nullptr;
  std::string from;  ///< Canonical, or empty.
  std::string to;
  text::Context context;    ///< Its previous and next are set only in an exported memory.
  size_t file = 0;          ///< Counts the <file> elements.
  bool in_document = true;  ///< False in an exported memory.
  std::vector<XliffSegment> segments;
};

/// Calls `visit` for each unit, inside EntryCollector::unit(). `walk` may give `open`, `done` and `copy`.
void walk_xliff(TextStream& text, EntryCollector& collector, const std::function<void(XliffUnit&)>& visit,
                XmlWalk walk = {});

/// Gives each segment of a document the source text before and after it.
class Neighbours {
 public:
  /// Returns the context of `segment`, and sets `previous->next` to its text. `previous` is the context of
  /// the segment before, or null for the first.
  text::Context next(const XliffUnit& unit, const XliffSegment& segment, text::Context* previous);

 private:
  size_t file_ = 0;
  std::string text_;
};

}  // namespace precedent::importers
