#pragma once

#include <string>
#include <string_view>

#include "text/entry.h"

// The binary form of an entry in a shard, which is quick to read. The file's checksums guard it, so decoding
// checks nothing.

namespace precedent::retrieval {

/// Leaves out the id, which a shard keeps beside it.
void encode_entry(const text::Entry& entry, std::string& out);
/// Reuses the memory that `entry` holds.
void decode_entry(std::string_view bytes, text::Entry& entry);

}  // namespace precedent::retrieval
