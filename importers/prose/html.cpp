// An HTML page. A paragraph is a run of text and inline elements, or an attribute that people read.

#include <set>
#include <utility>
#include "base/ranges.h"
#include "base/strings.h"
#include "importers/limits.h"
#include "importers/paragraph_file.h"
#include "importers/placed_text.h"
#include "importers/prose/html_tree.h"
#include "importers/prose/prose.h"
#include "importers/table/cells.h"
#include "importers/xml/editing.h"

namespace precedent::importers {
namespace {

using ElementNames = std::initializer_list<std::string_view>;

const ElementNames kInlineElements = {"a",      "abbr",   "acronym", "b",    "bdi",  "bdo", "big",   "cite",
                                      "data",   "del",    "dfn",     "em",   "font", "i",   "ins",   "label",
                                      "mark",   "nobr",   "q",       "ruby", "rb",   "s",   "small", "span",
                                      "strike", "strong", "sub",     "sup",  "time", "u"};
/// Each stands for a word of its sentence, and is not translated.
const ElementNames kWordElements = {"code", "img", "input", "kbd", "math", "samp", "svg", "tt", "var"};
const ElementNames kMarkElements = {"rp", "rt", "wbr"};
const ElementNames kCodeBlocks = {"script",  "style",  "pre",     "xmp",      "plaintext",
                                  "listing", "iframe", "noembed", "noframes", "textarea"};

bool forbids_translation(const GumboNode& element) {
  return HtmlTree::value_of(element, "translate") == "no" ||
         contains(split(HtmlTree::value_of(element, "class"), ' '), "notranslate");
}

std::vector<const char*> readable_attributes(const GumboNode& element, const std::string& name) {
  std::vector<const char*> names = {"title", "alt", "placeholder", "aria-label"};
  const std::string kind = HtmlTree::value_of(element, name == "input" ? "type" : "name") +
                           HtmlTree::value_of(element, "property");
  if (name == "input" && contains(ElementNames{"button", "submit", "reset"}, kind)) names.push_back("value");
  if (name == "meta" && (kind == "keywords" || kind.ends_with("description") || kind.ends_with(":title")))
    names.push_back("content");
  return names;
}

Role role_of_element(const std::string& name, Role outer) {
  if (name.size() == 2 && name[0] == 'h' && name != "hr") return Role::kHeading;
  if (name == "li" || name == "dt" || name == "dd") return Role::kListItem;
  if (name == "td" || name == "th") return Role::kCell;
  return name == "head" ? Role::kAside : outer;
}

/// Adds text as a browser shows it, with each run of white space as one space.
void add_collapsed(std::string_view text, Paragraph& paragraph) {
  const bool follows_text =
      !paragraph.content.empty() && paragraph.content.back().kind == Inline::Kind::kText;
  bool after_space = follows_text && paragraph.content.back().text.ends_with(' ');
  std::string collapsed;
  for (const char c : text) {
    const bool is_space = c == ' ' || (c >= '\t' && c <= '\r');
    if (!std::exchange(after_space, is_space) || !is_space) collapsed += is_space ? ' ' : c;
  }
  paragraph.add_text(collapsed);
}

class HtmlFile : public ParagraphFile {
 public:
  HtmlFile(TextStream& text, EntryCollector& collector) : ParagraphFile(collector) {
    file_.text = text.read_checked_rest();
    marked_ = text.has_byte_order_mark();
    was_utf8_ = text.encoding() == "UTF-8";
    const HtmlTree tree(file_.text, collector);
    tree_ = &tree;
    read_block(tree.root(), Role::kBody, 0);
    tree_ = nullptr;
  }

  Format format() const override { return Format::kHtml; }

  void write(const std::string& to, const ByteSink& sink) const override {
    if (marked_) sink(kByteOrderMark);
    if (was_utf8_ && !has_translations()) return sink(file_.text);
    const PlacedText::Writer write_place = [&](size_t index) -> std::optional<std::string> {
      const Slot& slot = slots_[index];
      if (slot.kind == Slot::kLanguage)
        return has_translations() && !to.empty() ? std::optional('"' + to + '"') : std::nullopt;
      if (slot.kind == Slot::kFixed) return slot.text;
      if (slot.kind == Slot::kHead) return names_charset_ ? std::nullopt : std::optional(slot.text);
      const auto items = translation_of(slot.paragraph);
      if (!items) return std::nullopt;
      std::string html;
      for (const Inline& item : *items) {
        html += item.kind == Inline::Kind::kText
                    ? escaped(item.text, slot.kind == Slot::kAttribute)
                    : file_.written_code(item.kind == Inline::Kind::kClose ? codes_[item.code].second
                                                                           : codes_[item.code].first,
                                         write_place);
      }
      return slot.kind == Slot::kAttribute ? '"' + html + '"' : html;
    };
    sink(with_utf8_declared(file_.written(write_place)));
  }

 private:
  /// A place that may be rewritten.
  struct Slot {
    enum Kind : uint8_t { kText, kAttribute, kLanguage, kFixed, kHead } kind = kText;
    size_t paragraph = 0;
    std::string text;
  };
  /// The paragraph that is being read, and the bytes that it has so far.
  struct Run {
    Paragraph paragraph;
    text::Span bytes;
    std::vector<const GumboNode*> elements;
  };

  static std::string escaped(std::string_view text, bool in_attribute) {
    std::string html;
    for (const std::string_view piece : split(text, '"')) {
      if (piece.data() != text.data()) html += in_attribute ? "&quot;" : "\"";
      html += xml_escape(piece);
    }
    return html;
  }

  void add_slot(Slot slot, text::Span bytes, const Paragraph& content = {}) {
    if (bytes.empty() || !taken_.insert(bytes.begin).second) return;
    if (slot.kind <= Slot::kAttribute) slot.paragraph = add_paragraph(content);
    file_.place(slots_.size(), bytes);
    slots_.push_back(std::move(slot));
  }

  void read_attributes(const GumboNode& element) {
    const std::string name = tree_->name_of(element);
    const auto place_of = [&](const char* attribute) {
      const GumboAttribute* const found = HtmlTree::attribute_of(element, attribute);
      return found != nullptr && *found->value != '\0' ? tree_->place_of(found->original_value)
                                                       : text::Span{};
    };
    for (const char* attribute : readable_attributes(element, name)) {
      if (place_of(attribute).empty()) continue;
      Paragraph value{.role = Role::kAside};
      add_collapsed(HtmlTree::attribute_of(element, attribute)->value, value);
      add_slot({Slot::kAttribute}, place_of(attribute), value);
    }
    if (name == "html") {
      add_slot({Slot::kLanguage}, place_of("lang"));
      add_slot({Slot::kLanguage}, place_of("xml:lang"));
    }
    const text::Span tag = tree_->place_of(element.v.element.original_tag);
    if (name == "head")
      add_slot({Slot::kHead, 0, std::string(tag.of(file_.text)) + R"(<meta charset="utf-8"/>)"}, tag);
    const bool is_type = HtmlTree::value_of(element, "http-equiv") == "content-type";
    const char* const charset = is_type ? "content" : "charset";
    if (name != "meta" || place_of(charset).empty()) return;
    names_charset_ = true;
    if (!HtmlTree::value_of(element, charset).ends_with("utf-8"))
      add_slot({Slot::kFixed, 0, is_type ? R"("text/html; charset=utf-8")" : R"("utf-8")"},
               place_of(charset));
  }

  /// Whether the bytes come next in the text. The parser moves what is misplaced, such as text in a table.
  static bool extend(Run& run, text::Span bytes) {
    if (bytes.empty() || (!run.bytes.empty() && bytes.begin != run.bytes.end)) return false;
    run.bytes = {run.bytes.empty() ? bytes.begin : run.bytes.begin, bytes.end};
    return true;
  }

  bool add_code(Run& run, Inline::Kind kind, text::Span bytes) {
    run.paragraph.content.push_back({kind, std::string(bytes.of(file_.text)), codes_.size()});
    codes_.emplace_back(bytes, text::Span{});
    return extend(run, bytes);
  }

  /// False unless the node and all within it are inline, and stand in order with both their tags.
  bool read_inline(const GumboNode& node, Run& run, size_t depth) {
    if (!HtmlTree::is_element(node)) {
      const text::Span bytes = tree_->place_of(node.v.text.original_text);
      if (node.type == GUMBO_NODE_COMMENT) return add_code(run, Inline::Kind::kMark, bytes);
      add_collapsed(node.v.text.text, run.paragraph);
      return extend(run, bytes);
    }
    const std::string name = tree_->name_of(node);
    const text::Span open = tree_->place_of(node.v.element.original_tag);
    const text::Span close = tree_->place_of(node.v.element.original_end_tag);
    const bool is_empty = node.v.element.children.length == 0;
    const bool is_word =
        contains(kWordElements, name) || (contains(kInlineElements, name) && forbids_translation(node));
    const bool is_mark = contains(kMarkElements, name) || (contains(kInlineElements, name) && is_empty);
    if (open.empty() || (close.begin < open.end && !is_empty) || depth > kMaxNesting) return false;
    if (!forbids_translation(node)) run.elements.push_back(&node);
    if (is_word || is_mark || name == "br")
      return add_code(run,
                      is_word   ? Inline::Kind::kWord
                      : is_mark ? Inline::Kind::kMark
                                : Inline::Kind::kBreak,
                      {open.begin, std::max(open.end, close.end)});
    const size_t code = codes_.size();
    if (!contains(kInlineElements, name) || !add_code(run, Inline::Kind::kOpen, open)) return false;
    codes_[code].second = close;
    for (const GumboNode* child : HtmlTree::children_of(node))
      if (!read_inline(*child, run, depth + 1)) return false;
    run.paragraph.content.push_back({Inline::Kind::kClose, std::string(close.of(file_.text)), code});
    return extend(run, close);
  }

  void finish(Run& run, Role role) {
    // The page's own indentation stays.
    std::vector<Inline>& content = run.paragraph.content;
    const std::string_view raw = run.bytes.of(file_.text);
    const std::string_view core = trim(raw);
    if (!core.empty()) {
      if (core.data() != raw.data() && content.front().text.starts_with(' '))
        content.front().text.erase(0, 1);
      if (core.end() != raw.end() && content.back().text.ends_with(' ')) content.back().text.pop_back();
      run.paragraph.role = role;
      add_slot({}, text::Span::at(core.data() - file_.text.data(), core.size()), run.paragraph);
    }
    for (const GumboNode* element : run.elements) read_attributes(*element);
    run = {};
  }

  void read_block(const GumboNode& element, Role role, size_t depth) {
    const std::string name = tree_->name_of(element);
    if (forbids_translation(element) || depth > 4 * kMaxHtmlNesting) return;
    read_attributes(element);
    if (contains(kCodeBlocks, name) || contains(kWordElements, name)) return;
    role = role_of_element(name, role);
    Run run;
    for (const GumboNode* child : HtmlTree::children_of(element)) {
      Run next;
      const bool is_inline = read_inline(*child, next, 0);
      if (!is_inline || !extend(run, next.bytes)) {
        finish(run, role);
        if (is_inline) run = std::move(next);
        if (!is_inline && HtmlTree::is_element(*child)) read_block(*child, role, depth + 1);
        continue;
      }
      append(run.paragraph.content, next.paragraph.content);
      append(run.elements, next.elements);
    }
    finish(run, role);
  }

  PlacedText file_;
  bool marked_ = false;
  bool was_utf8_ = true;
  bool names_charset_ = false;
  std::vector<Slot> slots_;
  std::vector<std::pair<text::Span, text::Span>> codes_;  ///< An element, or its two tags.
  // These serve while it is read.
  const HtmlTree* tree_ = nullptr;
  std::set<uint32_t> taken_;  ///< The parser repeats an element that is closed out of order.
};

}  // namespace

std::unique_ptr<DocumentFile> open_html(TextStream& text, EntryCollector& collector) {
  return std::make_unique<HtmlFile>(text, collector);
}

}  // namespace precedent::importers
