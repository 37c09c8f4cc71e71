#include "engine/settings.h"

#include <array>

#include "base/error.h"
#include "base/ranges.h"
#include "engine/http_calls.h"
#include "engine/prompt.h"

namespace precedent::engine {
namespace {

constexpr std::array<std::string_view, 3> kKindNames{"openai", "libretranslate", "deepl"};

}  // namespace

std::string_view kind_name(Kind kind) { return kKindNames.at(static_cast<size_t>(kind)); }

bool Settings::serves(std::string_view memory) const {
  return memories.empty() || contains(memories, memory);
}

std::string Settings::name() const {
  return std::string(kind_name(kind)) + (model.empty() ? "" : " " + model);
}

Settings parse_engine(std::string_view kind_and_url) {
  const size_t equals = kind_and_url.find('=');
  const auto* const kind = std::ranges::find(kKindNames, kind_and_url.substr(0, equals));
  if (equals == std::string_view::npos || kind == kKindNames.end()) {
    throw Error(Failure::kUsage,
                "--engine takes KIND=URL, where KIND is openai, libretranslate or deepl, as in "
                "openai=http://localhost:11434/v1");
  }
  Settings settings{static_cast<Kind>(kind - kKindNames.begin()),
                    std::string(kind_and_url.substr(equals + 1))};
  while (settings.url.ends_with('/')) settings.url.pop_back();
  if (settings.url.find_first_of("@?#") != std::string::npos) {
    throw Error(
        Failure::kUsage,
        "the URL of --engine may have no password and no query; give the key in PRECEDENT_ENGINE_KEY");
  }
  if (host_of(settings.url).empty())
    throw Error(Failure::kUsage, "the URL of --engine must start with http:// or https://, and name a host");
  return settings;
}

void check_settings(const Settings& settings) {
  const auto is_unprintable = [](unsigned char byte) { return byte <= ' ' || byte > '~'; };
  if (std::ranges::any_of(settings.key, is_unprintable))
    throw Error(Failure::kUsage, "PRECEDENT_ENGINE_KEY has a space or a character that no key has");
  if (!settings.is_language_model()) {
    if (settings.model.empty() && settings.prompt.empty()) return;
    throw Error(Failure::kUsage, "--engine-model and --engine-prompt are for an engine of the kind openai");
  }
  if (settings.model.empty())
    throw Error(Failure::kUsage, "an engine of the kind openai needs --engine-model");
  check_prompt(settings.prompt);
}

}  // namespace precedent::engine
