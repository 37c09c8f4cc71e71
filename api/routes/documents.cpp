#include "api/json/documents.h"

#include <nlohmann/json.hpp>

#include "api/json/reports.h"
#include "api/limits.h"
#include "api/routes/common.h"
#include "api/routes/routes.h"
#include "api/routes/transfers.h"
#include "base/ranges.h"
#include "documents/pretranslate.h"
#include "documents/quote.h"
#include "importers/text/language_names.h"

// The routes for documents: analyze, pretranslate, alignment, and the editor's segments out and targets in.
// The server keeps no document.

namespace precedent::api {
namespace {

Fields document_fields() {
  return pair_fields() + upload_fields() +
         Fields{choice_field("input_format", importers::document_formats(),
                             "Told from the content and filename by default")};
}

importers::ReadOptions document_options(const Request& request) {
  importers::ReadOptions options{
      .from = request.text("from"), .to = request.text("to"), .encoding = request.text("encoding")};
  if (request.has("input_format")) options.format = importers::parse_format(request.text("input_format"));
  return options;
}

Response post_analyze(const Request& request) {
  documents::Rates rates{.currency = request.text("currency")};
  if (request.has("rate")) rates.per_word = request.real("rate");
  for (const std::string& list : request.texts("discounts")) rates.set_discounts(list);
  const auto read = [&](const importers::Source& source) {
    return documents::read_document(source, document_options(request));
  };
  const auto documents = request.flag("bundle") ? mapped(Bundle(request, 1, kMaxBatch).files(), read)
                                                : std::vector{read(uploaded_source(request))};
  const std::string from = request.text("from", documents[0].from);
  const std::string to = request.text("to", documents[0].to);
  const auto unheld = documents::pair_without_entries({request.memory()}, from, to);
  const memory::Pair pair = unheld ? *unheld : memory::resolve_pair(request.memory(), from, to);
  const documents::MatchAnalysis analysis = documents::analyze_matches(
      request.service().indexes, {pair}, documents,
      {read_filter(request), request.flag("fuzzy_repetitions"), {.progress = request.progress()}});
  const bool priced = request.has("rate") || request.has("discounts");
  if (request.text("format") == "csv")
    return text_response(documents::analysis_csv(analysis, rates, priced), "text/csv; charset=utf-8");
  if (request.text("format") != "xlsx") return json_response(describe_match_analysis(analysis, rates));
  auto file =
      spool([&](const importers::ByteSink& sink) { documents::write_analysis_xlsx(analysis, rates, sink); });
  return download(std::move(file), "quote.xlsx", importers::Format::kXlsx, {{"warnings", analysis.warnings}});
}

Response post_pretranslate(const Request& request) {
  const importers::Source source = uploaded_source(request);
  documents::PretranslateOptions options{
      .pair = {request.path("name"), request.text("from"), request.text("to")},
      .overwrite = request.flag("overwrite"),
      .matches_only = request.flag("matches_only"),
      .notes = request.flag("notes", true),
      .read = document_options(request),
      .memory = request.memory(),
      .engine = request.service().engine.get()};
  if (request.has("min")) options.min = static_cast<int>(request.integer("min"));
  documents::PretranslateReport report;
  auto file = spool([&](const importers::ByteSink& sink) {
    report = documents::pretranslate(request.service().indexes, request.service().models, source, options,
                                     sink, request.progress());
  });
  return download(std::move(file), source.name, report.format, describe_pretranslation(report));
}

Response post_segments(const Request& request) {
  const importers::Source source = uploaded_source(request);
  const auto file = importers::DocumentFile::open(source, document_options(request));
  std::vector<std::string> warnings = file->warnings();
  if (request.has("from"))
    append(warnings, documents::language_warnings(source.name, file->segments(),
                                                  importers::given_language(request.text("from"))));
  return json_response(describe_document(source.name, *file, warnings));
}

Response post_write(const Request& request) {
  const Bundle bundle(request, 1, 1);
  const importers::Source& source = bundle.files()[0];
  const auto file = importers::DocumentFile::open(source, document_options(request));
  std::vector<documents::WrittenTarget> targets;
  for (const Json& one : bundle.json()["files"][0].value("targets", Json::array())) {
    targets.push_back({one.at("segment").get<size_t>(),
                       text::read_segment(one.at("target").get<std::string>(), true),
                       one.value("confirmed", false)});
  }
  documents::put_targets(*file, targets);
  const std::string to = importers::given_language(request.text("to"));
  auto written = spool([&](const importers::ByteSink& sink) { file->write(to, sink); });
  return download(std::move(written), source.name, file->format(), {{"warnings", file->warnings()}});
}

documents::DocumentAlignment read_bundled_pair(const Request& request, const Bundle& bundle) {
  return documents::read_two_documents(bundle.files()[0], bundle.files()[1], document_options(request),
                                       request.flag("lines"));
}

Response post_align(const Request& request) {
  documents::DocumentAlignment both = read_bundled_pair(request, Bundle(request, 2, 2));
  std::optional<documents::MemoryLexicon> lexicon;
  if (request.has("memory"))
    lexicon.emplace(documents::MemoryLexicon{request.service().indexes, request.service().models,
                                             request.memory_named(request.text("memory"))});
  documents::align_documents(both, lexicon, {.progress = request.progress()});
  return json_response(describe_document_alignment(both));
}

Response post_import_alignment(const Request& request) {
  const Bundle bundle(request, 2, 2);
  documents::DocumentAlignment both = read_bundled_pair(request, bundle);
  if (!bundle.json().contains("groups")) throw Error(Failure::kBadInput, "the body has no 'groups'");
  for (const Json& group : bundle.json()["groups"]) {
    both.groups.push_back(
        {group.at("source").get<std::vector<size_t>>(), group.at("target").get<std::vector<size_t>>()});
    if (group.contains("score"))
      both.groups.back().score = std::clamp(group["score"].get<float>(), 0.0F, 1.0F);
  }
  const memory::ImportOptions options{.memory = request.path("name"),
                                      .read = {.from = both.source.from, .to = both.target.from},
                                      .author = request.author(),
                                      .into = request.existing_memory()};
  return json_response(
      describe_import(memory::import_pairs(request.service().indexes, both.source.name, both.source.format,
                                           documents::aligned_entries(both), options)));
}

}  // namespace

void add_document_routes(Routes& routes) {
  const auto add = [&](Route route, Right right = Right::kRead) {
    route.method = "POST";
    route.right = right;
    route.lane = Lane::kLong;
    route.fields = document_fields() + route.fields;
    route.upload = true;
    routes.push_back(std::move(route));
  };
  add({.path = "/v1/memories/{name}/analyze",
       .summary =
           "Count the segments, words and characters of documents in each match band, and quote for them",
       .fields =
           Fields{choice_field("format", {"json", "csv", "xlsx"}, "Of the reply"),
                  {"fuzzy_repetitions", Type::kFlag, "Count an earlier segment of the job as a match too"},
                  {"bundle", Type::kFlag, "The body is a bundle of several files"},
                  {.name = "rate",
                   .type = Type::kReal,
                   .description = "The price of a new word",
                   .most = documents::kHighestRate},
                  {"currency", Type::kText, "Stands beside the prices"},
                  {"discounts", Type::kTexts, "BAND=PERCENT, as in 95-99=50"}} +
           filter_fields(),
       .reply = {match_analysis_schema(),
                 {"text/csv", std::string(importers::media_type(importers::Format::kXlsx))}},
       .handle = post_analyze});
  add({.path = "/v1/memories/{name}/pretranslate",
       .summary = "Translate a document, or fill the empty targets of a bilingual file; the header "
                  "Precedent-Report has a report",
       .fields = {{"overwrite", Type::kFlag, "Also replace the translations that the file has"},
                  {"matches_only", Type::kFlag, "Insert stored matches only"},
                  {"notes", Type::kFlag, "Say beside each target where it came from; true by default"},
                  integer_field("min", 0, 101,
                                "The weakest match for matches_only: 70, or 100 where the format cannot mark "
                                "one for review")},
       .reply = Reply::of_type("*/*"),
       .handle = post_pretranslate});
  add({.path = "/v1/documents/segments",
       .summary = "List the segments of a document",
       .reply = document_schema(),
       .handle = post_segments});
  add({.path = "/v1/documents/write",
       .summary = "Put translations into a document; the body is a bundle of one file with its targets",
       .reply = Reply::of_type("*/*"),
       .handle = post_write});
  const Field lines{"lines", Type::kFlag, "Each line is one sentence"};
  add({.path = "/v1/documents/align",
       .summary = "Pair the sentences of a document and its translation; the body is a bundle of the two",
       .fields = {lines, {"memory", Type::kText, "One whose terms and lexicon help"}},
       .reply = document_alignment_schema(),
       .handle = post_align});
  add({.path = "/v1/memories/{name}/import-alignment",
       .summary = "Store the pairs of two documents, creating the memory if needed; the body is their "
                  "bundle, with groups",
       .fields = {lines},
       .reply = import_schema(),
       .handle = post_import_alignment},
      Right::kWrite);
}

}  // namespace precedent::api
