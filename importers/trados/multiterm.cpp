#include "base/strings.h"
#include "importers/terms/concept.h"
#include "importers/text/language_names.h"
#include "importers/trados/trados.h"

// MultiTerm's XML has the three levels of TBX under other names, so each concept is rewritten as TBX.

namespace precedent::importers {
namespace {

/// The code in `lang` or, if that is missing or no code, the name that the user gave the index.
std::string multiterm_language(const XmlNode& group) {
  const XmlNode* const language = group.child("language");
  if (language == nullptr) throw Error(Failure::kBadInput, "a <languageGrp> has no <language>");
  const std::string_view code = trim(language->attribute("lang"));
  const std::string_view name = language->attribute("type");
  if (auto tag = find_language(code)) return *tag;
  if (auto named = language_of_label(name)) return named->tag;
  return std::string(code.empty() ? name : code);
}

bool is_multiterm_bookkeeping(const XmlNode& node) {
  return node.name == "concept" || node.name == "language" ||
         (node.name == "system" && trim(node.all_text()) == "Unspecified");
}

void rewrite_as_tbx(XmlNode& node) {
  if (node.name == "languageGrp") {
    node.attributes = {{"xml:lang", multiterm_language(node)}};
    node.name = "langSet";
  } else if (node.name == "termGrp") {
    node.name = "tig";
  } else if (node.name == "descrip") {
    const std::string type = ascii_lower(node.attribute("type"));
    if (type == "note" || type == "comment") node.name = "note";
  } else if (const XmlNode* const action = node.child("transac")) {
    // TBX has the kind of action where MultiTerm has its author.
    XmlNode kind{.name = "transactionType", .text = std::string(action->attribute("type"))};
    for (XmlNode& child : node.children) {
      if (child.name == "transac") child.name = "responsibility";
    }
    node.children.push_back(std::move(kind));
  }
  std::erase_if(node.children, is_multiterm_bookkeeping);
  for (XmlNode& child : node.children) rewrite_as_tbx(child);
}

}  // namespace

void read_multiterm(TextStream& text, EntryCollector& collector) {
  XmlWalk walk{{"conceptGrp"}};
  walk.unit = [&](XmlNode unit) {
    collector.unit(unit.place(), [&] {
      rewrite_as_tbx(unit);
      add_tbx_concept(unit, collector.options().from, collector);
    });
  };
  walk_xml(text, collector, walk);
}

}  // namespace precedent::importers
