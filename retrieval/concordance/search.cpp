#include "retrieval/concordance/search.h"

#include <algorithm>
#include <map>

namespace precedent::retrieval {
namespace {

/// Calls `found` with the number of each wanted record of the part, by falling id, while `goes_on` holds for
/// the id.
template <typename GoesOn, typename Found>
void search_part(const Part& part, const EntrySearch& search, const GoesOn& goes_on, const Found& found) {
  const auto records = part.shard->records();
  const auto end = std::ranges::partition_point(
      records, [&](const Record& record) { return search.before == 0 || record.id < search.before; });
  text::Entry entry;
  const auto visit = [&](size_t number) {
    const Record& record = records[number];
    if (!goes_on(record.id)) return false;
    if (search.among != nullptr && !std::ranges::binary_search(*search.among, record.id)) return true;
    if (!search.words.filter.accepts_time(record.changed) || !part.is_live(record.id)) return true;
    part.shard->read(number, entry);
    if (search.words.filter.accepts(entry) && search.wanted(entry)) found(number, record.id);
    return true;
  };
  visit_word_candidates(*part.shard, search.words, end - records.begin(), visit);
}

}  // namespace

std::vector<text::Entry> search_entries(const Snapshot& snapshot, const EntrySearch& search) {
  std::vector<Part> parts = snapshot.parts;
  std::ranges::sort(parts, [](const Part& a, const Part& b) {
    return a.shard->records().back().id > b.shard->records().back().id;
  });
  std::map<text::EntryId, std::pair<const Shard*, size_t>> found;
  const size_t most = search.skip + search.limit;
  // Records come by falling id, so none of the rest could displace one that was found.
  const auto may_be_listed = [&](text::EntryId id) {
    return found.size() < most || id > found.begin()->first;
  };
  for (const Part& part : parts) {
    search_part(part, search, may_be_listed, [&](size_t number, text::EntryId id) {
      found[id] = {part.shard.get(), number};
      if (found.size() > most) found.erase(found.begin());
    });
  }
  std::vector<text::Entry> entries(found.size() - std::min(search.skip, found.size()));
  auto place = found.begin();
  for (auto oldest = entries.rbegin(); oldest != entries.rend(); ++oldest, ++place)
    place->second.first->read(place->second.second, *oldest);
  return entries;
}

std::vector<text::EntryId> search_entry_ids(const Snapshot& snapshot, const EntrySearch& search) {
  std::vector<text::EntryId> ids;
  for (const Part& part : snapshot.parts)
    search_part(
        part, search, [](text::EntryId) { return true; },
        [&](size_t, text::EntryId id) { ids.push_back(id); });
  std::ranges::sort(ids);
  return ids;
}

}  // namespace precedent::retrieval
