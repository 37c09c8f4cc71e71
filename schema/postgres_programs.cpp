#include "schema/postgres_programs.h"

#include <fcntl.h>

#include <cstdlib>
#include <map>

#include "base/error.h"
#include "base/files.h"
#include "base/process.h"
#include "base/strings.h"

namespace precedent::schema {
namespace {

namespace fs = std::filesystem;

// From "postgres (PostgreSQL) 15.4"; 0 if the folder has no such program.
int ask_major_version(const fs::path& folder) {
  std::error_code ignored;
  if (!fs::exists(folder / "initdb", ignored)) return 0;
  const TemporaryFolder scratch;
  const Descriptor output(scratch.path() / "version", O_WRONLY | O_CREAT);
  run_program({{folder / "postgres", "--version"}, {{1, output.get()}}});
  const std::string text = read_file(scratch.path() / "version");
  const size_t digits = text.find_first_of("0123456789");
  return digits == std::string::npos ? 0 : static_cast<int>(std::strtol(text.c_str() + digits, nullptr, 10));
}

std::map<int, fs::path> installed_versions() {
  std::map<int, fs::path> installed;
  std::error_code ignored;
  const char* chosen = std::getenv("PRECEDENT_PG_BIN");
  if (chosen == nullptr) {
    for (const auto& folder : fs::directory_iterator("/usr/lib/postgresql", ignored)) {
      const auto version = parse_integer(folder.path().filename().string());
      if (version && fs::exists(folder.path() / "bin/initdb")) installed[*version] = folder.path() / "bin";
    }
  }
  const char* folders = chosen != nullptr ? chosen : std::getenv("PATH");
  if (!installed.empty() || folders == nullptr) return installed;
  for (const std::string_view name : split(folders, ':')) {
    const fs::path folder = fs::absolute(name, ignored);
    if (const int version = ask_major_version(folder)) installed.emplace(version, folder);
  }
  return installed;
}

}  // namespace

std::optional<fs::path> find_postgres_programs(int major_version) {
  const auto installed = installed_versions();
  if (major_version == 0 && !installed.empty()) return installed.rbegin()->second;
  if (installed.contains(major_version)) return installed.at(major_version);
  return std::nullopt;
}

fs::path newest_postgres_programs() {
  if (auto folder = find_postgres_programs()) return *folder;
  throw Error(
      Failure::kUnavailable,
      "PostgreSQL's programs were not found: install the postgresql package, or set PRECEDENT_PG_BIN to the "
      "folder that holds initdb");
}

}  // namespace precedent::schema
