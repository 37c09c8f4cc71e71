#include "retrieval/fuzzy/metric_indexes.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/ranges.h"

namespace precedent::retrieval {
namespace {

/// Newest first. Ties go to the newest, so a search that meets it first can turn the others down cheaply.
void for_each_segment(const Shard& shard, const std::string& language,
                      const std::function<void(uint32_t, const text::Segment&)>& visit) {
  const auto records = shard.records();
  std::vector<uint32_t> order(records.size());
  std::iota(order.rbegin(), order.rend(), 0);
  if (!shard.is_in_order_of_time())
    std::ranges::stable_sort(order,
                             [&](uint32_t a, uint32_t b) { return records[a].changed > records[b].changed; });
  text::Entry entry;
  for (const uint32_t record : order) {
    shard.read(record, entry);
    if (const text::Variant* variant = entry.variant(language)) visit(record, variant->segment);
  }
}

}  // namespace

std::vector<uint64_t> EditIndex::keys(std::string_view text) {
  return mapped(text::tokenize(text), [](const text::Token& token) { return token.key; });
}

void EditIndex::write(PackedWriter& writer, const Shard& shard, const std::string& language) {
  SequenceIndexBuilder builder;
  for_each_segment(shard, language, [&](uint32_t record, const text::Segment& segment) {
    builder.add(record, keys(segment.text));
  });
  std::move(builder).write(writer);
}

std::vector<uint64_t> TmIndex::keys(const similarity::TmProfile& profile) {
  return mapped(profile.words(), [](const similarity::Symbol& word) { return word.family; });
}

void TmIndex::write(PackedWriter& writer, const Shard& shard, const std::string& language) {
  const similarity::TmLanguage rules(language);
  SequenceIndexBuilder builder;
  std::vector<SmallKeyMultimap::Item> texts;
  std::vector<SmallKeyMultimap::Item> letters;
  std::vector<similarity::TmSummary> summaries(shard.records().size());
  for_each_segment(shard, language, [&](uint32_t record, const text::Segment& segment) {
    const similarity::TmProfile profile(segment, rules);
    texts.push_back({profile.whole(), record});
    letters.push_back({profile.letters(), record});
    summaries[record] = profile.summary();
    builder.add(record, keys(profile));
  });
  SmallKeyMultimap::write(writer, std::exchange(texts, {}));
  SmallKeyMultimap::write(writer, std::exchange(letters, {}));
  writer.array(summaries);
  std::move(builder).write(writer);
}

}  // namespace precedent::retrieval
