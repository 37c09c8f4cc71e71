#pragma once

#include "importers/paragraph.h"

// Finds the paragraphs, headings and cells of Markdown (CommonMark with GitHub's tables and task lists), by
// md4c.

namespace precedent::importers {

struct MarkdownBlock {
  text::Span bytes;
  Paragraph paragraph;  ///< The text of each code is its Markdown.
};

/// Code, blocks of HTML and front matter give none. Neither does a block whose markup cannot be placed
/// exactly; `unread` gets the offset of each of those.
std::vector<MarkdownBlock> find_markdown_blocks(std::string_view markdown, std::vector<size_t>& unread);

}  // namespace precedent::importers
