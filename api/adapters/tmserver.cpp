#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "api/adapters/adapters.h"
#include "api/adapters/languages.h"
#include "api/adapters/marker_spellings.h"
#include "api/adapters/scope.h"
#include "api/spooled_file.h"
#include "base/error.h"
#include "base/strings.h"
#include "lookup/marked_matches.h"
#include "memory/editing.h"
#include "memory/import.h"
#include "text/code_points.h"

// tmserver and amaGama: fuzzy matches with scores, and write-back.

namespace precedent::api {
namespace {

constexpr int64_t kMostCandidates = 30;
/// Weblate sends no more code points of a text than this.
constexpr size_t kLongestWeblateQuery = 500;

const Dialect kTmserver{"tmserver", refuse_with_message, message_refusal_schema()};

// A proxy that merges slashes turns https://a into https:/a.
std::string path_text(const Request& request) {
  std::string text = request.path("text");
  if (text.find("//") != std::string::npos) return text;
  for (const std::string_view scheme : {"http:/", "https:/", "ftp:/"})
    for (size_t at = 0; (at = text.find(scheme, at)) != std::string::npos;)
      text.insert(at += scheme.size(), "/");
  return text;
}

Response tmserver_languages(const Request& request) {
  Json codes = Json::array();
  for (const auto& [tag, targets] : Scope(request).directions())
    codes.push_back(ascii_lower(with_underscores(tag)));
  return json_response({{"sourceLanguages", codes}, {"targetLanguages", codes}});
}

Response tmserver_matches(const Request& request) {
  const std::string text = request.text("source", path_text(request));
  if (text.empty()) throw Error(Failure::kNotFound, "give the text in the path, or as 'source'");
  const std::vector<memory::Pair> pairs = Scope(request).pairs(request.path("from"), request.path("to"));
  Json units = Json::array();
  if (pairs.empty()) return json_response(units);
  memory::LookupOptions options;
  options.min_score = static_cast<int>(std::ceil(request.real("min_similarity", options.min_score)));
  const auto wanted =
      static_cast<size_t>(std::min(request.integer("max_candidates", options.limit), kMostCandidates));
  // Its clients show no memory's name, so a pair that several hold is given once.
  options.limit = static_cast<int>(std::min<size_t>(wanted * pairs.size(), memory::kMostMatches));
  const text::Segment query = read_markers(text);
  auto matches = lookup::find_marked_matches(request.service().indexes, pairs, {query}, options);
  if (text::count_code_points(text) == kLongestWeblateQuery) {
    for (lookup::MarkedMatch& match : lookup::find_matches_of_start(request.service().indexes, pairs, query))
      if (match.score >= options.min_score && std::ranges::count(matches, match.id, &memory::Match::id) == 0)
        matches.push_back(std::move(match));
    std::ranges::stable_sort(matches, std::greater(), &memory::Match::score);
  }
  std::set<std::pair<std::string, std::string>> given;
  for (const memory::Match& match : matches) {
    const std::string source = text::write_markers(match.source);
    const std::string target = text::write_markers(match.target);
    if (units.size() == wanted || trim(target).empty() || !given.emplace(source, target).second) continue;
    // Okapi needs 100.0 rather than 100, and no client knows of a score above that.
    const double quality = std::min(match.score, 100);
    units.push_back({{"source", source},
                     {"target", target},
                     {"quality", quality},
                     {"rank", quality},
                     {"context", match.context.key}});
  }
  return json_response(units);
}

schema::Memory tmserver_memory(const Request& request) {
  return write_back_memory(request, request.path("from"), request.path("to"));
}

// Creates no memory, so that a bad request leaves none behind.
std::pair<std::string, std::string> languages_to_write(const Request& request) {
  const schema::Memory memory = request.path("name").empty()
                                    ? tmserver_memory(request)
                                    : request.existing_memory().value_or(schema::Memory());
  return {write_back_language(memory, request.path("from")), write_back_language(memory, request.path("to"))};
}

// Units that lack a source or a target are left out, as tools send whole files.
std::vector<text::Entry> tmserver_entries(const Request& request, const Json& units) {
  const auto [from, to] = languages_to_write(request);
  std::vector<text::Entry> entries;
  for (const Json& unit : units) {
    const auto part = [&](const char* name) {
      return unit.contains(name) && !unit[name].is_null() ? unit[name].get<std::string>() : "";
    };
    if (trim(part("source")).empty() || trim(part("target")).empty()) continue;
    entries.push_back(text::make_entry(from, {part("source")}, to, {part("target")}));
    entries.back().context.key = part("context");
  }
  return entries;
}

Response units_added(int64_t count) { return text_response("added " + std::to_string(count) + " units"); }

Response tmserver_add_unit(const Request& request) {
  const Json unit = {{"source", request.text("source", path_text(request))},
                     {"target", request.text("target")},
                     {"context", request.text("context")}};
  const std::vector<text::Entry> entries = tmserver_entries(request, Json::array({unit}));
  if (entries.empty()) throw Error(Failure::kUsage, "a unit needs a source and a target");
  memory::add_entry(request.service().catalog, tmserver_memory(request).segments, entries.front(),
                    request.author());
  return text_response("");
}

Response tmserver_add_units(const Request& request) {
  const std::vector<text::Entry> entries = tmserver_entries(request, *request.json("items"));
  const memory::AddedEntries added = memory::add_entries(
      request.service().catalog, tmserver_memory(request).segments, entries, request.author());
  return units_added(std::ranges::count_if(added.entries, [](const auto& one) { return !one.duplicate; }));
}

Response tmserver_add_file(const Request& request) {
  // A named memory is left to the import to create, so that a bad file leaves nothing behind.
  const std::string& named = request.path("name");
  const auto [from, to] = languages_to_write(request);
  const memory::ImportOptions options{
      .memory = named,
      .read = {.from = from, .to = to},
      .author = request.author(),
      .into = named.empty() ? tmserver_memory(request) : request.existing_memory()};
  return units_added(memory::import_file(request.service().indexes,
                                         {request.upload()->path, request.path("file")}, options,
                                         request.progress())
                         .added);
}

}  // namespace

Routes tmserver_routes() {
  const Route matches{
      .method = "GET",
      .path = "/{from}/{to}/unit",
      .summary = "Find fuzzy matches, best first",
      .right = Right::kRead,
      .lane = Lane::kQuick,
      .fields = {{"source", Type::kText, "The text, if it is not in the path"},
                 {"min_similarity", Type::kReal, "70 by default", false, 0, 100},
                 integer_field("max_candidates", 1, kUnbounded, "5 by default; at most 30 are given")},
      .reply = shape::list(shape::object("TmserverMatch", {{"source", shape::text()},
                                                           {"target", shape::text()},
                                                           {"quality", shape::real()},
                                                           {"rank", shape::real()},
                                                           {"context", shape::text()}})),
      .handle = tmserver_matches};
  const Route add_unit{.method = "POST",
                       .path = "/{from}/{to}/unit/{text...}",
                       .summary = "Add a unit",
                       .right = Right::kWrite,
                       .fields = {{"source", Type::kText, "The path's text by default"},
                                  required({"target", Type::kText, "Its translation"}),
                                  {"context", Type::kText, "A resource name or msgctxt"}},
                       .reply = Reply::of_type("text/plain"),
                       .handle = tmserver_add_unit};
  Routes routes = {matches, matches, add_unit, add_unit};
  routes[1].path += "/{text...}";
  routes[3].method = "PUT";
  routes.push_back(
      {.method = "GET",
       .path = "/languages",
       .summary = "List the languages",
       .right = Right::kRead,
       .lane = Lane::kQuick,
       .reply = shape::object("TmserverLanguages", {{"sourceLanguages", shape::list(shape::text())},
                                                    {"targetLanguages", shape::list(shape::text())}}),
       .handle = tmserver_languages});
  routes.push_back(
      {.method = "POST",
       .path = "/{from}/{to}/store/{file...}",
       .summary = "Add units, all or none",
       .right = Right::kWrite,
       .fields = {required({"items", Type::kArray, "The body: objects with source, target and context"})},
       .reply = Reply::of_type("text/plain"),
       .handle = tmserver_add_units});
  routes.push_back({.method = "PUT",
                    .path = "/{from}/{to}/store/{file...}",
                    .summary = "Import a translation file",
                    .right = Right::kWrite,
                    .lane = Lane::kLong,
                    .upload = true,
                    .reply = Reply::of_type("text/plain"),
                    .handle = tmserver_add_file});
  return in_dialect(kTmserver, std::move(routes));
}

}  // namespace precedent::api
