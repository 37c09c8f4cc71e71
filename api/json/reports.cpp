#include "api/json/reports.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "api/json/entries.h"

namespace precedent::api {
namespace {

Json describe_volume(Json described, const documents::Volume& volume, const documents::Charge& charge,
                     const documents::Rates& rates) {
  described["segments"] = volume.segments;
  described["words"] = volume.words;
  described["characters"] = volume.characters;
  described["weighted_words"] = charge.weighted_words();
  if (rates.per_word) described["price"] = charge.price();
  return described;
}

Json describe_bands(Json described, const documents::BandVolumes& volumes,
                    std::span<const documents::BandVolumes> files, const documents::Rates& rates) {
  for (size_t band = 0; band < documents::kMatchBands.size(); ++band)
    described["bands"].push_back(
        describe_volume({{"band", documents::kMatchBands[band]}, {"discount", rates.discounts[band]}},
                        volumes.bands[band], documents::charge_for(rates, files, band), rates));
  described["total"] =
      describe_volume(Json::object(), volumes.total(), documents::charge_for(rates, files), rates);
  if (const documents::Volume& part = volumes.fuzzy_repetitions; part.segments > 0)
    described["fuzzy_repetitions"] = {{"segments", part.segments}, {"words", part.words}};
  return described;
}

}  // namespace

Json describe_import(const memory::ImportReport& report) {
  Json object = {{"file", report.file},
                 {"read", report.read},
                 {"added", report.added},
                 {"duplicates", report.duplicates},
                 {"skipped", report.skipped},
                 {"languages", report.languages},
                 {"warnings", report.warnings},
                 {"overwritten", report.overwritten},
                 {"skipped_by_reason", report.skipped_by_reason},
                 {"memory", report.memory},
                 {"format", report.format},
                 {"encoding", report.encoding},
                 {"terms", report.terms},
                 {"dry_run", report.dry_run},
                 {"revision", describe_revision(report.revision)}};
  if (!report.dry_run) return object;
  Json& sample = object["sample"] = Json::array();
  for (const text::Entry& entry : report.sample) sample.push_back(describe_entry(entry, false));
  return object;
}

Json describe_export(const memory::ExportReport& report) {
  return {{"memory", report.memory}, {"written", report.written}, {"warnings", report.warnings}};
}

Json describe_pretranslation(const documents::PretranslateReport& report) {
  return {{"file", report.file},         {"format", importers::format_name(report.format)},
          {"segments", report.segments}, {"filled", report.filled},
          {"exact", report.exact},       {"kept", report.kept},
          {"unfilled", report.unfilled}, {"warned", report.warned},
          {"methods", report.methods},   {"warnings", report.warnings}};
}

Json describe_match_analysis(const documents::MatchAnalysis& analysis, const documents::Rates& rates) {
  Json described = describe_bands(Json::object(), analysis.all, analysis.files, rates);
  described["files"] = Json::array();
  for (const documents::BandVolumes& file : analysis.files)
    described["files"].push_back(describe_bands({{"file", file.file}}, file, {&file, 1}, rates));
  described["warnings"] = analysis.warnings;
  if (rates.per_word) described.update(Json{{"rate", *rates.per_word}, {"currency", rates.currency}});
  return described;
}

Json describe_diagnosis(const memory::Diagnosis& diagnosis) {
  return {{"state", memory::diagnosis_name(diagnosis.state)},
          {"subject", diagnosis.subject},
          {"finding", diagnosis.finding},
          {"remedy", diagnosis.remedy}};
}

Json describe_backup(std::string_view file, size_t memories, int64_t entries) {
  return {{"file", file}, {"memories", memories}, {"entries", entries}};
}

Json describe_restore(Json backup, const schema::RestoreReport& report) {
  backup["memories_added"] = report.memories_added;
  backup["memories_replaced"] = report.memories_replaced;
  backup["memories_removed"] = report.memories_removed;
  backup["keys"] = {{"kept", report.keys_kept},
                    {"added", report.keys_added},
                    {"removed", report.keys_removed},
                    {"left_out", report.keys_left_out},
                    {"rights_changed", report.keys_with_new_rights}};
  return backup;
}

Json describe_purge(const schema::Memory& memory, const curation::PurgeReport& report,
                    const std::vector<memory::Pair>& to_train) {
  Json directions = Json::array();
  for (const memory::Pair& pair : to_train) directions.push_back({{"from", pair.from}, {"to", pair.to}});
  return {{"memory", memory.name},       {"versions", report.versions},
          {"contexts", report.contexts}, {"decisions", report.decisions},
          {"models", directions},        {"revision", describe_revision(report.revision)}};
}

Json describe_removal(size_t removed) { return {{"removed", removed}}; }

Json describe_addresses(std::string_view http, std::string_view tcp) {
  return {{"http", http}, {"tcp", tcp}};
}

std::string word_links_json(std::string_view links, double score) {
  return fmt::format(R"({{"links":"{}","score":{:.3f}}})", links, score);
}

Schema import_schema() {
  return shape::object("ImportReport", {{"file", shape::text()},
                                        {"read", shape::integer()},
                                        {"added", shape::integer()},
                                        {"duplicates", shape::integer()},
                                        {"skipped", shape::integer()},
                                        {"languages", shape::map(shape::integer())},
                                        {"warnings", shape::list(shape::text())},
                                        {"overwritten", shape::integer()},
                                        {"skipped_by_reason", shape::map(shape::integer())},
                                        {"memory", shape::text()},
                                        {"format", shape::text()},
                                        {"encoding", shape::text()},
                                        {"terms", shape::flag()},
                                        {"dry_run", shape::flag()},
                                        {"revision", revision_schema()},
                                        {"sample?", shape::list(entry_schema())}});
}

Schema match_analysis_schema() {
  const shape::Members volume = {{"segments", shape::integer()},
                                 {"words", shape::integer()},
                                 {"characters", shape::integer()},
                                 {"weighted_words", shape::real()},
                                 {"price?", shape::real()}};
  const shape::Members bands = {
      {"bands", shape::list(shape::object(
                    "Band", shape::Members{{"band", shape::text()}, {"discount", shape::real("In percent")}} +
                                volume))},
      {"total", shape::object("Volume", volume)},
      {"fuzzy_repetitions?",
       shape::object("FuzzyRepetitions", {{"segments", shape::integer()}, {"words", shape::integer()}})}};
  const Schema file = shape::object("FileAnalysis", shape::Members{{"file", shape::text()}} + bands);
  return shape::object("MatchAnalysis", bands + shape::Members{{"files", shape::list(file)},
                                                               {"warnings", shape::list(shape::text())},
                                                               {"rate?", shape::real()},
                                                               {"currency?", shape::text()}});
}

Schema purge_schema() {
  const Schema model = shape::object(
      "PurgedModel",
      {{"from", shape::text()},
       {"to", shape::text()},
       {"job", shape::nullable(shape::text()).described("That trains it again; null if the queue is full")}});
  return shape::object("PurgeReport", {{"memory", shape::text()},
                                       {"versions", shape::integer()},
                                       {"contexts", shape::integer()},
                                       {"decisions", shape::integer()},
                                       {"models", shape::list(model)},
                                       {"revision", revision_schema()}});
}

}  // namespace precedent::api
