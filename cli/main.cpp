#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <sstream>

#include "base/error.h"
#include "base/ranges.h"
#include "base/resources.h"
#include "base/strings.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/engine_arguments.h"
#include "importers/text/text_stream.h"

// Parses the command line, runs a command, and turns its failure into a message and an exit status. It also
// implements command.h, being the only file that includes CLI11.

namespace precedent::cli {

void Arguments::flag(const std::string& names, bool& value, const std::string& help) {
  app_.add_flag(names, value, help);
}

Arguments& Arguments::text(const std::string& names, std::string& value, const std::string& help) {
  app_.add_option(names, value, help)->capture_default_str();
  return *this;
}

Arguments& Arguments::text(const std::string& names, std::optional<std::string>& value,
                           const std::string& help) {
  app_.add_option_function<std::string>(
      names, [&value](const std::string& given) { value = given; }, help);
  return *this;
}

Arguments& Arguments::texts(const std::string& names, std::vector<std::string>& values,
                            const std::string& help) {
  app_.add_option(names, values, help)->allow_extra_args(!names.starts_with('-'));
  return *this;
}

Arguments& Arguments::choice(const std::string& names, std::string& value,
                             const std::vector<std::string>& choices, const std::string& help) {
  text(names, value, help);
  app_.get_options().back()->check(CLI::IsMember(choices));
  return *this;
}

void Arguments::choices(const std::string& names, std::vector<std::string>& values,
                        const std::vector<std::string>& choices, const std::string& help) {
  texts(names, values, help);
  app_.get_options().back()->delimiter(',')->check(CLI::IsMember(choices));
}

void Arguments::number(const std::string& names, int& value, int least, int most, const std::string& help) {
  app_.add_option(names, value, help)->capture_default_str()->check(CLI::Range(least, most).description(""));
}

void Arguments::number(const std::string& names, std::optional<double>& value, double least, double most,
                       const std::string& help) {
  app_.add_option(names, value, help)->check(CLI::Range(least, most).description(""));
}

void Arguments::number(const std::string& names, double& value, double least, double most,
                       const std::string& help) {
  app_.add_option(names, value, help)->capture_default_str()->check(CLI::Range(least, most).description(""));
}

Arguments& Arguments::id(const std::string& names, int64_t& value, const std::string& help) {
  app_.add_option(names, value, help)->check(CLI::Range(int64_t{1}, INT64_MAX).description(""));
  return *this;
}

void Arguments::required() { app_.get_options().back()->required(); }

void Arguments::pair(memory::PairName& name) {
  text("-m,--memory", name.memory, "The memory; may be left out when only one fits");
  text("--from", name.from, "The source language, such as en or zh-CN");
  text("--to", name.to, "The target language");
}

api::Service& Invocation::service() {
  if (options.store.data_folder.empty())
    throw Error(Failure::kUsage, "HOME is not set; give a data folder with --data");
  if (service_) return *service_;
  service_ = std::make_unique<api::Service>(options, engine);
  if (!engine) return *service_;
  const std::vector<std::string> known = mapped(service_->catalog.current()->memories, &schema::Memory::name);
  for (const std::string& name : engine->memories)
    if (service_->catalog.serves(name) && !contains(known, name))
      warn("--engine-memory names \"" + name + "\", but there is no such memory yet");
  return *service_;
}

std::vector<CommandInfo>& all_commands() {
  static std::vector<CommandInfo> commands;
  return commands;
}

namespace {

constexpr int kFailed = 1;
constexpr int kWrongUsage = 2;

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

std::string default_data_folder() {
  if (const std::string base = environment_variable("XDG_DATA_HOME"); !base.empty())
    return base + "/precedent";
  if (const std::string home = environment_variable("HOME"); !home.empty())
    return home + "/.local/share/precedent";
  return "";
}

// The options that go with every command are declared on the program and on each command, so that they may
// stand on either side of its name and show in its help.
struct CommonOptions {
  std::string data;
  std::string database;

  void declare(CLI::App& app, Invocation& invocation) {
    const std::string group = "Options of every command";
    app.add_option("--data", data, "The data folder (or PRECEDENT_DATA)")->group(group);
    app.add_option("--db", database, "A PostgreSQL URL, in place of the embedded cluster (or PRECEDENT_DB)")
        ->group(group);
    app.add_flag("--json", invocation.json, "Print one JSON object a line")->group(group);
    app.add_option("--threads", invocation.threads, "Threads to use; all cores by default")
        ->check(CLI::Range(0, 1024).description(""))
        ->group(group);
  }
};

/// Reads a configuration file in any encoding and with any line ends, as all other text files are read.
class ConfigFile : public CLI::ConfigTOML {
  std::vector<CLI::ConfigItem> from_config(std::istream& input) const override {
    const auto read = [&](char* out, size_t capacity) -> size_t {
      return input.read(out, capacity).gcount();
    };
    std::stringstream lines;
    importers::TextStream(importers::ByteStream("the configuration file", read), {})
        .read_checked_lines([&](std::string_view line) { lines << line << '\n'; });
    return CLI::ConfigTOML::from_config(lines);
  }
};

std::string subcommand_names(CLI::App& app) {
  return join(mapped(app.get_subcommands(nullptr), &CLI::App::get_name), ", ");
}

int run(int argc, char** argv) {
  CLI::App program("Precedent: a translation memory that translates by example.", "precedent");
  program.set_version_flag("--version", "precedent " + std::string(program_version()));
  program.set_config("--config", environment_variable("PRECEDENT_CONFIG"),
                     "A file of options (or PRECEDENT_CONFIG)",
                     !environment_variable("PRECEDENT_CONFIG").empty());
  program.config_formatter(std::make_shared<ConfigFile>());
  program.allow_config_extras(CLI::config_extras_mode::error);
  program.require_subcommand(0, 1)->fallthrough();
  Invocation invocation;
  CommonOptions before{environment_variable("PRECEDENT_DATA"), environment_variable("PRECEDENT_DB")};
  CommonOptions after;
  before.declare(program, invocation);
  EngineArguments general_engine;
  EngineArguments own_engine;
  Arguments general(program);
  general_engine.declare(general);
  for (CLI::Option* option :
       program.get_options([](CLI::Option* one) { return one->get_name().starts_with("--engine"); }))
    option->group("");

  std::vector<std::pair<CLI::App*, std::unique_ptr<Command>>> commands;
  std::ranges::sort(all_commands(), [](const auto& a, const auto& b) { return a.name < b.name; });
  for (const CommandInfo& info : all_commands()) {
    CLI::App* app = &program;
    for (const std::string_view word : split(info.name, ' ')) {
      const auto known = app->get_subcommands([&](CLI::App* other) { return other->get_name() == word; });
      app = known.empty() ? app->add_subcommand(std::string(word)) : known.front();
    }
    app->description(info.summary);
    Arguments arguments(*app);
    commands.emplace_back(app, info.make()).second->declare(arguments);
    if (commands.back().second->uses_engine()) own_engine.declare(arguments);
    after.declare(*app, invocation);
  }
  // A group that is no command itself, such as `analyser`, is described by its members.
  for (CLI::App* group :
       program.get_subcommands([](CLI::App* app) { return app->get_description().empty(); })) {
    group->description("Commands: " + subcommand_names(*group));
  }

  try {
    program.parse(argc, argv);
  } catch (const CLI::ExtrasError&) {
    const std::vector<std::string> extras = program.remaining(true);
    if (extras.empty()) throw Error(Failure::kUsage, "an argument was not expected; run with --help");
    if (extras[0].starts_with('-'))
      throw Error(Failure::kUsage, "there is no option " + extras[0] + "; run with --help");
    if (!program.get_subcommands().empty())
      throw Error(Failure::kUsage,
                  "'" + join(extras, " ") + "' was not expected; put a text of several words in quotes");
    throw Error(Failure::kUsage,
                "there is no command '" + extras[0] + "'; the commands are " + subcommand_names(program));
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? 0 : kWrongUsage;
  }
  const std::string data = after.data.empty() ? before.data : after.data;
  invocation.options.store = {data.empty() ? default_data_folder() : data,
                              after.database.empty() ? before.database : after.database};
  // "keys add" sorts after "keys", so the last command that was named is the one meant.
  const auto chosen =
      std::find_if(commands.rbegin(), commands.rend(), [](const auto& one) { return one.first->parsed(); });
  if (chosen == commands.rend()) {
    fmt::print(stderr, "{}", program.help());
    return kWrongUsage;
  }
  if (chosen->second->uses_engine()) invocation.engine = own_engine.settings(general_engine);
  invocation.options.store.starts_late = chosen->second->only_reads();
  chosen->second->run(invocation);
  if (std::fflush(stdout) != 0 || !std::cout.flush()) throw_output_error();
  return 0;
}

}  // namespace
}  // namespace precedent::cli

int main(int argc, char** argv) {
  using namespace precedent;
  // A closed pipe or a file size limit then fails the write, which is reported, instead of ending the
  // process.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return cli::run(argc, argv);
  } catch (const Error& error) {
    if (error.failure() != Failure::kCancelled) fmt::print(stderr, "precedent: {}\n", error.what());
    return error.failure() == Failure::kUsage ? cli::kWrongUsage : cli::kFailed;
  } catch (const std::exception& error) {
    fmt::print(stderr, "precedent: {}\n", error.what());
    return cli::kFailed;
  }
}
