#include "documents/documents.h"

#include <fmt/core.h>

#include "base/strings.h"
#include "checks/wrong_language.h"
#include "text/language_tag.h"
#include "text/markup/markup.h"

namespace precedent::documents {

Document read_document(const importers::Source& source, const importers::ReadOptions& options) {
  const auto file = importers::DocumentFile::open(source, options);
  Document document{.name = source.label(), .format = file->format(), .warnings = file->warnings()};
  for (const importers::DocumentSegment& segment : file->segments()) {
    if (document.from.empty()) document.from = segment.from;
    if (document.to.empty()) document.to = segment.to;
    if (!segment.locked) document.segments.push_back(segment);
  }
  return document;
}

void put_targets(importers::DocumentFile& file, const std::vector<WrittenTarget>& targets) {
  for (const WrittenTarget& one : targets) {
    if (one.segment >= file.segments().size() || file.segments()[one.segment].locked)
      throw Error(Failure::kBadInput,
                  fmt::format("the document has no segment {} that may be translated", one.segment));
    const DocumentSegment& segment = file.segments()[one.segment];
    const bool is_unchanged =
        segment.translated && !one.confirmed && text::same_places(segment.target, one.target);
    if (trim(one.target.text).empty() || is_unchanged) continue;
    if (one.target.text.find('\0') != std::string::npos)
      throw Error(Failure::kBadInput,
                  fmt::format("the target of segment {} holds a NUL character", one.segment));
    file.fill(one.segment, {.target = one.target, .exact = one.confirmed, .noted = false});
  }
}

std::vector<std::string> language_warnings(const std::string& name,
                                           const std::vector<DocumentSegment>& segments,
                                           const std::string& language) {
  constexpr size_t kSegmentsSampled = 200;
  constexpr size_t kLongestSampled = 2000;
  std::string sample;
  for (size_t i = 0; i < segments.size(); i += segments.size() / kSegmentsSampled + 1)
    if (segments[i].source.text.size() <= kLongestSampled)
      sample += text::without_markup(segments[i].source.text) + "\n";
  const std::string found = checks::wrong_language(sample, language, "");
  if (found.empty()) return {};
  return {fmt::format("{} seems to be in {}, not in {}", name, text::language_name(found),
                      text::language_name(language))};
}

}  // namespace precedent::documents
