// A Word file: the paragraphs of its body, headers, footers and notes. A part with no translation is not
// rewritten.

#include <deque>

#include "base/ranges.h"
#include "importers/paragraph_file.h"
#include "importers/placed_text.h"
#include "importers/prose/docx_paragraph.h"
#include "importers/prose/prose.h"
#include "importers/xml/editing.h"

namespace precedent::importers {
namespace {

/// The parts that `owner` refers to by relations of these types, in the order of the types. "" is the
/// package.
std::vector<std::string> related_parts(ZipArchive& archive, const std::filesystem::path& owner,
                                       const std::vector<std::string>& types) {
  const std::string list = owner.parent_path() / "_rels" / (owner.filename().string() + ".rels");
  std::vector<std::pair<ptrdiff_t, std::string>> found;
  XmlWalk walk{{"Relationship"}};
  walk.unit = [&](const XmlNode& relation) {
    const std::string_view type = relation.attribute("Type");
    const auto place = std::ranges::find(types, type.substr(type.rfind('/') + 1));
    const std::string part =
        (owner.parent_path() / relation.attribute("Target")).lexically_normal().relative_path();
    if (place != types.end() && archive.has(part)) found.emplace_back(place - types.begin(), part);
  };
  if (archive.has(list)) archive.walk(list, walk);
  sort_unique(found);
  return mapped(found, [](const auto& one) { return one.second; });
}

bool joins_next(const XmlNode& paragraph) {
  const XmlNode* const properties = paragraph.child("pPr");
  return properties != nullptr && is_tracked_deletion(properties->child("rPr"));
}

class DocxFile : public ParagraphFile {
 public:
  DocxFile(std::unique_ptr<ZipArchive> archive, EntryCollector& collector)
      : ParagraphFile(collector), archive_(std::move(archive)) {
    const std::vector<std::string> main = related_parts(*archive_, "", {"officeDocument"});
    if (main.empty())
      collector.fail(Failure::kBadInput, "the Word file is damaged: it names no main document");
    read_part(main[0], Role::kBody);
    for (const std::string& part :
         related_parts(*archive_, main[0], {"footnotes", "endnotes", "header", "footer"})) {
      if (!contains(mapped(parts_, &Part::name), part)) read_part(part, Role::kAside);
      size_t bytes = 0;
      for (const Part& one : parts_) bytes += one.xml.text.size();
      collector.check_document_size(bytes);
    }
  }

  Format format() const override { return Format::kDocx; }

  void write(const std::string& to, const ByteSink& sink) const override {
    std::map<std::string, std::string> changed;
    for (const Part& part : parts_) {
      bool is_changed = false;
      const PlacedText::Writer write_paragraph = [&](size_t place) -> std::optional<std::string> {
        const auto& [paragraph, number] = part.paragraphs[place];
        const auto items = translation_of(number);
        if (!items) return std::nullopt;
        is_changed = true;
        return paragraph.write(*items, is_wholly_filled(number) ? to : "", [&](text::Span bytes) {
          return part.xml.written_code(bytes, write_paragraph);
        });
      };
      std::string xml = part.xml.written(write_paragraph);
      if (is_changed) changed[part.name] = with_utf8_declared(std::move(xml));
    }
    archive_->write(changed, sink);
  }

 private:
  struct Part {
    std::string name;
    PlacedText xml;
    std::vector<std::pair<DocxParagraph, size_t>>
        paragraphs;  ///< With the number of the text that each shows.
  };

  void read_part(const std::string& name, Role role) {
    Part& part = parts_.emplace_back(Part{name});
    std::vector<std::string> path;
    size_t deleted_row = SIZE_MAX;  // Its depth in `path`.
    std::deque<XmlNode> joined;
    const auto release = [&] {
      const bool in_cell = role == Role::kBody && contains(path, "tc");
      if (!joined.empty())
        add(part, mapped(joined, [](const XmlNode& node) { return &node; }), in_cell ? Role::kCell : role);
      joined.clear();
    };
    XmlWalk walk{.units = {"p"}, .units_nest = true, .copy = &part.xml.text};
    walk.open = [&](const XmlNode& node) {
      release();
      if (node.name == "del" && path.size() > 1 && path.back() == "trPr")
        deleted_row = std::min(deleted_row, path.size() - 2);
      path.push_back(node.name);
    };
    walk.close = [&] {
      release();
      path.pop_back();
      if (path.size() == deleted_row) deleted_row = SIZE_MAX;
    };
    walk.unit = [&](const XmlNode& paragraph) {
      if (deleted_row != SIZE_MAX) return;
      // An empty element has no place for text.
      if (paragraph.content_end == paragraph.end) return release();
      if (!joins_next(joined.emplace_back(paragraph))) release();
    };
    archive_->walk(name, walk);
  }

  void add(Part& part, const std::vector<const XmlNode*>& nodes, Role role,
           std::map<std::string, size_t>* twins = nullptr, bool is_fallback = false) {
    DocxParagraph paragraph(part.xml.text, nodes);
    Paragraph content = paragraph.take_content();
    if (content.role == Role::kBody || role == Role::kAside) content.role = role;
    std::string shape;
    for (const Inline& item : twins != nullptr ? content.content : std::vector<Inline>())
      shape += static_cast<char>(item.kind) + (item.kind == Inline::Kind::kText ? item.text : "");
    const size_t* twin = is_fallback ? find_value(*twins, shape) : nullptr;
    const size_t number = twin != nullptr ? *twin : add_paragraph(content);
    if (twins != nullptr) twins->emplace(shape, number);
    part.xml.place(part.paragraphs.size(), paragraph.place());
    part.paragraphs.emplace_back(std::move(paragraph), number);
    for (const XmlNode* node : nodes) add_text_boxes(part, *node, false, twins, is_fallback);
  }

  /// Word writes a text box twice, the second time for older readers. Both get the one translation.
  void add_text_boxes(Part& part, const XmlNode& parent, bool in_box, std::map<std::string, size_t>* twins,
                      bool is_fallback) {
    for (const XmlNode& node : parent.children) {
      if (node.name == "del" || node.name == "moveFrom" ||
          (node.name == "tr" && is_tracked_deletion(node.child("trPr"))))
        continue;
      std::map<std::string, size_t> own;
      if (in_box && node.name == "p") {
        if (node.content_end != node.end) add(part, {&node}, Role::kAside, twins, is_fallback);
      } else {
        add_text_boxes(part, node, in_box || node.name == "txbxContent",
                       twins == nullptr && node.name == "AlternateContent" ? &own : twins,
                       is_fallback || (twins != nullptr && node.name == "Fallback"));
      }
    }
  }

  std::unique_ptr<ZipArchive> archive_;
  std::deque<Part> parts_;
};

}  // namespace

std::unique_ptr<DocumentFile> open_docx(std::unique_ptr<ZipArchive> archive, EntryCollector& collector) {
  return std::make_unique<DocxFile>(std::move(archive), collector);
}

}  // namespace precedent::importers
