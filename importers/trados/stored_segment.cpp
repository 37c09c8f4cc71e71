#include "importers/trados/stored_segment.h"

#include <fmt/core.h>

#include "base/strings.h"
#include "importers/xml/inline_codes.h"
#include "importers/xml/parser.h"

namespace precedent::importers {
namespace {

std::string text_of_child(const XmlNode& parent, std::string_view name) {
  const XmlNode* const child = parent.child(name);
  return child == nullptr ? "" : child->all_text();
}

/// Anchor pairs a start with its end. AlignmentAnchor pairs a source's tag with the target's, unless it is 0.
XmlNode tmx_code_of(const XmlNode& tag) {
  const std::string type = text_of_child(tag, "Type");
  const std::string twin = text_of_child(tag, "AlignmentAnchor");
  XmlNode code{"ph", {{"i", text_of_child(tag, "Anchor")}}};
  if (type == "End") {
    code.name = "ept";
    return code;
  }
  if (type == "Start") code.name = "bpt";
  if (type.starts_with("Unmatched")) {
    code.name = "it";
    code.attributes.push_back({"pos", type == "UnmatchedStart" ? "begin" : "end"});
  }
  if (twin != "0") code.attributes.push_back({"x", twin});
  code.attributes.push_back({"type", text_of_child(tag, "TagID")});
  code.text = text_of_child(tag, "TextEquivalent");
  return code;
}

XmlNode tmx_segment_of(const XmlNode& elements, const std::string& name) {
  XmlNode segment{"seg"};
  for (const XmlNode& element : elements.children) {
    if (element.name == "Text") {
      segment.children.push_back({.text = text_of_child(element, "Value")});
    } else if (element.name == "Tag") {
      segment.children.push_back(tmx_code_of(element));
    } else if (!element.is_text()) {
      throw Error(Failure::kBadInput, fmt::format("{} has a <{}>, not text or a tag", name, element.name));
    }
  }
  return segment;
}

}  // namespace

StoredSegment read_stored_segment(std::string_view xml, const text::Segment* source) {
  if (trim(xml).empty()) return {};
  const std::string name = source == nullptr ? "its source" : "its target";
  if (xml_root_name(xml) != "Segment")
    throw Error(Failure::kBadInput, name + " is stored in an unknown form; export the memory as TMX");
  const auto read = [&](char* out, size_t capacity) {
    const size_t count = xml.copy(out, capacity);
    xml.remove_prefix(count);
    return count;
  };
  TextStream text(ByteStream(name, read), {.encoding = "UTF-8"});
  EntryCollector strict(name, {}, {});
  StoredSegment stored;
  XmlWalk walk{{"Segment"}};
  walk.unit = [&](const XmlNode& root) {
    stored.language = text_of_child(root, "CultureName");
    if (const XmlNode* const elements = root.child("Elements"))
      stored.segment = read_inline(tmx_segment_of(*elements, name), source).segment;
  };
  walk_xml(text, strict, walk);
  stored.mended = !strict.summary().warnings.empty();
  return stored;
}

}  // namespace precedent::importers
