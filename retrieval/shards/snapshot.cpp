#include "retrieval/shards/snapshot.h"

#include <iterator>

#include "base/ranges.h"

namespace precedent::retrieval {
namespace {

using text::EntryId;

constexpr PackedFormat kManifestFormat{"manifest", 3};

std::shared_ptr<const Shard> open_or_reuse(const std::filesystem::path& stem, const Snapshot* known) {
  for (size_t i = 0; known != nullptr && i < known->parts.size(); ++i) {
    if (known->parts[i].shard->stem() == stem) return known->parts[i].shard;
  }
  return Shard::open(stem);
}

}  // namespace

size_t Snapshot::live_count() const {
  size_t count = 0;
  for (const Part& part : parts) count += part.live_count();
  return count;
}

bool Snapshot::read(EntryId id, text::Entry& entry) const {
  for (const Part& part : parts) {
    const std::optional<size_t> record = part.shard->find(id);
    if (!record || !part.is_live(id)) continue;
    part.shard->read(*record, entry);
    return true;
  }
  return false;
}

void Snapshot::retire(std::span<const EntryId> ids) {
  for (Part& part : parts) {
    std::vector<EntryId> held;
    std::ranges::copy_if(ids, std::back_inserter(held),
                         [&](EntryId id) { return part.shard->find(id).has_value(); });
    if (held.empty()) continue;
    auto dead = std::make_shared<std::vector<EntryId>>();
    std::set_union(part.dead->begin(), part.dead->end(), held.begin(), held.end(), std::back_inserter(*dead));
    part.dead = std::move(dead);
  }
  std::erase_if(parts, [](const Part& part) { return part.live_count() == 0; });
}

cache::File manifest_file(const std::filesystem::path& folder) {
  return {folder / "manifest", kManifestFormat};
}

Snapshot read_snapshot(PackedReader& manifest, const std::filesystem::path& folder, const Snapshot* known) {
  Snapshot snapshot{manifest.value<schema::Revision>()};
  for (const std::string& name : manifest.strings()) {
    snapshot.parts.push_back({open_or_reuse(folder / name, known),
                              std::make_shared<std::vector<EntryId>>(manifest.vector<EntryId>())});
  }
  return snapshot;
}

void save_snapshot(const std::filesystem::path& folder, const Snapshot& snapshot) {
  const auto names =
      mapped(snapshot.parts, [](const Part& part) { return part.shard->stem().filename().string(); });
  manifest_file(folder).store([&](PackedWriter& writer) {
    writer.value(snapshot.revision);
    writer.strings(names);
    for (const Part& part : snapshot.parts) writer.array(*part.dead);
  });

  // A shard's files start with its name and a dot. A process that has one mapped goes on using it.
  std::error_code ignored;
  for (const auto& item : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = item.path().filename();
    const size_t dot = name.find('.');
    if (dot == std::string::npos || name == "manifest.lock") continue;
    if (!contains(names, name.substr(0, dot))) std::filesystem::remove_all(item.path(), ignored);
  }
}

}  // namespace precedent::retrieval
