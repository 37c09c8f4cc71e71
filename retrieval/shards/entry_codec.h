#pragma once

#include <string>
#include <string_view>

#include "language/entry.h"

namespace precedent::retrieval {

// The form of an entry in cache files, which is quick to read. Checksums guard it, so reading checks nothing.

void encode_entry(const language::Entry& entry, std::string& out);
/// Reuses the memory that `entry` holds.
void decode_entry(std::string_view bytes, language::Entry& entry);

}  // namespace precedent::retrieval
