
#include <cmath>
#include <nlohmann/json.hpp>

#include "api/adapters/adapters.h"
#include "api/adapters/marker_spellings.h"
#include "api/adapters/scope.h"
#include "base/error.h"
#include "base/parallel.h"
#include "base/resources.h"
#include "base/strings.h"
#include "lookup/language_guess.h"
#include "memory/editing.h"
#include "text/language_tag.h"
#include "text/markup/html.h"

// LibreTranslate: translations with alternatives but no score, language detection, and write-back.

namespace precedent::api {
namespace {

const Dialect kLibreTranslate{
    "LibreTranslate", refuse_with_message, message_refusal_schema(), {"api_key", "apiKey"}};

// LibreTranslate has two codes of its own.
std::string libre_language(const std::string& code) {
  return code == "zt" ? "zh-Hant" : code == "pb" ? "pt-BR" : text::canonical_language(code);
}

Json libre_detection(const lookup::LanguageGuess& guess) {
  return {{"language", guess.language}, {"confidence", std::round(100 * guess.confidence)}};
}

Schema libre_detection_schema() {
  return shape::object("LibreDetection", {{"language", shape::text()}, {"confidence", shape::real()}});
}

Schema libre_translation_schema() {
  const auto one_or_many = [](const Schema& one) { return shape::any_of({one, shape::list(one)}); };
  return shape::object("LibreTranslation", {{"translatedText", one_or_many(shape::text())},
                                            {"detectedLanguage?", one_or_many(libre_detection_schema())},
                                            {"alternatives?", one_or_many(shape::list(shape::text()))}});
}

Json libre_translate_one(const Request& request, const ConfidenceFloor& floor, const Scope& scope,
                         const std::string& text) {
  const bool html = request.text("format") == "html";
  Json reply = {{"translatedText", ""}};
  std::string from = request.text("source");
  if (from == "auto") {
    const auto guesses =
        lookup::guess_language(request.service().indexes, request.service().models, scope.memories(),
                               (html ? text::read_html(text) : read_markers(text)).text);
    const lookup::LanguageGuess guess = guesses.empty() ? lookup::LanguageGuess{"und"} : guesses.front();
    reply["detectedLanguage"] = libre_detection(guess);
    from = guess.language;
  }
  const auto alternatives = static_cast<int>(request.integer("alternatives"));
  const auto pairs = scope.pairs(libre_language(from), libre_language(request.text("target")));
  std::vector<std::string> texts = texts_above(floor, request, pairs, text, html, alternatives);
  reply["translatedText"] = texts.front();
  texts.erase(texts.begin());
  if (alternatives != 0) reply["alternatives"] = texts;
  return reply;
}

Response libre_translate(const Request& request, const ConfidenceFloor& floor) {
  const Scope scope(request);
  const Json& q = *request.json("q");
  if (q.is_string() ? request.text("q").empty() : q.empty()) throw Error(Failure::kUsage, "'q' is empty");
  if (q.is_string()) return json_response(libre_translate_one(request, floor, scope, request.text("q")));
  const std::vector<std::string> texts = request.texts("q");
  std::vector<Json> replies(texts.size());
  parallel_for(texts.size(), 0, [&](size_t i, unsigned) {
    replies[i] = libre_translate_one(request, floor, scope, texts[i]);
  });
  // A batch's reply has the fields of a single one, each as an array.
  Json batch;
  for (const Json& reply : replies) {
    for (const auto& field : reply.items()) batch[field.key()].push_back(field.value());
  }
  return json_response(batch);
}

Response libre_languages(const Request& request) {
  Json languages = Json::array();
  for (const auto& [tag, targets] : Scope(request).directions()) {
    languages.push_back({{"code", tag}, {"name", text::language_name(tag)}, {"targets", targets}});
  }
  return json_response(languages);
}

Response libre_detect(const Request& request) {
  Json detected = Json::array();
  for (const auto& guess : lookup::guess_language(request.service().indexes, request.service().models,
                                                  Scope(request).memories(), request.text("q"))) {
    if (detected.empty() || guess.confidence > 0) detected.push_back(libre_detection(guess));
  }
  return json_response(detected);
}

Response libre_suggest(const Request& request) {
  const std::string from = libre_language(request.text("source"));
  const std::string to = libre_language(request.text("target"));
  if (trim(request.text("q")).empty() || trim(request.text("s")).empty() || from == to ||
      request.text("source") == "auto") {
    throw Error(Failure::kUsage, "a suggestion needs 'q' and 's', and the two languages that they are in");
  }
  const schema::Memory memory = write_back_memory(request, from, to);
  memory::add_entry(request.service().catalog, memory.segments,
                    text::make_entry(write_back_language(memory, from), {request.text("q")},
                                     write_back_language(memory, to), {request.text("s")}),
                    request.author());
  return json_response({{"success", true}});
}

Response libre_settings(const Request& request) {
  return json_response({{"charLimit", -1},
                        {"apiKeys", true},
                        {"keyRequired", !request.caller().is_local()},
                        {"suggestions", true},
                        {"filesTranslation", false},
                        {"supportedFilesFormat", Json::array()},
                        {"frontendTimeout", 500}});
}

// Some clients accept a server only if it has this title.
Response libre_spec(const Request&) {
  const Json info = {{"title", "LibreTranslate"},
                     {"description", "Precedent, speaking this protocol. /openapi.json has its routes."},
                     {"version", program_version()}};
  return json_response({{"swagger", "2.0"}, {"info", info}, {"paths", Json::object()}});
}

// A route that needs no key.
Route libre_open_route(std::string path, std::string summary, const Schema& reply,
                       Response (*handle)(const Request&)) {
  return {.method = "GET",
          .path = std::move(path),
          .summary = std::move(summary),
          .right = Right::kNone,
          .lane = Lane::kStatus,
          .reply = reply,
          .handle = handle};
}

}  // namespace

Routes libre_translate_routes(const ConfidenceFloor& floor) {
  const Fields languages = {required({"source", Type::kText, "The source language, or auto"}),
                            required({"target", Type::kText, "The target language"})};
  const Field text = required({"q", Type::kText, "The source text"});
  Routes routes = {
      {.method = "POST",
       .path = "/translate",
       .summary = "Translate",
       .right = Right::kRead,
       .lane = Lane::kLong,
       .fields =
           languages + Fields{required({"q", Type::kTextOrTexts, "The source text, or several"}),
                              choice_field("format", {"text", "html"}, "text by default"),
                              integer_field("alternatives", 0, 100, "How many more translations to give")},
       .reply = libre_translation_schema(),
       .handle = [&](const Request& request) { return libre_translate(request, floor); }},
      {.method = "GET",
       .path = "/languages",
       .summary = "List the languages",
       .right = Right::kRead,
       .lane = Lane::kQuick,
       .reply = shape::list(shape::object(
           "LibreLanguage",
           {{"code", shape::text()}, {"name", shape::text()}, {"targets", shape::list(shape::text())}})),
       .handle = libre_languages},
      {.method = "POST",
       .path = "/detect",
       .summary = "Tell which of the memories' languages a text is in",
       .right = Right::kRead,
       .fields = {text},
       .reply = shape::list(libre_detection_schema()),
       .handle = libre_detect},
      {.method = "POST",
       .path = "/suggest",
       .summary = "Add an entry",
       .right = Right::kWrite,
       .fields = languages + Fields{text, required({"s", Type::kText, "Its translation"})},
       .reply = shape::object("LibreSuccess", {{"success", shape::flag()}}),
       .handle = libre_suggest},
      libre_open_route("/frontend/settings", "What the server offers",
                       shape::object("LibreSettings", {{"charLimit", shape::integer()},
                                                       {"apiKeys", shape::flag()},
                                                       {"keyRequired", shape::flag()},
                                                       {"suggestions", shape::flag()},
                                                       {"filesTranslation", shape::flag()},
                                                       {"supportedFilesFormat", shape::list(shape::text())},
                                                       {"frontendTimeout", shape::integer()}}),
                       libre_settings),
      libre_open_route("/spec", "The title by which clients know the protocol",
                       shape::object("LibreSpec", {{"swagger", shape::text()},
                                                   {"info", shape::map(shape::text())},
                                                   {"paths", shape::map({})}}),
                       libre_spec),
      libre_open_route("/health", "Whether the server is alive",
                       shape::object("LibreHealth", {{"status", shape::text()}}),
                       [](const Request&) { return json_text_response(R"({"status":"ok"})"); })};
  return in_dialect(kLibreTranslate, std::move(routes));
}

}  // namespace precedent::api
