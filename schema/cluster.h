#pragma once

#include <filesystem>
#include <optional>

#include "base/files.h"
#include "base/process.h"
#include "schema/connection_string.h"

namespace precedent::schema {

/// A share in the private PostgreSQL cluster of a data folder. The first process to need the cluster starts
/// it, and it stops when the last one ends, even by SIGKILL.
///
/// Three lock files say who is there: `users` is held shared by each Cluster object, `running` by every
/// PostgreSQL process, and `control` by whoever is creating or starting the cluster.
///
/// PostgreSQL and its clients name the cluster's folder as /proc/<process>/fd/<descriptor>. That is short
/// enough for a socket path, needs no quoting, and works when PostgreSQL's user cannot enter the folder's
/// parents.
class Cluster {
 public:
  /// Creates the cluster if there is none, and starts it.
  explicit Cluster(const std::filesystem::path& data_folder);
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  ~Cluster();

  /// Returns once the cluster takes connections, starting it again if it has died.
  void ensure_running();
  ConnectionSettings settings() const;

 private:
  std::filesystem::path lock_path(const char* name) const;
  void create(const FileLock& control);
  void open();
  void start(FileLock running);
  /// Waits until it can lock `users` exclusively, then stops the cluster.
  ChildProgram stopper(const FileLock& users, const FileLock& running) const;

  std::filesystem::path data_folder_;
  std::optional<FileLock> share_;
  Descriptor folder_;
  std::optional<Account> account_;
  std::filesystem::path programs_;
};

}  // namespace precedent::schema
