#include "cli/files.h"

#include <fmt/core.h>

#include <cstdio>
#include <fstream>

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "cli/console.h"
#include "importers/plain.h"

namespace precedent::cli {

std::vector<training::Reference> read_reference_file(const std::string& path, const memory::Pair& pair) {
  std::vector<training::Reference> references;
  for (auto& [source, target] : importers::read_pairs({path}, pair.from, pair.to))
    references.push_back({std::move(source), std::move(target)});
  if (references.empty()) throw Error(Failure::kBadInput, path + " has no sentence pairs");
  return references;
}

std::vector<std::string> read_line_file(const std::string& path) {
  std::vector<std::string> lines;
  importers::read_lines({path}, [&](std::string_view line) { lines.emplace_back(line); });
  return lines;
}

void write_output(const std::string& path, const std::function<void(const importers::ByteSink&)>& write) {
  if (is_standard_output(path)) {
    return write([](std::string_view bytes) {
      if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size()) throw_output_error();
    });
  }
  if (std::filesystem::exists(path) && !std::filesystem::is_regular_file(path)) {
    // A device or a pipe must be written to, not replaced.
    std::ofstream stream(path, std::ios::binary);
    if (!stream) throw_file_error("write", path);
    write([&](std::string_view bytes) { stream << bytes; });
    if (!stream.flush()) throw_file_error("write", path);
    return;
  }
  AtomicFile file(std::filesystem::is_symlink(path) ? std::filesystem::weakly_canonical(path)
                                                    : std::filesystem::path(path));
  write([&](std::string_view bytes) { file.write(bytes); });
  file.commit();
}

std::vector<InputFile> expand_folders(const std::vector<std::string>& paths) {
  std::vector<InputFile> files;
  for (const std::string& path : paths) {
    if (path == "-" || !std::filesystem::is_directory(path)) {
      files.push_back({path});
      continue;
    }
    const size_t first = files.size();
    for (auto item = std::filesystem::recursive_directory_iterator(path); item != end(item); ++item) {
      const std::string name = item->path().filename();
      if (name.starts_with('.') || name.starts_with("~$")) {
        item.disable_recursion_pending();
      } else if (item->is_regular_file()) {
        files.push_back({item->path(), true});
      }
    }
    if (files.size() == first) throw Error(Failure::kNotFound, "the folder " + path + " has no files");
    std::sort(files.begin() + first, files.end(),
              [](const auto& a, const auto& b) { return a.path < b.path; });
  }
  return files;
}

void print_import(const memory::ImportReport& report) {
  std::string line = fmt::format("{}: read {}, {} {}{} to \"{}\", duplicates {}", report.file, report.read,
                                 report.dry_run ? "would add" : "added", report.added,
                                 report.terms ? " terms" : "", report.memory, report.duplicates);
  if (report.overwritten > 0) line += fmt::format(", overwritten {}", report.overwritten);
  line += fmt::format(", skipped {}", report.skipped);
  if (report.skipped > 0) line += " (" + listed_counts(report.skipped_by_reason) + ")";
  if (!report.languages.empty()) line += "; " + listed_counts(report.languages);
  if (report.revision != 0) line += fmt::format("; revision {}", report.revision);
  print_line(one_line(line));
  for (const text::Entry& entry : report.sample) {
    std::vector<std::string> texts;
    for (const text::Variant& variant : entry.variants)
      texts.push_back(variant.language + ": " + one_line(variant.segment.text));
    print_line("  " + join(texts, " | "));
  }
  for (const std::string& warning : report.warnings) {
    warn(warning.find(report.file) == std::string::npos ? report.file + ": " + warning : warning);
  }
}

}  // namespace precedent::cli
