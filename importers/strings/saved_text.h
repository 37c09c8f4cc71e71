#pragma once

#include "importers/entry_collector.h"
#include "importers/text/text_edit.h"
#include "importers/text/text_stream.h"

// The text of a file of strings, and how it was saved. A program loads its strings in one encoding, so they
// are written back in the one that they came in.

namespace precedent::importers {

struct SavedText {
  std::string text;  ///< In UTF-8.
  std::string encoding = "UTF-8";
  bool marked = false;  ///< With a byte-order mark.
  bool is_xml = false;

  /// Call it when the stream has been read to its end, since only that settles the encoding.
  void note_encoding(const TextStream& stream);
  /// If not, new text must be written in ASCII, with escapes.
  bool is_unicode() const;
  /// The white space before a byte, which a new neighbour repeats to keep the layout.
  std::string_view space_before(size_t offset) const;
  /// Takes linear time.
  Place place_of(size_t offset) const;
  void write(std::vector<TextEdit> edits, const ByteSink& sink) const;
};

/// Refuses a name that is repeated in the key of every string under it, if it is long enough to fill memory.
void check_key_prefix(std::string_view prefix, const EntryCollector& collector, const Place& place);

}  // namespace precedent::importers
