#pragma once

#include <gumbo.h>

#include <memory>
#include <span>
#include <string>

#include "importers/entry_collector.h"

// An HTML page as browsers parse it, by Gumbo, with the place of each node in the text. html.cpp walks it.

namespace precedent::importers {

class HtmlTree {
 public:
  /// Refuses a page that is nested too deeply.
  HtmlTree(std::string_view html, const EntryCollector& collector);

  const GumboNode& root() const { return *output_->root; }
  /// Empty for a tag that the page leaves out.
  text::Span place_of(const GumboStringPiece& piece) const;
  /// In lower case.
  std::string name_of(const GumboNode& element) const;

  static bool is_element(const GumboNode& node) {
    return node.type == GUMBO_NODE_ELEMENT || node.type == GUMBO_NODE_TEMPLATE;
  }
  static std::span<const GumboNode* const> children_of(const GumboNode& element);
  static const GumboAttribute* attribute_of(const GumboNode& element, const char* name);
  /// In lower case; empty if there is none.
  static std::string value_of(const GumboNode& element, const char* name);

 private:
  std::string_view html_;
  std::string parsed_;
  std::unique_ptr<GumboOutput, void (*)(GumboOutput*)> output_;
};

}  // namespace precedent::importers
