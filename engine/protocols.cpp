#include "engine/protocols.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/json.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "text/folding.h"
#include "text/language_tag.h"

namespace precedent::engine {
namespace {

using Verdict = Outcome::Verdict;

/// A model that reasons first needs this many tokens before its answer.
constexpr size_t kSpareTokens = 2048;
constexpr size_t kLongestQuotedError = 200;
constexpr int kDeepLQuotaStatus = 456;
/// A shorter key, such as the "x" that a local server is given, is also a word, and no secret.
constexpr size_t kShortestSecret = 8;

/// Traditional Chinese is "zt" in old servers and new.
std::string libretranslate_language(const std::string& tag) {
  return text::script_of(tag) == "Hant" ? "zt" : std::string(text::individual_language(tag));
}

/// A source never has a variant. English and Portuguese targets need one.
std::string deepl_language(const std::string& tag, bool is_target) {
  std::string language = text::upper_case(text::individual_language(tag), "en");
  if (!is_target) return language;
  if (language == "EN")
    return tag.ends_with("-GB") || tag.ends_with("-IE") || tag.ends_with("-AU") ? "EN-GB" : "EN-US";
  if (language == "PT") return tag.ends_with("-BR") ? "PT-BR" : "PT-PT";
  if (language == "ZH") return text::script_of(tag) == "Hant" ? "ZH-HANT" : "ZH-HANS";
  return tag == "es-419" ? "ES-419" : language;
}

/// Null unless it is there.
const Json& member(const Json& object, const char* name) {
  static const Json missing;
  return object.is_object() && object.contains(name) ? object[name] : missing;
}

std::string text_in(const Json& value) { return value.is_string() ? value.get<std::string>() : ""; }

bool has_secret(const Settings& settings, std::string_view text) {
  return settings.key.size() >= kShortestSecret && text.find(settings.key) != std::string_view::npos;
}

/// OpenAI has an object in `error`, Ollama and LibreTranslate a string, and DeepL and vLLM a `message`.
std::string error_in(const Json& body) {
  const Json& error = member(body, "error");
  return text_in(error) + text_in(member(error, "message")) + text_in(member(body, "message"));
}

/// The engine's own words, on one line. Nothing if they speak of the key, since they may have a part of it.
std::string quoted_error(const Settings& settings, std::string message) {
  if (message.empty() || (!settings.key.empty() && message.find(settings.key) != std::string::npos) ||
      ascii_lower(message).find("key") != std::string::npos)
    return {};
  size_t end = 0;
  while (end < std::min(message.size(), kLongestQuotedError)) next_code_point(message, end);
  message.resize(end);
  std::ranges::replace_if(
      message, [](unsigned char byte) { return byte < ' '; }, ' ');
  return " (" + message + ")";
}

Outcome read_error(const Settings& settings, int status, const Json& body) {
  const std::string message = error_in(body);
  const auto mentions = [&](std::string_view word) { return message.find(word) != std::string::npos; };
  // LibreTranslate asks for a missing key with a 400.
  if (status == 401 || status == 403 || (status == 400 && mentions("API key")))
    return {Verdict::kBarred,
            {},
            fmt::format("it refuses the key in PRECEDENT_ENGINE_KEY, or wants one (HTTP {})", status)};
  if (status == kDeepLQuotaStatus || status == 402 ||
      member(member(body, "error"), "code") == "insufficient_quota")
    return {Verdict::kBarred, {}, fmt::format("its quota is used up (HTTP {})", status)};
  if (status / 100 == 3)
    return {
        Verdict::kLasting, {}, fmt::format("it redirects (HTTP {}), and redirects are not followed", status)};
  const std::string failure = fmt::format("it answered HTTP {}{}", status, quoted_error(settings, message));
  if (status == 408 || status == 429 || status >= 500) return {Verdict::kPassing, {}, failure};
  if (status != 400 && status != 413 && status != 422) return {Verdict::kLasting, {}, failure};
  // OpenAI, vLLM and llama.cpp all speak of the context's length or size.
  if (settings.is_language_model() && (status == 413 || mentions("context")))
    return {Verdict::kRefusedText, {}, failure, true};
  const bool of_option = settings.is_language_model() && (mentions("max_tokens") || mentions("temperature"));
  return {of_option ? Verdict::kRefusedOption : Verdict::kRefusedText, {}, failure};
}

Reply read_choice(const Json& choice) {
  const Json& message = member(choice, "message");
  if (!text_in(member(message, "refusal")).empty() || member(choice, "finish_reason") == "content_filter")
    return {{}, "it refused to translate the text"};
  if (member(choice, "finish_reason") == "length") return {{}, kCutOff};
  return {text_in(member(message, "content"))};
}

std::vector<Reply> read_replies(Kind kind, const Json& body) {
  const Json& list = member(body, kind == Kind::kOpenAi  ? "choices"
                                  : kind == Kind::kDeepL ? "translations"
                                                         : "translatedText");
  if (kind == Kind::kLibreTranslate && list.is_string()) return {{text_in(list)}};
  if (!list.is_array()) return {};
  return mapped(list, [&](const Json& item) {
    return kind == Kind::kOpenAi ? read_choice(item)
                                 : Reply{text_in(kind == Kind::kDeepL ? member(item, "text") : item)};
  });
}

}  // namespace

size_t most_texts_of_call(Kind kind) { return kind == Kind::kOpenAi ? 1 : 16; }

HttpRequest make_call(const Settings& settings, std::span<const Request* const> requests, bool bare) {
  const Request& first = *requests.front();
  const std::vector<std::string> texts = mapped(requests, &Request::text);
  HttpRequest call{settings.url};
  Json body;
  if (settings.kind == Kind::kOpenAi) {
    call.url += "/chat/completions";
    if (!settings.key.empty()) call.headers = {"Authorization: Bearer " + settings.key};
    body = {{"model", settings.model}, {"messages", Json::array()}, {"stream", false}};
    for (const Turn& turn : first.chat)
      body["messages"].push_back({{"role", turn.role}, {"content", turn.content}});
    if (!bare) body.update(Json{{"temperature", 0}, {"max_tokens", kSpareTokens + first.text.size()}});
  } else if (settings.kind == Kind::kLibreTranslate) {
    call.url += "/translate";
    body = {{"q", texts.size() == 1 ? Json(texts[0]) : Json(texts)},
            {"source", libretranslate_language(first.from)},
            {"target", libretranslate_language(first.to)},
            {"format", first.has_markup ? "html" : "text"}};
    if (!settings.key.empty()) body["api_key"] = settings.key;
  } else {
    call.url += "/v2/translate";
    if (!settings.key.empty()) call.headers = {"Authorization: DeepL-Auth-Key " + settings.key};
    body = {{"text", texts},
            {"source_lang", deepl_language(first.from, false)},
            {"target_lang", deepl_language(first.to, true)}};
    // Without the second option, DeepL may end a sentence at each element.
    if (first.has_markup) body.update(Json{{"tag_handling", "xml"}, {"outline_detection", false}});
  }
  call.body = dump_json(body);
  return call;
}

Outcome read_outcome(const Settings& settings, const HttpReply& reply, size_t texts) {
  if (reply.status == 0) return {reply.may_pass ? Verdict::kPassing : Verdict::kLasting, {}, reply.failure};
  Json body;
  try {
    body = parse_json(reply.body);
  } catch (const Error&) {
    // A proxy's error page, perhaps. The status says what there is to say.
  }
  if (reply.status != 200) return read_error(settings, reply.status, body);
  Outcome outcome{Verdict::kAnswered, read_replies(settings.kind, body)};
  if (outcome.replies.size() != texts) {
    return {Verdict::kLasting,
            {},
            fmt::format("its reply is not one of the protocol {}{}", kind_name(settings.kind),
                        quoted_error(settings, error_in(body)))};
  }
  for (Reply& one : outcome.replies) {
    if (has_secret(settings, one.text)) one = {{}, "its reply has the key in it"};
    if (one.failure.empty() && trim(one.text).empty()) one = {{}, "its reply is empty"};
  }
  return outcome;
}

}  // namespace precedent::engine
