#pragma once

#include "importers/document_file.h"
#include "tests/importers/support.h"

namespace precedent::importers {

inline std::unique_ptr<DocumentFile> document_of(std::string_view bytes, const std::string& name,
                                                 const ReadOptions& options = {.from = "en"}) {
  return DocumentFile::open(file_of(bytes, name), options);
}

/// Each source as markup.
inline std::vector<std::string> markup_of(const DocumentFile& file) {
  std::vector<std::string> sources;
  for (const DocumentSegment& segment : file.segments()) sources.push_back(text::to_markup(segment.source));
  return sources;
}

/// The file with these targets, which are markup. An empty one leaves its segment alone.
inline std::string with_targets(DocumentFile& file, const std::vector<std::string>& targets,
                                const std::string& to = "de") {
  for (size_t i = 0; i < targets.size(); ++i)
    if (!targets[i].empty()) file.fill(i, {.target = text::from_markup(targets[i])});
  std::string bytes;
  file.write(to, [&](std::string_view more) { bytes += more; });
  return bytes;
}

}  // namespace precedent::importers
