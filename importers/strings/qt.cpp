#include "importers/strings/qt.h"

#include <unicode/utf.h>

#include "base/strings.h"
#include "importers/strings/file_names.h"
#include "importers/text/language_names.h"
#include "importers/xml/parser.h"
#include "text/language_tag.h"

namespace precedent::importers {
namespace {

/// A control character is written as <byte value="x1b"/>. Of several lengths, the first is the full one.
std::string qt_text(const XmlNode* element) {
  if (element == nullptr) return {};
  if (const XmlNode* longest = element->child("lengthvariant")) return qt_text(longest);
  std::string plain;
  for (const XmlNode& child : element->children) {
    plain += child.text;
    if (child.name != "byte") continue;
    const std::string_view value = child.attribute("value");
    const bool is_hex = value.starts_with('x');
    const uint16_t unit = parse_number<uint16_t>(value.substr(is_hex ? 1 : 0), is_hex ? 16 : 10).value_or(0);
    if (unit != 0 && !U_IS_SURROGATE(unit)) append_code_point(plain, unit);
  }
  return plain;
}

XmlNode without_children(const XmlNode& node) {
  return {.name = node.name,
          .begin = node.begin,
          .content_begin = node.content_begin,
          .content_end = node.content_end,
          .end = node.end};
}

QtMessage read_qt_message(const XmlNode& element, const std::string& context) {
  QtMessage message{.key = std::string(element.attribute("id")),
                    .source = qt_text(element.child("source")),
                    .numerus = element.attribute("numerus") == "yes",
                    .place = element.place()};
  const std::string disambiguation = qt_text(element.child("comment"));
  if (message.key.empty()) message.key = disambiguation.empty() ? context : context + "|" + disambiguation;
  for (const char* name : {"extracomment", "translatorcomment"}) {
    if (std::string note = qt_text(element.child(name)); !note.empty())
      message.notes.push_back(std::move(note));
  }
  const XmlNode* const translation = element.child("translation");
  if (translation == nullptr) {
    const uint64_t at = element.content_end;
    message.translation = {.begin = at, .content_begin = at, .content_end = at, .end = at};
    return message;
  }
  message.translation = without_children(*translation);
  const std::string_view type = translation->attribute("type");
  message.unfinished = type == "unfinished";
  message.obsolete = type == "obsolete" || type == "vanished";
  for (const XmlNode* form :
       message.numerus ? translation->descendants("numerusform") : std::vector{translation})
    message.forms.push_back({qt_text(form), without_children(*form)});
  return message;
}

}  // namespace

QtCatalog parse_qt(TextStream& text, EntryCollector& collector) {
  QtCatalog catalog{.file = {.is_xml = true}};
  std::string context;
  const auto read_unit = [&](const XmlNode& unit) {
    if (unit.name == "message") return catalog.messages.push_back(read_qt_message(unit, context));
    context = qt_text(&unit);
    check_key_prefix(context, collector, unit.place());
  };
  const auto open = [&](const XmlNode& element) {
    if (element.name == "context") context.clear();
    if (catalog.root.name.empty()) catalog.root = element;
  };
  walk_xml(text, collector,
           {.units = {"name", "message"}, .unit = read_unit, .open = open, .copy = &catalog.file.text});
  if (catalog.root.name != "TS") collector.fail(Failure::kBadInput, "the root element is not Qt's <TS>");
  catalog.file.note_encoding(text);
  catalog.from = find_language(catalog.root.attribute("sourcelanguage")).value_or("");
  catalog.to = find_language(catalog.root.attribute("language")).value_or("");
  return catalog;
}

void read_qt(TextStream& text, EntryCollector& collector) {
  const QtCatalog catalog = parse_qt(text, collector);
  const ReadOptions& options = collector.options();
  std::string to = !catalog.to.empty() ? catalog.to : options.to;
  if (to.empty()) to = language_of_string_file(collector.file());
  std::string from = catalog.from;
  if (from.empty())
    from = text::language_matches(options.from, to) && options.to != to ? options.to : options.from;
  if (from.empty()) from = "en";

  const auto add = [&](const QtMessage& message, size_t form) {
    const std::string& target = message.forms[form].text;
    if (trim(target).empty()) return collector.skip("untranslated");
    if (message.unfinished && !options.fuzzy) return collector.skip("draft");
    if (to.empty())
      collector.fail(Failure::kUsage, "the file does not name its language; give it with " + Option{"to"});
    text::Entry entry = text::make_entry(from, {message.source}, to, {target});
    entry.context.key = message.key_of(form);
    entry.metadata.notes = message.notes;
    if (message.unfinished) entry.metadata.properties.push_back({"state", "unfinished"});
    collector.unit(message.place, [&] { collector.add(std::move(entry)); });
  };
  for (const QtMessage& message : catalog.messages) {
    if (message.obsolete || message.forms.empty()) {
      collector.skip(message.obsolete ? "obsolete" : "untranslated");
      continue;
    }
    for (size_t form = 0; form < message.forms.size(); ++form) add(message, form);
  }
}

}  // namespace precedent::importers
