#pragma once

#include "lookup/marking.h"
#include "memory/matches.h"

// Look-up for a CAT tool, whose query has markers in place of its tags and placeholders. Each match is
// scored, and given back, as the tool would see it: with the query's markers in place of its own codes.

namespace precedent::lookup {

struct MarkedMatch : memory::Match {
  text::Segment stored_source;  ///< `source` before it was marked.
  Marking marking;              ///< Of `stored_source`.
};

/// By the `tm` metric, best first. Every tag of the query is a marker; with none, this is find_matches().
/// A match scores 100 only if its target has every marker, and each stands for something of the right length.
std::vector<MarkedMatch> find_marked_matches(memory::Indexes& indexes, const std::vector<memory::Pair>& pairs,
                                             const memory::LookupQuery& query,
                                             const memory::LookupOptions& options);

/// For a query that is only the start of a text, and may stop inside a word or a marker: the entries that
/// start so. Their ends were not compared, so they score just too low for a tool to store them unread.
std::vector<MarkedMatch> find_matches_of_start(memory::Indexes& indexes,
                                               const std::vector<memory::Pair>& pairs, text::Segment start);

}  // namespace precedent::lookup
