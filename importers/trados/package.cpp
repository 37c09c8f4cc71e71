#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_set>

#include "base/hash.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "importers/trados/trados.h"
#include "importers/xliff/xliff.h"

namespace precedent::importers {
namespace {

/// The files of a package, by what is done with them.
struct PackageParts {
  std::vector<std::string> memories;
  std::vector<std::string> documents;
  std::vector<std::string> term_bases;
  std::vector<std::string> others;
};

/// In lower case, and with slashes where Windows wrote backslashes.
std::string package_path(std::string_view part) {
  std::string path = ascii_lower(part);
  std::ranges::replace(path, '\\', '/');
  return path;
}

bool is_finder_file(std::string_view path) {
  return path.starts_with("__macosx/") || path.ends_with(".ds_store");
}

/// The folders with nothing to import: that of the reports, and that of the source language, which has an
/// untranslated copy of each document.
std::vector<std::string> idle_folders(ZipArchive& archive, const std::string& project) {
  std::set<std::string> names = {"reports"};
  std::set<std::string> targets;
  XmlWalk walk;
  walk.open = [&](const XmlNode& element) {
    if (element.name != "LanguageDirection") return;
    names.insert(ascii_lower(element.attribute("SourceLanguageCode")));
    targets.insert(ascii_lower(element.attribute("TargetLanguageCode")));
  };
  archive.walk(project, walk);
  std::erase_if(names, [&](const std::string& name) { return targets.contains(name); });
  const std::string path = package_path(project);
  return mapped(names,
                [&](const std::string& name) { return path.substr(0, path.rfind('/') + 1) + name + "/"; });
}

PackageParts sort_package_parts(ZipArchive& archive) {
  std::vector<std::string> names = archive.parts();
  std::erase_if(names, [](const std::string& name) { return is_finder_file(package_path(name)); });
  const auto is_project = [](const std::string& name) { return package_path(name).ends_with(".sdlproj"); };
  const std::string* const project = find_first(names, is_project);
  const auto idle = project == nullptr ? std::vector<std::string>() : idle_folders(archive, *project);
  PackageParts parts;
  for (const std::string& name : names) {
    const std::string path = package_path(name);
    const bool is_idle =
        std::ranges::any_of(idle, [&](const auto& folder) { return path.starts_with(folder); });
    if (path.ends_with(".sdltm")) {
      parts.memories.push_back(name);
    } else if (path.ends_with(".sdltb") || path.ends_with(".ttb")) {
      parts.term_bases.push_back(name);
    } else if (path.ends_with(".sdlxliff")) {
      if (!is_idle) parts.documents.push_back(name);
    } else if (!is_project(name) && !(is_idle && path.find("reports/") != std::string::npos)) {
      parts.others.push_back(name);
    }
  }
  // A main memory comes before the project memories that are drawn from it, which lie in subfolders.
  std::ranges::stable_sort(parts.memories, {}, [](const std::string& name) {
    return std::ranges::count(package_path(name), '/');
  });
  return parts;
}

/// Of the languages, the texts and the places of the tags. A memory and a document number their tags apart.
uint64_t hash_of_translation(const text::Entry& entry) {
  std::string key;
  for (const text::Variant& variant : entry.variants) {
    key.append(variant.language).append(1, '\0').append(variant.segment.text).append(1, '\0');
    for (const text::InlineTag& tag : variant.segment.tags)
      key += fmt::format("{}:{},", static_cast<int>(tag.kind), tag.offset);
  }
  return hash64(key);
}

class PackageReader {
 public:
  PackageReader(ZipArchive& archive, EntryCollector& collector) : archive_(archive), collector_(collector) {}

  void read_memory(const std::string& part) {
    std::vector<uint64_t> given;
    read_part(part, &given, [&](ByteStream bytes, EntryCollector& own) { read_sdltm(bytes.rest(), own); });
    in_memories_.insert(given.begin(), given.end());
  }

  void read_document(const std::string& part) {
    read_part(part, nullptr, [](ByteStream bytes, EntryCollector& own) {
      TextStream text(std::move(bytes), own.options());
      read_xliff(text, own);
      if (text.guessed()) own.warn(guessed_encoding_warning(text));
    });
  }

 private:
  /// Each part has its own collector, so that a message names the part, and counts units from its start.
  void read_part(const std::string& part, std::vector<uint64_t>* given,
                 const std::function<void(ByteStream, EntryCollector&)>& read) {
    ByteStream bytes = archive_.open(part);
    EntryCollector own(bytes.name(), collector_.options(), [&](text::Entry&& entry) {
      const uint64_t hash = hash_of_translation(entry);
      if (in_memories_.contains(hash)) return collector_.skip("repeated");
      if (given != nullptr) given->push_back(hash);
      collector_.add(std::move(entry));
    });
    read(std::move(bytes), own);
    for (const auto& [reason, count] : own.summary().skipped) {
      for (int64_t i = 0; i < count; ++i) collector_.skip(reason);
    }
    for (const std::string& warning : own.summary().warnings)
      collector_.warn(warning.find(own.file()) == std::string::npos ? part + ": " + warning : warning);
  }

  ZipArchive& archive_;
  EntryCollector& collector_;
  std::unordered_set<uint64_t> in_memories_;  ///< The translations of the memories that have been read.
};

void warn_of_parts(std::vector<std::string> parts, std::string_view what, EntryCollector& collector) {
  constexpr size_t kMostNamed = 10;
  if (parts.empty()) return;
  if (parts.size() > kMostNamed) {
    parts[kMostNamed] = fmt::format("and {} more", parts.size() - kMostNamed);
    parts.resize(kMostNamed + 1);
  }
  collector.warn(fmt::format("left out {}: {}", what, join(parts, ", ")));
}

}  // namespace

void read_sdl_package(ZipArchive& archive, EntryCollector& collector) {
  const PackageParts parts = sort_package_parts(archive);
  PackageReader reader(archive, collector);
  for (const std::string& part : parts.memories) reader.read_memory(part);
  for (const std::string& part : parts.documents) reader.read_document(part);
  warn_of_parts(parts.term_bases, "term bases, which can be imported once MultiTerm has exported them as XML",
                collector);
  warn_of_parts(parts.others, "files that are neither sdltm nor sdlxliff", collector);
}

}  // namespace precedent::importers
