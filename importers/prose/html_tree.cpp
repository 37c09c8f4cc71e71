#include "importers/prose/html_tree.h"

#include <fmt/core.h>

#include <map>

#include <utility>
#include "base/ranges.h"
#include "base/strings.h"
#include "importers/limits.h"
#include "text/characters.h"
#include "text/markup/html.h"

namespace precedent::importers {
namespace {

/// Elements that need no end tag, and do not nest without another between.
const std::initializer_list<std::string_view> kFlatElements = {
    "area", "base", "br",     "col", "dd",    "dt",     "embed", "hr", "img", "input", "li",
    "link", "meta", "option", "p",   "param", "source", "td",    "th", "tr",  "track", "wbr"};

}  // namespace

HtmlTree::HtmlTree(std::string_view html, const EntryCollector& collector)
    : html_(html),
      parsed_(html),
      output_(nullptr, [](GumboOutput* output) { gumbo_destroy_output(&kGumboDefaultOptions, output); }) {
  if (html.size() > kMaxUnitBytes)
    collector.fail(Failure::kTooLarge,
                   fmt::format("an HTML page may have {} MB at most", kMaxUnitBytes / kMegabyte));
  // Gumbo's time grows with the square of the depth, so that is estimated first.
  std::map<std::string, size_t> open;
  size_t depth = 0;
  for (size_t at = 0; (at = html.find('<', at)) != std::string_view::npos; ++at) {
    constexpr size_t kLongestName = 64;
    const bool closes = text::byte_at(html, at + 1) == '/';
    const size_t start = at + (closes ? 2 : 1);
    if (!text::is_ascii_letter(text::byte_at(html, start))) continue;
    const std::string name = text::element_name(html.substr(at, kLongestName));
    // Gumbo aborts on some mixtures of tables with SVG or MathML, so it is not told of those.
    if (name == "svg" || name == "math") parsed_[start] = 'x';
    if (contains(kFlatElements, name) || (closes && open[name] == 0)) continue;
    open[name] += closes ? -1 : 1;
    depth += closes ? -1 : 1;
    if (closes && (name == "svg" || name == "math")) {
      for (const char* const shape :
           {"path", "circle", "rect", "line", "polygon", "polyline", "ellipse", "use", "stop"})
        depth -= std::exchange(open[shape], 0);
    }
    if (depth <= kMaxHtmlNesting) continue;
    collector.fail(Failure::kTooLarge, fmt::format("over {} elements are open", kMaxHtmlNesting),
                   {static_cast<uint64_t>(1 + std::ranges::count(html.substr(0, at), '\n'))});
  }
  GumboOptions options = kGumboDefaultOptions;
  options.max_errors = 0;
  output_.reset(gumbo_parse_with_options(&options, parsed_.data(), parsed_.size()));
}

text::Span HtmlTree::place_of(const GumboStringPiece& piece) const {
  const bool is_in_text = piece.length > 0 && piece.data >= parsed_.data() &&
                          piece.data + piece.length <= parsed_.data() + parsed_.size();
  return is_in_text ? text::Span::at(piece.data - parsed_.data(), piece.length) : text::Span{};
}

std::string HtmlTree::name_of(const GumboNode& element) const {
  const text::Span tag = place_of(element.v.element.original_tag);
  if (element.v.element.tag != GUMBO_TAG_UNKNOWN || tag.empty())
    return gumbo_normalized_tagname(element.v.element.tag);
  return text::element_name(tag.of(html_));
}

std::span<const GumboNode* const> HtmlTree::children_of(const GumboNode& element) {
  const GumboVector& children = element.v.element.children;
  return {reinterpret_cast<const GumboNode* const*>(children.data), children.length};
}

const GumboAttribute* HtmlTree::attribute_of(const GumboNode& element, const char* name) {
  return gumbo_get_attribute(&element.v.element.attributes, name);
}

std::string HtmlTree::value_of(const GumboNode& element, const char* name) {
  const GumboAttribute* const attribute = attribute_of(element, name);
  return attribute != nullptr ? ascii_lower(attribute->value) : "";
}

}  // namespace precedent::importers
