#include "schema/backup.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/files.h"
#include "base/process.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "schema/connection_string.h"
#include "schema/keys.h"
#include "schema/memories.h"
#include "schema/migrations.h"
#include "schema/postgres_programs.h"

namespace precedent::schema {
namespace {

// Prefers the programs of the server's own version: an older pg_dump refuses the server, and a newer one
// writes statements that the server does not know.
std::filesystem::path programs_for(Store& store) {
  const auto version = store.read().query("SHOW server_version_num")[0].integer(0) / 10000;
  if (auto folder = find_postgres_programs(static_cast<int>(version))) return *folder;
  return newest_postgres_programs();
}

// The password goes in the environment, where other users cannot read it.
ChildProgram connected_to(Store& store, std::vector<std::string> command) {
  ConnectionSettings settings = parse_connection_string(store.connection_string());
  ChildProgram program{std::move(command)};
  if (const auto password = settings.extract("password"))
    program.environment = {"PGPASSWORD=" + password.mapped()};
  program.command.insert(program.command.end(),
                         {"--no-password", "--dbname", format_connection_string(settings)});
  return program;
}

void run_checked(ChildProgram program, Failure failure, const std::string& what_failed) {
  const TemporaryFolder folder;
  const Descriptor messages(folder.path() / "messages", O_WRONLY | O_CREAT);
  program.descriptors.emplace_back(2, messages.get());
  program.environment.emplace_back("LC_MESSAGES=C");
  if (run_program(program) == 0) return;
  const std::string said = read_file(folder.path() / "messages");
  std::string_view cause = said;
  if (const size_t mark = ascii_lower(said).find("error: "); mark != std::string::npos)
    cause.remove_prefix(mark + 7);
  throw Error(failure, fmt::format("{}: {}", what_failed, trim(cause.substr(0, cause.find('\n')))));
}

std::string refuse_when(const std::string& condition, const std::string& reason) {
  return fmt::format("DO $$ BEGIN IF {} THEN RAISE '{}'; END IF; END $$;", condition, reason);
}

struct StoreContent {
  Catalog catalog;
  std::vector<Key> keys;

  explicit StoreContent(Store& store) {
    Transaction transaction = store.read();
    catalog = read_catalog(transaction);
    keys = read_keys(transaction);
  }

  const Key* find_key(const Key& other) const {
    return find_first(keys, [&](const Key& key) { return key.sha256 == other.sha256; });
  }
};

RestoreReport compare_contents(const StoreContent& before, const StoreContent& after) {
  RestoreReport report;
  for (const Memory& memory : after.catalog.memories) {
    (before.catalog.find(memory.identity()) != nullptr ? report.memories_replaced : report.memories_added)
        .push_back(memory.name);
  }
  for (const Memory& memory : before.catalog.memories)
    if (after.catalog.find(memory.identity()) == nullptr) report.memories_removed.push_back(memory.name);
  for (const Key& key : after.keys) {
    const Key* old = before.find_key(key);
    (old != nullptr ? report.keys_kept : report.keys_added).push_back(key.name);
    if (old != nullptr && (old->everywhere != key.everywhere || old->grants != key.grants))
      report.keys_with_new_rights.push_back(key.name);
  }
  for (const Key& key : before.keys)
    if (after.find_key(key) == nullptr) report.keys_removed.push_back(key.name);
  return report;
}

/// Sets aside in temporary tables what must outlive the store's schema, and drops that.
std::string clearing_script(const RestoreOptions& options) {
  return "SET client_min_messages = error; SET LOCAL search_path = precedent; LOCK memories, keys;" +
         (options.replace ? ""
                          : refuse_when("EXISTS (SELECT FROM memories)", "a memory was created meanwhile")) +
         fmt::format(
             "CREATE TEMP TABLE has_had_keys AS SELECT FROM keys_id_seq WHERE is_called AND {};"
             "CREATE TEMP TABLE kept_keys AS SELECT * FROM keys WHERE EXISTS (SELECT FROM has_had_keys);"
             "CREATE TEMP TABLE kept_grants AS SELECT sha256, identity, granted"
             " FROM key_grants JOIN kept_keys k ON k.id = key_id JOIN memories m ON m.id = memory_id;"
             "CREATE TEMP TABLE old_uids AS SELECT uid FROM memories UNION SELECT uid FROM retired_uids;"
             "CREATE TEMP TABLE last_entry AS SELECT last_value FROM entry_ids WHERE is_called;"
             "DROP SCHEMA precedent CASCADE",
             !options.take_keys);
}

/// Checks and migrates what was loaded. New uids and a new mark make every process drop its caches and keys.
std::string settling_script() {
  return refuse_when("to_regclass('precedent.migrations') IS NULL", "it is not a backup of Precedent") +
         refuse_when(fmt::format("(SELECT max(number) FROM precedent.migrations) > {}", newest_migration()),
                     "it was made by a newer Precedent") +
         migration_script() +
         "INSERT INTO retired_uids SELECT uid FROM old_uids UNION SELECT uid FROM memories ON CONFLICT DO "
         "NOTHING;"
         "UPDATE memories SET uid = gen_random_uuid();"
         "UPDATE store SET settings_mark = random_mark();"
         "SELECT setval('entry_ids', greatest(s.last_value, l.last_value)) FROM entry_ids s, last_entry l;"
         "ANALYZE entries";
}

constexpr std::string_view kLeftOutLabel = "key left out: ";

/// Prints the backup's keys that are not taken, and puts the store's own back. The series of their ids tells
/// whether it has ever had any.
std::string keys_script() {
  return fmt::format(
      "CREATE TEMP TABLE backup_keys AS SELECT name, sha256 FROM keys;"
      "DELETE FROM keys WHERE EXISTS (SELECT FROM has_had_keys);"
      "SELECT nextval('keys_id_seq') FROM has_had_keys;"
      "INSERT INTO keys (name, sha256, everywhere, created_at)"
      " SELECT name, sha256, everywhere, created_at FROM kept_keys;"
      "INSERT INTO key_grants SELECT k.id, m.id, granted"
      " FROM kept_grants JOIN keys k USING (sha256) JOIN memories m USING (identity);"
      "SELECT '{}' || name FROM backup_keys WHERE sha256 NOT IN (SELECT sha256 FROM keys) ORDER BY name",
      kLeftOutLabel);
}

}  // namespace

void write_backup(Store& store, const std::filesystem::path& file) {
  AtomicFile output(file);
  if (struct stat status{}; ::fstat(output.descriptor(), &status) == 0 && S_ISREG(status.st_mode)) {
    ::fchmod(output.descriptor(), 0600);
  }
  ChildProgram dump = connected_to(store, {programs_for(store) / "pg_dump", "--format=custom", "--compress=3",
                                           "--schema=precedent", "--no-privileges"});
  dump.descriptors = {{1, output.descriptor()}};
  run_checked(dump, Failure::kUnavailable, "cannot write " + file.string());
  output.commit();
}

RestoreReport restore_backup(Store& store, const std::filesystem::path& file, const RestoreOptions& options) {
  const StoreContent before(store);
  if (!options.replace && !before.catalog.memories.empty()) {
    throw Error(Failure::kConflict,
                "this store has memories, such as \"" + before.catalog.memories.front().name +
                    "\"; restore into a new one, or add " + Option{"replace"} + " to delete them");
  }
  // Unpacked whole before it is run: from a pipe, psql would commit the first half of a truncated backup.
  const auto programs = programs_for(store);
  const Descriptor archive(file, O_RDONLY);
  const auto script_path = options.scratch / "restore.sql";
  const Descriptor script(script_path, O_RDWR | O_CREAT | O_TRUNC);
  std::filesystem::remove(script_path);
  run_checked({{programs / "pg_restore", "--no-owner", "--no-privileges", "--file=-"},
               {{0, archive.get()}, {1, script.get()}}},
              Failure::kBadInput, "cannot read " + file.string() + " as a Precedent backup");
  ::lseek(script.get(), 0, SEEK_SET);

  const TemporaryFolder folder;
  const Descriptor printed(folder.path() / "printed", O_WRONLY | O_CREAT);
  ChildProgram load =
      connected_to(store, {programs / "psql", "--no-psqlrc", "--single-transaction", "--set=ON_ERROR_STOP=1",
                           "--tuples-only", "--no-align", "--command", clearing_script(options), "--file=-",
                           "--command", settling_script(), "--command", keys_script()});
  load.descriptors = {{0, script.get()}, {1, printed.get()}};
  run_checked(load, Failure::kBadInput, "nothing was restored from " + file.string());

  RestoreReport report = compare_contents(before, StoreContent(store));
  const std::string lines = read_file(folder.path() / "printed");
  for (const std::string_view line : split(lines, '\n'))
    if (line.starts_with(kLeftOutLabel)) report.keys_left_out.emplace_back(line.substr(kLeftOutLabel.size()));
  return report;
}

}  // namespace precedent::schema
