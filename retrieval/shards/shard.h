#pragma once

#include <array>
#include <filesystem>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/packed.h"
#include "cache/file.h"
#include "text/entry.h"

// An unchanging set of entries, in a mapped file or in memory, with the indexes derived from it. Searches
// read shards in place of PostgreSQL. Since a shard never changes, its indexes never go stale.

namespace precedent::retrieval {

/// Hashes of key, previous and next; 0 for a part that is empty.
using ContextHashes = std::array<uint8_t, 3>;
ContextHashes hash_context(const text::Context& context);

/// What ranks an entry, and where the rest of it is.
struct Record {
  text::EntryId id = 0;
  Timestamp changed = 0;
  uint32_t offset = 0;  ///< Its bytes end where those of the next record begin.
  ContextHashes context{};
  uint8_t unused = 0;
};

/// Safe to share between threads.
///
/// An index type has `static constexpr PackedFormat kFormat`, a constructor from a PackedReader, and
/// `static void write(PackedWriter&, const Shard&, const std::string& language)`.
class Shard {
 public:
  static constexpr PackedFormat kFormat{"entries", 2};

  /// `stem` is the path of its files without their endings, and is empty for a shard in memory.
  Shard(PackedReader reader, std::filesystem::path stem);
  /// Throws Failure::kNotFound or Failure::kDamaged.
  static std::shared_ptr<const Shard> open(const std::filesystem::path& stem);

  const std::filesystem::path& stem() const { return stem_; }
  std::span<const Record> records() const { return records_; }  ///< By id.
  /// Whether no record was changed later than the next, so that the newer of two has the higher number.
  bool is_in_order_of_time() const { return in_order_of_time_; }
  /// Of one of records().
  std::string_view bytes(const Record& record) const;
  size_t body_bytes() const { return bodies_.size(); }
  void read(size_t record, text::Entry& entry) const;
  std::optional<size_t> find(text::EntryId id) const;

  /// Opened on first use, and built if its file is missing or damaged. Lives as long as the shard.
  template <typename Index>
  const Index& index(const std::string& language) const {
    return *static_cast<const Index*>(find_index(kind_of<Index>(), language));
  }
  /// Builds the index's file unless there is one, without loading it.
  template <typename Index>
  void prepare(const std::string& language) const {
    prepare_index(kind_of<Index>(), language);
  }
  /// Opens each index that `other` has open.
  void open_indexes_of(const Shard& other) const;

 private:
  struct IndexKind {
    PackedFormat format;
    void (*write)(PackedWriter&, const Shard&, const std::string&);
    std::shared_ptr<const void> (*read)(PackedReader&);
  };
  struct OpenIndex {
    const IndexKind* kind = nullptr;
    std::string language;
    std::mutex opening;
    std::shared_ptr<const void> data;
    std::shared_ptr<const void> index;
  };

  template <typename Index>
  static const IndexKind& kind_of() {
    static constexpr IndexKind kKind{
        Index::kFormat, Index::write,
        [](PackedReader& reader) -> std::shared_ptr<const void> { return std::make_shared<Index>(reader); }};
    return kKind;
  }

  const void* find_index(const IndexKind& kind, const std::string& language) const;
  void prepare_index(const IndexKind& kind, const std::string& language) const;
  cache::File index_file(const IndexKind& kind, const std::string& language) const;

  std::filesystem::path stem_;
  std::shared_ptr<const void> data_;
  std::span<const Record> records_;
  std::string_view bodies_;
  bool in_order_of_time_;
  mutable std::mutex indexes_mutex_;
  mutable std::list<OpenIndex> indexes_;
};

/// Collects entries, in any order, for one shard.
class ShardBuilder {
 public:
  void add(const text::Entry& entry);
  void add(const Record& record, std::string_view body);
  size_t size() const { return records_.size(); }
  size_t body_bytes() const { return bodies_.size(); }

  /// Writes the shard under a new name in `folder`, or to memory if that is empty, and starts afresh.
  std::shared_ptr<const Shard> finish(const std::filesystem::path& folder);

 private:
  void sort_by_id();

  std::vector<Record> records_;
  std::string bodies_;
};

}  // namespace precedent::retrieval
