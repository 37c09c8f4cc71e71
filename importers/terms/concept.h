#pragma once

#include <string_view>

#include "importers/xml/node.h"

// Makes an entry of one concept in TBX. The MultiTerm reader uses it too, so that statuses, fields and dates
// mean the same in both formats.

namespace precedent::importers {

/// `unit` is a <termEntry> or <conceptEntry>. Terms in the language `source` come first.
void add_tbx_concept(const XmlNode& unit, std::string_view source, EntryCollector& collector);

}  // namespace precedent::importers
