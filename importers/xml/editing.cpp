#include "importers/xml/editing.h"

#include <fmt/core.h>

#include "base/ranges.h"
#include "base/strings.h"

namespace precedent::importers {
namespace {

/// The bytes of an attribute in a well-formed start tag, with the space before it; an empty span at the
/// tag's end if it is not there.
std::pair<size_t, size_t> find_attribute(std::string_view tag, std::string_view name) {
  size_t begin = tag.find_first_of(" \t\r\n/>");
  for (size_t equals = 0; (equals = tag.find('=', begin)) != std::string_view::npos;) {
    const size_t quote = tag.find_first_of("\"'", equals);
    const size_t end = tag.find(tag[quote], quote + 1) + 1;
    if (trim(tag.substr(begin, equals - begin)) == name) return {begin, end};
    begin = end;
  }
  return {begin, begin};
}

}  // namespace

std::string with_attributes(std::string_view tag, const text::Properties& attributes) {
  std::string changed(tag);
  for (const auto& [name, value] : attributes) {
    const auto [begin, end] = find_attribute(changed, name);
    changed.replace(begin, end - begin,
                    value.empty() ? "" : fmt::format(" {}=\"{}\"", name, xml_escape(value)));
  }
  return changed;
}

std::vector<TextEdit> declare_utf8(std::string_view xml) {
  const size_t begin = std::min(xml.find('<'), xml.size());
  const size_t close = xml.find("?>", begin);
  if (!xml.substr(begin).starts_with("<?xml ") || close == std::string_view::npos) return {};
  const std::string declaration(xml.substr(begin, close + 2 - begin));
  const std::string lower = ascii_lower(declaration);
  const bool right = lower.find("encoding") == std::string::npos || lower.find("utf-8") != std::string::npos;
  return {{0, close + 2, right ? declaration : with_attributes(declaration, {{"encoding", "UTF-8"}})}};
}

std::string with_utf8_declared(std::string xml) {
  for (const TextEdit& edit : declare_utf8(xml)) xml.replace(edit.begin, edit.end - edit.begin, edit.text);
  return xml;
}

}  // namespace precedent::importers
