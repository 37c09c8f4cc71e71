#pragma once

#include "api/json/schema.h"
#include "base/json.h"
#include "curation/purge.h"
#include "documents/pretranslate.h"
#include "documents/quote.h"
#include "memory/doctor.h"
#include "memory/export.h"
#include "memory/import.h"
#include "schema/backup.h"

// What the commands that work on whole files or on the store report, as JSON. Where there is a route for the
// same work, it replies with the same object.

namespace precedent::api {

Json describe_import(const memory::ImportReport& report);

Json describe_export(const memory::ExportReport& report);

Json describe_pretranslation(const documents::PretranslateReport& report);

/// {"bands":[{"band","segments","words","characters"}],"total":{...},"files":[{"file","bands","total"}]}.
Json describe_match_analysis(const documents::MatchAnalysis& analysis, const documents::Rates& rates);

/// state, subject, finding and remedy.
Json describe_diagnosis(const memory::Diagnosis& diagnosis);
/// What a backup holds, or a restore has brought.
Json describe_backup(std::string_view file, size_t memories, int64_t entries);
/// Adds to describe_backup() what the restore changed.
Json describe_restore(Json backup, const schema::RestoreReport& report);
/// `to_train` are the directions whose models are erased.
Json describe_purge(const schema::Memory& memory, const curation::PurgeReport& report,
                    const std::vector<memory::Pair>& to_train);
Json describe_removal(size_t removed);
/// Where a server listens. `tcp` may be empty.
Json describe_addresses(std::string_view http, std::string_view tcp);
/// One line of `align`, whose score always has three decimals.
std::string word_links_json(std::string_view links, double score);

// The shapes of what these write.

Schema import_schema();
Schema match_analysis_schema();
/// With the `job` that the route adds to each model.
Schema purge_schema();

}  // namespace precedent::api
