#include "schema/cluster.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <libpq-fe.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include <thread>

#include "base/error.h"
#include "base/progress.h"
#include "base/strings.h"
#include "schema/postgres_programs.h"
#include "schema/resting_catalog.h"

namespace precedent::schema {
namespace {

using Lock = FileLock::Mode;

constexpr int kFolderDescriptor = 9;
constexpr const char* kFolderInChild = "/proc/self/fd/9";
constexpr uintmax_t kMaxLogBytes = 4 << 20;
constexpr std::chrono::minutes kStartTimeLimit{10};  // Recovery after a crash during a large import is slow.

// Descriptor 8 is the `users` lock, and 7 the `running` lock.
constexpr const char* kStopScript =
    "PATH=$PATH:/usr/bin:/bin; flock 8 || exit; until flock -n 7; do "
    "read -r pid </proc/self/fd/9/postmaster.pid && kill -INT \"$pid\"; flock -w 1 7; done";

// PostgreSQL refuses to run as root.
Account unprivileged_account() {
  for (const char* name : {"postgres", "nobody"}) {
    if (const passwd* user = ::getpwnam(name)) return {user->pw_uid, user->pw_gid};
  }
  return {65534, 65534};
}

Descriptor open_log(const std::filesystem::path& path) {
  std::error_code missing;
  const bool large = std::filesystem::file_size(path, missing) > kMaxLogBytes;
  Descriptor log(path, O_WRONLY | O_CREAT | O_APPEND | (large ? O_TRUNC : 0));
  ::fchmod(log.get(), 0600);
  return log;
}

[[noreturn]] void fail_with_log(const std::string& action, const std::filesystem::path& log) {
  const std::string text = read_file(log);
  std::string_view cause = "it gave no reason, as when the disk is full";
  for (const std::string_view line : split(text, '\n')) {
    for (const char* mark : {"FATAL:", "PANIC:", "error:"}) {
      if (const size_t at = line.find(mark); at != std::string_view::npos) cause = trim(line.substr(at + 6));
    }
  }
  throw Error(Failure::kUnavailable,
              fmt::format("cannot {} the embedded PostgreSQL: {} (see {})", action, cause, log.string()));
}

}  // namespace

Cluster::Cluster(const std::filesystem::path& data_folder) : data_folder_(data_folder) {
  std::error_code error;
  std::filesystem::create_directories(data_folder_ / "locks", error);
  if (error)
    throw Error(Failure::kUnavailable, "cannot write in " + data_folder_.string() + ": " + error.message());
  share_.emplace(lock_path("users"), Lock::kShared);
  {
    const FileLock control(lock_path("control"), Lock::kExclusive);
    if (!std::filesystem::exists(data_folder_ / "postgres")) create(control);
  }
  open();
  ensure_running();
}

Cluster::~Cluster() {
  try {
    const FileLock control(lock_path("control"), Lock::kExclusive);
    share_.reset();
    FileLock users(lock_path("users"));
    if (users.try_lock(Lock::kExclusive)) {
      run_program(stopper(users, FileLock(lock_path("running"))));
    } else {
      // Returns at once if others still use the cluster. If the stopper has the lock, waits for it to finish.
      users.lock(Lock::kShared);
    }
  } catch (const Error&) {
    // The data folder is gone. The stopper that start() left waiting still does its work.
  }
}

std::filesystem::path Cluster::lock_path(const char* name) const { return data_folder_ / "locks" / name; }

ConnectionSettings Cluster::settings() const {
  return {{"host", fmt::format("/proc/{}/fd/{}", ::getpid(), folder_.get())},
          {"hostaddr", ""},
          {"port", "5432"},
          {"options", ""},
          {"user", "precedent"},
          {"dbname", "postgres"}};
}

// Made under another name, so that a half-made cluster is never taken for a store.
void Cluster::create(const FileLock& control) {
  const auto unfinished = data_folder_ / "postgres.new";
  std::filesystem::remove_all(unfinished);
  if (::mkdir(unfinished.c_str(), 0700) != 0) throw_file_error("create", unfinished);
  std::optional<Account> account;
  if (::geteuid() == 0) account = unprivileged_account();
  if (account && ::chown(unfinished.c_str(), account->user, account->group) != 0) {
    throw_file_error("give PostgreSQL's user", unfinished);
  }
  const Descriptor folder(unfinished, O_RDONLY | O_DIRECTORY);
  const Descriptor log = open_log(data_folder_ / "postgres.log");
  const int status = run_program(
      {{newest_postgres_programs() / "initdb", "--pgdata", kFolderInChild, "--username=precedent",
        "--encoding=UTF8", "--locale=C", "--auth-local=trust", "--auth-host=reject", "--data-checksums"},
       {{2, log.get()}, {8, control.descriptor()}, {kFolderDescriptor, folder.get()}},
       account});
  if (status != 0) fail_with_log("create", data_folder_ / "postgres.log");
  std::filesystem::rename(unfinished, data_folder_ / "postgres");
  ::fsync(Descriptor(data_folder_, O_RDONLY | O_DIRECTORY).get());
}

void Cluster::open() {
  const auto path = data_folder_ / "postgres";
  folder_ = Descriptor(path, O_RDONLY | O_DIRECTORY);
  struct stat owner {};
  ::fstat(folder_.get(), &owner);
  if (::geteuid() == 0) {
    account_ = owner.st_uid == 0 ? unprivileged_account() : Account{owner.st_uid, owner.st_gid};
    if (owner.st_uid == 0) {  // As when root has copied the folder.
      for (const auto& file : std::filesystem::recursive_directory_iterator(path)) {
        if (::lchown(file.path().c_str(), account_->user, account_->group) != 0)
          throw_file_error("hand over", file);
      }
      if (::fchown(folder_.get(), account_->user, account_->group) != 0) throw_file_error("hand over", path);
    }
  }
  // The server asks for no password on its socket, so only the owner may enter the folder.
  if ((owner.st_mode & 07777) != 0700) ::fchmod(folder_.get(), 0700);

  const std::string version(trim(read_file(path / "PG_VERSION")));
  const auto programs = find_postgres_programs(static_cast<int>(parse_integer(version).value_or(-1)));
  if (!programs) {
    throw Error(
        Failure::kUnavailable,
        fmt::format("{} was made by PostgreSQL {}, which is not installed. Install postgresql-{} to open it; "
                    "`precedent backup` and `precedent restore` then move it to another version",
                    path.string(), version, version));
  }
  programs_ = *programs;
}

void Cluster::ensure_running() {
  const FileLock control(lock_path("control"), Lock::kExclusive);
  const std::string address = format_connection_string(settings());
  const Deadline deadline(kStartTimeLimit);
  for (int starts = 0; PQping(address.c_str()) != PQPING_OK;) {
    if (FileLock running(lock_path("running")); running.try_lock(Lock::kExclusive)) {
      if (++starts > 2) fail_with_log("start", data_folder_ / "postgres.log");
      start(std::move(running));
    }
    if (deadline.passed()) fail_with_log("reach", data_folder_ / "postgres.log");
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

void Cluster::start(FileLock running) {
  // No PostgreSQL process is alive, so these files are stale, even if their process id has been reused.
  for (const char* name : {"postmaster.pid", ".s.PGSQL.5432.lock"}) ::unlinkat(folder_.get(), name, 0);
  // A folder that was put back in time could reach the copy's transaction id again, with other content.
  ::unlink(resting_catalog_path(data_folder_).c_str());
  start_detached(stopper(FileLock(lock_path("users")), FileLock(lock_path("running"))));

  std::vector<std::string> command = {programs_ / "postgres", "-D", kFolderInChild, "-k",
                                      kFolderInChild,         "-p", "5432"};
  // Statements and error details would put users' text in the log.
  for (const char* setting :
       {"listen_addresses=", "max_connections=200", "max_wal_size=2GB", "wal_buffers=32MB", "jit=off",
        "log_checkpoints=off", "log_min_error_statement=panic", "log_error_verbosity=terse"}) {
    command.insert(command.end(), {"-c", setting});
  }
  const Descriptor log = open_log(data_folder_ / "postgres.log");
  start_detached(
      {command, {{2, log.get()}, {7, running.descriptor()}, {kFolderDescriptor, folder_.get()}}, account_});
}

ChildProgram Cluster::stopper(const FileLock& users, const FileLock& running) const {
  return {{"/bin/sh", "-c", kStopScript},
          {{7, running.descriptor()}, {8, users.descriptor()}, {kFolderDescriptor, folder_.get()}},
          account_};
}

}  // namespace precedent::schema
