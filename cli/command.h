#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "api/service.h"
#include "memory/pair.h"

namespace CLI {
class App;
}

// What a command is made of. Each file of commands derives from Command and registers the class; main.cpp
// then declares the arguments of all, and runs the one that was named.

namespace precedent::cli {

/// Declares a command's arguments. It keeps CLI11, which is slow to compile, in one file.
/// `names` is CLI11's: "-o,--output" for an option, "FILE" for a positional argument.
class Arguments {
 public:
  explicit Arguments(CLI::App& app) : app_(app) {}

  void flag(const std::string& names, bool& value, const std::string& help);
  Arguments& text(const std::string& names, std::string& value, const std::string& help);
  Arguments& text(const std::string& names, std::optional<std::string>& value, const std::string& help);
  /// An option that may be repeated, or a positional argument that takes the rest.
  Arguments& texts(const std::string& names, std::vector<std::string>& values, const std::string& help);
  Arguments& choice(const std::string& names, std::string& value, const std::vector<std::string>& choices,
                    const std::string& help);
  /// Any of `choices`, repeated or with commas between.
  void choices(const std::string& names, std::vector<std::string>& values,
               const std::vector<std::string>& choices, const std::string& help);
  void number(const std::string& names, int& value, int least, int most, const std::string& help);
  void number(const std::string& names, std::optional<double>& value, double least, double most,
              const std::string& help);
  void number(const std::string& names, double& value, double least, double most, const std::string& help);
  /// A whole number from 1 up.
  Arguments& id(const std::string& names, int64_t& value, const std::string& help);
  /// Makes the argument declared last a required one, as in `arguments.text(...).required()`.
  void required();
  /// -m, --from and --to.
  void pair(memory::PairName& name);

 private:
  CLI::App& app_;
};

/// What every command gets: the options that go with all of them, and the service, opened on first use.
class Invocation {
 public:
  memory::CatalogOptions options;          ///< --data and --db.
  bool json = false;                       ///< --json.
  int threads = 0;                         ///< --threads; 0 for all cores.
  std::optional<engine::Settings> engine;  ///< --engine.

  api::Service& service();

 private:
  std::unique_ptr<api::Service> service_;
};

/// A subcommand. It writes results to standard output, and fails by throwing Error.
class Command {
 public:
  virtual ~Command() = default;
  virtual void declare(Arguments& /*arguments*/) {}
  /// Whether it takes --engine and the options that go with it.
  virtual bool uses_engine() const { return false; }
  /// Whether the caches alone can often answer it, so that PostgreSQL is started only if need be.
  virtual bool only_reads() const { return false; }
  virtual void run(Invocation& invocation) = 0;
};

struct CommandInfo {
  std::string name;  ///< "lookup", or "keys add" for one of a group.
  std::string summary;
  std::function<std::unique_ptr<Command>()> make;
};
std::vector<CommandInfo>& all_commands();

/// Adds a command to the program: `const Register<Lookup> kLookup("lookup", "...");` at namespace scope.
template <typename T>
struct Register {
  Register(const char* name, const char* summary) {
    all_commands().push_back({name, summary, [] { return std::make_unique<T>(); }});
  }
};

}  // namespace precedent::cli
