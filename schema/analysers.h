#pragma once

#include <string>
#include <vector>

#include "schema/entries.h"

namespace precedent::schema {

/// A model or thesaurus that a user stored for a language.
struct AnalyserPart {
  std::string language;
  std::string part;
  int64_t examples = 0;
  int64_t digest = 0;
  int64_t bytes = 0;
  Timestamp stored_at = 0;
};

std::vector<AnalyserPart> list_analyser_parts(Transaction& transaction);
/// Throws Failure::kNotFound.
std::string read_analyser_part(Transaction& transaction, const AnalyserPart& part);
/// Replaces any part of the same language and name. Only `language`, `part` and `examples` are used.
void write_analyser_part(Transaction& transaction, const AnalyserPart& part, std::string_view body);
/// All the language's parts when `part` is empty. Returns how many there were.
size_t delete_analyser_parts(Transaction& transaction, std::string_view language, std::string_view part);

/// The analyses of one memory's entries in one language.
struct AnalysisSet {
  MemoryId memory = 0;
  std::string language;
};

struct StoredAnalysis {
  EntryId entry = 0;
  int64_t text_hash = 0;
  std::string analyser;  ///< Its version; empty when the analysis was attached.
  std::string body;
};

/// Those of the entries' analyses that are attached, or that `analyser` made.
std::vector<StoredAnalysis> read_analyses(Transaction& transaction, const AnalysisSet& set,
                                          const std::vector<EntryId>& entries, std::string_view analyser);
/// Replaces what analysers made of these entries. Each entry may occur once.
void write_analyses(Transaction& transaction, const AnalysisSet& set,
                    const std::vector<StoredAnalysis>& analyses);
/// Replaces what was attached to these entries' texts.
void attach_analyses(Transaction& transaction, const AnalysisSet& set,
                     const std::vector<StoredAnalysis>& analyses);
size_t delete_attached_analyses(Transaction& transaction, const AnalysisSet& set);
/// Attached analyses stay, since a deleted entry may be restored.
void prune_analyses_of_deleted_entries(Transaction& transaction, const AnalysisSet& set);

}  // namespace precedent::schema
