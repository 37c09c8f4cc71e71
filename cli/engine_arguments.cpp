#include "cli/engine_arguments.h"

#include <cstdlib>

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "cli/command.h"
#include "engine/prompt.h"
#include "importers/source.h"
#include "importers/text/text_stream.h"

namespace precedent::cli {
namespace {

constexpr const char* kKeyVariable = "PRECEDENT_ENGINE_KEY";

/// In any encoding. Empty lines stay, since they part its paragraphs.
std::string read_prompt(const std::string& path) {
  std::string prompt;
  importers::TextStream(importers::ByteStream(importers::Source{path}), {})
      .read_checked_lines([&](std::string_view line) { prompt.append(line).append("\n"); });
  return prompt;
}

}  // namespace

void EngineArguments::declare(Arguments& arguments) {
  arguments.text("--engine", engine_,
                 "An outside engine, as KIND=URL: openai, libretranslate or deepl; or 'off'");
  arguments.text("--engine-model", model_, "The model, for openai");
  arguments.text("--engine-prompt", prompt_, "A file in place of the shipped prompt, for openai");
  arguments.texts("--engine-memory", memories_, "Let only this memory use the engine; may be repeated");
  arguments.text("--engine-ca", certificates_, "A PEM file of the authorities that vouch for the engine");
  arguments.number("--engine-calls", calls_, 1, 32, "The most calls at once; 4 by default");
  arguments.number("--engine-timeout", timeout_, 0.01, 3600, "Seconds for one call; 30 by default");
  arguments.number("--engine-pause", pause_, 0, 3600,
                   "Seconds to leave it alone after repeated failure; 30 by default");
}

std::optional<engine::Settings> EngineArguments::settings(const EngineArguments& general) const {
  const char* const found = std::getenv(kKeyVariable);
  const std::string key(trim(found == nullptr ? "" : found));
  ::unsetenv(kKeyVariable);
  const auto given = [&](auto EngineArguments::*option) {
    return this->*option ? this->*option : general.*option;
  };
  const std::optional<std::string> named = given(&EngineArguments::engine_);
  if (named == "off") return std::nullopt;
  if (!named) {
    if (!model_ && !prompt_) return std::nullopt;
    throw Error(Failure::kUsage, "--engine-model and --engine-prompt need --engine");
  }
  engine::Settings settings = engine::parse_engine(*named);
  settings.key = key;
  // A model and a prompt belong to the engine that they were named with.
  const bool is_general = !engine_ || settings.is_language_model();
  settings.model = (is_general ? given(&EngineArguments::model_) : model_).value_or("");
  const auto prompt = is_general ? given(&EngineArguments::prompt_) : prompt_;
  settings.prompt = prompt                         ? read_prompt(*prompt)
                    : settings.is_language_model() ? engine::shipped_prompt()
                                                   : "";
  settings.certificates = given(&EngineArguments::certificates_).value_or("");
  if (!settings.certificates.empty()) read_file(settings.certificates);
  settings.memories = memories_.empty() ? general.memories_ : memories_;
  const auto in_milliseconds = [](double seconds) {
    return std::chrono::milliseconds(static_cast<int64_t>(1000 * seconds));
  };
  if (const auto calls = given(&EngineArguments::calls_)) settings.calls = static_cast<unsigned>(*calls);
  if (const auto timeout = given(&EngineArguments::timeout_)) settings.timeout = in_milliseconds(*timeout);
  if (const auto pause = given(&EngineArguments::pause_)) settings.pause = in_milliseconds(*pause);
  engine::check_settings(settings);
  return settings;
}

}  // namespace precedent::cli
