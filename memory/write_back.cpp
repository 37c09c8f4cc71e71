#include "memory/write_back.h"

#include "base/error.h"
#include "base/ranges.h"
#include "memory/editing.h"
#include "memory/matches.h"
#include "schema/entries.h"
#include "similarity/tm.h"
#include "text/doubtful.h"

namespace precedent::memory {
namespace {

void take_over(const text::Entry& saved, text::Entry& entry) {
  for (const text::Variant& variant : saved.variants) {
    text::Variant* own = entry.variant(variant.language);
    (own != nullptr ? *own : entry.variants.emplace_back(variant)).segment = variant.segment;
  }
  text::clear_doubt(entry.metadata);
  if (!saved.context.empty()) entry.context = saved.context;
  for (const text::Property& given : saved.metadata.properties) {
    std::erase_if(entry.metadata.properties,
                  [&](const text::Property& old) { return old.name == given.name; });
    entry.metadata.properties.push_back(given);
  }
}

/// The stored entries that differ from `saved` at most in their target, the latest first.
std::vector<text::Entry> rivals_of(Indexes& indexes, const schema::Memory& memory, const text::Entry& saved) {
  const text::Variant& source = saved.variants[0];
  const std::vector<Pair> pairs = pairs_holding({memory}, source.language, saved.variants[1].language);
  // Tags with other ids cost a point.
  const LookupOptions same_text{.min_score = std::max(0, 99 - memory.penalty - similarity::kDoubtfulPenalty),
                                .limit = kMostMatches};
  const CollectionView view = indexes.view(memory, schema::Kind::kSegments);
  std::vector<text::Entry> rivals;
  for (const Match& match : find_matches(indexes, pairs, {source.segment, saved.context}, same_text)) {
    text::Entry entry;
    const auto has_language = [&](const text::Variant& variant) {
      return contains(mapped(entry.variants, &text::Variant::language), variant.language);
    };
    if (text::same_places(match.source, source.segment) && match.context == saved.context &&
        view.snapshot->read(match.id, entry) && std::ranges::all_of(saved.variants, has_language))
      rivals.push_back(std::move(entry));
  }
  return rivals;
}

}  // namespace

text::Entry overwrite_entry(LiveCatalog& catalog, const schema::Memory& memory, text::EntryId id,
                            const text::Entry& saved, const schema::Author& author, Timestamp seen_at) {
  text::Entry entry;
  edit_entries(catalog, memory.segments.id, {author, schema::Action::kEdit},
               [&](schema::Transaction& transaction, schema::EntryWriter& writer) {
                 writer.lock({id});
                 entry = schema::read_entry(transaction, memory.segments.id, id);
                 if (seen_at != 0 && entry.metadata.changed_at > seen_at)
                   throw Error(Failure::kConflict, "the entry was changed by someone else; look it up again");
                 take_over(saved, entry);
                 entry = writer.update(entry);
               });
  return entry;
}

text::EntryId save_translation(Indexes& indexes, const schema::Memory& memory, const text::Entry& saved,
                               const schema::Author& author, bool replace) {
  const std::vector<text::Entry> rivals = rivals_of(indexes, memory, saved);
  const text::Variant& target = saved.variants[1];
  const text::Entry* same = find_first(rivals, [&](const text::Entry& rival) {
    return text::same_places(rival.variant(target.language)->segment, target.segment);
  });
  // To store an older translation again gives it a new date, and so puts it first.
  const text::Entry* overwritten = same != nullptr              ? same
                                   : replace && !rivals.empty() ? rivals.data()
                                                                : nullptr;
  if (overwritten == nullptr || (rivals.size() == 1 && same != nullptr))
    return add_entry(indexes.catalog(), memory.segments, saved, author).id;
  return overwrite_entry(indexes.catalog(), memory, overwritten->id, saved, author).id;
}

void remove_translation(LiveCatalog& catalog, const schema::Memory& memory, text::Entry seen,
                        const std::string& language, const schema::Author& author) {
  std::erase_if(seen.variants, [&](const text::Variant& variant) { return variant.language == language; });
  const bool whole = seen.variants.size() < 2;
  edit_entries(catalog, memory.segments.id, {author, whole ? schema::Action::kDelete : schema::Action::kEdit},
               [&](schema::Transaction&, schema::EntryWriter& writer) {
                 whole ? writer.remove(std::vector{seen}) : void(writer.update(seen));
               });
}

}  // namespace precedent::memory
