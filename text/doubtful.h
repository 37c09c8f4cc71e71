#pragma once

#include <algorithm>

#include "text/entry.h"

// The mark on an entry whose sides were paired by a program that was not sure of them. It is an ordinary
// property, so it survives export and import. documents/ sets it, look-up takes points off for it, and
// schema/ removes it when the entry is edited or saved again.

namespace precedent::text {

inline Property doubtful_mark() { return {"alignment", "doubtful"}; }

inline bool is_doubtful(const Metadata& metadata) {
  return !metadata.properties.empty() &&
         std::ranges::find(metadata.properties, doubtful_mark()) != metadata.properties.end();
}

/// Returns whether there was a mark.
inline bool clear_doubt(Metadata& metadata) { return std::erase(metadata.properties, doubtful_mark()) > 0; }

}  // namespace precedent::text
