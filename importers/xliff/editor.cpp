#include "importers/xliff/editor.h"

#include <fmt/core.h>

#include "base/strings.h"
#include "importers/xml/editing.h"
#include "importers/xml/output.h"

namespace precedent::importers {
namespace {

constexpr std::string_view kXmlSpace = " \t\r\n";

class UnitEditor {
 public:
  UnitEditor(std::string_view text, const XliffUnit& unit,
             const std::map<size_t, const Pretranslation*>& translations)
      : text_(text), unit_(unit), element_(*unit.element), pretranslations_(translations) {
    const std::string_view name =
        start_tag(element_).substr(1, start_tag(element_).find_first_of(" \t\r\n>") - 1);
    prefix_ = name.substr(0, name.find(':') + 1);
    for (const auto& [index, translation] : translations) {
      if (weakest_ == nullptr ||
          std::pair(translation->exact, translation->score) < std::pair(weakest_->exact, weakest_->score))
        weakest_ = translation;
    }
  }

  std::vector<TextEdit> edit() && {
    if (element_.name == "unit") {
      fill_version2();
    } else {
      fill_version1();
    }
    return std::move(edits_);
  }

 private:
  std::string_view slice(size_t begin, size_t end) const { return text_.substr(begin, end - begin); }
  std::string_view start_tag(const XmlNode& node) const { return slice(node.begin, node.content_begin); }

  /// A start tag and an end tag for the element, even if it was written as <a/>.
  std::pair<std::string, std::string> tags_of(const XmlNode& node) const {
    std::string start(start_tag(node));
    if (!start.ends_with("/>")) return {start, std::string(slice(node.content_end, node.end))};
    start.erase(start.size() - 2, 1);
    return {start, "</" + start.substr(1, start.find_first_of(" \t\r\n>") - 1) + ">"};
  }

  /// The line break and indent before the element, for a new one beside it.
  std::string_view indent_of(const XmlNode& node) const {
    return slice(text_.find_last_not_of(kXmlSpace, node.begin - 1) + 1, node.begin);
  }

  void set_attributes(const XmlNode& node, const text::Properties& attributes) {
    edits_.push_back({node.begin, node.content_begin, with_attributes(start_tag(node), attributes)});
  }

  void replace_content(const XmlNode& node, const std::string& content,
                       const text::Properties& attributes = {}) {
    const auto [start, end] = tags_of(node);
    edits_.push_back({node.begin, node.end, with_attributes(start, attributes) + content + end});
  }

  /// Replaces the target's content, or adds a target after `source`.
  void put_target(const XmlNode* target, const XmlNode& source, const std::string& content,
                  text::Properties attributes) {
    if (target != nullptr) return replace_content(*target, content, attributes);
    attributes.push_back({"xml:space", std::string(source.attribute("xml:space"))});
    edits_.push_back({source.end, source.end,
                      fmt::format("{}{}{}</{}target>", indent_of(source),
                                  with_attributes("<" + prefix_ + "target>", attributes), content, prefix_)});
  }

  /// The translation as XML, with each tag written as the source has it.
  std::string render(const XliffSegment& segment, const Pretranslation& translation) const {
    std::multimap<std::pair<text::InlineTag::Kind, std::string_view>, std::string> markup;
    for (size_t i = 0; i < segment.source.elements.size(); ++i) {
      const text::InlineTag& tag = segment.source.segment.tags[i];
      const XmlNode& node = *segment.source.elements[i];
      const bool opens = tag.kind == text::InlineTag::Kind::kOpen;
      const bool encloses = std::ranges::count(segment.source.elements, &node) == 2;
      markup.emplace(std::pair(tag.kind, std::string_view(tag.id)),
                     !encloses ? std::string(slice(node.begin, node.end))
                     : opens   ? tags_of(node).first
                               : tags_of(node).second);
    }
    std::string xml;
    XmlOutput out([&](std::string_view bytes) { xml += bytes; });
    const std::string_view text = translation.target.text;
    size_t written = 0;
    // Protected text gets its markers again.
    auto unmarked = segment.source.protected_text;
    const auto write_up_to = [&](size_t end) {
      while (true) {
        const auto place = [&](const auto& one) {
          return text.substr(0, end).find(one.span.of(segment.source.segment.text), written);
        };
        const auto next = std::ranges::min_element(unmarked, {}, place);
        if (next == unmarked.end() || place(*next) == std::string_view::npos) break;
        out.text(text.substr(written, place(*next) - written));
        out.raw(slice(next->first->begin, next->last->end));
        written = place(*next) + next->span.size();
        unmarked.erase(next);
      }
      out.text(text.substr(written, end - written));
      written = end;
    };
    for (const text::InlineTag& tag : translation.target.tags) {
      write_up_to(tag.offset);
      out.raw(markup.extract(markup.lower_bound({tag.kind, tag.id})).mapped());
    }
    write_up_to(text.size());
    out.flush();
    return xml;
  }

  std::string note(const Pretranslation& translation, std::string_view attribute) const {
    return fmt::format("<{0}note {1}=\"precedent\">{2}</{0}note>", prefix_, attribute,
                       xml_escape(describe_origin(translation)));
  }

  /// Drops the notes that an earlier pretranslation left, but only if every segment is being filled again.
  void drop_old_notes(const XmlNode& parent, std::string_view attribute) {
    for (const XmlNode& node : parent.children) {
      if (node.name != "note" || node.attribute(attribute) != "precedent" ||
          pretranslations_.size() < unit_.segments.size())
        continue;
      edits_.push_back({node.begin - indent_of(node).size(), node.end, ""});
    }
  }

  void fill_version2() {
    std::string notes;
    for (const auto& [index, translation] : pretranslations_) {
      const XliffSegment& segment = unit_.segments[index];
      set_attributes(*segment.state_element,
                     {{"state", translation->exact ? "translated" : "initial"},
                      {"subState", translation->method.empty() && translation->exact ? ""
                                   : translation->exact                              ? "precedent:exact"
                                                        : "precedent:needs-review"}});
      put_target(segment.target_element, *segment.source_element, render(segment, *translation), {});
      if (translation->noted) notes += note(*translation, "category");
    }
    if (const XmlNode* const list = element_.child("notes");
        list != nullptr && list->content_end < list->end) {
      // The schema wants a note in every list, so old ones stay unless there are new.
      if (!notes.empty()) drop_old_notes(*list, "category");
      edits_.push_back({list->content_end, list->content_end, notes});
      return;
    }
    if (notes.empty()) return;
    // The schema puts notes after any module and before the rest.
    const XmlNode& next = *std::ranges::find_if(element_.children, [](const XmlNode& node) {
      return node.name == "originalData" || node.name == "segment" || node.name == "ignorable";
    });
    edits_.push_back({next.begin, next.begin,
                      fmt::format("<{0}notes>{1}</{0}notes>{2}", prefix_, notes, indent_of(next))});
  }

  void fill_version1() {
    const XmlNode* const segmented = element_.child("seg-source");
    const XmlNode& source = segmented != nullptr ? *segmented : *element_.child("source");
    const XmlNode* const target = element_.child("target");
    const std::string qualifier = weakest_->method.empty()      ? ""
                                  : weakest_->exact             ? "exact-match"
                                  : weakest_->method == "match" ? "fuzzy-match"
                                                                : "mt-suggestion";
    text::Properties state = {{"state", weakest_->exact ? "translated" : "needs-review-translation"},
                              {"state-qualifier", qualifier}};
    const bool marks_are_there = std::ranges::all_of(pretranslations_, [&](const auto& filled) {
      return unit_.segments[filled.first].target_element != nullptr;
    });
    if (unit_.segments[0].source_element->name != "mrk") {
      put_target(target, source, render(unit_.segments[0], *weakest_), state);
    } else if (marks_are_there) {
      set_attributes(*target, state);
      for (const auto& [index, translation] : pretranslations_) {
        replace_content(*unit_.segments[index].target_element, render(unit_.segments[index], *translation));
      }
    } else {
      put_target(target, source, segmented_target(source), state);
    }
    mark_for_tools();
    if (element_.child("seg-defs") != nullptr) return;
    drop_old_notes(element_, "from");
    const size_t after = target != nullptr ? target->end : source.end;
    for (const auto& [index, translation] : pretranslations_) {
      if (translation->noted)
        edits_.push_back({after, after, std::string(indent_of(source)) + note(*translation, "from")});
    }
  }

  /// The segmented source, with each segment's translation in place of its text.
  std::string segmented_target(const XmlNode& source) const {
    std::string xml;
    size_t copied = source.content_begin;
    for (size_t i = 0; i < unit_.segments.size(); ++i) {
      const XliffSegment& segment = unit_.segments[i];
      const XmlNode* const kept = segment.target_element;
      const auto [start, end] = tags_of(*segment.source_element);
      xml.append(slice(copied, segment.source_element->begin)).append(start);
      if (const auto translation = pretranslations_.find(i); translation != pretranslations_.end()) {
        xml += render(segment, *translation->second);
      } else if (kept != nullptr) {
        xml += slice(kept->content_begin, kept->content_end);
      } else if (trim(segment.source.segment.text).empty()) {
        xml += slice(segment.source_element->content_begin, segment.source_element->content_end);
      }
      xml += end;
      copied = segment.source_element->end;
    }
    return xml.append(slice(copied, source.content_end));
  }

  /// Sets the attributes that tools read in place of the standard state. Trados and memoQ have their own, and
  /// Translate Toolkit treats a unit as fuzzy unless it is `approved`.
  void mark_for_tools() {
    for (const auto& [index, translation] : pretranslations_) {
      const XmlNode* const definition = unit_.segments[index].state_element;
      if (definition == nullptr) continue;
      const bool by_hand = translation->method.empty();
      const bool stored = translation->method == "match";
      set_attributes(*definition,
                     {{"conf", translation->exact ? "Translated" : "Draft"},
                      {"origin", by_hand  ? "interactive"
                                 : stored ? "tm"
                                          : "mt"},
                      {"origin-system", translation->noted ? describe_origin(*translation) : ""},
                      {"percent", by_hand ? "" : std::to_string(std::min(translation->score, 100))}});
    }
    text::Properties attributes;
    if (!weakest_->exact && element_.attribute("approved") == "yes") attributes.push_back({"approved", "no"});
    const bool in_memoq = !element_.attribute("mq:status").empty();
    const bool plain = !in_memoq && element_.child("seg-defs") == nullptr;
    if (plain && weakest_->exact && pretranslations_.size() == unit_.segments.size())
      attributes.push_back({"approved", "yes"});
    if (in_memoq && weakest_->method.empty()) {
      attributes.push_back({"mq:status", weakest_->exact ? "ManuallyConfirmed" : "PartiallyEdited"});
    } else if (in_memoq) {
      attributes.push_back({"mq:status", "PreTranslated"});
      attributes.push_back(
          {"mq:percent", std::to_string(weakest_->exact ? weakest_->score : std::min(weakest_->score, 99))});
    }
    set_attributes(element_, attributes);
  }

  std::string_view text_;
  const XliffUnit& unit_;
  const XmlNode& element_;
  const std::map<size_t, const Pretranslation*>& pretranslations_;
  const Pretranslation* weakest_ = nullptr;  ///< XLIFF 1 has one state for all the segments of a unit.
  std::string prefix_;                       ///< Of XLIFF's own elements, with its colon.
  std::vector<TextEdit> edits_;
};

}  // namespace

std::vector<TextEdit> fill_xliff_unit(std::string_view text, const XliffUnit& unit,
                                      const std::map<size_t, const Pretranslation*>& translations) {
  return UnitEditor(text, unit, translations).edit();
}

}  // namespace precedent::importers
