#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/progress.h"
#include "importers/source.h"
#include "memory/indexes.h"
#include "schema/author.h"
#include "text/entry.h"

// Reads a file into a memory, for the import command and the API. importers/ turns the file into entries;
// this stores them, settles conflicts and brings the indexes up to date.

namespace precedent::memory {

/// What to do with a unit whose source and context are stored already, with another target.
enum class OnConflict : uint8_t { kKeep, kOverwrite, kSkip };
/// "keep", "overwrite" or "skip". Throws Failure::kUsage.
OnConflict parse_on_conflict(std::string_view name);

struct ImportOptions {
  std::string memory;  ///< Created if needed. Empty for the only memory or, when there is none, "default".
  importers::ReadOptions read;
  OnConflict on_conflict = OnConflict::kKeep;
  bool dry_run = false;         ///< Report what would happen, and store nothing.
  bool terms = false;           ///< Import as terminology, as TBX and CC-CEDICT always are.
  bool dictionary = false;      ///< Terms of a general dictionary, which translation does not force.
  bool index = true;            ///< Bring the indexes up to date now, rather than at the next look-up.
  schema::Author author;        ///< Of the revision, and of entries that name none.
  text::Properties properties;  ///< Given to every entry.
  /// In place of `memory`: this very one, whatever it is called by now. It is not made again if it is gone.
  std::optional<schema::Memory> into;
};

/// read = added + duplicates + overwritten + skipped.
struct ImportReport {
  std::string file;
  std::string memory;
  std::string format;
  std::string encoding;
  bool terms = false;
  bool dry_run = false;
  int64_t read = 0;
  int64_t added = 0;
  int64_t duplicates = 0;
  int64_t overwritten = 0;
  int64_t skipped = 0;
  std::map<std::string, int64_t> skipped_by_reason;  ///< untranslated, fuzzy, conflict, malformed...
  std::map<std::string, int64_t> languages;          ///< The segments or terms read in each.
  std::vector<std::string> warnings;
  std::vector<text::Entry> sample;  ///< The first entries, on a dry run.
  int64_t revision = 0;             ///< To undo it by; 0 if nothing was stored.
};

/// Imports one file in one transaction: all of it is durable and searchable on return, or nothing is changed.
/// Progress is in bytes of the file.
ImportReport import_file(Indexes& indexes, const importers::Source& source, const ImportOptions& options,
                         const Progress& progress = {});

/// The same for the pairs that were made from a file. Each has a source and then a target, whose languages
/// are those of `options.read`.
ImportReport import_pairs(Indexes& indexes, const std::string& file, importers::Format format,
                          std::vector<text::Entry> pairs, const ImportOptions& options);

/// For callers that import several files with `index` unset. The entries are safe by then, so a failure is
/// only added to `warnings`.
void index_after_import(Indexes& indexes, const std::string& memory, const Progress& progress,
                        std::vector<std::string>& warnings);

}  // namespace precedent::memory
