#include "base/ranges.h"
#include "base/strings.h"
#include "importers/table/cells.h"
#include "importers/xliff/editor.h"
#include "importers/xliff/xliff.h"
#include "importers/xml/editing.h"

namespace precedent::importers {
namespace {

bool has_text(const XliffSegment& segment) { return !trim(segment.source.segment.text).empty(); }

/// Keeps only the file's text and parses it again to write, so that one unit's tree is in memory at a time.
class XliffFile : public DocumentFile {
 public:
  XliffFile(TextStream& text, EntryCollector& collector) : name_(collector.file()) {
    Neighbours neighbours;
    const auto add_segments = [&](XliffUnit& unit) {
      const bool is_template = unit.from == unit.to;
      for (const XliffSegment& segment : unit.segments) {
        if (!has_text(segment)) continue;
        text::Context context =
            neighbours.next(unit, segment, segments_.empty() ? nullptr : &segments_.back().context);
        segments_.push_back(
            {segment.source.segment, std::move(context), unit.from, is_template ? "" : unit.to,
             segment.translated() && !(is_template && segment.target.text == segment.source.segment.text),
             segment.locked, mapped(segment.source.protected_text, &ProtectedText::span), segment.target});
      }
    };
    walk_xliff(text, collector, add_segments, {.copy = &text_});
    marked_ = text.has_byte_order_mark();
  }

  Format format() const override { return Format::kXliff; }

  bool fill(size_t index, Pretranslation translation) override {
    const text::Segment placed = with_tags_of(segments_[index].source, translation.target);
    translation.exact = translation.exact && text::to_markup(placed) == text::to_markup(translation.target);
    translation.target = placed;
    return pretranslations_.insert_or_assign(index, std::move(translation)).first->second.exact;
  }

  void write(const std::string& to, const ByteSink& sink) const override {
    std::vector<TextEdit> edits = declare_utf8(text_);
    size_t index = 0;
    const auto fill_unit = [&](XliffUnit& unit) {
      std::map<size_t, const Pretranslation*> translations;
      for (size_t i = 0; i < unit.segments.size(); ++i) {
        const auto translation =
            has_text(unit.segments[i]) ? pretranslations_.find(index++) : pretranslations_.end();
        if (translation != pretranslations_.end()) translations.emplace(i, &translation->second);
      }
      if (translations.empty()) return;
      for (TextEdit& edit : fill_xliff_unit(text_, unit, translations)) edits.push_back(std::move(edit));
    };
    const auto name_target_language = [&](const XmlNode& element) {
      const char* const name = !element.attribute("srcLang").empty() ? "trgLang" : "target-language";
      const bool holds_languages =
          !element.attribute("srcLang").empty() || !element.attribute("source-language").empty();
      // A template may give its source language twice.
      const std::string_view named = element.attribute(name);
      const bool is_template =
          named == element.attribute("srcLang") || named == element.attribute("source-language");
      if (!holds_languages || to.empty() || (!named.empty() && !is_template)) return;
      const std::string_view tag =
          std::string_view(text_).substr(element.begin, element.content_begin - element.begin);
      edits.push_back({element.begin, element.content_begin, with_attributes(tag, {{name, to}})});
    };
    std::string_view rest = text_;
    const auto read = [&](char* out, size_t capacity) {
      const size_t count = rest.copy(out, capacity);
      rest.remove_prefix(count);
      return count;
    };
    TextStream text(ByteStream(name_, read), {.encoding = "UTF-8"});
    EntryCollector collector(name_, {}, {});
    walk_xliff(text, collector, fill_unit, {.open = name_target_language});
    if (marked_) sink(kByteOrderMark);
    write_edited(text_, std::move(edits), sink);
  }

 private:
  std::string name_;
  std::string text_;
  bool marked_ = false;
  std::map<size_t, Pretranslation> pretranslations_;
};

}  // namespace

std::unique_ptr<DocumentFile> open_xliff(TextStream& text, EntryCollector& collector) {
  return std::make_unique<XliffFile>(text, collector);
}

}  // namespace precedent::importers
