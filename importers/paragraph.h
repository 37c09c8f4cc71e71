#pragma once

#include <string>
#include <vector>

#include "importers/document_file.h"

// A paragraph, or a program's string, as a format gives it to ParagraphFile and gets its translation back.

namespace precedent::importers {

/// A stretch of text, or a piece of the format's own code.
struct Inline {
  enum class Kind : uint8_t {
    kText,
    kOpen,  ///< Pairs must nest. The two ends have a code that nothing else in the paragraph has.
    kClose,
    kWord,    ///< Stands for words, as a field or a picture does, and so is part of a sentence.
    kMark,    ///< Stands beside words, as a footnote's number does. It is a tag only inside a sentence.
    kBreak,   ///< Ends a sentence.
    kBefore,  ///< Never a tag: it moves before the sentence that it is in, as the start of a bookmark may.
    kAfter,
  };

  Kind kind = Kind::kText;
  std::string text;  ///< For code, what a translator is shown of it.
  size_t code = 0;   ///< The format's own number for it.
};

struct Paragraph {
  std::vector<Inline> content;
  Role role = Role::kBody;
  std::string key;     ///< Of a program's string. Without one, the neighbouring sentences are the context.
  bool whole = false;  ///< It is one segment, however many sentences it has.

  void add_text(std::string_view text) {
    if (text.empty()) return;
    if (content.empty() || content.back().kind != Inline::Kind::kText) content.emplace_back();
    content.back().text += text;
  }
};

}  // namespace precedent::importers
