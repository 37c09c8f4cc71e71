#pragma once

#include <functional>

#include <optional>
#include "importers/paragraph.h"
#include "importers/xml/node.h"

// One paragraph of WordprocessingML (ECMA-376, part 1, clause 17) as text and tags, and back. docx.cpp finds
// the paragraphs, and keeps the package around them.

namespace precedent::importers {

class DocxParagraph {
 public:
  /// `xml` is the part's text, to which the nodes refer. Nodes after the first are the paragraphs that
  /// tracked changes join to it.
  DocxParagraph(std::string_view xml, const std::vector<const XmlNode*>& paragraphs);

  Paragraph take_content() { return std::move(content_); }
  /// The bytes that write() replaces.
  text::Span place() const { return place_; }
  /// `copy` gives a stretch of the part. Runs are marked as being in `language`, unless that is empty.
  std::string write(const std::vector<Inline>& items, const std::string& language,
                    const std::function<std::string(text::Span)>& copy) const;

 private:
  /// The children of a run's <w:rPr>, by name and as XML, but for tracked changes.
  using RunFormat = std::vector<std::pair<std::string, std::string>>;

  /// Some XML that is copied: an element in a run of its own if it has a format, or else as it is.
  struct Piece {
    text::Span bytes;
    std::optional<size_t> format;
  };
  struct Code {
    std::vector<Piece> open;
    std::vector<Piece> close;
    size_t format = 0;  ///< Of the text within a pair.
  };
  class Reader;

  std::string run_start(size_t format, const std::string& language) const;
  std::string run_content(std::string_view text) const;

  std::string prefix_;  ///< Nearly always "w:".
  text::Span place_;
  Paragraph content_;
  std::vector<RunFormat> formats_;
  size_t format_ = 0;  ///< That of most of its text.
  std::vector<Code> codes_;
};

/// Whether a tracked change has deleted a table's row, given its <w:trPr>, or a paragraph's end, given its
/// <w:rPr>.
inline bool is_tracked_deletion(const XmlNode* properties) {
  return properties != nullptr &&
         (properties->child("del") != nullptr || properties->child("moveFrom") != nullptr);
}

}  // namespace precedent::importers
