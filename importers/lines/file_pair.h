#pragma once

#include <array>

#include "importers/entry_collector.h"

// Settles the languages of a file and its translation, and which file has which. The readers of line-aligned
// text and of keyed strings use it.

namespace precedent::importers {

struct PairLanguages {
  std::string from;
  std::string to;
  bool swapped = false;  ///< The first file is the translation.
};

/// For the collector's file and the option aligned_with. `named` is what each says of itself, or empty. Where
/// only the translation names its language, the source is in `usual_source`, if that is given. Throws
/// Failure::kUsage if a language stays unknown.
PairLanguages languages_of_pair(EntryCollector& collector, const std::array<std::string, 2>& named,
                                const std::string& usual_source = {});

}  // namespace precedent::importers
