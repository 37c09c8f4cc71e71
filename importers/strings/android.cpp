#include <fmt/core.h>

#include <utility>

#include "base/strings.h"
#include "importers/strings/escapes.h"
#include "importers/strings/plural_forms.h"
#include "importers/strings/string_table.h"
#include "importers/xml/parser.h"
#include "text/characters.h"
#include "text/scripts.h"

// Android's string resources. After the XML is parsed, Android reads a value again by its own rules: a
// backslash escapes, quotes are dropped, and white space outside quotes shrinks to one space.

namespace precedent::importers {
namespace {

constexpr std::string_view kCdataStart = "<![CDATA[";

class AndroidValue {
 public:
  AndroidValue(const XmlNode& element, std::string_view file) : file_(file) { read_children(element, false); }

  std::vector<Inline> take() { return std::move(paragraph_.content); }
  /// Not if all its words are protected, or its markup comes from an entity and so cannot be written back.
  bool is_translatable() const { return has_free_words_ && !has_entity_markup_; }

 private:
  void read_children(const XmlNode& element, bool is_protected) {
    for (const XmlNode& child : element.children)
      child.is_text() ? read_text(child.text, is_protected) : read_element(child, is_protected);
  }

  void read_element(const XmlNode& element, bool is_protected) {
    const std::string start(file_.substr(element.begin, element.content_begin - element.begin));
    const std::string end(file_.substr(element.content_end, element.end - element.content_end));
    has_entity_markup_ = has_entity_markup_ || !start.starts_with('<');
    const size_t code = ++codes_;
    const bool protects = opens_protected_text(start);
    const auto add_tag = [&](Inline::Kind kind, const std::string& tag) {
      if (std::exchange(space_waits_, false)) paragraph_.add_text(" ");
      paragraph_.content.push_back({kind, tag, code});
      quoted_ = quoted_ && protects;  // Any other tag ends a quotation.
    };
    if (element.children.empty()) return add_tag(Inline::Kind::kMark, start + end);
    add_tag(Inline::Kind::kOpen, start);
    read_children(element, is_protected || protects);
    add_tag(Inline::Kind::kClose, end);
  }

  void read_text(std::string_view raw, bool is_protected) {
    std::string plain;
    for (size_t at = 0; at < raw.size();) {
      const char c = raw[at];
      if (c == '"') {
        quoted_ = !quoted_;
        ++at;
      } else if (!quoted_ && text::is_one_of(c, " \t\r\n")) {
        space_waits_ = !plain.empty() || !paragraph_.content.empty();
        ++at;
      } else {
        if (std::exchange(space_waits_, false)) plain += ' ';
        const size_t escape = c == '\\' ? read_escape(raw.substr(at), plain) : 0;
        if (escape == 0) plain += c;
        at += std::max<size_t>(escape, 1);
      }
    }
    has_free_words_ =
        has_free_words_ || (!is_protected && text::script_of_word(plain) != text::Script::kSymbol);
    paragraph_.add_text(plain);
  }

  std::string_view file_;
  Paragraph paragraph_;
  size_t codes_ = 0;
  bool quoted_ = false;
  bool space_waits_ = false;  ///< It is dropped at either end of the value.
  bool has_free_words_ = false;
  bool has_entity_markup_ = false;
};

/// As @string/name or ?attr/name.
bool is_resource_reference(const XmlNode& element) {
  if (element.children.size() != 1) return false;
  const std::string_view value = trim(element.children[0].text);
  return text::is_one_of(text::byte_at(value, 0), "@?") &&
         value.find_first_of(" \n") == std::string_view::npos;
}

bool is_marked_untranslatable(const XmlNode& element) {
  return element.attribute("translatable") == "false" || element.attribute("translate") == "false";
}

/// Null if the element has no text of its own.
KeyedString* add_android_string(const XmlNode& element, const XmlNode& resource, std::string key,
                                StringTable& table) {
  const std::string_view file = table.file.text;
  const std::string_view raw =
      trim(file.substr(element.content_begin, element.content_end - element.content_begin));
  if (raw.empty() || is_resource_reference(element)) return nullptr;
  AndroidValue value(element, file);
  const bool locked =
      is_marked_untranslatable(element) || is_marked_untranslatable(resource) || !value.is_translatable();
  table.strings.push_back({std::move(key), value.take(), text::Span::at(raw.data() - file.data(), raw.size()),
                           resource.line, std::string(resource.attribute("description")), locked});
  return &table.strings.back();
}

void add_android_resource(const XmlNode& resource, StringTable& table, const EntryCollector& collector) {
  std::string name(resource.attribute("name"));
  if (const std::string_view product = resource.attribute("product");
      !product.empty() && product != "default")
    name += fmt::format("({})", product);
  if (resource.name == "string" || resource.attribute("type") == "string") {
    add_android_string(resource, resource, name, table);
    return;
  }
  if (resource.name == "item") return;
  check_key_prefix(name, collector, resource.place());
  size_t index = 0;
  for (const XmlNode* item : resource.descendants("item")) {
    const std::string label =
        resource.name == "plurals" ? std::string(item->attribute("quantity")) : std::to_string(index++);
    KeyedString* const string =
        add_android_string(*item, resource, fmt::format("{}[{}]", name, label), table);
    if (string == nullptr || !is_plural_category(label)) continue;
    const std::string tag = table.file.text.substr(item->begin, item->content_begin - item->begin);
    const size_t at = tag.find(label, tag.find("quantity"));
    if (at == std::string::npos) continue;
    string->plural = {name + "[", "]", text::Span::at(item->begin + at, label.size()),
                      text::Span::at(item->begin, item->end - item->begin)};
  }
}

/// Escapes the spaces that Android would drop, and what would make the value a reference.
std::string android_text(std::string_view plain, bool ascii, bool starts_value, bool ends_value) {
  const std::string escaped = with_escapes(plain, {.marks = "'\"", .ascii = ascii, .named = "\n\t"});
  std::string out = starts_value && text::is_one_of(text::byte_at(plain, 0), "@?") ? "\\" : "";
  for (size_t at = 0; at < escaped.size(); ++at) {
    const bool is_dropped = escaped[at] == ' ' && ((at == 0 ? starts_value : escaped[at - 1] == ' ') ||
                                                   (ends_value && at + 1 == escaped.size()));
    out += is_dropped ? std::string_view("\\u0020") : std::string_view(escaped).substr(at, 1);
  }
  return out;
}

std::string spell_android(const SavedText& file, const KeyedString& string,
                          const std::vector<Inline>& content) {
  const bool was_cdata = string.value.of(file.text).starts_with(kCdataStart);
  std::string out;
  for (const Inline& item : content) {
    if (item.kind != Inline::Kind::kText) {
      out += item.text;
      continue;
    }
    const std::string value =
        android_text(item.text, !file.is_unicode(), &item == &content.front(), &item == &content.back());
    if (was_cdata && value.find("]]>") == std::string::npos) {
      out.append(kCdataStart).append(value).append("]]>");
      continue;
    }
    for (const char c : value) out += c == '"' ? "\"" : xml_escape({&c, 1});
  }
  return out;
}

}  // namespace

StringTable parse_android_strings(TextStream& text, EntryCollector& collector) {
  StringTable table{.file = {.is_xml = true}, .spell = spell_android};
  walk_xml(text, collector,
           {.units = {"string", "string-array", "plurals", "item"},
            .unit = [&](const XmlNode& resource) { add_android_resource(resource, table, collector); },
            .copy = &table.file.text});
  table.file.note_encoding(text);
  return table;
}

}  // namespace precedent::importers
