#include <fmt/core.h>

#include "base/strings.h"
#include "importers/lines/file_pair.h"
#include "importers/lines/lines.h"
#include "importers/text/language_names.h"

namespace precedent::importers {
namespace {

/// The language in a name such as corpus.en, corpus.zh-CN.txt.gz or en.txt; empty if there is none.
std::string language_in_file_name(const std::string& name) {
  const std::string file = std::filesystem::path(name).filename();
  const std::vector<std::string_view> parts = split(file, '.');
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    if (*part != "txt" && *part != "gz" && *part != "xz") return certain_language(*part);
  }
  return {};
}

uint64_t count_remaining_lines(TextStream& text) {
  std::string_view line;
  while (text.read_line(line)) continue;
  return text.line_number();
}

}  // namespace

void read_aligned(TextStream& text, EntryCollector& collector) {
  const ReadOptions& options = collector.options();
  if (!options.aligned_with)
    collector.fail(Failure::kUsage, "line-aligned text comes as two files, given with " + Option{"aligned"});
  const std::string other_name = options.aligned_with->label();
  const PairLanguages languages = languages_of_pair(
      collector, {language_in_file_name(collector.file()), language_in_file_name(other_name)});
  const std::string& second = languages.swapped ? languages.from : languages.to;
  TextStream other(ByteStream(*options.aligned_with), {.to = second, .encoding = options.encoding});
  for (;;) {
    std::string_view source;
    std::string_view target;
    const bool has_source = text.read_line(source);
    const bool has_target = other.read_line(target);
    if (!has_source && !has_target) break;
    if (trim(source).empty() && trim(target).empty()) continue;
    if (has_source != has_target) {
      collector.fail(Failure::kBadInput,
                     fmt::format("it has {} lines and {} has {}, so they do not match line by line",
                                 count_remaining_lines(text), other_name, count_remaining_lines(other)));
    }
    collector.unit({text.line_number()}, [&] {
      text.check_text(source);
      try {
        other.check_text(target);
      } catch (const Error& error) {
        throw Error(error.failure(), "in " + other_name + ", " + error.message());
      }
      if (languages.swapped) std::swap(source, target);
      collector.add(text::make_entry(languages.from, text::read_segment(source, options.tags), languages.to,
                                     text::read_segment(target, options.tags)));
    });
  }
  if (other.guessed()) collector.warn(guessed_encoding_warning(other));
}

}  // namespace precedent::importers
