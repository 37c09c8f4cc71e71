#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A database transaction, with the values that go into its statements and the rows that come out. The rest of
// schema/ runs its SQL through it; code in other folders only passes it on and commits it. It hides libpqxx,
// and turns PostgreSQL's failures into Error.

namespace precedent::schema {

/// Marks a value as bytea.
struct Bytes {
  std::string_view data;
};

/// One parameter of a statement or one field of a COPY row, in PostgreSQL's text form.
class Value {
 public:
  Value(std::nullopt_t) {}
  /// Throws Failure::kBadInput for NUL and malformed UTF-8, which `text` cannot hold.
  Value(std::string_view text);
  Value(const std::string& text) : Value(std::string_view(text)) {}
  Value(const char* text) : Value(std::string_view(text)) {}
  template <std::integral T>
  Value(T number) : text_(std::to_string(number)) {}
  Value(double number);
  Value(Bytes bytes);
  Value(const std::vector<int64_t>& array);
  Value(const std::vector<std::string>& array);

  const std::optional<std::string>& text() const { return text_; }

 private:
  std::optional<std::string> text_;
};

/// The result of a statement.
class Rows {
 public:
  struct Data;

  /// Valid while its Rows lives.
  class Row {
   public:
    Row(const Data* data, size_t index) : data_(data), index_(index) {}
    bool is_null(int column) const;
    std::string_view view(int column) const;
    std::string text(int column) const { return std::string(view(column)); }
    int64_t integer(int column) const;  ///< 0 for NULL.
    double real(int column) const;
    bool boolean(int column) const { return view(column) == "t"; }
    std::string bytes(int column) const;

    // A row is its own iterator.
    const Row& operator*() const { return *this; }
    void operator++() { ++index_; }
    bool operator==(const Row&) const = default;

   private:
    const Data* data_;
    size_t index_;
  };

  explicit Rows(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  size_t size() const;
  bool empty() const { return size() == 0; }
  size_t affected() const;
  Row operator[](size_t index) const { return {data_.get(), index}; }
  Row begin() const { return (*this)[0]; }
  Row end() const { return (*this)[size()]; }

 private:
  std::shared_ptr<const Data> data_;
};

/// One session with PostgreSQL. Store pools these, and lends one to each Transaction.
class Connection;
/// Throws Failure::kUnavailable. `is_direct` promises that no connection pooler stands between.
std::shared_ptr<Connection> connect(const std::string& connection_string, bool is_direct = false);
/// False once the session has broken.
bool is_usable(const Connection& connection);

/// Rolls back unless committed.
class Transaction {
 public:
  Transaction(std::shared_ptr<Connection> connection, bool read_only);
  Transaction(Transaction&&) noexcept;
  ~Transaction();

  /// Users' text goes in `values`, as $1, $2..., never in `sql`. A unique violation is Failure::kConflict.
  Rows query(const std::string& sql, const std::vector<Value>& values = {});
  /// The same for a statement that runs very often. A direct session plans it only once, as `name`.
  Rows query_prepared(const std::string& name, const std::string& sql);
  /// Visits the rows of a query through a cursor, in bounded memory. `visit` may run other statements.
  void stream(const std::string& sql, const std::vector<Value>& values,
              const std::function<void(const Rows::Row&)>& visit);
  /// Bulk COPY of `count` rows, each made by `row(index)`.
  void copy(const std::string& table, const std::vector<std::string>& columns, size_t count,
            const std::function<std::vector<Value>(size_t)>& row);
  /// Durable on return. If the connection breaks meanwhile, the message says that the outcome is unknown.
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace precedent::schema
