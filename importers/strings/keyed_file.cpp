#include "importers/strings/keyed_file.h"

#include <fmt/core.h>

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/gettext/catalog.h"
#include "importers/strings/plural_forms.h"
#include "importers/xml/inline_codes.h"

namespace precedent::importers {
namespace {

/// An escape can spell NUL or half a character, which no segment may hold.
bool is_storable(const KeyedString& string) {
  const auto is_text = [](std::string_view text) {
    return find_invalid_utf8(text) == std::string_view::npos && text.find('\0') == std::string_view::npos;
  };
  return is_text(string.key) && std::ranges::all_of(string.content, is_text, &Inline::text);
}

std::vector<text::Span> protected_spans(const text::Segment& source) {
  const std::vector<size_t> partners = tag_partners(source.tags);
  std::vector<text::Span> spans;
  for (size_t i = 0; i < partners.size(); ++i) {
    const text::Span span{source.tags[i].offset, source.tags[partners[i]].offset};
    if (partners[i] <= i || span.empty() || !opens_protected_text(source.tags[i].native)) continue;
    spans.push_back(span);
    i = partners[i];
  }
  return spans;
}

}  // namespace

KeyedFile::KeyedFile(Format format, StringTable table, const std::string& to, EntryCollector& collector)
    : ParagraphFile(collector), format_(format), table_(std::move(table)), knows_target_(!to.empty()) {
  std::vector<KeyedString>& strings = table_.strings;
  if (const size_t count = std::erase_if(strings, std::not_fn(is_storable)); count > 0)
    collector.warn(fmt::format("left out {} strings with an escape for NUL or for half a character", count));
  for (size_t i = 0; i < strings.size(); ++i) {
    if (!strings[i].plural) continue;
    Plural& plural = plurals_[strings[i].plural->key_before];
    if (!plural.present.contains("other")) plural.model = i;
    plural.present.emplace(category_of(strings[i]), 0);
  }
  for (size_t i = 0; i < strings.size(); ++i) {
    const std::optional<PluralForm>& form = strings[i].plural;
    Plural* const plural = form ? &plurals_.at(form->key_before) : nullptr;
    if (plural != nullptr && plural->model == i) {
      for (const std::string& category : missing_forms(*plural, to))
        plural->added[category] = add_string({i, true}, form->key_before + category + form->key_after);
    }
    const size_t paragraph = add_string({i}, strings[i].key);
    if (plural != nullptr && (plural->model == i || category_of(strings[i]) != "other"))
      plural->present[category_of(strings[i])] = paragraph;
  }
  for (DocumentSegment& segment : segments_) {
    segment.from = table_.language;
    segment.locked = string_of(segment).locked;
    segment.verbatim = protected_spans(segment.source);
  }
}

std::string KeyedFile::category_of(const KeyedString& form) const {
  return std::string(form.plural->category.of(table_.file.text));
}

std::vector<std::string> KeyedFile::missing_forms(const Plural& plural, const std::string& to) const {
  if (to.empty()) return {};
  std::vector<std::string> forms = needed_forms(table_.strings[plural.model].plural->naming, to);
  std::erase_if(forms, [&](const std::string& form) { return plural.present.contains(form); });
  return forms;
}

size_t KeyedFile::add_string(Origin origin, std::string key) {
  origins_.push_back(origin);
  return add_paragraph(
      {.content = table_.strings[origin.string].content, .key = std::move(key), .whole = true});
}

bool KeyedFile::fill(size_t index, Pretranslation translation) {
  const DocumentSegment& segment = segments_.at(index);
  const KeyedString& string = string_of(segment);
  // With more forms, those of the source stand for other counts too: Russian's "one" also takes 21.
  const bool recounted =
      string.plural && (!knows_target_ || !plurals_.at(string.plural->key_before).added.empty());
  const auto is_kept = [&](text::Span span) {
    return translation.target.text.find(span.of(segment.source.text)) != std::string::npos;
  };
  translation.exact = translation.exact && !string.doubtful &&
                      std::ranges::all_of(segment.verbatim, is_kept) &&
                      (!recounted || is_stored_form(translation, segment));
  return ParagraphFile::fill(index, std::move(translation));
}

std::optional<std::string> KeyedFile::new_value(size_t paragraph) const {
  const std::optional<std::vector<Inline>> items = translation_of(paragraph);
  if (!items) return std::nullopt;
  Paragraph joined;
  for (const Inline& item : *items)
    item.kind == Inline::Kind::kText ? joined.add_text(item.text) : joined.content.push_back(item);
  return table_.spell(table_.file, table_.strings[origins_[paragraph].string], joined.content);
}

void KeyedFile::add_forms(const Plural& plural, const std::string& to, std::vector<TextEdit>& edits) const {
  const auto is_filled = [&](const auto& form) { return translation_of(form.second).has_value(); };
  if (std::ranges::none_of(plural.present, is_filled) && std::ranges::none_of(plural.added, is_filled))
    return;
  const KeyedString& model = table_.strings[plural.model];
  const PluralForm& form = *model.plural;
  const auto bytes = [&](uint32_t begin, uint32_t end) {
    return table_.file.text.substr(begin, end - begin);
  };
  const std::string copied =
      new_value(plural.present.at(category_of(model))).value_or(bytes(model.value.begin, model.value.end));
  for (const std::string& category : missing_forms(plural, to)) {
    const size_t* const own = find_value(plural.added, category);
    std::string item =
        bytes(form.item.begin, form.category.begin) + category + bytes(form.category.end, model.value.begin) +
        (own != nullptr ? new_value(*own).value_or(copied) : copied) + bytes(model.value.end, form.item.end);
    item.append(table_.form_separator).append(table_.file.space_before(form.item.begin));
    edits.push_back({form.item.begin, form.item.begin, std::move(item)});
  }
}

void KeyedFile::write(const std::string& to, const ByteSink& sink) const {
  std::vector<TextEdit> edits;
  for (size_t paragraph = 0; paragraph < origins_.size(); ++paragraph) {
    if (origins_[paragraph].added) continue;
    const text::Span place = table_.strings[origins_[paragraph].string].value;
    if (auto value = new_value(paragraph)) edits.push_back({place.begin, place.end, std::move(*value)});
  }
  for (const auto& [key, plural] : plurals_) add_forms(plural, to, edits);
  if (has_translations() && !to.empty() && !table_.language_bytes.empty())
    edits.push_back({table_.language_bytes.begin, table_.language_bytes.end, '"' + gettext_locale(to) + '"'});
  table_.file.write(std::move(edits), sink);
}

}  // namespace precedent::importers
