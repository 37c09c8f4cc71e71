// All libpqxx code is here, written to what its versions 6.4 and 7 share.
#include "schema/transaction.h"

#include <pqxx/pqxx>
#include <set>

#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

namespace precedent::schema {

class Connection {
 public:
  Connection(const std::string& connection_string, bool direct)
      : session(connection_string), is_direct(direct) {}

  pqxx::connection session;
  pqxx::quiet_errorhandler quiet{session};
  const bool is_direct;
  std::set<std::string> prepared;
  bool broken = false;
  bool stale = false;  ///< It works, but is not to be used again.
};

struct Rows::Data {
  pqxx::result result;
};

namespace {

constexpr size_t kMaxCopyColumns = 16;
constexpr size_t kCursorRows = 2000;
constexpr std::string_view kReadOnly = "25006";

std::string first_line(std::string_view message) {
  if (const size_t label = message.find(":  "); label < 8) message.remove_prefix(label + 3);
  return std::string(trim(message.substr(0, message.find('\n'))));
}

// The Error for a failed statement, chosen by its SQLSTATE code.
Error describe(const std::string& state, const std::string& message) {
  if (state == "23505") return {Failure::kConflict, "it exists already: " + message};
  if (state == "23503")
    return {Failure::kConflict, "something it refers to was deleted meanwhile: " + message};
  if (state.starts_with("40"))
    return {Failure::kConflict, "another write got in the way; try again: " + message};
  if (state == "53100")
    return {Failure::kUnavailable, "the database's disk is full; nothing was changed: " + message};
  if (state.starts_with("54")) return {Failure::kTooLarge, message};
  if (state.starts_with("XX")) return {Failure::kDamaged, "PostgreSQL reports damage: " + message};
  if (state == kReadOnly) return {Failure::kUnavailable, "the database is read-only; nothing was changed"};
  // Resources, locks, time-outs, the operator's doing, and the system's errors.
  const bool passing = state.starts_with("53") || state.starts_with("55") || state.starts_with("57") ||
                       state.starts_with("58") || state == "42501";
  return {passing ? Failure::kUnavailable : Failure::kInternal, "PostgreSQL: " + message};
}

// Whether the SQLSTATE says that the session is gone.
bool ends_session(const std::string& state) {
  return state.empty() || state.starts_with("08") || state.starts_with("57P") || state == "25P03" ||
         state == "25P04";
}

const char* text_or_null(const Value& value) { return value.text() ? value.text()->c_str() : nullptr; }

template <size_t... Column>
void write_row(pqxx::stream_to& stream, const std::vector<Value>& row, std::index_sequence<Column...>) {
  if (row.size() == sizeof...(Column)) {
    stream << std::make_tuple(text_or_null(row[Column])...);
  } else if constexpr (sizeof...(Column) < kMaxCopyColumns) {
    write_row(stream, row, std::make_index_sequence<sizeof...(Column) + 1>());
  } else {
    throw Error(Failure::kInternal, "COPY has too many columns");
  }
}

}  // namespace

std::shared_ptr<Connection> connect(const std::string& connection_string, bool is_direct) {
  try {
    return std::make_shared<Connection>(connection_string, is_direct);
  } catch (const pqxx::failure& error) {
    throw Error(Failure::kUnavailable, "cannot reach PostgreSQL: " + first_line(error.what()));
  }
}

bool is_usable(const Connection& connection) {
  return !connection.broken && !connection.stale && connection.session.is_open();
}

bool Rows::Row::is_null(int column) const { return data_->result[index_][column].is_null(); }

std::string_view Rows::Row::view(int column) const {
  const pqxx::field field = data_->result[index_][column];
  return {field.c_str(), field.size()};
}

size_t Rows::size() const { return data_->result.size(); }

size_t Rows::affected() const { return data_->result.affected_rows(); }

struct Transaction::State {
  std::shared_ptr<Connection> connection;
  std::optional<pqxx::work> work;
  bool failed = false;
  int cursors = 0;

  template <typename Action>
  auto guarded(const Action& action) {
    std::string message;
    try {
      return action();
    } catch (const pqxx::failure& error) {
      failed = true;
      message = first_line(error.what());
      const auto* refusal = dynamic_cast<const pqxx::sql_error*>(&error);
      if (refusal != nullptr && !ends_session(refusal->sqlstate())) {
        const Error described = describe(refusal->sqlstate(), message);
        // Only a new session sees that the setting was changed, or that another server has taken over.
        if (described.failure() == Failure::kUnavailable) connection->stale = true;
        throw described;  // NOLINT(misc-throw-by-value-catch-by-reference)
      }
    }
    connection->broken = true;
    throw Error(Failure::kUnavailable, "the connection to PostgreSQL was lost: " + message);
  }
};

Transaction::Transaction(std::shared_ptr<Connection> connection, bool read_only)
    : state_(std::make_unique<State>()) {
  state_->connection = std::move(connection);
  // Settings are per transaction, so that they hold behind a connection pooler too.
  const std::string mode = read_only ? "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY;"
                                     : "SET TRANSACTION ISOLATION LEVEL READ COMMITTED;"
                                       "SELECT set_config('synchronous_commit', 'on', true)"
                                       " WHERE current_setting('synchronous_commit') = 'off';";
  state_->guarded([&] {
    state_->work.emplace(state_->connection->session);
    state_->work->exec(mode + "SET LOCAL search_path = precedent; SET LOCAL bytea_output = hex");
  });
}

Transaction::Transaction(Transaction&&) noexcept = default;

Transaction::~Transaction() = default;

Rows Transaction::query(const std::string& sql, const std::vector<Value>& values) {
  const std::vector<const char*> parameters = mapped(values, text_or_null);
  return state_->guarded([&] {
    pqxx::work& work = *state_->work;
    return Rows(std::make_shared<Rows::Data>(
        Rows::Data{values.empty() ? work.exec(sql)
                                  : work.exec_params(sql, pqxx::prepare::make_dynamic_params(parameters))}));
  });
}

Rows Transaction::query_prepared(const std::string& name, const std::string& sql) {
  Connection& connection = *state_->connection;
  if (!connection.is_direct) return query(sql);
  return state_->guarded([&] {
    if (!connection.prepared.contains(name)) connection.session.prepare(name, sql);
    connection.prepared.insert(name);
    return Rows(std::make_shared<Rows::Data>(Rows::Data{state_->work->exec_prepared(name)}));
  });
}

void Transaction::stream(const std::string& sql, const std::vector<Value>& values,
                         const std::function<void(const Rows::Row&)>& visit) {
  const std::string cursor = "rows_" + std::to_string(++state_->cursors);
  query("DECLARE " + cursor + " NO SCROLL CURSOR FOR " + sql, values);
  for (bool more = true; more;) {
    const Rows rows = query("FETCH " + std::to_string(kCursorRows) + " FROM " + cursor);
    for (const Rows::Row& row : rows) visit(row);
    more = rows.size() == kCursorRows;
  }
  query("CLOSE " + cursor);
}

void Transaction::copy(const std::string& table, const std::vector<std::string>& columns, size_t count,
                       const std::function<std::vector<Value>(size_t)>& row) {
  if (count == 0) return;
  // If `row` throws, the rows sent so far must not be committed.
  const bool failed_before = std::exchange(state_->failed, true);
  state_->guarded([&] {
    pqxx::stream_to stream(*state_->work, table, columns);
    for (size_t i = 0; i < count; ++i) write_row(stream, row(i), std::make_index_sequence<1>());
    stream.complete();
  });
  state_->failed = failed_before;
}

void Transaction::commit() {
  // PostgreSQL would answer this COMMIT with a silent rollback.
  if (state_->failed)
    throw Error(Failure::kInternal, "a transaction was committed after one of its statements failed");
  try {
    state_->guarded([&] { state_->work->commit(); });
  } catch (const Error& error) {
    if (!state_->connection->broken) throw;
    throw Error(Failure::kUnavailable, error.message() + "; whether the write was stored is unknown");
  }
  state_->work.reset();
  state_->connection.reset();
}

}  // namespace precedent::schema
