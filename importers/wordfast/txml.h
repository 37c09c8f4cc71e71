#pragma once

#include "importers/entry_collector.h"
#include "importers/text/text_stream.h"

// Reads TXML, in which Wordfast Pro keeps a document under translation. Reader calls this function.
// lines/wordfast.cpp reads Wordfast's memories.

namespace precedent::importers {

/// An entry for each segment, with its neighbours as context.
void read_txml(TextStream& text, EntryCollector& collector);

}  // namespace precedent::importers
