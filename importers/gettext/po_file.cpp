#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/gettext/catalog.h"
#include "importers/gettext/directives.h"
#include "importers/gettext/gettext.h"
#include "importers/gettext/plurals.h"
#include "importers/text/text_edit.h"

namespace precedent::importers {
namespace {

constexpr std::string_view kOriginComment = "# Precedent: ";

/// `text` with the line breaks that `id` has at its start and end.
std::string with_line_breaks_of(std::string_view id, std::string_view text) {
  if (same_line_breaks(id, text) || trim(text).empty()) return std::string(text);
  const size_t first = text.find_first_not_of('\n');
  return std::string(id.substr(0, id.find_first_not_of('\n')))
      .append(text.substr(first, text.find_last_not_of('\n') + 1 - first))
      .append(id.substr(id.find_last_not_of('\n') + 1));
}

void set_header_field(std::string& header, std::string_view name, std::string_view value) {
  std::string changed;
  const std::string field = fmt::format("{}: {}\n", name, value);
  for (const std::string_view line : split(header, '\n')) {
    if (!line.empty())
      changed += line.starts_with(std::string(name) + ":") ? field : std::string(line) + "\n";
  }
  header = changed.find(field) == std::string::npos ? changed + field : changed;
}

class PoFile : public DocumentFile {
 public:
  PoFile(TextStream& text, EntryCollector& collector) {
    const auto keep = [&](PoMessage& message) {
      if (!message.is_header()) return messages_.push_back(std::move(message));
      header_ = std::move(message);
    };
    parse_po(text, collector, keep, &text_);
    const size_t first_end = text_.find_first_of("\r\n");
    if (first_end != std::string::npos && text_[first_end] == '\r')
      line_end_ = text_[first_end + 1] == '\n' ? "\r\n" : "\r";
    const std::string_view header = header_ ? header_->translations[0] : std::string_view();
    const std::string to = catalog_language(header, collector);
    declared_rule_ = PluralRule::parse(header_field(header, "Plural-Forms"));
    for (size_t i = 0; i < messages_.size(); ++i) add_segments(i, catalog_source_language(header), to);
  }

  Format format() const override { return Format::kPo; }

  bool fill(size_t segment, Pretranslation translation) override {
    const auto [index, plural] = owners_[segment];
    const PoMessage& message = messages_[index];
    const PluralRule rule = rule_for(segments_[segment].to);
    for (size_t form = 0; form < (message.plural_id ? rule.forms : 1); ++form) {
      if (takes_plural(message, rule, form) != plural) continue;
      const std::optional<std::string> stored = plural ? stored_form(translation, rule, form) : std::nullopt;
      // With three or more forms, one text that is copied into several of them cannot be right for all.
      const bool shared = plural && !stored && rule.forms > 2;
      const bool for_few_counts = message.plural_id && rule.forms > 1 && is_rare(rule, form);
      translation.exact = translation.exact && !shared &&
                          has_sound_directives(message, message.plural_id.value_or(message.id),
                                               stored.value_or(translation.target.text), for_few_counts);
    }
    return pretranslations_[index].insert_or_assign(plural, std::move(translation)).first->second.exact;
  }

  void write(const std::string& to, const ByteSink& sink) const override {
    std::vector<TextEdit> edits = complete_header(to);
    for (const auto& [index, translations] : pretranslations_) {
      const PoMessage& message = messages_[index];
      const std::vector<std::string> forms = filled_forms(message, translations, rule_for(to));
      std::string fields;
      for (size_t i = 0; i < forms.size(); ++i) {
        fields += po_field(message.plural_id ? fmt::format("msgstr[{}]", i) : "msgstr", forms[i], line_end_);
      }
      const bool complete = std::ranges::none_of(forms, [](const std::string& form) { return form.empty(); });
      edits.push_back({message.begin, message.keywords_begin, comments_for(message, translations, complete)});
      edits.push_back({message.translations_begin, message.end, fields});
    }
    write_edited(text_, std::move(edits), sink);
  }

 private:
  /// The translations of one message, by whether they translate its plural.
  using Pretranslations = std::map<bool, Pretranslation>;

  PluralRule rule_for(std::string_view to) const {
    return declared_rule_ ? *declared_rule_ : *PluralRule::parse(usual_plural_forms(to));
  }

  void add_segments(size_t index, const std::string& from, const std::string& to) {
    const PoMessage& message = messages_[index];
    const PluralRule rule = rule_for(to);
    for (const bool plural : {false, true}) {
      // A language with one form translates the plural alone.
      if (plural ? !message.plural_id : message.plural_id && rule.forms == 1) continue;
      const std::string& source = plural ? *message.plural_id : message.id;
      std::string target;
      for (size_t form = 0; form < message.translations.size() && target.empty(); ++form) {
        if (takes_plural(message, rule, form) == plural) target = message.translations[form];
      }
      if (trim(source).empty()) continue;
      segments_.push_back({.source = {source},
                           .context = {message.context},
                           .from = from,
                           .to = to,
                           .translated = !target.empty(),
                           .target = {target}});
      owners_.emplace_back(index, plural);
    }
  }

  /// What an exact match for a msgid_plural has for one form.
  static std::optional<std::string> stored_form(const Pretranslation& translation, const PluralRule& rule,
                                                size_t form) {
    const auto is_target = [&](const text::Variant& variant) {
      return variant.segment.text == translation.target.text && !variant.metadata.attributes.empty();
    };
    const text::Variant* target = find_first(translation.entry.variants, is_target);
    const text::Variant* found = target != nullptr && form < rule.forms
                                     ? plural_forms(translation.entry, target->language, rule)[form]
                                     : nullptr;
    return found != nullptr ? std::optional(found->segment.text) : std::nullopt;
  }

  /// msgfmt lets a form leave out the number if fewer than five counts take it.
  static bool is_rare(const PluralRule& rule, size_t form) {
    int counts = 0;
    for (uint64_t count = 0; count <= 200 && counts < 5; ++count) counts += rule.form_for(count) == form;
    return counts < 5;
  }

  static bool takes_plural(const PoMessage& message, const PluralRule& rule, size_t form) {
    return message.plural_id && (rule.forms == 1 || form != rule.one);
  }

  static std::vector<std::string> filled_forms(const PoMessage& message, const Pretranslations& translations,
                                               const PluralRule& rule) {
    std::vector<std::string> forms = message.translations;
    while (forms.size() > 1 && forms.back().empty()) forms.pop_back();
    if (message.plural_id) forms.resize(std::max(forms.size(), rule.forms));
    for (size_t form = 0; form < forms.size(); ++form) {
      const auto translation = translations.find(takes_plural(message, rule, form));
      if (translation == translations.end()) continue;
      const auto stored = translation->first ? stored_form(translation->second, rule, form) : std::nullopt;
      forms[form] = with_line_breaks_of(message.id, stored.value_or(translation->second.target.text));
    }
    return forms;
  }

  /// The message's comments, with the origin in front and the fuzzy flag set or cleared.
  std::string comments_for(const PoMessage& message, const Pretranslations& translations,
                           bool complete) const {
    const bool partly_kept = message.plural_id && translations.size() < 2 && message.has_flag("fuzzy");
    bool fuzzy = !complete || partly_kept;
    std::string comments;
    for (const auto& [plural, translation] : translations) {
      if (translation.noted) comments += "# " + describe_origin(translation) + line_end_;
      fuzzy = fuzzy || !translation.exact;
    }
    std::string previous_ids;
    for (const std::string_view line :
         split(std::string_view(text_).substr(message.begin, message.keywords_begin - message.begin),
               line_end_.back())) {
      const std::string_view comment = trim(line);
      if (comment.empty() || comment.starts_with("#,") || comment.starts_with(kOriginComment)) continue;
      (comment.starts_with("#|") ? previous_ids : comments).append(comment).append(line_end_);
    }
    std::vector<std::string> flags = message.flags;
    std::erase(flags, "fuzzy");
    if (fuzzy) flags.insert(flags.begin(), "fuzzy");
    if (!flags.empty()) comments += "#, " + join(flags, ", ") + line_end_;
    return comments + previous_ids;
  }

  /// Gives a template what a catalog needs: its encoding, language and plural rule.
  std::vector<TextEdit> complete_header(const std::string& to) const {
    const std::string before = header_ ? header_->translations[0] : "";
    std::string header = before;
    if (!ascii_lower(header_field(header, "Content-Type")).ends_with("charset=utf-8")) {
      set_header_field(header, "Content-Type", "text/plain; charset=UTF-8");
    }
    if (header_field(header, "Language").empty() && !to.empty())
      set_header_field(header, "Language", gettext_locale(to));
    const bool has_plurals = std::any_of(messages_.begin(), messages_.end(),
                                         [](const PoMessage& message) { return message.plural_id; });
    if (!declared_rule_ && (has_plurals || !header_field(header, "Plural-Forms").empty())) {
      set_header_field(header, "Plural-Forms", usual_plural_forms(to));
    }
    if (header == before) return {};
    const std::string field = po_field("msgstr", header, line_end_);
    if (header_) return {{header_->translations_begin, header_->end, field}};
    return {{0, 0, po_field("msgid", "", line_end_) + field + line_end_}};
  }

  std::string text_;
  std::string line_end_ = "\n";
  std::optional<PoMessage> header_;
  std::optional<PluralRule> declared_rule_;
  std::vector<PoMessage> messages_;
  std::vector<std::pair<size_t, bool>> owners_;  ///< Each segment's message, and whether it is its plural.
  std::map<size_t, Pretranslations> pretranslations_;
};

}  // namespace

std::unique_ptr<DocumentFile> open_po(TextStream& text, EntryCollector& collector) {
  return std::make_unique<PoFile>(text, collector);
}

}  // namespace precedent::importers
