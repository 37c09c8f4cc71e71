#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "importers/source.h"
#include "text/segment.h"

// A user's rules for cutting text into sentences, in SRX 1.0 or 2.0 (Segmentation Rules eXchange).
// ParagraphFile obeys them, so that a document's segments are those of the memory that another tool made.

namespace precedent::importers {

class SrxRules {
 public:
  /// Keeps the rules that the file maps to `language`. Throws Failure::kBadInput, naming the line.
  SrxRules(const Source& source, const std::string& language);

  /// All of `line`, in pieces. At each place, the first rule that matches says whether there is a break.
  std::vector<text::Span> split(std::string_view line) const;

 private:
  struct Rule;
  std::string name_;
  std::shared_ptr<const std::vector<Rule>> rules_;
};

}  // namespace precedent::importers
