#include "memory/catalog.h"

#include <algorithm>
#include <thread>

#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "cache/file.h"
#include "schema/memories.h"

namespace precedent::memory {
namespace {

// Short enough that a client cannot finish a write in one process and read stale data from another.
constexpr std::chrono::milliseconds kCatalogLifetime{5};
constexpr std::chrono::milliseconds kLongestWait{200};
constexpr std::chrono::milliseconds kReconnectPause{500};

const schema::Memory* find_memory(const schema::Catalog& catalog, std::string_view name) {
  if (name.empty()) return catalog.memories.size() == 1 ? &catalog.memories.front() : nullptr;
  return find_first(catalog.memories, [&](const schema::Memory& memory) { return memory.name == name; });
}

/// Creates the data folder, for its owner alone, and makes its path absolute.
CatalogOptions with_data_folder(CatalogOptions options) {
  std::error_code error;
  std::filesystem::path& folder = options.store.data_folder;
  folder = std::filesystem::absolute(folder, error);
  if (std::filesystem::create_directories(folder, error))
    std::filesystem::permissions(folder, std::filesystem::perms::owner_all, error);
  if (!error) return options;
  throw Error(Failure::kUnavailable,
              "cannot create the data folder " + folder.string() + ": " + error.message());
}

}  // namespace

LiveCatalog::LiveCatalog(CatalogOptions options)
    : options_(with_data_folder(std::move(options))), store_(options_.store) {
  refresh();
  remove_retired_caches();
}

// Work that began before a purge may have written files since.
LiveCatalog::~LiveCatalog() { remove_retired_caches(); }

bool LiveCatalog::serves(std::string_view name) const {
  return options_.memories.empty() || contains(options_.memories, name);
}

void LiveCatalog::read_catalog() {
  const auto began = Clock::now();
  reading_since_ = began;
  try {
    std::optional<schema::Catalog> read = store_.resting_catalog();
    if (!read) {
      schema::Transaction transaction = store_.read();
      read = schema::read_catalog(transaction);
    }
    auto fresh = std::make_shared<schema::Catalog>(std::move(*read));
    std::erase_if(fresh->memories, [&](const schema::Memory& memory) { return !serves(memory.name); });
    const std::lock_guard lock(catalog_mutex_);
    catalog_ = std::move(fresh);
    connected_ = true;
  } catch (const Error& error) {
    if (error.failure() != Failure::kUnavailable || !catalog_) throw;
    connected_ = false;
  }
  // A distant database is asked less often, so that requests spend at most a fifth of their time waiting.
  const auto ended = Clock::now();
  // The usual time rises slowly, so that one slow read on a busy machine does not hide other processes'
  // writes.
  usual_read_ = std::min<Clock::duration>(ended - began, usual_read_ + usual_read_ / 8);
  const auto lifetime = std::clamp<Clock::duration>(4 * usual_read_, kCatalogLifetime, kLongestWait);
  expires_ = ended + (connected_ ? lifetime : kReconnectPause);
  reading_since_ = Clock::time_point::max();
}

std::shared_ptr<const schema::Catalog> LiveCatalog::current() {
  const auto asked = Clock::now();
  // One thread reads. The others wait for it, but not for a database that has stopped answering.
  while (asked >= expires_.load()) {
    if (const std::unique_lock lock(reading_, std::try_to_lock); lock) {
      if (asked >= expires_.load()) read_catalog();
      break;
    }
    if (!connected_ || Clock::now() - std::min(asked, reading_since_.load()) > kLongestWait) break;
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
  const std::lock_guard lock(catalog_mutex_);
  return catalog_;
}

void LiveCatalog::refresh() {
  const std::lock_guard lock(reading_);
  read_catalog();
}

void LiveCatalog::commit(schema::Transaction& transaction) {
  transaction.commit();
  refresh();
}

bool LiveCatalog::connected() {
  current();
  return connected_;
}

schema::Memory LiveCatalog::memory(std::string_view name) {
  auto known = current();
  if (find_memory(*known, name) == nullptr && connected_) {
    refresh();
    known = current();
  }
  if (const schema::Memory* found = find_memory(*known, name)) return *found;
  const std::vector<std::string> names = mapped(known->memories, &schema::Memory::name);
  if (name.empty() && !names.empty())
    throw Error(Failure::kUsage, "name a memory with -m: " + join(names, ", "));
  if (name.find(',') != std::string_view::npos)
    throw Error(Failure::kUsage, "this takes one memory: " + join(names, ", "));
  const std::string missing = name.empty() ? "" : "there is no memory named \"" + std::string(name) + "\"; ";
  throw Error(
      Failure::kNotFound,
      missing + (names.empty() ? "there are no memories yet: make one with `precedent import -m NAME FILE`"
                               : "the memories are: " + join(names, ", ")));
}

std::shared_ptr<const schema::Memory> LiveCatalog::latest(const schema::Memory& memory) {
  for (const bool refreshed : {false, true}) {
    if (refreshed) refresh();
    const auto known = current();
    if (const schema::Memory* listed = known->find(memory.identity())) return {known, listed};
  }
  throw Error(Failure::kNotFound, "memory \"" + memory.name + "\" has been deleted");
}

void LiveCatalog::check_served(std::string_view name) const {
  if (serves(name)) return;
  throw Error(Failure::kUsage, "this server serves only these memories: " + join(options_.memories, ", "));
}

std::filesystem::path LiveCatalog::cache_folder(const schema::Memory& memory) const {
  auto folder = data_folder() / "cache" / memory.uid;
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw Error(Failure::kUnavailable, "cannot create " + folder.string() + ": " + error.message());
  return folder;
}

std::vector<std::string> LiveCatalog::cache_folder_names() const {
  std::vector<std::string> names;
  std::error_code ignored;
  for (std::filesystem::directory_iterator item(data_folder() / "cache", ignored); item != end(item);
       item.increment(ignored))
    names.push_back(item->path().filename());
  return names;
}

void LiveCatalog::remove_retired_caches() {
  try {
    std::vector<std::string> names = cache_folder_names();
    if (names.empty()) return;
    const auto known = current();
    for (const schema::Memory& memory : known->memories) std::erase(names, memory.uid);
    std::erase_if(names,
                  [](const std::string& name) { return find_invalid_utf8(name) != std::string::npos; });
    if (names.empty() || !connected_) return;
    schema::Transaction transaction = store_.read();
    for (const std::string& uid : schema::read_retired_uids(transaction, names))
      cache::Folder(data_folder() / "cache" / uid).remove();
  } catch (const Error&) {
    // The next call tries again.
  }
}

std::vector<std::filesystem::path> LiveCatalog::unused_cache_folders() {
  // Listed before the catalog is read, so that the folder of a memory made meanwhile is not among them.
  std::vector<std::string> names = cache_folder_names();
  schema::Transaction transaction = store_.read();
  for (const schema::Memory& memory : schema::read_catalog(transaction).memories)
    std::erase(names, memory.uid);
  return mapped(names, [this](const std::string& name) { return data_folder() / "cache" / name; });
}

}  // namespace precedent::memory
