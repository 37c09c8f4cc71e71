// Reads a Word paragraph. Runs are flattened to their children, so that it does not matter where Word has cut
// them.

#include <map>
#include <span>

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/prose/docx_paragraph.h"
#include "text/characters.h"

namespace precedent::importers {
namespace {

using Names = std::initializer_list<std::string_view>;

/// These are dropped from a paragraph that is translated. Deletions are tracked changes.
const Names kDroppedElements = {"pPr",        "rPr",        "proofErr",     "del",
                                "moveFrom",   "delText",    "delInstrText", "lastRenderedPageBreak",
                                "softHyphen", "smartTagPr", "customXmlPr",  "rubyPr",
                                "rt"};
const Names kTransparentElements = {"ins", "moveTo", "smartTag", "customXml", "ruby", "rubyBase"};
const Names kContainerElements = {"hyperlink", "sdt", "dir", "bdo"};
const Names kNoteMarks = {"footnoteReference", "endnoteReference", "footnoteRef",          "endnoteRef",
                          "annotationRef",     "separator",        "continuationSeparator"};
/// Runs that differ only in these look alike.
const Names kUnseenProperties = {"lang", "noProof", "webHidden", "bCs", "iCs", "szCs"};

text::Span bytes_of(const XmlNode& node) { return text::Span::at(node.begin, node.end - node.begin); }

/// Whether the result of a field is text that someone wrote. Word makes the others itself, such as a page
/// number.
bool has_written_result(std::string_view instruction) {
  const std::string name = ascii_lower(trim(instruction));
  return name.starts_with("hyperlink") || name.starts_with("formtext") || name.starts_with("toc");
}

bool is_switched_on(const XmlNode* property) {
  if (property == nullptr) return false;
  return std::ranges::none_of(property->attributes, [](const text::Property& one) {
    return one.name.ends_with("val") && (one.value == "0" || one.value == "false" || one.value == "off");
  });
}

std::optional<std::string> text_of_run_child(const XmlNode& node) {
  if (node.name == "t") {
    std::string text = node.all_text();
    std::ranges::replace_if(
        text, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    return text;
  }
  if (node.name == "tab") return "\t";
  if (node.name == "noBreakHyphen") return "‑";
  if (node.name == "cr" || (node.name == "br" && node.attributes.empty())) return "\n";
  return std::nullopt;
}

}  // namespace

class DocxParagraph::Reader {
 public:
  Reader(std::string_view xml, DocxParagraph& paragraph) : xml_(xml), out_(paragraph) {}

  void read(const std::vector<const XmlNode*>& paragraphs) {
    std::vector<Atom> atoms;
    for (size_t i = 0; i < paragraphs.size(); ++i) {
      if (i > 0)
        atoms.push_back({.piece = {{static_cast<uint32_t>(paragraphs[i - 1]->content_end),
                                    content_start(*paragraphs[i])}}});
      flatten(*paragraphs[i], std::nullopt, false, atoms);
    }
    out_.format_ = main_format(atoms, format_of(nullptr));
    add_all(atoms, out_.format_);
  }

  static uint32_t content_start(const XmlNode& paragraph) {
    const XmlNode* const properties = paragraph.child("pPr");
    return properties != nullptr ? properties->end : paragraph.content_begin;
  }

 private:
  struct Atom {
    const XmlNode* node = nullptr;  ///< Null for the border of two paragraphs that are read as one.
    Piece piece;
    std::optional<std::string> text;
  };

  std::string_view attribute(const XmlNode& node, const std::string& name) const {
    return node.attribute(out_.prefix_ + name);
  }

  size_t format_of(const XmlNode* properties) {
    RunFormat format;
    std::vector<std::string> seen;
    for (const XmlNode& child :
         properties != nullptr ? std::span(properties->children) : std::span<const XmlNode>()) {
      if (child.is_text() || child.name == "rPrChange" || child.name == "ins") continue;
      format.emplace_back(child.name, bytes_of(child).of(xml_));
      std::string look = child.name;
      for (const text::Property& one : child.attributes)
        if (!one.name.ends_with("hint")) look += " " + one.name + "=" + one.value;
      if (!contains(kUnseenProperties, child.name) && look != "rFonts")
        seen.push_back(look + child.inner_xml());
    }
    std::ranges::sort(seen);
    const auto [known, is_new] = looks_.try_emplace(join(seen, "\n"), out_.formats_.size());
    if (is_new) out_.formats_.push_back(std::move(format));
    return known->second;
  }

  /// `format` is set within a run.
  void flatten(const XmlNode& parent, std::optional<size_t> format, bool hidden, std::vector<Atom>& atoms) {
    for (const XmlNode& node : parent.children) {
      if (node.is_text() || contains(kDroppedElements, node.name)) continue;
      if (node.name == "r") {
        const XmlNode* const properties = node.child("rPr");
        flatten(node, format_of(properties),
                properties != nullptr && is_switched_on(properties->child("vanish")), atoms);
      } else if (contains(kTransparentElements, node.name)) {
        flatten(node, std::nullopt, false, atoms);
      } else {
        atoms.push_back(
            {&node, {bytes_of(node), format}, format && !hidden ? text_of_run_child(node) : std::nullopt});
      }
    }
  }

  static size_t main_format(std::span<const Atom> atoms, size_t otherwise) {
    std::map<size_t, size_t> sizes;
    for (const Atom& atom : atoms)
      if (atom.text && atom.piece.format)
        sizes[*atom.piece.format] +=
            std::ranges::count_if(*atom.text, [](unsigned char c) { return c > ' '; });
    return sizes.empty()
               ? otherwise
               : std::ranges::max_element(sizes, {}, [](const auto& one) { return one.second; })->first;
  }

  static std::vector<Piece> pieces_of(std::span<const Atom> atoms) { return mapped(atoms, &Atom::piece); }

  size_t add_code(Inline::Kind kind, const std::string& name, Code code) {
    out_.content_.content.push_back(
        {kind, "<" + name + (kind == Inline::Kind::kOpen ? ">" : "/>"), out_.codes_.size()});
    out_.codes_.push_back(std::move(code));
    return out_.codes_.size() - 1;
  }

  void add_pair(const std::string& name, Code code, std::span<const Atom> inner, size_t outer_format) {
    code.format = main_format(inner, outer_format);
    const size_t number = add_code(Inline::Kind::kOpen, name, code);
    add_all(inner, code.format);
    out_.content_.content.push_back(
        {Inline::Kind::kClose, "</" + name.substr(0, name.find(' ')) + ">", number});
  }

  /// As "font b i": the properties that only one of the two has.
  std::string name_of_change(size_t from, size_t to) const {
    std::vector<std::string> names{"font"};
    for (const auto& [one, other] : {std::pair(to, from), std::pair(from, to)})
      for (const auto& property : out_.formats_[one])
        if (!contains(out_.formats_[other], property) && !contains(kUnseenProperties, property.first))
          append_missing(names, {property.first});
    return join(names, " ");
  }

  std::string_view field_mark(const Atom& atom) const {
    return atom.node != nullptr && atom.node->name == "fldChar" ? attribute(*atom.node, "fldCharType") : "";
  }

  /// Adds the field that `atoms` start with, and returns how many it takes.
  size_t add_field(std::span<const Atom> atoms, size_t format) {
    std::string instruction;
    size_t result = 0;
    size_t end = 0;
    for (int depth = 0; end < atoms.size(); ++end) {
      const std::string_view mark = field_mark(atoms[end]);
      depth += mark == "begin" ? 1 : mark == "end" ? -1 : 0;
      if (depth == 0) break;
      if (depth == 1 && mark == "separate" && result == 0) result = end + 1;
      if (result == 0 && atoms[end].node != nullptr && atoms[end].node->name == "instrText")
        instruction += atoms[end].node->all_text();
    }
    // A table of contents ends in a later paragraph.
    if (end == atoms.size()) {
      const size_t head = result == 0 ? end : result;
      add_code(Inline::Kind::kBreak, "field", {pieces_of(atoms.first(head))});
      return head;
    }
    if (result != 0 && result < end && has_written_result(instruction) && depth_ < kDeepestField) {
      ++depth_;
      add_pair("field", {pieces_of(atoms.first(result)), {atoms[end].piece}},
               atoms.subspan(result, end - result), format);
      --depth_;
    } else {
      add_code(result != 0 ? Inline::Kind::kWord : Inline::Kind::kMark, "field",
               {pieces_of(atoms.first(end + 1))});
    }
    return end + 1;
  }

  void add_element(const Atom& atom, size_t format) {
    const XmlNode& node = *atom.node;
    const XmlNode* const inner = node.name == "sdt" ? node.child("sdtContent") : &node;
    const bool contains_text = contains(kContainerElements, node.name) ||
                               (node.name == "fldSimple" && has_written_result(attribute(node, "instr")));
    std::vector<Atom> atoms;
    if (contains_text && inner != nullptr) flatten(*inner, std::nullopt, false, atoms);
    if (!atoms.empty()) {
      const Piece open{text::Span::at(node.begin, inner->content_begin - node.begin)};
      const Piece close{text::Span::at(inner->content_end, node.end - inner->content_end)};
      return add_pair(node.name, {{open}, {close}}, atoms, format);
    }
    add_code(kind_of(node), node.name, {{atom.piece}});
  }

  static Inline::Kind kind_of(const XmlNode& node) {
    if (node.name.ends_with("Start")) return Inline::Kind::kBefore;
    if (node.name.ends_with("End") || node.name == "commentReference") return Inline::Kind::kAfter;
    if (node.name == "br" || node.name == "ptab" || node.name == "fldChar" || node.name == "instrText")
      return Inline::Kind::kBreak;
    // What floats beside the text, such as a text box, is anchored in it.
    const bool floats = !node.descendants("anchor").empty() || !node.descendants("txbxContent").empty();
    if (floats) return Inline::Kind::kBefore;
    return contains(kNoteMarks, node.name) || node.name == "t" ? Inline::Kind::kMark : Inline::Kind::kWord;
  }

  void add_all(std::span<const Atom> atoms, size_t format) {
    const auto is_unseen = [](const Atom& atom) {
      return atom.node == nullptr ||
             (!atom.text && (atom.node->name.ends_with("Start") || atom.node->name.ends_with("End")));
    };
    while (!atoms.empty()) {
      const Atom& atom = atoms.front();
      size_t taken = 1;
      if (atom.node == nullptr) {
        add_code(Inline::Kind::kAfter, "p", {{atom.piece}});
      } else if (field_mark(atom) == "begin") {
        taken = add_field(atoms, format);
      } else if (!atom.text) {
        add_element(atom, format);
      } else if (atom.piece.format == format || atom.text->empty()) {
        out_.content_.add_text(*atom.text);
      } else {
        for (size_t i = 1;
             i < atoms.size() &&
             (is_unseen(atoms[i]) || (atoms[i].text && atoms[i].piece.format == atom.piece.format));
             ++i)
          if (atoms[i].text) taken = i + 1;
        add_pair(name_of_change(format, atom.piece.format.value_or(format)), {}, atoms.first(taken), format);
      }
      atoms = atoms.subspan(taken);
    }
  }

  static constexpr int kDeepestField = 20;

  std::string_view xml_;
  DocxParagraph& out_;
  std::map<std::string, size_t> looks_;
  int depth_ = 0;
};

DocxParagraph::DocxParagraph(std::string_view xml, const std::vector<const XmlNode*>& paragraphs) {
  const XmlNode& first = *paragraphs.front();
  const std::string_view tag = xml.substr(first.begin + 1, first.content_begin - first.begin - 1);
  prefix_ = tag.substr(0, tag.substr(0, tag.find_first_of(" \t\r\n/>")).find(':') + 1);
  place_ = {Reader::content_start(first), static_cast<uint32_t>(paragraphs.back()->content_end)};
  Reader(xml, *this).read(paragraphs);
  const XmlNode* const properties = first.child("pPr");
  if (properties == nullptr) return;
  const XmlNode* const style = properties->child("pStyle");
  const std::string name = style != nullptr ? ascii_lower(style->attribute(prefix_ + "val")) : "";
  // Word names its styles in its own language. The German "Überschrift" loses its first letter there.
  const auto starts_name = [&](std::string_view start) { return name.starts_with(start); };
  if (properties->child("outlineLvl") != nullptr ||
      std::ranges::any_of(Names{"head", "tit", "berschrift", "ttulo", "kop"}, starts_name)) {
    content_.role = Role::kHeading;
  } else if (properties->child("numPr") != nullptr || name.starts_with("list")) {
    content_.role = Role::kListItem;
  }
}

}  // namespace precedent::importers
