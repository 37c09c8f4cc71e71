#include "importers/trados/database.h"

#include <fmt/core.h>
#include <sqlite3.h>

#include "base/error.h"
#include "base/strings.h"
#include "importers/limits.h"

namespace precedent::importers {
namespace {

/// Trados declares about 60 tables and indexes, in under 1 KB each. SQLite takes 7 steps to load one.
constexpr int64_t kSchemaBudget = 20'000;
constexpr int kMaxDeclarationBytes = 16'384;
/// A real memory uses less than twice its size.
constexpr int64_t kBudgetPerByte = 8;
constexpr int kStepsPerCheck = 1000;

/// SQLite opens no database in memory whose header asks for a write-ahead log. The pages are the same in
/// either mode, so this turns it off, and returns whether it was on.
bool turn_log_off(std::string& bytes) {
  constexpr size_t kWriteVersion = 18;
  constexpr size_t kReadVersion = 19;
  if (bytes.size() <= kReadVersion || bytes[kReadVersion] != 2) return false;
  bytes[kWriteVersion] = bytes[kReadVersion] = 1;
  return true;
}

}  // namespace

UntrustedDatabase::UntrustedDatabase(std::string bytes, std::string name)
    : bytes_(std::move(bytes)),
      name_(std::move(name)),
      has_log_(turn_log_off(bytes_)),
      budget_(kSchemaBudget),
      connection_(nullptr, sqlite3_close) {
  sqlite3* opened = nullptr;
  int status = sqlite3_open_v2(":memory:", &opened, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, nullptr);
  connection_.reset(opened);
  if (status != SQLITE_OK) fail(status);
  harden();
  const auto size = static_cast<int64_t>(bytes_.size());
  status = sqlite3_deserialize(opened, "main", reinterpret_cast<unsigned char*>(bytes_.data()), size, size,
                               SQLITE_DESERIALIZE_READONLY);
  if (status != SQLITE_OK) fail(status);
  query("PRAGMA cell_size_check = ON", {});
  query("SELECT 1 FROM sqlite_master LIMIT 0", {});  // Loads the schema under its own, small limits.
  query("PRAGMA page_size", [&](const Row& row) {
    // SQLite would fill the rest of the last page with zeros.
    if (size % parse_integer(row[0]).value_or(1) != 0)
      throw Error(Failure::kBadInput,
                  name_ + ": the database is damaged or cut short: it ends inside a page");
  });
  sqlite3_limit(opened, SQLITE_LIMIT_LENGTH, kMaxUnitBytes);
  budget_ = kBudgetPerByte * size + static_cast<int64_t>(kMegabyte);
}

/// Follows "Defense Against The Dark Arts" in SQLite's manual.
void UntrustedDatabase::harden() {
  sqlite3* const connection = connection_.get();
  sqlite3_db_config(connection, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
  for (const int feature : {SQLITE_DBCONFIG_TRUSTED_SCHEMA, SQLITE_DBCONFIG_ENABLE_VIEW,
                            SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_DQS_DML})
    sqlite3_db_config(connection, feature, 0, nullptr);
  sqlite3_drop_modules(connection, nullptr);
  sqlite3_limit(connection, SQLITE_LIMIT_LENGTH, kMaxDeclarationBytes);
  sqlite3_limit(connection, SQLITE_LIMIT_SQL_LENGTH, kMaxDeclarationBytes);
  sqlite3_limit(connection, SQLITE_LIMIT_EXPR_DEPTH, 10);
  sqlite3_limit(connection, SQLITE_LIMIT_COLUMN, 100);
  sqlite3_limit(connection, SQLITE_LIMIT_LIKE_PATTERN_LENGTH, 50);
  const auto is_spent = [](void* budget) -> int {
    return (*static_cast<int64_t*>(budget) -= kStepsPerCheck) < 0;
  };
  sqlite3_progress_handler(connection, kStepsPerCheck, is_spent, &budget_);
}

bool UntrustedDatabase::has_table(const std::string& table) {
  const auto refuse = [&](std::string_view what) {
    throw Error(Failure::kBadInput, fmt::format("{}: {} is {}, not a plain table", name_, table, what));
  };
  bool found = false;
  query("SELECT name, type, rootpage FROM sqlite_master", [&](const Row& row) {
    if (ascii_lower(row[0]) != table || ascii_lower(row[1]) == "trigger") return;
    if (ascii_lower(row[1]) != "table") refuse("a view or an index");
    if (parse_integer(row[2]).value_or(0) <= 0) refuse("a virtual table");
    found = true;
  });
  if (!found) return false;
  query(fmt::format("PRAGMA table_xinfo({})", table), [&](const Row& row) {
    constexpr size_t kHidden = 6;
    if (row.at(kHidden) != "0") refuse("partly computed");
  });
  return true;
}

void UntrustedDatabase::scan(const std::string& table, std::string_view columns,
                             const std::function<void(const Row&)>& visit) {
  if (has_table(table)) query(fmt::format("SELECT {} FROM {} NOT INDEXED", columns, table), visit);
}

void UntrustedDatabase::spend(size_t bytes) {
  budget_ -= static_cast<int64_t>(bytes);
  if (budget_ < 0) fail(SQLITE_INTERRUPT);
}

void UntrustedDatabase::query(const std::string& sql, const std::function<void(const Row&)>& visit) {
  sqlite3_stmt* prepared = nullptr;
  int status = sqlite3_prepare_v2(connection_.get(), sql.c_str(), -1, &prepared, nullptr);
  const std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement(prepared, sqlite3_finalize);
  if (status != SQLITE_OK) fail(status);
  Row row(sqlite3_column_count(prepared));
  while ((status = sqlite3_step(prepared)) == SQLITE_ROW) {
    for (int i = 0; i < std::ssize(row); ++i) {
      const auto* const value = reinterpret_cast<const char*>(sqlite3_column_text(prepared, i));
      row[i] = value == nullptr ? "" : std::string_view(value, sqlite3_column_bytes(prepared, i));
      spend(row[i].size());
    }
    if (visit) visit(row);
  }
  if (status != SQLITE_DONE) fail(status);
}

void UntrustedDatabase::fail(int status) const {
  if (status == SQLITE_NOMEM) throw std::bad_alloc();
  if (status == SQLITE_INTERRUPT)
    throw Error(Failure::kTooLarge,
                name_ + ": the database takes far more work to read than its size explains");
  if (status == SQLITE_TOOBIG) {
    throw Error(Failure::kTooLarge,
                fmt::format("{}: the database has a value of over {} MB, or a declaration of over {} KB",
                            name_, kMaxUnitBytes / kMegabyte, kMaxDeclarationBytes / 1024));
  }
  // SQLite's message may quote damaged bytes.
  std::string_view cause = sqlite3_errmsg(connection_.get());
  cause = cause.substr(0, find_invalid_utf8(cause));
  throw Error(Failure::kBadInput, fmt::format("{}: the database is damaged or cut short: {}", name_, cause));
}

}  // namespace precedent::importers
