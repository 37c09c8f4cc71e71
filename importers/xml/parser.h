#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "importers/entry_collector.h"
#include "importers/text/text_stream.h"
#include "importers/xml/node.h"

// Streams an XML file through Expat, for the TMX, XLIFF, TBX and xlsx readers. The caller names the elements
// that are its units, such as <tu>, and gets each as a small tree. Only one tree is held at a time, so memory
// use does not grow with the file.

namespace precedent::importers {

struct XmlWalk {
  std::vector<std::string_view> units;  ///< The names of the elements to hand over whole.
  std::function<void(const XmlNode&)> unit;
  std::function<void(const XmlNode&)> open;  ///< For each element outside the units, without its children.
  std::function<void()> close;
  std::function<bool()> done;   ///< Ends the walk early.
  bool units_nest = false;      ///< Otherwise a unit inside another shows that the first is not closed.
  std::string* copy = nullptr;  ///< Receives the sanitized text, to which the nodes' offsets refer.
};

/// DTDs and external entities are never loaded. A unit that is not well-formed is reported to `collector`,
/// and with the option skip_bad the walk resumes at the next unit.
void walk_xml(TextStream& text, EntryCollector& collector, const XmlWalk& walk);

/// The name of the root element of the XML that `head` begins, without prefix; empty if it is not XML.
std::string xml_root_name(std::string_view head);

}  // namespace precedent::importers
