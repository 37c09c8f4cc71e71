#include "importers/strings/strings.h"

#include <fmt/core.h>

#include "base/ranges.h"
#include "importers/detect.h"
#include "importers/lines/file_pair.h"
#include "importers/strings/file_names.h"
#include "importers/strings/keyed_file.h"
#include "importers/strings/qt.h"

namespace precedent::importers {
namespace {

StringTable parse_string_table(Format format, TextStream& text, EntryCollector& collector) {
  switch (format) {
    case Format::kAndroid:
      return parse_android_strings(text, collector);
    case Format::kAppleStrings:
      return parse_apple_strings(text, collector);
    case Format::kProperties:
      return parse_java_properties(text, collector);
    default:
      return parse_json_strings(text, collector);
  }
}

StringTable parse_second_table(Format format, EntryCollector& collector) {
  const ReadOptions& options = collector.options();
  const Source& source = *options.aligned_with;
  const std::string named = language_of_string_file(source.label());
  TextStream text(ByteStream(source),
                  {.to = named.empty() ? options.to : named, .encoding = options.encoding});
  EntryCollector own(source.label(), options, {});
  StringTable table = parse_string_table(format, text, own);
  for (std::string& warning : own.summary().warnings) collector.warn(std::move(warning));
  if (text.guessed()) collector.warn(guessed_encoding_warning(text));
  return table;
}

void pair_by_key(const KeyedFile& sources, const KeyedFile& targets, const PairLanguages& languages,
                 EntryCollector& collector) {
  // Of two strings with one key, a program takes the last.
  const auto by_key = [](const KeyedFile& file) {
    std::map<std::string_view, const DocumentSegment*> segments;
    for (const DocumentSegment& segment : file.segments()) segments[segment.context.key] = &segment;
    return segments;
  };
  const auto originals = by_key(sources);
  const auto translations = by_key(targets);
  for (const DocumentSegment& segment : sources.segments()) {
    if (segment.locked || originals.at(segment.context.key) != &segment) continue;
    const auto translation = translations.find(segment.context.key);
    if (translation == translations.end()) {
      collector.skip("untranslated");
      continue;
    }
    const DocumentSegment& target = *translation->second;
    text::Entry entry = text::make_entry(languages.from, segment.source, languages.to,
                                         with_ids_of(segment.source, target.source));
    entry.context = segment.context;
    const KeyedString& string = sources.string_of(segment);
    if (!string.note.empty()) entry.metadata.notes.push_back(string.note);
    collector.unit({languages.swapped ? targets.string_of(target).line : string.line},
                   [&] { collector.add(std::move(entry)); });
  }
  for (const auto& [key, segment] : translations)
    if (!segment->locked && !originals.contains(key)) collector.skip("no source");
}

std::optional<Format> keyed_format_of(const Source& source, const ReadOptions& options) {
  if (!std::filesystem::is_regular_file(source.path)) return std::nullopt;
  try {
    ByteStream bytes(source);
    if (detect_binary_format(bytes)) return std::nullopt;
    TextStream text(std::move(bytes), options);
    const Format format = options.format ? *options.format : detect_document_format(text);
    return is_keyed(format) ? std::optional(format) : std::nullopt;
  } catch (const Error&) {
    return std::nullopt;  // Its import will say what is wrong.
  }
}

}  // namespace

std::unique_ptr<DocumentFile> open_strings(Format format, TextStream& text, EntryCollector& collector) {
  if (format == Format::kQt) return open_qt(text, collector);
  return std::make_unique<KeyedFile>(format, parse_string_table(format, text, collector),
                                     collector.options().to, collector);
}

void read_strings(Format format, TextStream& text, EntryCollector& collector) {
  if (format == Format::kQt) return read_qt(text, collector);
  const std::optional<Source>& second = collector.options().aligned_with;
  if (!second) {
    throw UnsupportedFile(
        fmt::format("{}: these are a program's strings in one language ({}); give the source "
                    "file and then its translation, with ",
                    collector.file(), format_name(format)) +
        Option{"aligned"});
  }
  StringTable source = parse_string_table(format, text, collector);
  StringTable target = parse_second_table(format, collector);
  const auto language = [](const StringTable& table, const std::string& name) {
    return table.language.empty() ? language_of_string_file(name) : table.language;
  };
  const PairLanguages languages = languages_of_pair(
      collector, {language(source, collector.file()), language(target, second->label())}, "en");
  if (languages.swapped) std::swap(source, target);
  const KeyedFile sources(format, std::move(source), languages.to, collector);
  const KeyedFile targets(format, std::move(target), "", collector);
  pair_by_key(sources, targets, languages, collector);
}

bool are_keyed_alike(const Source& first, const Source& second, const ReadOptions& options) {
  const std::optional<Format> format = keyed_format_of(first, options);
  return format && format == keyed_format_of(second, options);
}

}  // namespace precedent::importers
