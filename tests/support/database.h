#pragma once

#include "base/files.h"
#include "schema/store.h"

namespace precedent::test {

/// An empty database and data folder. The databases of one test program share a real PostgreSQL cluster.
/// Pass options() to a Store, or to a Service as `Service service({database.options()})`.
class TestDatabase {
 public:
  TestDatabase();
  schema::StoreOptions options() const { return {folder_.path(), url_}; }
  /// For the test's own files too.
  const std::filesystem::path& folder() const { return folder_.path(); }

 private:
  TemporaryFolder folder_;
  std::string url_;
};

}  // namespace precedent::test
