#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// What an operator says of an outside engine, on the command line or in the configuration file. No request
// can change any of it.

namespace precedent::engine {

enum class Kind : uint8_t { kOpenAi, kLibreTranslate, kDeepL };
/// openai, libretranslate or deepl.
std::string_view kind_name(Kind kind);

struct Settings {
  Kind kind = Kind::kOpenAi;
  std::string url;  ///< With no slash at its end, and no password or query.
  std::string model;
  std::string key;                    ///< A secret: it goes to the engine, and nowhere else.
  std::string prompt;                 ///< The template for a language model.
  std::string certificates;           ///< A PEM file of authorities to trust, in place of the system's.
  std::vector<std::string> memories;  ///< When not empty, only these may use the engine.
  unsigned calls = 4;                 ///< The most under way at once.
  std::chrono::milliseconds timeout{30'000};  ///< For one call.
  std::chrono::milliseconds pause{30'000};    ///< After repeated failure.

  bool is_language_model() const { return kind == Kind::kOpenAi; }
  bool serves(std::string_view memory) const;
  /// The kind and the model. What `train` learns of one engine is used for no other.
  std::string name() const;
};

/// Reads KIND=URL. Throws Failure::kUsage, and never repeats the URL, which may hold a secret.
Settings parse_engine(std::string_view kind_and_url);
/// Throws Failure::kUsage if the settings cannot work together.
void check_settings(const Settings& settings);

}  // namespace precedent::engine
