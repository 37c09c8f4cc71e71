#pragma once

#include <span>
#include <string>
#include <vector>

#include "text/segment.h"

// Keeps what is not language from an engine. Each inline tag, placeholder and piece of markup goes out as an
// XML element, which engines carry over, and is put back in the reply.

namespace precedent::engine {

class ProtectedText {
 public:
  /// `hidden` are stretches of the text, in order, that must come back as they are. `segment` must outlive
  /// this.
  ProtectedText(const text::Segment& segment, std::span<const text::Span> hidden);

  /// XML if has_markup(), and otherwise the segment's text, unchanged.
  const std::string& text() const { return text_; }
  bool has_markup() const { return !elements_.empty(); }
  /// As they stand in the text, with spaces between.
  std::string elements() const;

  struct Restored {
    text::Segment segment;
    std::string fault;  ///< Empty if each element came back once and in a sound order; else what is wrong.
  };
  /// Reads leniently, since engines rewrite `<x/>` as `<x></x>`, and some undo the escaping.
  Restored restore(std::string_view reply) const;

 private:
  struct Element {
    text::InlineTag::Kind kind = text::InlineTag::Kind::kStandalone;
    size_t number = 0;  ///< Shared by the two of a pair.
    const text::InlineTag* tag = nullptr;
    text::Span hidden;  ///< If it stands for no tag.

    std::string written() const;
  };

  const text::Segment& segment_;
  std::vector<Element> elements_;
  std::string text_;
};

}  // namespace precedent::engine
