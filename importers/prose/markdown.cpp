// A Markdown file. A translated paragraph is written on one line, so that it needs no list or quote marks.

#include <fmt/core.h>

#include "importers/paragraph_file.h"
#include "importers/placed_text.h"
#include "importers/prose/markdown_blocks.h"
#include "importers/prose/prose.h"
#include "importers/table/cells.h"
#include "text/characters.h"

namespace precedent::importers {
namespace {

/// Whether the character would be read as markup. `line` is what stands before it, and `in_cell` says where.
bool needs_backslash(std::string_view text, size_t at, std::string_view line, bool in_cell) {
  const char c = text[at];
  const char next = text::byte_at(text, at + 1);
  const char previous = line.empty() ? ' ' : line.back();
  constexpr size_t kLongestListNumber = 9;
  const bool after_number = !line.empty() && line.size() <= kLongestListNumber &&
                            line.find_first_not_of("0123456789") == std::string_view::npos;
  if (line.empty() && text::is_one_of(c, "#>-+=*")) return true;
  if (c == '.' || c == ')') return after_number && next <= ' ' && next >= 0;
  if (c == '_') return !text::is_ascii_alphanumeric(previous) || !text::is_ascii_alphanumeric(next);
  if (c == '*' || c == '~') return previous != ' ' || next != ' ';
  if (c == '&')
    return text::is_ascii_letter(next) || next == '#'
               ? text.substr(at, 40).find(';') != std::string_view::npos
               : false;
  if (c == '<') return next != ' ';
  if (c == '#') return previous == ' ' && text.find_first_not_of("# ", at) == std::string_view::npos;
  if (c == '!') return at + 1 == text.size();
  return text::is_one_of(c, "\\`[]") || (c == '|' && in_cell);
}

/// Emphasis must touch its words, so white space moves out of it.
void tighten_emphasis(std::vector<Inline>& items) {
  const auto is_emphasis = [](const Inline& item, Inline::Kind kind) {
    return item.kind == kind && text::is_one_of(item.text[0], "*_~");
  };
  std::vector<Inline> tight;
  for (Inline& item : items) {
    if (item.kind == Inline::Kind::kText) {
      const size_t spaces = std::min(item.text.find_first_not_of(' '), item.text.size());
      auto place = tight.end();
      while (place != tight.begin() && is_emphasis(place[-1], Inline::Kind::kOpen)) --place;
      if (spaces > 0) tight.insert(place, {Inline::Kind::kText, " "});
      item.text.erase(0, spaces);
      const size_t end = item.text.find_last_not_of(' ') + 1;
      if (end > 0) tight.push_back({Inline::Kind::kText, item.text.substr(0, end)});
      if (end < item.text.size()) tight.push_back({Inline::Kind::kText, " "});
      continue;
    }
    auto place = tight.end();
    while (is_emphasis(item, Inline::Kind::kClose) && place != tight.begin() &&
           place[-1].kind == Inline::Kind::kText && place[-1].text == " ")
      --place;
    if (is_emphasis(item, Inline::Kind::kClose) && place != tight.begin() &&
        place[-1].kind == Inline::Kind::kOpen && place[-1].code == item.code) {
      tight.erase(place - 1);
    } else {
      tight.insert(place, std::move(item));
    }
  }
  items = std::move(tight);
}

class MarkdownFile : public ParagraphFile {
 public:
  MarkdownFile(TextStream& text, EntryCollector& collector) : ParagraphFile(collector) {
    file_.text = text.read_checked_rest();
    marked_ = text.has_byte_order_mark();
    std::vector<size_t> unread;
    for (MarkdownBlock& block : find_markdown_blocks(file_.text, unread)) {
      in_cell_.push_back(block.paragraph.role == Role::kCell);
      file_.place(add_paragraph(block.paragraph), block.bytes);
    }
    if (unread.empty()) return;
    const auto line = 1 + std::ranges::count(std::string_view(file_.text).substr(0, unread[0]), '\n');
    collector.warn(fmt::format(
        "the markup of {} paragraphs is not understood, so they are left out; the first is at line {}",
        unread.size(), line));
  }

  Format format() const override { return Format::kMarkdown; }

  void write(const std::string& /*to*/, const ByteSink& sink) const override {
    if (marked_) sink(kByteOrderMark);
    sink(file_.written([&](size_t paragraph) -> std::optional<std::string> {
      auto items = translation_of(paragraph);
      if (!items) return std::nullopt;
      for (Inline& item : *items)
        if (item.kind == Inline::Kind::kText)
          std::ranges::replace_if(
              item.text, [](char c) { return c == '\n' || c == '\r'; }, ' ');
      tighten_emphasis(*items);
      return write_items(*items, in_cell_[paragraph]);
    }));
  }

 private:
  static std::string write_items(const std::vector<Inline>& items, bool in_cell) {
    std::string markdown;
    size_t line = 0;
    for (size_t i = 0; i < items.size(); ++i) {
      const Inline& item = items[i];
      if (item.kind != Inline::Kind::kText) {
        markdown += item.text;
        if (item.kind == Inline::Kind::kBreak) line = markdown.size();
        continue;
      }
      const bool before_link = i + 1 < items.size() && items[i + 1].kind != Inline::Kind::kText &&
                               items[i + 1].text.starts_with('[');
      for (size_t at = 0; at < item.text.size(); ++at) {
        if ((item.text[at] != '!' || before_link) &&
            needs_backslash(item.text, at, std::string_view(markdown).substr(line), in_cell))
          markdown += '\\';
        if (item.text[at] != ' ' || markdown.size() > line) markdown += item.text[at];
      }
    }
    return markdown;
  }

  PlacedText file_;
  bool marked_ = false;
  std::vector<bool> in_cell_;
};

}  // namespace

std::unique_ptr<DocumentFile> open_markdown(TextStream& text, EntryCollector& collector) {
  return std::make_unique<MarkdownFile>(text, collector);
}

}  // namespace precedent::importers
