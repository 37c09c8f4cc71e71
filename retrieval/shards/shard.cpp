#include "retrieval/shards/shard.h"

#include <fmt/core.h>
#include <unicode/uvernum.h>
#include <xapian.h>

#include <algorithm>
#include <random>
#include <utility>

#include "base/hash.h"
#include "base/ranges.h"
#include "retrieval/filter.h"
#include "retrieval/shards/entry_codec.h"

namespace precedent::retrieval {
namespace {

/// Raise the first number whenever tokens, stems, placeables or the `tm` profile change, by code or by word
/// list.
constexpr std::string_view kTextRules = "3-icu" U_ICU_VERSION_SHORT "-xapian" XAPIAN_VERSION;
constexpr std::string_view kEntriesEnding = ".entries";

std::filesystem::path with_ending(const std::filesystem::path& path, std::string_view ending) {
  return path.string().append(ending);
}

std::string_view body_of(const Record& record, std::span<const Record> records, std::string_view bodies) {
  return bodies.substr(record.offset,
                       &record == &records.back() ? bodies.size() : (&record)[1].offset - record.offset);
}

}  // namespace

ContextHashes hash_context(const text::Context& context) {
  const auto hash = [](const std::string& part) -> uint8_t {
    return part.empty() ? 0 : 1 + hash64(part) % UINT8_MAX;
  };
  return {hash(context.key), hash(context.previous), hash(context.next)};
}

Shard::Shard(PackedReader reader, std::filesystem::path stem)
    : stem_(std::move(stem)),
      data_(reader.owner()),
      records_(reader.array<Record>()),
      bodies_(reader.bytes()),
      in_order_of_time_(reader.value<bool>()) {}

std::shared_ptr<const Shard> Shard::open(const std::filesystem::path& stem) {
  return std::make_shared<Shard>(PackedReader::open(with_ending(stem, kEntriesEnding), kFormat), stem);
}

std::string_view Shard::bytes(const Record& record) const { return body_of(record, records_, bodies_); }

void Shard::read(size_t record, text::Entry& entry) const {
  entry.id = records_[record].id;
  decode_entry(bodies_.substr(records_[record].offset), entry);
}

std::optional<size_t> Shard::find(text::EntryId id) const {
  const auto found =
      std::ranges::partition_point(records_, [&](const Record& record) { return record.id < id; });
  if (found == records_.end() || found->id != id) return std::nullopt;
  return found - records_.begin();
}

cache::File Shard::index_file(const IndexKind& kind, const std::string& language) const {
  const std::string ending =
      fmt::format(".{}.{}{}.{}", language, kind.format.kind, kind.format.version, kTextRules);
  return {stem_.empty() ? "" : with_ending(stem_, ending), kind.format};
}

const void* Shard::find_index(const IndexKind& kind, const std::string& language) const {
  std::unique_lock lock(indexes_mutex_);
  OpenIndex* open = find_first(
      indexes_, [&](const OpenIndex& other) { return other.kind == &kind && other.language == language; });
  if (open == nullptr) {
    open = &indexes_.emplace_back();
    open->kind = &kind;
    open->language = language;
  }
  lock.unlock();
  const std::lock_guard opening(open->opening);
  if (open->index) return open->index.get();
  std::tie(open->index, open->data) =
      index_file(kind, language)
          .load([&](PackedWriter& writer) { kind.write(writer, *this, language); },
                [&](PackedReader& reader) { return std::pair(kind.read(reader), reader.owner()); });
  return open->index.get();
}

void Shard::prepare_index(const IndexKind& kind, const std::string& language) const {
  const cache::File file = index_file(kind, language);
  std::error_code ignored;
  if (stem_.empty() || std::filesystem::exists(file.path(), ignored)) return;
  const auto lock = cache::lock_for_building(file.path());
  if (std::filesystem::exists(file.path(), ignored)) return;
  file.store([&](PackedWriter& writer) { kind.write(writer, *this, language); });
}

void Shard::open_indexes_of(const Shard& other) const {
  std::unique_lock lock(other.indexes_mutex_);
  const auto wanted = mapped(other.indexes_, [](const OpenIndex& open) { return &open; });
  lock.unlock();
  for (const OpenIndex* open : wanted) find_index(*open->kind, open->language);
}

void ShardBuilder::add(const text::Entry& entry) {
  const auto offset = static_cast<uint32_t>(bodies_.size());
  encode_entry(entry, bodies_);
  records_.push_back({entry.id, last_change(entry), offset, hash_context(entry.context)});
}

void ShardBuilder::add(const Record& record, std::string_view body) {
  records_.push_back(record);
  records_.back().offset = bodies_.size();
  bodies_ += body;
}

void ShardBuilder::sort_by_id() {
  auto order = mapped(records_, [](const Record& record) { return &record; });
  std::ranges::sort(order, {}, &Record::id);
  ShardBuilder sorted;
  for (const Record* record : order) sorted.add(*record, body_of(*record, records_, bodies_));
  *this = std::move(sorted);
}

std::shared_ptr<const Shard> ShardBuilder::finish(const std::filesystem::path& folder) {
  if (!std::ranges::is_sorted(records_, {}, &Record::id)) sort_by_id();
  const cache::File::Write content = [&](PackedWriter& writer) {
    const bool in_order_of_time = std::ranges::is_sorted(records_, {}, &Record::changed);
    writer.array(std::exchange(records_, {}));
    writer.bytes(std::exchange(bodies_, {}));
    writer.value(in_order_of_time);
  };
  if (folder.empty()) return std::make_shared<Shard>(cache::File("", Shard::kFormat).build(content), "");
  std::random_device random;
  const std::filesystem::path stem = folder / fmt::format("{:08x}{:08x}", random(), random());
  cache::File(with_ending(stem, kEntriesEnding), Shard::kFormat).store(content);
  return Shard::open(stem);
}

}  // namespace precedent::retrieval
