#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct sqlite3;

// An SQLite file from a stranger, held in memory, for the sdltm reader. It only scans stored tables, so no
// view, trigger or formula of the file is run. All that is read counts against a budget that is in proportion
// to the file's size, since the pages of a damaged file can repeat one row without end.

namespace precedent::importers {

class UntrustedDatabase {
 public:
  /// Each value as text; NULL is empty. The views last until the next row.
  using Row = std::vector<std::string_view>;

  /// `name` stands for it in messages. Every member throws Failure::kBadInput for a damaged file, and
  /// Failure::kTooLarge past a limit.
  UntrustedDatabase(std::string bytes, std::string name);
  UntrustedDatabase(const UntrustedDatabase&) = delete;

  /// Whether its latest changes may be in a write-ahead log, which is another file.
  bool has_log() const { return has_log_; }
  /// Throws if the name is that of a view, a virtual table, or a table with computed columns.
  bool has_table(const std::string& table);
  /// Visits the rows in stored order. A missing table has none. `columns` is a list in SQL.
  void scan(const std::string& table, std::string_view columns, const std::function<void(const Row&)>& visit);
  /// Counts bytes that the caller copies from one row to another against the budget.
  void spend(size_t bytes);

 private:
  void harden();
  void query(const std::string& sql, const std::function<void(const Row&)>& visit);
  [[noreturn]] void fail(int status) const;

  std::string bytes_;
  std::string name_;
  bool has_log_ = false;
  int64_t budget_ = 0;  ///< In bytes read and steps of SQLite's virtual machine.
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
};

}  // namespace precedent::importers
