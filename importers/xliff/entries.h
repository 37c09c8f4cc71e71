#pragma once

#include "importers/xliff/units.h"

// Makes entries of the segments of a document under translation. The XLIFF and TXML readers share it, so that
// both give the same context, and leave out the same drafts.

namespace precedent::importers {

/// An entry's context includes the next source text, so each is held back until the next segment has been
/// read.
class XliffEntries {
 public:
  explicit XliffEntries(EntryCollector& collector) : collector_(collector) {}

  /// Takes the texts out of `unit`. Call it inside EntryCollector::unit().
  void add(XliffUnit& unit);
  /// Passes on the entry that is held back. Call it after the last unit.
  void release();

 private:
  /// Has no variants if the segment is skipped.
  text::Entry make_xliff_entry(const XliffUnit& unit, XliffSegment& segment);

  EntryCollector& collector_;
  Neighbours neighbours_;
  text::Entry held_;
  Place place_;
};

}  // namespace precedent::importers
