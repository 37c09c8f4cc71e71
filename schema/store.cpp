#include "schema/store.h"

#include <mutex>

#include "base/error.h"
#include "schema/cluster.h"
#include "schema/migrations.h"
#include "schema/resting_catalog.h"

namespace precedent::schema {
namespace {

Transaction bound_to(CollectionId collection, Transaction transaction, const std::string& lock) {
  const Rows found = transaction.query("SELECT FROM memories WHERE id = $1 AND identity = $2" + lock,
                                       {collection.memory, collection.identity});
  if (found.empty()) throw Error(Failure::kNotFound, "the memory has been deleted");
  return transaction;
}

}  // namespace

class Store::Pool : public std::enable_shared_from_this<Pool> {
 public:
  explicit Pool(const StoreOptions& options) {
    if (options.database_url.empty()) cluster_.emplace(options.data_folder);
    address_ = format_connection_string(
        with_defaults(cluster_ ? cluster_->settings() : parse_connection_string(options.database_url)));
  }

  const std::string& address() const { return address_; }

  Transaction begin(bool read_only) {
    while (auto idle = take_idle()) {
      try {
        return {lend(std::move(idle)), read_only};
      } catch (const Error&) {
        // It broke while idle, as when PostgreSQL restarts. Nothing was sent on it, so another will do.
      }
    }
    return {lend(open()), read_only};
  }

  std::shared_ptr<Connection> take_idle() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) return nullptr;
    auto connection = std::move(idle_.back());
    idle_.pop_back();
    return connection;
  }

 private:
  static constexpr size_t kMaxIdle = 16;

  std::shared_ptr<Connection> open() {
    try {
      return connect(address_, cluster_.has_value());
    } catch (const Error&) {
      if (!cluster_) throw;
    }
    cluster_->ensure_running();
    return connect(address_, cluster_.has_value());
  }

  // A handle that gives the connection back when it is dropped.
  std::shared_ptr<Connection> lend(std::shared_ptr<Connection> connection) {
    Connection* borrowed = connection.get();
    return {borrowed, [pool = shared_from_this(), owned = std::move(connection)](Connection*) mutable {
              const std::lock_guard lock(pool->mutex_);
              if (is_usable(*owned) && pool->idle_.size() < kMaxIdle) pool->idle_.push_back(std::move(owned));
            }};
  }

  std::optional<Cluster> cluster_;
  std::string address_;
  std::mutex mutex_;
  std::vector<std::shared_ptr<Connection>> idle_;
};

Store::Store(StoreOptions options) : options_(std::move(options)) {
  if (!options_.starts_late) pool();
}

Store::~Store() {
  if (!is_open_ || !options_.database_url.empty()) return;
  try {
    // A new connection would start a server that has died.
    if (auto idle = pool_->take_idle()) {
      Transaction transaction(std::move(idle), true);
      write_resting_catalog(options_.data_folder, transaction);
    }
  } catch (const Error&) {
    // The next command starts the server.
  }
}

Store::Pool& Store::pool() {
  if (is_open_) return *pool_;
  const std::lock_guard lock(opening_);
  if (is_open_) return *pool_;
  auto opened = std::make_shared<Pool>(options_);
  Transaction transaction = opened->begin(false);
  migrate(transaction);
  transaction.commit();
  pool_ = std::move(opened);
  is_open_ = true;
  return *pool_;
}

std::optional<Catalog> Store::resting_catalog() const {
  return is_open_ || !options_.database_url.empty() ? std::nullopt
                                                    : read_resting_catalog(options_.data_folder);
}

Transaction Store::read() { return pool().begin(true); }

Transaction Store::write() { return pool().begin(false); }

Transaction Store::read(CollectionId collection) { return bound_to(collection, read(), ""); }

Transaction Store::write(CollectionId collection) { return bound_to(collection, write(), " FOR KEY SHARE"); }

Transaction Store::write_alone(const Memory& memory) {
  return bound_to(memory.segments.id, write(), " FOR UPDATE");
}

const std::string& Store::connection_string() { return pool().address(); }

}  // namespace precedent::schema
