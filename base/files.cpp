#include "base/files.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>

#include "base/error.h"

namespace precedent {
namespace {

constexpr size_t kBlockBytes = 1 << 16;

int flock_operation(FileLock::Mode mode) { return mode == FileLock::Mode::kShared ? LOCK_SH : LOCK_EX; }

// A killed writer leaves its part behind. A live one holds a lock on it, or made it a moment ago.
void remove_abandoned_parts(const std::filesystem::path& folder, const std::string& prefix) {
  std::error_code ignored;
  const auto recent = std::filesystem::file_time_type::clock::now() - std::chrono::seconds(10);
  for (const auto& file : std::filesystem::directory_iterator(folder, ignored)) {
    if (!file.path().filename().string().starts_with(prefix) || file.last_write_time(ignored) > recent)
      continue;
    const int part = ::open(file.path().c_str(), O_RDONLY | O_CLOEXEC);
    if (part < 0) continue;
    if (::flock(part, LOCK_EX | LOCK_NB) == 0) ::unlink(file.path().c_str());
    ::close(part);
  }
}

}  // namespace

void throw_file_error(std::string_view action, const std::filesystem::path& path) {
  const int cause = errno;
  throw Error(cause == ENOENT ? Failure::kNotFound : Failure::kUnavailable,
              "cannot " + std::string(action) + " " + path.string() + ": " + std::strerror(cause));
}

Descriptor::Descriptor(const std::filesystem::path& path, int flags)
    : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {
  if (number_ < 0) throw_file_error("open", path);
}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
  std::swap(number_, other.number_);
  return *this;
}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

FileLock::FileLock(const std::filesystem::path& path) : file_(path, O_RDONLY | O_CREAT) {}

FileLock::FileLock(const std::filesystem::path& path, Mode mode) : FileLock(path) { lock(mode); }

void FileLock::lock(Mode mode) {
  while (::flock(file_.get(), flock_operation(mode)) != 0) {
    if (errno != EINTR) throw_file_error("lock", "a file in the data folder");
  }
}

bool FileLock::try_lock(Mode mode) { return ::flock(file_.get(), flock_operation(mode) | LOCK_NB) == 0; }

std::string read_file(const std::filesystem::path& path) {
  const Descriptor file(path, O_RDONLY);
  std::string content;
  char block[kBlockBytes];
  for (ssize_t count = 0; (count = ::read(file.get(), block, sizeof block)) != 0;) {
    if (count < 0 && errno != EINTR) throw_file_error("read", path);
    if (count > 0) content.append(block, count);
  }
  return content;
}

AtomicFile::AtomicFile(std::filesystem::path path) : path_(std::move(path)) {
  std::error_code missing;
  const auto present = std::filesystem::status(path_, missing);
  if (exists(present) && !is_regular_file(present)) {
    file_ = Descriptor(path_, O_WRONLY);
    return;
  }
  if (exists(present)) path_ = std::filesystem::canonical(path_);
  static std::atomic<unsigned> serial = 0;
  temporary_ = path_.string() + ".part-" + std::to_string(::getpid()) + "-" + std::to_string(serial++);
  const auto folder = path_.has_parent_path() ? path_.parent_path() : ".";
  if (::access(folder.c_str(), W_OK) != 0) throw_file_error("write", path_);
  remove_abandoned_parts(folder, path_.filename().string() + ".part-");
  file_ = Descriptor(temporary_, O_WRONLY | O_CREAT | O_TRUNC);
  ::flock(file_.get(), LOCK_EX);
  if (exists(present)) ::fchmod(file_.get(), static_cast<mode_t>(present.permissions()));
}

AtomicFile::~AtomicFile() { ::unlink(temporary_.c_str()); }

void AtomicFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() <= kBlockBytes) {
    buffer_ += bytes;
    return;
  }
  write_through(buffer_);
  buffer_.clear();
  write_through(bytes);
}

void AtomicFile::write_through(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(file_.get(), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) throw_file_error("write", path_);
    if (count > 0) bytes.remove_prefix(count);
  }
}

void AtomicFile::commit() {
  write_through(buffer_);
  if (temporary_.empty()) return;
  if (::fdatasync(file_.get()) != 0 || ::rename(temporary_.c_str(), path_.c_str()) != 0) {
    throw_file_error("write", path_);
  }
  file_ = {};
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  AtomicFile file(path);
  file.write(content);
  file.commit();
}

TemporaryFolder::TemporaryFolder() {
  std::string name = std::filesystem::temp_directory_path() / "precedent-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) throw_file_error("create", name);
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace precedent
