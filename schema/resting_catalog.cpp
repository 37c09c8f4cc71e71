#include "schema/resting_catalog.h"

#include <fstream>

#include "base/error.h"
#include "base/files.h"
#include "base/packed.h"
#include "base/ranges.h"
#include "schema/memories.h"
#include "schema/migrations.h"

namespace precedent::schema {
namespace {

constexpr PackedFormat kRestingFormat{"catalog", 1};

/// The start of global/pg_control, which is laid out alike in PostgreSQL 13 to 17. In another layout the
/// numbers would not agree with the copy's, and the server would be started.
struct ControlFile {
  static constexpr int32_t kShutDown = 1;

  int64_t system = 0;
  int64_t versions = 0;
  int32_t state = 0;
  std::array<int32_t, 11> checkpoint{};
  int64_t next_transaction = 0;
};
static_assert(offsetof(ControlFile, next_transaction) == 64);

struct Stamp {
  int64_t system = 0;
  int64_t next_transaction = 0;
  int64_t migration = newest_migration();
  bool operator==(const Stamp&) const = default;
};

void write_collection(PackedWriter& out, const Collection& collection) {
  out.array(std::array{collection.id.identity, collection.revision.number, collection.revision.mark,
                       collection.entries});
  out.strings(mapped(collection.languages, [](const auto& one) { return one.first; }));
  out.array(mapped(collection.languages, [](const auto& one) { return one.second; }));
}

Collection read_collection(PackedReader& in, MemoryId memory, Kind kind) {
  const auto [identity, number, mark, entries] = in.value<std::array<int64_t, 4>>();
  Collection collection{{memory, kind, identity}, {number, mark}, entries};
  const std::vector<std::string> languages = in.strings();
  const auto counts = in.array<int64_t>();
  for (size_t i = 0; i < languages.size(); ++i) collection.languages[languages[i]] = counts[i];
  return collection;
}

Catalog read_copy(PackedReader& in) {
  Catalog catalog{.settings_revision = in.value<Revision>()};
  const std::vector<std::string> names = in.strings();
  const std::vector<std::string> uids = in.strings();
  for (size_t i = 0; i < names.size(); ++i) {
    const auto [id, penalty, created_at] = in.value<std::array<int64_t, 3>>();
    catalog.memories.push_back({id, uids[i], names[i], static_cast<int>(penalty), created_at,
                                read_collection(in, id, Kind::kSegments),
                                read_collection(in, id, Kind::kTerms), in.value<Revision>()});
  }
  return catalog;
}

}  // namespace

std::filesystem::path resting_catalog_path(const std::filesystem::path& data_folder) {
  return data_folder / "postgres" / "precedent.catalog";
}

void write_resting_catalog(const std::filesystem::path& data_folder, Transaction& transaction) {
  const Rows moment = transaction.query(
      "SELECT system_identifier, pg_snapshot_xmax(s) FROM pg_control_system(), pg_current_snapshot() s"
      " WHERE pg_snapshot_xmin(s) = pg_snapshot_xmax(s)");
  if (moment.empty()) return;
  const Catalog catalog = read_catalog(transaction);
  PackedWriter out(kRestingFormat);
  out.value(Stamp{moment[0].integer(0), moment[0].integer(1)});
  out.value(catalog.settings_revision);
  out.strings(mapped(catalog.memories, &Memory::name));
  out.strings(mapped(catalog.memories, &Memory::uid));
  for (const Memory& memory : catalog.memories) {
    out.array(std::array<int64_t, 3>{memory.id, memory.penalty, memory.created_at});
    write_collection(out, memory.segments);
    write_collection(out, memory.terms);
    out.value(memory.models_revision);
  }
  write_file(resting_catalog_path(data_folder), out.take());
}

std::optional<Catalog> read_resting_catalog(const std::filesystem::path& data_folder) {
  ControlFile control;
  std::ifstream file(data_folder / "postgres" / "global" / "pg_control", std::ios::binary);
  if (!file.read(reinterpret_cast<char*>(&control), sizeof control) ||
      control.state != ControlFile::kShutDown)
    return std::nullopt;
  try {
    PackedReader in =
        PackedReader::from_bytes(read_file(resting_catalog_path(data_folder)), kRestingFormat, "");
    if (in.value<Stamp>() == Stamp{control.system, control.next_transaction}) return read_copy(in);
  } catch (const Error&) {
    // The server is asked instead.
  }
  return std::nullopt;
}

}  // namespace precedent::schema
