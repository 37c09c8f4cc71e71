#include "importers/wordfast/txml.h"

#include "base/strings.h"
#include "importers/xliff/entries.h"

namespace precedent::importers {
namespace {

/// Earlier targets, in <revisions>, and the space around the segment, in <ws>, are not read.
XliffSegment txml_segment(const XmlNode& element, const std::string& document) {
  const XmlNode* const source = element.child("source");
  if (source == nullptr) throw Error(Failure::kBadInput, "a <segment> has no <source>");
  XliffSegment segment{read_inline(*source)};
  const XmlNode* const target = element.child("target");
  if (target == nullptr) return segment;
  segment.target = read_inline(*target, &segment.source.segment).segment;

  const bool machine_made = element.attribute("gtmt") == "true";
  const double score = parse_number<double>(target->attribute("score")).value_or(0);
  segment.suggested = element.attribute("modified") != "true" && (machine_made || (score > 0 && score < 100));
  segment.draft = element.attribute("unconfirmed") == "true";

  text::Metadata& metadata = segment.metadata;
  if (!document.empty()) metadata.properties.push_back({"document", document});
  if (machine_made) metadata.properties.push_back({"origin", "mt"});
  if (segment.draft) segment.state = "unconfirmed";
  for (const XmlNode* comment : element.descendants("comment")) metadata.notes.push_back(comment->all_text());
  return segment;
}

}  // namespace

void read_txml(TextStream& text, EntryCollector& collector) {
  XmlNode root;
  XliffEntries entries(collector);
  const auto language = [&](std::string_view attribute) {
    const std::string_view tag = root.attribute(attribute);
    return tag.empty() ? "" : collector.language(tag);
  };
  XmlWalk walk{{"segment"}};
  walk.open = [&](const XmlNode& element) {
    if (element.name == "txml") root = element;
  };
  walk.unit = [&](const XmlNode& element) {
    collector.unit(element.place(), [&] {
      XliffUnit unit{&element, language("locale"), language("targetlocale")};
      unit.segments.push_back(txml_segment(element, std::string(root.attribute("file_name"))));
      entries.add(unit);
    });
  };
  walk_xml(text, collector, walk);
  entries.release();
}

}  // namespace precedent::importers
