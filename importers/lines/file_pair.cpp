#include "importers/lines/file_pair.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/strings.h"
#include "importers/text/language_names.h"
#include "importers/text/text_stream.h"
#include "text/characters.h"
#include "text/language_tag.h"

namespace precedent::importers {
namespace {

bool is_named(const std::string& named, const std::string& language) {
  return !named.empty() && !language.empty() && text::language_matches(named, language);
}

/// Which of the two languages a path names, as text.de, text_de.txt, text.deu and de/text.txt do.
std::string language_in_path(const std::filesystem::path& path, const std::string& from,
                             const std::string& to) {
  const auto given = [&](std::string_view part) {
    const std::string tag = find_language(part).value_or("");
    return !tag.empty() && text::language_matches(tag, from) != text::language_matches(tag, to) ? tag : "";
  };
  std::string name = path.filename();
  std::ranges::replace_if(
      name, [](char c) { return text::is_one_of(c, "_- "); }, '.');
  const std::vector<std::string_view> parts = split(name, '.');
  for (auto part = parts.rbegin(); part != parts.rend(); ++part)
    if (std::string tag = given(*part); !tag.empty()) return tag;
  return given(path.parent_path().filename().string());
}

/// Whether the start of the second file is in the source's script and not in the target's. A pipe cannot be
/// read twice, and so is not looked at.
bool has_script_of_source(const ReadOptions& options, const std::string& from, const std::string& to) {
  constexpr size_t kSampledLines = 100;
  if (!std::filesystem::is_regular_file(options.aligned_with->path)) return false;
  TextStream text(ByteStream(*options.aligned_with), {.to = to, .encoding = options.encoding});
  std::vector<std::string> lines;
  for (std::string_view line; lines.size() < kSampledLines && text.read_line(line);)
    if (!trim(line).empty() && find_invalid_utf8(line) == std::string_view::npos) lines.emplace_back(line);
  const std::vector<std::string_view> texts(lines.begin(), lines.end());
  return written_in_another_script(texts, to) && written_in(texts, from);
}

/// The options say which language is the source, and the files' names or scripts which file has which.
bool are_swapped(EntryCollector& collector, std::array<std::string, 2> named, const std::string& from,
                 const std::string& to) {
  const std::string other_name = collector.options().aligned_with->label();
  if (named[0].empty()) named[0] = language_in_path(collector.file(), from, to);
  if (named[1].empty()) named[1] = language_in_path(other_name, from, to);
  if (named[0] == named[1]) named = {};  // As in en-de/a.txt and en-de/b.txt.
  const auto names = [&](size_t file, const std::string& language) {
    return is_named(named[file], language);
  };
  const bool by_names = !names(0, from) && !names(1, to) && (names(0, to) || names(1, from));
  const bool by_script =
      named[0].empty() && named[1].empty() && has_script_of_source(collector.options(), from, to);
  const bool swapped = by_names || by_script;
  const std::string& first = swapped ? to : from;
  const std::string& second = swapped ? from : to;
  if (swapped || !(named[0].empty() || names(0, first)) || !(named[1].empty() || names(1, second))) {
    collector.warn(fmt::format("{} is read as {} and {} as {}, {}", collector.file(), first, other_name,
                               second,
                               by_names    ? "as their names say"
                               : by_script ? "by their scripts"
                                           : "though their names say otherwise"));
  }
  return swapped;
}

}  // namespace

PairLanguages languages_of_pair(EntryCollector& collector, const std::array<std::string, 2>& named,
                                const std::string& usual_source) {
  std::string from = collector.options().from;
  std::string to = collector.options().to;
  const std::string only = named[0].empty() ? named[1] : named[1].empty() ? named[0] : "";
  if (from.empty() && !usual_source.empty() && !only.empty() && !is_named(only, usual_source) &&
      (to.empty() || is_named(only, to))) {
    from = usual_source;
    collector.warn(
        fmt::format("{} names no language, and is read as {}; if that is wrong, give it with --from",
                    named[0].empty() ? collector.file() : collector.options().aligned_with->label(), from));
  }
  if (from.empty()) from = named[is_named(named[0], to) && !is_named(named[1], to) ? 1 : 0];
  if (to.empty())
    to = named[!is_named(named[0], from) && (named[1].empty() || is_named(named[1], from)) ? 0 : 1];
  if (from.empty() || to.empty() || from == to) {
    collector.fail(Failure::kUsage, "the files do not name their languages; give them with " +
                                        Option{"from"} + " and " + Option{"to"});
  }
  return {from, to, are_swapped(collector, named, from, to)};
}

}  // namespace precedent::importers
