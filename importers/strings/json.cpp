#include <fmt/core.h>
// RapidJSON's stack adds to a null pointer to see whether it has room. That does no harm, but stops a fuzzer.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("pointer-overflow"))), apply_to = function)
#endif
#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>
#ifdef __clang__
#pragma clang attribute pop
#endif

#include <map>
#include <set>

#include "base/strings.h"
#include "importers/limits.h"
#include "importers/strings/escapes.h"
#include "importers/strings/plural_forms.h"
#include "importers/strings/string_table.h"
#include "importers/text/language_names.h"

// JSON as i18next, Flutter (ARB), Chrome and most other libraries use it. A key is the path to its string, as
// in menu.items[0].

namespace precedent::importers {
namespace {

struct JsonString {
  KeyedString string;
  text::Span name;      ///< The bytes of its member's name, with the quotes. Empty in an array.
  size_t top_size = 0;  ///< How much of the key names a member of the root.

  std::string top() const { return string.key.substr(0, top_size); }
  std::string_view below_top() const { return std::string_view(string.key).substr(top_size); }
};

/// Takes RapidJSON's events, and lists every string that is a value.
class JsonWalker : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonWalker> {
 public:
  JsonWalker(const SavedText& file, EntryCollector& collector)
      : text_(file.text), file_(file), collector_(collector), stream_(text_.data(), text_.size()) {}

  std::vector<JsonString> walk() {
    constexpr unsigned kFlags = rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag |
                                rapidjson::kParseNumbersAsStringsFlag;
    const rapidjson::ParseResult result = rapidjson::Reader().Parse<kFlags>(stream_, *this);
    if (!result.IsError()) return std::move(strings_);
    std::string cause = ascii_lower(rapidjson::GetParseError_En(result.Code()));
    cause.pop_back();
    if (result.Offset() >= text_.size() && !open_.empty()) cause = "it may be cut short";
    collector_.fail(Failure::kBadInput, "the JSON is not well-formed: " + cause,
                    file_.place_of(result.Offset()));
  }

  // NOLINTBEGIN(readability-identifier-naming): RapidJSON calls these by name.
  bool Default() {
    start_value();
    return true;
  }
  bool RawNumber(const char* /*text*/, rapidjson::SizeType /*size*/, bool /*copy*/) { return Default(); }
  bool StartObject() { return open(false); }
  bool StartArray() { return open(true); }
  bool EndObject(rapidjson::SizeType /*count*/) { return close(); }
  bool EndArray(rapidjson::SizeType /*count*/) { return close(); }

  bool Key(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    path_.resize(open_.back().path_size);
    path_.append(open_.size() > 1 ? "." : "").append(text, size);
    name_ = last_string();
    return true;
  }

  bool String(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    start_value();
    strings_.push_back({{path_, plain_content({text, size}), last_string(), line()}, name_, top_size_});
    return true;
  }
  // NOLINTEND(readability-identifier-naming)

 private:
  struct Container {
    size_t path_size = 0;
    bool is_array = false;
    size_t items = 0;
  };

  void start_value() {
    if (!open_.empty() && open_.back().is_array) {
      path_.resize(open_.back().path_size);
      path_ += fmt::format("[{}]", open_.back().items++);
      name_ = {};
    }
    if (open_.size() == 1) top_size_ = path_.size();
  }

  bool open(bool is_array) {
    start_value();
    if (open_.size() >= kMaxNesting)
      collector_.fail(Failure::kTooLarge, fmt::format("values are nested over {} deep", kMaxNesting),
                      {line()});
    check_key_prefix(path_, collector_, {line()});
    open_.push_back({path_.size(), is_array});
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  /// The bytes of the string just read. Every quote inside it has a backslash before it.
  text::Span last_string() const {
    size_t begin = stream_.Tell() - 1;
    do begin = text_.rfind('"', begin - 1);
    while (begin > 0 && text_[begin - 1] == '\\');
    return text::Span::at(begin, stream_.Tell() - begin);
  }

  uint64_t line() {
    line_ += count_line_ends(text_.substr(counted_, stream_.Tell() - counted_));
    counted_ = stream_.Tell();
    return line_;
  }

  std::string_view text_;
  const SavedText& file_;
  EntryCollector& collector_;
  rapidjson::MemoryStream stream_;
  std::vector<Container> open_;
  std::string path_;
  text::Span name_;
  size_t top_size_ = 0;
  size_t counted_ = 0;
  uint64_t line_ = 1;
  std::vector<JsonString> strings_;
};

bool is_message_member(const JsonString& one) {
  return one.below_top() == ".message" || one.below_top() == ".defaultMessage";
}

/// Chrome and FormatJS give each message an object, whose other members are not for translation.
bool has_message_objects(const std::vector<JsonString>& strings) {
  std::set<std::string> all;
  std::set<std::string> messages;
  for (const JsonString& one : strings) {
    all.insert(one.top());
    if (is_message_member(one)) {
      messages.insert(one.top());
    } else if (one.below_top() != ".description" && !one.below_top().starts_with(".placeholders.")) {
      return false;
    }
  }
  return all == messages;
}

/// Removes what describes the file or a message, and keeps the language and the descriptions.
void take_metadata(std::vector<JsonString>& strings, StringTable& table) {
  std::map<std::string, std::string> notes;
  std::erase_if(strings, [&](const JsonString& one) {
    const std::string& key = one.string.key;
    const std::string_view value = plain_text_of(one.string.content);
    if (key == "@@locale") {
      table.language = find_language(value).value_or("");
      table.language_bytes = one.string.value;
    }
    if (key.starts_with('@') && one.below_top() == ".description") notes[one.top().substr(1)] = value;
    return key.starts_with('@') || key == "$schema";
  });
  if (has_message_objects(strings)) {
    for (const JsonString& one : strings)
      if (one.below_top() == ".description") notes[one.top()] = plain_text_of(one.string.content);
    std::erase_if(strings, std::not_fn(is_message_member));
    for (JsonString& one : strings) one.string.key.resize(one.top_size);
  }
  for (JsonString& one : strings) {
    if (const auto note = notes.find(one.string.key); note != notes.end()) one.string.note = note->second;
  }
}

/// What a member would be as a plural form, by its name alone: item_one, item_ordinal_two, item_plural, or a
/// bare category inside the plural's own object.
std::optional<PluralForm> form_by_name(const JsonString& one, std::string_view file) {
  if (one.name.empty()) return std::nullopt;
  const std::string_view name = one.name.of(file).substr(0, one.name.size() - 1);
  const std::string_view category = name.substr(name.find_last_of("_\"") + 1);
  const std::string& key = one.string.key;
  if (!key.ends_with(category) || !(is_plural_category(category) || name.ends_with("_plural")))
    return std::nullopt;
  PluralForm form{.key_before = key.substr(0, key.size() - category.size()),
                  .category = text::Span::at(one.name.end - 1 - category.size(), category.size()),
                  .item = {one.name.begin, one.string.value.end}};
  if (form.key_before.ends_with("_ordinal_")) form.naming = PluralForm::Naming::kOrdinal;
  if (category == "plural") form.naming = PluralForm::Naming::kNumbered;
  return form;
}

/// A name such as reason_other is no plural by itself: it needs a count, or a form for one beside it.
void mark_plurals(std::vector<JsonString>& strings, std::string_view file) {
  std::map<std::string, std::string_view> texts;
  for (const JsonString& one : strings) texts[one.string.key] = plain_text_of(one.string.content);
  for (JsonString& one : strings) {
    const std::optional<PluralForm> form = form_by_name(one, file);
    if (!form) continue;
    const std::string& start = form->key_before;
    const auto other = texts.find(start + "other");
    const bool is_plural =
        form->naming == PluralForm::Naming::kNumbered
            ? other == texts.end() && texts.contains(start.substr(0, start.size() - 1))
            : other != texts.end() &&
                  (texts.contains(start + "one") || other->second.find("{count") != std::string_view::npos);
    if (is_plural) one.string.plural = form;
  }
}

std::string spell_json(const SavedText& file, const KeyedString& /*string*/,
                       const std::vector<Inline>& content) {
  return '"' + with_escapes(plain_text_of(content), {.marks = "\"", .ascii = !file.is_unicode()}) + '"';
}

}  // namespace

StringTable parse_json_strings(TextStream& text, EntryCollector& collector) {
  StringTable table{.file = {text.read_checked_rest()}, .form_separator = ",", .spell = spell_json};
  table.file.note_encoding(text);
  std::vector<JsonString> strings = JsonWalker(table.file, collector).walk();
  take_metadata(strings, table);
  mark_plurals(strings, table.file.text);
  for (JsonString& one : strings) table.strings.push_back(std::move(one.string));
  return table;
}

}  // namespace precedent::importers
