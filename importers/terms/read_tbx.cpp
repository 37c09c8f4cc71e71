#include <algorithm>
#include <utility>

#include "base/strings.h"
#include "importers/terms/concept.h"
#include "importers/terms/terms.h"
#include "importers/xml/parser.h"
#include "text/language_tag.h"
#include "text/terms.h"

namespace precedent::importers {
namespace {

/// Term bases are indented freely, and white space in them means one space.
std::string tbx_text(const XmlNode& node) {
  const std::string all = node.all_text();
  std::string text;
  for (const std::string_view line : split(trim(all), '\n')) {
    if (!trim(line).empty()) text.append(text.empty() ? "" : " ").append(trim(line));
  }
  return text;
}

bool is_language_section(const XmlNode& node) { return node.name == "langSet" || node.name == "langSec"; }
bool is_term_section(const XmlNode& node) {
  return node.name == "tig" || node.name == "ntig" || node.name == "termSec";
}

void read_tbx_transaction(const XmlNode& group, text::Metadata& metadata) {
  std::string kind;
  std::string who;
  Timestamp when = 0;
  for (const XmlNode& part : group.children) {
    if (part.name == "transac" || part.name == "transactionType") kind = tbx_text(part);
    if (part.name == "transacNote" || part.name == "responsibility") who = tbx_text(part);
    if (part.name == "date") when = parse_timestamp(tbx_text(part)).value_or(0);
  }
  const bool created = kind == "origination" || kind == "creation";
  if (!created && when < metadata.changed_at) return;
  (created ? metadata.created_at : metadata.changed_at) = when;
  (created ? metadata.created_by : metadata.changed_by) = who;
}

/// Reads the notes, properties and dates of one level (concept, language or term), but not of those below.
void read_tbx_metadata(const XmlNode& level, text::Metadata& metadata, bool in_group = false) {
  for (const XmlNode& node : level.children) {
    if (node.is_text() || node.name == "term" || is_language_section(node) || is_term_section(node)) continue;
    if (node.name == "transacGrp") {
      if (!in_group) read_tbx_transaction(node, metadata);
    } else if (node.name.ends_with("Grp")) {
      read_tbx_metadata(node, metadata, node.name != "termGrp");
    } else if (node.name == "note") {
      metadata.notes.push_back(tbx_text(node));
    } else {
      const std::string_view type = node.attribute("type");
      const std::string value = node.name == "xref" && !node.attribute("target").empty()
                                    ? std::string(node.attribute("target"))
                                    : tbx_text(node);
      if (!value.empty())
        metadata.properties.push_back({type.empty() ? node.name : std::string(type), value});
    }
  }
}

void mark_forbidden(text::Metadata& metadata) {
  text::Properties& properties = metadata.properties;
  const bool forbidden = text::term_status(properties) == text::TermStatus::kForbidden;
  if (!forbidden || text::find_property(properties, "status") == "rejected") return;
  properties.insert(properties.begin(), {"status", "rejected"});
}

void read_language_section(const XmlNode& section, EntryCollector& collector, text::Entry& entry) {
  const std::string& tag =
      collector.language(section.attribute(section.attribute("xml:lang").empty() ? "lang" : "xml:lang"));
  bool first = true;
  for (const XmlNode& group : section.children) {
    const std::vector<const XmlNode*> terms = group.descendants("term");
    if (!is_term_section(group) || terms.empty()) continue;
    text::Variant variant{tag, {tbx_text(*terms[0])}};
    if (std::exchange(first, false)) read_tbx_metadata(section, variant.metadata);
    read_tbx_metadata(group, variant.metadata);
    mark_forbidden(variant.metadata);
    entry.variants.push_back(std::move(variant));
  }
}

}  // namespace

void add_tbx_concept(const XmlNode& unit, std::string_view source, EntryCollector& collector) {
  text::Entry entry;
  read_tbx_metadata(unit, entry.metadata);
  for (const XmlNode& section : unit.children) {
    if (is_language_section(section)) read_language_section(section, collector, entry);
  }
  std::stable_partition(entry.variants.begin(), entry.variants.end(), [&](const text::Variant& variant) {
    return text::language_matches(source, variant.language);
  });
  collector.add(std::move(entry), /*may_be_monolingual=*/true);
}

void read_tbx(TextStream& text, EntryCollector& collector) {
  std::string source = collector.options().from;
  XmlWalk walk{{"termEntry", "conceptEntry"}};
  walk.open = [&](const XmlNode& element) {
    if (source.empty()) source = text::try_canonical_language(element.attribute("xml:lang")).value_or("");
  };
  walk.unit = [&](const XmlNode& unit) {
    collector.unit(unit.place(), [&] { add_tbx_concept(unit, source, collector); });
  };
  walk_xml(text, collector, walk);
}

}  // namespace precedent::importers
