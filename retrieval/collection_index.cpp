#include "retrieval/collection_index.h"

#include "base/error.h"
#include "base/files.h"
#include "retrieval/concordance/word_index.h"

namespace precedent::retrieval {
namespace {

using std::chrono::milliseconds;

constexpr milliseconds kLongestReaderWait{1000};
constexpr milliseconds kLongestCatalogLag{1000};
constexpr milliseconds kRetryPause{500};
constexpr milliseconds kCompactionPause{10000};

/// Opens in `fresh` the indexes that readers of `old` use, so that none of them has to wait.
void warm_up(const Snapshot& fresh, const Snapshot* old) {
  for (size_t i = 0; old != nullptr && i < old->parts.size(); ++i) {
    for (const Part& part : fresh.parts) part.shard->open_indexes_of(*old->parts[i].shard);
  }
}

}  // namespace

CollectionIndex::CollectionIndex(schema::Store& store, schema::CollectionId id, std::filesystem::path folder,
                                 ShardLimits limits)
    : store_(store), id_(id), folder_(std::move(folder)), limits_(limits) {}

CollectionIndex::~CollectionIndex() {
  closing_ = true;
  if (compaction_.valid()) compaction_.wait();
}

std::shared_ptr<const Snapshot> CollectionIndex::current() {
  const std::lock_guard lock(current_mutex_);
  return current_;
}

bool CollectionIndex::satisfies(const Snapshot* snapshot, const schema::Collection& wanted) const {
  if (snapshot == nullptr || snapshot->revision < wanted.revision) return false;
  // A catalog is soon read again. One that stays behind means that the database has been put back.
  return snapshot->revision == wanted.revision || Clock::now() - confirmed_at_.load() < kLongestCatalogLag;
}

std::shared_ptr<const Snapshot> CollectionIndex::snapshot(const schema::Collection& wanted) {
  std::shared_ptr<const Snapshot> known = current();
  if (satisfies(known.get(), wanted)) return known;
  std::unique_lock lock(updating_, std::try_to_lock);
  while (!lock) {
    if (known && Clock::now() >= serve_older_from_.load()) return known;
    // By the system clock, as ThreadSanitizer does not see a wait by the steady one.
    static_cast<void>(lock.try_lock_until(std::chrono::system_clock::now() + milliseconds(50)));
  }
  known = current();
  if (satisfies(known.get(), wanted) || (known && Clock::now() < retry_at_)) return known;
  try {
    update(wanted);
  } catch (const Error& error) {
    if (error.failure() != Failure::kUnavailable || !current()) throw;
    retry_at_ = Clock::now() + kRetryPause;
  }
  return current();
}

void CollectionIndex::update(const schema::Collection& wanted) {
  if (const auto known = current()) {
    if (!follow(*known)) take_in_bulk();
    return;
  }
  std::optional<Snapshot> saved =
      wanted.entries == 0 ? Snapshot{wanted.revision} : load_snapshot(folder_, nullptr);
  if (!saved) return take_in_bulk();
  if (saved->revision == wanted.revision && saved->live_count() == static_cast<size_t>(wanted.entries))
    return install(*std::move(saved));
  try {
    if (saved->revision >= wanted.revision || !follow(*saved)) take_in_bulk();
  } catch (const Error& error) {
    if (error.failure() == Failure::kUnavailable && !current()) install(*std::move(saved));
    throw;
  }
}

/// Installs `base` with the changes since, unless they are too many to hold in memory or `base` is ahead.
bool CollectionIndex::follow(const Snapshot& base) {
  schema::Transaction transaction = store_.read();
  const schema::Changes changes = schema::read_changes(transaction, id_, base.revision);
  if (changes.revision < base.revision || changes.ids.size() > limits_.unsaved) return false;
  install(apply_changes(base, transaction, id_, changes, limits_));
  if (current()->unsaved > limits_.unsaved) start_compaction();
  return true;
}

void CollectionIndex::take_in_bulk() {
  const auto reset = [](std::atomic<Clock::time_point>* time) { *time = Clock::time_point::max(); };
  const std::unique_ptr<std::atomic<Clock::time_point>, decltype(reset)> on_leaving(&serve_older_from_,
                                                                                    reset);
  serve_older_from_ = Clock::now() + kLongestReaderWait;
  Snapshot saved;
  try {
    saved = write_files({});
  } catch (const Error& error) {
    if (error.failure() != Failure::kUnavailable) throw;
    // The disk may be what failed. If it is PostgreSQL, this fails too.
    schema::Transaction transaction = store_.read();
    saved = save_changes(std::nullopt, {}, transaction, id_, limits_, {});
  }
  warm_up(saved, current().get());
  const bool long_lived = current() != nullptr;
  if (!follow(saved)) install(std::move(saved));
  if (long_lived) start_compaction();  // It builds the new shards' word indexes.
}

void CollectionIndex::install(Snapshot snapshot) {
  auto fresh = std::make_shared<const Snapshot>(std::move(snapshot));
  confirmed_at_ = Clock::now();
  const std::lock_guard lock(current_mutex_);
  current_.swap(fresh);
}

Snapshot CollectionIndex::write_files(const Progress& progress) {
  std::error_code ignored;
  std::filesystem::create_directories(folder_, ignored);
  const FileLock lock(folder_ / "lock", FileLock::Mode::kExclusive);
  std::optional<Snapshot> saved = load_snapshot(folder_, current().get());
  schema::Transaction transaction = store_.read();
  return save_changes(std::move(saved), folder_, transaction, id_, limits_, progress);
}

Snapshot CollectionIndex::save(const Progress& progress) {
  Snapshot saved = write_files(progress);
  warm_up(saved, current().get());
  const std::lock_guard lock(updating_);
  follow(saved);
  return saved;
}

void CollectionIndex::start_compaction() {
  if (compaction_.valid()) {
    if (compaction_.wait_for(milliseconds(0)) != std::future_status::ready) return;
    try {
      compaction_.get();
    } catch (const std::exception&) {
      compact_at_ = Clock::now() + kCompactionPause;  // The changes stay in memory until it can be done.
    }
  }
  if (Clock::now() < compact_at_ || closing_) return;
  compaction_ = std::async(std::launch::async, [this] {
    const Progress stop_on_closing = [this](std::string_view, uint64_t, uint64_t) {
      if (closing_) throw Error(Failure::kCancelled, "the index is closing");
    };
    for (const Part& part : save(stop_on_closing).parts) {
      for (size_t volume = 0; volume < word_volume_count(*part.shard) && !closing_; ++volume)
        prepare_word_volume(*part.shard, volume);
    }
  });
}

}  // namespace precedent::retrieval
