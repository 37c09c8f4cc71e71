#include "engine/protection.h"

#include <fmt/core.h>

#include <map>

#include "base/ranges.h"
#include "base/strings.h"
#include "text/markup/html.h"

namespace precedent::engine {
namespace {

using text::InlineTag;
using text::Span;

/// Quotation marks stay, so that the engine sees ordinary text.
std::string escaped(std::string_view text) {
  std::string xml;
  for (const char byte : text)
    xml += byte == '&' ? "&amp;" : byte == '<' ? "&lt;" : byte == '>' ? "&gt;" : std::string(1, byte);
  return xml;
}

/// The first run of digits, or 0.
size_t number_in(std::string_view tag) {
  tag.remove_prefix(std::min(tag.find_first_of("0123456789"), tag.size()));
  return parse_number<size_t>(tag.substr(0, tag.find_first_not_of("0123456789"))).value_or(0);
}

}  // namespace

std::string ProtectedText::Element::written() const {
  if (kind == InlineTag::Kind::kClose) return "</g>";
  return kind == InlineTag::Kind::kOpen ? fmt::format("<g id=\"{}\">", number)
                                        : fmt::format("<x id=\"{}\"/>", number);
}

ProtectedText::ProtectedText(const text::Segment& segment, std::span<const Span> hidden) : segment_(segment) {
  if (segment.tags.empty() && hidden.empty()) {
    text_ = segment.text;
    return;
  }
  uint32_t read = 0;
  size_t numbers = 0;
  const auto write = [&](Span span, const Element& element) {
    if (span.begin > read) text_ += escaped(Span{read, span.begin}.of(segment.text));
    read = std::max(read, span.end);
    text_ += elements_.emplace_back(element).written();
  };
  const auto hide_before = [&](uint32_t offset) {
    for (; !hidden.empty() && hidden.front().begin < offset; hidden = hidden.subspan(1))
      write(hidden.front(), {InlineTag::Kind::kStandalone, ++numbers, nullptr, hidden.front()});
  };
  const std::vector<size_t> closing = text::closing_tags(segment.tags);
  std::map<size_t, size_t> closed_numbers;
  for (size_t i = 0; i < segment.tags.size(); ++i) {
    const InlineTag& tag = segment.tags[i];
    hide_before(tag.offset);
    Element element{closing[i] == i ? InlineTag::Kind::kStandalone : InlineTag::Kind::kOpen, 0, &tag};
    if (closed_numbers.contains(i)) {
      element = {InlineTag::Kind::kClose, closed_numbers[i], &tag};
    } else {
      closed_numbers[closing[i]] = element.number = ++numbers;
    }
    write(Span::at(tag.offset, 0), element);
  }
  hide_before(UINT32_MAX);
  text_ += escaped(std::string_view(segment.text).substr(read));
}

std::string ProtectedText::elements() const { return join(mapped(elements_, &Element::written), " "); }

ProtectedText::Restored ProtectedText::restore(std::string_view reply) const {
  if (!has_markup()) return {{std::string(reply)}};
  std::map<std::pair<InlineTag::Kind, size_t>, const Element*> awaited;
  for (const Element& element : elements_) awaited[{element.kind, element.number}] = &element;
  Restored restored;
  std::string& text = restored.segment.text;
  std::vector<size_t> open;
  const auto put_back = [&](InlineTag::Kind kind, size_t number) {
    const auto found = awaited.extract({kind, number});
    if (found.empty()) {
      restored.fault = "It has a tag too many.";
    } else if (found.mapped()->tag == nullptr) {
      text += found.mapped()->hidden.of(segment_.text);
    } else {
      restored.segment.tags.emplace_back(*found.mapped()->tag).offset = text.size();
    }
  };
  while (!reply.empty()) {
    const std::string_view tag = reply.substr(0, reply[0] == '<' ? text::html_tag_size(reply) : 0);
    const std::string name = tag.empty() ? "" : text::element_name(tag);
    if (name != "x" && name != "g") {
      const auto entity = reply[0] == '&' ? text::read_entity(reply) : std::nullopt;
      entity ? append_code_point(text, entity->character) : text.push_back(reply[0]);
      reply.remove_prefix(entity ? entity->size : 1);
      continue;
    }
    reply.remove_prefix(tag.size());
    if (tag[1] != '/') {
      put_back(name == "x" ? InlineTag::Kind::kStandalone : InlineTag::Kind::kOpen, number_in(tag));
      if (name == "g") open.push_back(number_in(tag));
    } else if (name == "g") {
      put_back(InlineTag::Kind::kClose, open.empty() ? 0 : open.back());
      if (!open.empty()) open.pop_back();
    }
  }
  if (!awaited.empty())
    restored.fault = fmt::format("It lacks the tag {}.", awaited.begin()->second->written());
  return restored;
}

}  // namespace precedent::engine
