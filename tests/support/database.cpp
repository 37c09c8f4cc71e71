#include "tests/support/database.h"

#include <libpq-fe.h>

#include <atomic>

#include "base/error.h"
#include "schema/cluster.h"

namespace precedent::test {
namespace {

class SharedCluster {
 public:
  SharedCluster() {
    // What these tests check does not depend on the disk, and waiting for it is most of their time.
    execute("ALTER SYSTEM SET fsync = off");
    execute("SELECT pg_reload_conf()");
    execute("CREATE DATABASE migrated");
    const schema::Store store({folder_.path(), address("migrated")});
  }

  std::string new_database() {
    const std::string name = "test_" + std::to_string(++count_);
    execute("CREATE DATABASE " + name + " TEMPLATE migrated");
    return address(name);
  }

 private:
  std::string address(const std::string& database) const {
    schema::ConnectionSettings settings = cluster_.settings();
    settings["dbname"] = database;
    return schema::format_connection_string(settings);
  }

  // Through libpq, as these statements cannot run inside a transaction.
  void execute(const std::string& sql) const {
    const std::unique_ptr<PGconn, decltype(&PQfinish)> session(PQconnectdb(address("postgres").c_str()),
                                                               &PQfinish);
    PQclear(PQexec(session.get(), sql.c_str()));
    if (const std::string error = PQerrorMessage(session.get()); !error.empty())
      throw Error(Failure::kInternal, error);
  }

  TemporaryFolder folder_;
  schema::Cluster cluster_{folder_.path()};
  std::atomic<int> count_ = 0;
};

}  // namespace

TestDatabase::TestDatabase() {
  static SharedCluster cluster;
  url_ = cluster.new_database();
}

}  // namespace precedent::test
