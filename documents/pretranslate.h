#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/progress.h"
#include "engine/engine.h"
#include "importers/source.h"
#include "memory/indexes.h"
#include "memory/pair.h"
#include "models/models.h"

// Fills a file with matches and translations before a translator opens it. The command and the API
// both call this.

namespace precedent::documents {

struct PretranslateOptions {
  memory::PairName pair;      ///< Languages left empty are those that the file names.
  bool overwrite = false;     ///< Also replace the translations that the file has.
  bool matches_only = false;  ///< Insert stored matches only: nothing repaired or machine-translated.
  /// The weakest stored match to insert. It is 70 unless the format cannot mark one for review, and then 100.
  std::optional<int> min;
  bool notes = true;            ///< Say beside each target where it came from.
  importers::ReadOptions read;  ///< Its languages are those of `pair`.
  unsigned threads = 0;
  std::optional<schema::Memory> memory;  ///< If set, this one, whatever has its name by now.
  engine::Engine* engine = nullptr;
};

/// segments = filled + kept + unfilled.
struct PretranslateReport {
  std::string file;
  importers::Format format = importers::Format::kXliff;
  int64_t segments = 0;
  int64_t filled = 0;
  int64_t exact = 0;  ///< Of those filled. The others are marked as needing review.
  int64_t kept = 0;   ///< Translated already, or locked.
  int64_t unfilled = 0;
  int64_t warned = 0;  ///< Of those filled. The note beside each has the warning, or else `warnings` does.
  std::map<std::string, int64_t> methods;
  std::vector<std::string> warnings;
};

/// Writes the file with its empty targets filled and all else as it was. Nothing reaches `sink`
/// until every segment is translated.
PretranslateReport pretranslate(memory::Indexes& indexes, models::Models& models,
                                const importers::Source& source, const PretranslateOptions& options,
                                const importers::ByteSink& sink, const Progress& progress = {});

}  // namespace precedent::documents
