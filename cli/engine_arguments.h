#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/settings.h"

// The options that name an outside engine. They stand after a command that translates, or before any command,
// so that one line of the configuration file serves them all.

namespace precedent::cli {

class Arguments;

class EngineArguments {
 public:
  void declare(Arguments& arguments);
  /// Nothing if no engine is named. What these options leave out is as in `general`. Takes the key out of the
  /// environment, so that no program that this one starts has it. Throws Failure::kUsage.
  std::optional<engine::Settings> settings(const EngineArguments& general) const;

 private:
  std::optional<std::string> engine_;
  std::optional<std::string> model_;
  std::optional<std::string> prompt_;
  std::optional<std::string> certificates_;
  std::vector<std::string> memories_;
  std::optional<double> calls_;
  std::optional<double> timeout_;
  std::optional<double> pause_;
};

}  // namespace precedent::cli
