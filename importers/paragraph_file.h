#pragma once

#include <optional>

#include "importers/entry_collector.h"
#include "importers/paragraph.h"
#include "importers/srx.h"

// What the formats in one language share. A format adds its paragraphs, and this cuts them into segments with
// balanced tags. To write, the format asks for each paragraph's translation, and escapes it in its own way.

namespace precedent::importers {

class ParagraphFile : public DocumentFile {
 public:
  bool fill(size_t segment, Pretranslation translation) override;

 protected:
  explicit ParagraphFile(const EntryCollector& collector);

  /// Returns its number, from 0. Text with no letter or digit gives no segment.
  size_t add_paragraph(const Paragraph& paragraph);
  /// Nothing if none of its segments is filled. Pairs nest, and one that crosses sentences may come twice.
  std::optional<std::vector<Inline>> translation_of(size_t paragraph) const;
  bool is_wholly_filled(size_t paragraph) const;
  bool has_translations() const { return !targets_.empty(); }

 private:
  /// Its places count the items of its paragraph.
  struct Sentence {
    size_t segment = 0;
    text::Span items;
    std::vector<Inline> opened;  ///< Pairs that start before it and end within it, the outermost first.
    std::vector<Inline> left_open;
    std::vector<Inline> tags;  ///< What each tag of its segment stands for.
  };
  struct CutParagraph {
    std::vector<Inline> content;
    std::vector<Sentence> sentences;
    std::map<size_t, Inline> closers;  ///< By code.
  };

  std::vector<text::Span> find_sentences(std::string_view text, bool whole) const;
  void add_segment(const Paragraph& paragraph, const CutParagraph& cut, Sentence& sentence);
  std::vector<Inline> translated_items(const CutParagraph& paragraph, const Sentence& sentence) const;

  std::string language_;
  std::optional<SrxRules> rules_;
  std::vector<CutParagraph> paragraphs_;
  std::map<size_t, text::Segment> targets_;
  size_t last_in_flow_ = SIZE_MAX;  ///< The last segment that is no aside.
};

}  // namespace precedent::importers
