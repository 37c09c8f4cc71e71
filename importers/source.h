#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/error.h"
#include "importers/format.h"

// Names a file to read, and holds what the user has said about it. The command line and the API fill these
// in, and memory/ and documents/ pass them to Reader or DocumentFile.

namespace precedent::importers {

/// A file to read, plain or packed with gzip or xz.
struct Source {
  std::filesystem::path path;  ///< "-" is standard input.
  std::string name;            ///< Stands for the file in messages; empty for the path.

  std::string label() const { return !name.empty() ? name : path == "-" ? "standard input" : path.string(); }
};

/// Thrown for a file that is in none of the formats, as against a malformed one.
class UnsupportedFile : public Error {
 public:
  explicit UnsupportedFile(Message message) : Error(Failure::kBadInput, std::move(message)) {}
};

/// What a user can say about a file. Whatever is left empty is detected from its content.
struct ReadOptions {
  std::string from;  ///< The languages of a file that names none.
  std::string to;
  std::optional<Format> format;
  std::string encoding;
  std::optional<char> delimiter;
  std::optional<bool> header;  ///< Whether a table's first row names its columns.
  std::optional<bool> quoted;  ///< Whether quotes enclose cells, as spreadsheets write them.
  /// What each column of a table holds: a language, "source", "target", "context", "note", or "-" to omit it.
  std::vector<std::string> columns;
  bool tags = false;      ///< The cells of a table are markup, as text::from_markup() reads it.
  bool fuzzy = false;     ///< Also read translations that are marked as fuzzy, draft or rejected.
  bool skip_bad = false;  ///< Leave out a malformed unit, instead of refusing the file.
  /// The source's translation: line for line or, in a keyed format, key for key.
  std::optional<Source> aligned_with;
  std::optional<Source> srx;  ///< Rules for cutting a document into sentences, in place of the usual ones.
};

}  // namespace precedent::importers
