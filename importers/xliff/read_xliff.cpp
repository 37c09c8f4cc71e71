#include "base/strings.h"
#include "importers/xliff/entries.h"
#include "importers/xliff/xliff.h"

namespace precedent::importers {

void XliffEntries::add(XliffUnit& unit) {
  for (XliffSegment& segment : unit.segments) {
    if (unit.in_document && trim(segment.source.segment.text).empty()) {
      collector_.skip("no text");
      continue;
    }
    text::Context context = neighbours_.next(unit, segment, &held_.context);
    release();
    held_ = make_xliff_entry(unit, segment);
    held_.context = std::move(context);
    place_ = unit.element->place();
  }
}

void XliffEntries::release() {
  if (!held_.variants.empty()) collector_.unit(place_, [&] { collector_.add(std::move(held_)); });
}

text::Entry XliffEntries::make_xliff_entry(const XliffUnit& unit, XliffSegment& segment) {
  const ReadOptions& options = collector_.options();
  const bool rejected = ascii_lower(segment.state).find("rejected") != std::string::npos;
  if (!segment.translated() || ((rejected || segment.suggested || segment.draft) && !options.fuzzy)) {
    collector_.skip(!segment.translated() ? "untranslated"
                    : rejected            ? "rejected"
                    : segment.suggested   ? "fuzzy"
                                          : "draft");
    return {};
  }
  const std::string& from = unit.from.empty() ? options.from : unit.from;
  const std::string& to = unit.to.empty() ? options.to : unit.to;
  if (from.empty() || to.empty()) {
    throw Error(Failure::kUsage, "the file does not name both its languages; give them with " +
                                     Option{"from"} + " and " + Option{"to"});
  }
  text::Entry entry =
      text::make_entry(from, std::move(segment.source.segment), to, std::move(segment.target));
  entry.metadata = std::move(segment.metadata);
  if (!segment.state.empty() && unit.in_document)
    entry.metadata.properties.push_back({"state", segment.state});
  return entry;
}

void read_xliff(TextStream& text, EntryCollector& collector) {
  XliffEntries entries(collector);
  walk_xliff(text, collector, [&](XliffUnit& unit) { entries.add(unit); });
  entries.release();
}

}  // namespace precedent::importers
