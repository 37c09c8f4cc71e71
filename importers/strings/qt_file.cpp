#include <fmt/core.h>

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/gettext/catalog.h"
#include "importers/strings/plural_forms.h"
#include "importers/strings/qt.h"
#include "importers/xml/editing.h"
#include "importers/xml/sanitizer.h"
#include "text/language_tag.h"

namespace precedent::importers {
namespace {

/// As Qt Linguist writes it.
std::string qt_escaped(std::string_view plain, bool ascii) {
  std::string out;
  for (size_t at = 0; at < plain.size();) {
    const size_t begin = at;
    const uint32_t c = next_code_point(plain, at);
    out += !is_xml_character(c) ? fmt::format("<byte value=\"x{:x}\"/>", c)
           : c == '\''          ? "&apos;"
           : ascii && c > 0x7F  ? fmt::format("&#x{:x};", c)
                                : xml_escape(plain.substr(begin, at - begin));
  }
  return out;
}

/// Each form of a message with a number is a segment.
class QtFile : public DocumentFile {
 public:
  QtFile(TextStream& text, EntryCollector& collector) : catalog_(parse_qt(text, collector)) {
    const ReadOptions& options = collector.options();
    const std::string from = !catalog_.from.empty() ? catalog_.from
                             : options.from.empty() ? "en"
                                                    : options.from;
    // A template names the language of its sources as its own.
    is_template_ =
        !catalog_.to.empty() &&
        (catalog_.to == catalog_.from || (text::language_matches(from, catalog_.to) && !options.to.empty() &&
                                          !text::language_matches(options.to, catalog_.to)));
    if (is_template_) catalog_.to.clear();
    to_ = catalog_.to.empty() ? options.to : catalog_.to;
    for (size_t i = 0; i < catalog_.messages.size(); ++i) add_segments(i);
  }

  Format format() const override { return Format::kQt; }

  bool fill(size_t segment, Pretranslation translation) override {
    const auto [index, form] = owners_.at(segment);
    const bool is_one_of_several =
        catalog_.messages[index].numerus && (to_.empty() || qt_form_count(to_) > 1);
    const bool exact =
        translation.exact && (!is_one_of_several || is_stored_form(translation, segments_[segment]));
    targets_[index][form] = {std::move(translation.target.text), exact};
    return exact;
  }

  void write(const std::string& to, const ByteSink& sink) const override {
    std::vector<TextEdit> edits;
    const XmlNode& root = catalog_.root;
    if (!targets_.empty() && catalog_.to.empty() && !to.empty()) {
      edits.push_back({root.begin, root.content_begin,
                       with_attributes(start_tag(root), {{"language", gettext_locale(to)}})});
    }
    for (const auto& [index, targets] : targets_) {
      const QtMessage& message = catalog_.messages[index];
      edits.push_back({message.translation.begin, message.translation.end,
                       translation_element(message, targets, to_.empty() ? to : to_)});
    }
    catalog_.file.write(std::move(edits), sink);
  }

 private:
  struct Target {
    std::string text;
    bool exact = false;
  };
  using Targets = std::map<size_t, Target>;  ///< By form.

  std::string_view bytes(size_t begin, size_t end) const {
    return std::string_view(catalog_.file.text).substr(begin, end - begin);
  }
  std::string_view start_tag(const XmlNode& element) const {
    return bytes(element.begin, element.content_begin);
  }

  static size_t form_count(const QtMessage& message, const std::string& to) {
    constexpr size_t kMostForms = 6;
    if (!message.numerus) return 1;
    return to.empty() ? std::clamp<size_t>(message.forms.size(), 1, kMostForms) : qt_form_count(to);
  }

  std::string old_target(const QtMessage& message, size_t form) const {
    return is_template_ || form >= message.forms.size() ? "" : message.forms[form].text;
  }

  /// What an entity spells has no bytes of its own to replace.
  bool is_editable(const QtMessage& message) const {
    const XmlNode& translation = message.translation;
    const auto is_spelt_out = [&](const XmlNode& element) { return start_tag(element).starts_with('<'); };
    return translation.name.empty()
               ? bytes(translation.begin, catalog_.file.text.size()).starts_with("</message")
               : is_spelt_out(translation) &&
                     std::ranges::all_of(message.forms, is_spelt_out, &QtForm::element);
  }

  void add_segments(size_t index) {
    const QtMessage& message = catalog_.messages[index];
    if (message.obsolete || trim(message.source).empty() || !is_editable(message)) return;
    for (size_t form = 0; form < form_count(message, to_); ++form) {
      const std::string target = old_target(message, form);
      segments_.push_back({.source = {message.source},
                           .context = {message.key_of(form)},
                           .from = catalog_.from,
                           .to = catalog_.to,
                           .translated = !target.empty(),
                           .target = {target},
                           .paragraph = segments_.size()});
      owners_.emplace_back(index, form);
    }
  }

  /// The element `old`, or a new one, with this content. It keeps its other attributes.
  std::string element(const std::string& name, const XmlNode& old, const text::Properties& attributes,
                      std::string_view content) const {
    std::string tag = old.name.empty() ? "<" + name + ">" : std::string(start_tag(old));
    if (tag.ends_with("/>")) tag.erase(tag.size() - 2, 1);
    const std::string spelt = tag.substr(1, tag.find_first_of(" \t\r\n>") - 1);
    return fmt::format("{}{}</{}>", with_attributes(tag, attributes), content, spelt);
  }

  std::string escaped(const Target& target) const {
    return qt_escaped(target.text, !catalog_.file.is_unicode());
  }

  /// The content of a <translation> with `count` forms. Surplus ones stay only if they have text.
  std::string numerus_forms(const QtMessage& message, const Targets& targets, size_t count) const {
    const XmlNode& translation = message.translation;
    std::string out;
    size_t copied = translation.content_begin;
    std::string_view space;
    for (size_t form = 0; form < std::max(count, message.forms.size()); ++form) {
      const XmlNode old = form < message.forms.size() ? message.forms[form].element : XmlNode();
      const bool is_kept = form < count || !old_target(message, form).empty();
      if (old.name.empty()) {
        out += space;
      } else {
        if (is_kept) out += bytes(copied, old.begin);
        space = catalog_.file.space_before(old.begin);
        copied = old.end;
      }
      if (!is_kept) continue;
      const Target* target = find_value(targets, form);
      // A form that was no segment, as the language was not known, starts as a copy of the last.
      if (target == nullptr && form >= form_count(message, to_) && form < count)
        target = &targets.rbegin()->second;
      if (target == nullptr && !old_target(message, form).empty()) {
        out += bytes(old.begin, old.end);
      } else {
        out += element("numerusform", old, {{"variants", ""}}, target != nullptr ? escaped(*target) : "");
      }
    }
    return out.append(message.forms.empty() ? "" : bytes(copied, translation.content_end));
  }

  std::string translation_element(const QtMessage& message, const Targets& targets,
                                  const std::string& to) const {
    const size_t count = form_count(message, to);
    const bool finished = std::ranges::all_of(indices(count), [&](size_t form) {
      const Target* const target = find_value(targets, form);
      return target != nullptr ? target->exact : !message.unfinished && !old_target(message, form).empty();
    });
    return element("translation", message.translation,
                   {{"type", finished ? "" : "unfinished"}, {"variants", ""}},
                   message.numerus ? numerus_forms(message, targets, count) : escaped(targets.at(0)));
  }

  QtCatalog catalog_;
  bool is_template_ = false;
  std::string to_;                                 ///< The file's, or else the user's. It may be empty.
  std::vector<std::pair<size_t, size_t>> owners_;  ///< Each segment's message and form.
  std::map<size_t, Targets> targets_;              ///< By message.
};

}  // namespace

std::unique_ptr<DocumentFile> open_qt(TextStream& text, EntryCollector& collector) {
  return std::make_unique<QtFile>(text, collector);
}

}  // namespace precedent::importers
