#include "importers/paragraph_file.h"
#include "importers/placed_text.h"
#include "importers/prose/prose.h"
#include "importers/table/cells.h"

namespace precedent::importers {
namespace {

class PlainTextFile : public ParagraphFile {
 public:
  PlainTextFile(TextStream& text, EntryCollector& collector) : ParagraphFile(collector) {
    const std::string_view all = file_.text = text.read_checked_rest();
    marked_ = text.has_byte_order_mark();
    for (size_t begin = 0, end = 0; begin < all.size(); begin = end + 1) {
      end = std::min(all.find_first_of("\r\n", begin), all.size());
      if (begin == end) continue;
      Paragraph line;
      line.add_text(all.substr(begin, end - begin));
      file_.place(add_paragraph(line), text::Span::at(begin, end - begin));
    }
  }

  Format format() const override { return Format::kText; }

  void write(const std::string& /*to*/, const ByteSink& sink) const override {
    if (marked_) sink(kByteOrderMark);
    sink(file_.written([&](size_t paragraph) -> std::optional<std::string> {
      const auto items = translation_of(paragraph);
      if (!items) return std::nullopt;
      std::string line;
      for (const Inline& item : *items) line += item.text;
      return line;
    }));
  }

 private:
  PlacedText file_;
  bool marked_ = false;
};

}  // namespace

std::unique_ptr<DocumentFile> open_plain_text(TextStream& text, EntryCollector& collector) {
  return std::make_unique<PlainTextFile>(text, collector);
}

}  // namespace precedent::importers
