#pragma once

#include <functional>
#include <string>
#include <vector>

#include "importers/format.h"
#include "memory/import.h"
#include "memory/pair.h"
#include "training/train.h"

// The files that arguments name: sentences for `train` and `evaluate`, folders to import, and the -o of
// `export` and others.

namespace precedent::cli {

/// The sources and targets of a table. Throws Failure::kBadInput if it has none.
std::vector<training::Reference> read_reference_file(const std::string& path, const memory::Pair& pair);
std::vector<std::string> read_line_file(const std::string& path);

struct InputFile {
  std::filesystem::path path;
  bool from_folder = false;
};
/// A folder gives its files at any depth, by name, without hidden ones and Office's lock files.
std::vector<InputFile> expand_folders(const std::vector<std::string>& paths);
/// What `import` and `align-documents` say of a file.
void print_import(const memory::ImportReport& report);

/// Whether -o names standard output.
inline bool is_standard_output(const std::string& path) { return path.empty() || path == "-"; }

/// Gives `write` a sink for the file that -o names. A regular file appears whole, or is left as it was.
void write_output(const std::string& path, const std::function<void(const importers::ByteSink&)>& write);

}  // namespace precedent::cli
