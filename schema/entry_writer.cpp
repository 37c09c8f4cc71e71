#include "schema/entry_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <future>
#include <set>
#include <unordered_map>

#include "base/error.h"
#include "base/hash.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "schema/entries.h"
#include "schema/entry_body.h"
#include "schema/keys.h"
#include "text/doubtful.h"
#include "text/validation.h"

namespace precedent::schema {
namespace {

constexpr int64_t kEntriesWorthAnalysing = 5000;

int64_t fingerprint(CollectionId collection, std::string_view identity) {
  return static_cast<int64_t>(hash64(identity, collection.memory * 2 + static_cast<int>(collection.kind)));
}

bool merge_metadata(text::Metadata& kept, const text::Metadata& offered) {
  const bool new_notes = append_missing(kept.notes, offered.notes);
  return append_missing(kept.properties, offered.properties) || new_notes;
}

// Gives `kept` the notes and properties that only its duplicate has; false if there are none. The pair stays
// doubtful only if both are.
bool merge_metadata(Entry& kept, Entry duplicate) {
  const bool confirmed = !text::clear_doubt(duplicate.metadata) && text::clear_doubt(kept.metadata);
  bool changed = merge_metadata(kept.metadata, duplicate.metadata) || confirmed;
  for (text::Variant& variant : kept.variants) {
    for (const text::Variant& other : duplicate.variants) {
      if (other.language != variant.language || other.segment.text != variant.segment.text) continue;
      changed = merge_metadata(variant.metadata, other.metadata) || changed;
    }
  }
  return changed;
}

// Whether somebody has changed a text, or saved the entry as it was. A change of its fields alone is no
// review.
bool is_review(const Entry& stored, const Entry& saved) {
  return !std::ranges::equal(stored.variants, saved.variants, {}, &text::Variant::segment,
                             &text::Variant::segment) ||
         (stored.metadata == saved.metadata && stored.context == saved.context);
}

}  // namespace

ValidEntries::ValidEntries(std::vector<Entry> unchecked) : entries(std::move(unchecked)) {
  for (const Entry& entry : entries) text::validate_entry(entry);
  identities = mapped(entries, entry_identity);
}

EntryWriter::EntryWriter(Transaction& transaction, CollectionId collection, Write write)
    : transaction_(transaction), collection_(collection), write_{std::move(write), collection.kind} {
  text::validate_text(write_.author.name, "the author's name");
  require_right(transaction_, write_.author, collection_.memory, Right::kWrite);
}

std::vector<Added> EntryWriter::add(ValidEntries valid) {
  std::vector<Entry>& entries = valid.entries;
  if (entries.empty()) return {};
  const auto fingerprints =
      mapped(valid.identities, [&](const std::string& one) { return fingerprint(collection_, one); });
  std::vector<Entry> stored = read_possible_duplicates(fingerprints);
  std::unordered_map<std::string, Entry*> first_of(stored.size() + entries.size());
  for (Entry& entry : stored) first_of.emplace(entry_identity(entry), &entry);

  std::vector<Added> added(entries.size());
  std::vector<const Entry*> kept_as;
  std::vector<Entry*> fresh;
  std::vector<int64_t> fresh_fingerprints;
  std::set<const Entry*> grown;
  std::map<EntryId, const Entry*> enriched;
  for (size_t i = 0; i < entries.size(); ++i) {
    Entry* kept = first_of.try_emplace(std::move(valid.identities[i]), &entries[i]).first->second;
    kept_as.push_back(kept);
    added[i].duplicate = kept != &entries[i];
    if (!added[i].duplicate) {
      kept->id = 0;
      fresh.push_back(kept);
      fresh_fingerprints.push_back(fingerprints[i]);
    } else if (merge_metadata(*kept, entries[i])) {
      grown.insert(kept);
      if (kept->id != 0) enriched[kept->id] = kept;
    }
  }
  for (const Entry* entry : grown) text::validate_entry(*entry);
  std::vector<Entry> merged = lock(mapped(enriched, [](const auto& one) { return one.first; }));
  std::erase_if(merged, [&](const Entry& entry) {
    Entry copy = entry;
    return !merge_metadata(copy, *enriched.at(entry.id));
  });
  const std::vector<Entry> present = merged;
  for (Entry& entry : merged) merge_metadata(entry, *enriched.at(entry.id));
  replace(present, merged);
  assign_ids(fresh);
  // PostgreSQL is the slowest part of an import, so it is not kept waiting for the watcher.
  std::future<void> watching = std::async(watcher_ ? std::launch::async : std::launch::deferred, [&] {
    for (size_t i = 0; watcher_ && i < fresh.size(); ++i) watcher_(*fresh[i]);
  });
  insert({fresh.begin(), fresh.end()}, fresh_fingerprints);
  watching.get();
  for (size_t i = 0; i < entries.size(); ++i) added[i].id = kept_as[i]->id;
  return added;
}

std::vector<Entry> EntryWriter::read_possible_duplicates(std::vector<int64_t> fingerprints) {
  // Imports into one collection take turns, as do single additions of one text, so that each sees the other's
  // entries. A single addition does not wait for an import; at worst both store the same pair.
  transaction_.query("SELECT pg_advisory_xact_lock($1)",
                     {fingerprints.size() == 1 ? fingerprints[0] : fingerprint(collection_, "")});
  if (changed_.empty() && fingerprints.size() > 1 && read_id_page(transaction_, collection_, 0, 1).empty())
    own_fingerprints_.emplace();
  if (own_fingerprints_)
    std::erase_if(fingerprints, [&](int64_t one) { return own_fingerprints_->find(one) == 0; });
  if (fingerprints.empty()) return {};
  // The lateral join uses the index for each value; a plain join would scan the table for every batch.
  const Rows rows = transaction_.query(
      "SELECT id, version, body FROM (SELECT DISTINCT unnest($3::bigint[])) wanted (value),"
      " LATERAL (SELECT * FROM entries WHERE fingerprint = value OFFSET 0) e"
      " WHERE memory_id = $1 AND kind = $2 ORDER BY id",
      {collection_.memory, static_cast<int>(collection_.kind), fingerprints});
  return mapped(rows, decode_entry);
}

void EntryWriter::assign_ids(const std::vector<Entry*>& entries) {
  // They come as one row, since an import draws thousands at a time.
  const Rows drawn = transaction_.query(
      "SELECT string_agg(nextval('entry_ids')::text, ' ') FROM generate_series(1, $1)", {entries.size()});
  const std::vector<std::string_view> ids = split(drawn[0].view(0), ' ');
  for (size_t i = 0; i < entries.size(); ++i) {
    entries[i]->id = parse_number<EntryId>(ids.at(i)).value();
    entries[i]->version = 1;
    new_ids_.push_back(entries[i]->id);
    text::Metadata& metadata = entries[i]->metadata;
    if (metadata.created_at == 0 && metadata.changed_at == 0) metadata.created_at = now();
    if (metadata.created_by.empty()) metadata.created_by = write_.author.name;
  }
}

std::vector<Entry> EntryWriter::update(std::vector<Entry> entries) {
  const std::vector<Entry> stored = lock_versions(entries);
  for (size_t i = 0; i < entries.size(); ++i) {
    text::validate_change(stored[i], entries[i]);
    if (text::is_doubtful(stored[i].metadata) && is_review(stored[i], entries[i]))
      text::clear_doubt(entries[i].metadata);
    entries[i].metadata.changed_at = now();
    entries[i].metadata.changed_by = write_.author.name;
  }
  replace(stored, entries);
  return entries;
}

std::vector<Entry> EntryWriter::put_back(std::vector<Entry> entries) {
  replace(lock_versions(entries), entries);
  return entries;
}

void EntryWriter::remove(const std::vector<Entry>& entries) {
  if (entries.empty()) return;
  archive(lock_versions(entries), true);
  transaction_.query("DELETE FROM entries WHERE id = ANY($1)", {mapped(entries, &Entry::id)});
  for (const Entry& entry : entries) is_new(entry.id) ? --write_.added : ++write_.deleted;
}

std::vector<Entry> EntryWriter::restore(std::vector<Entry> entries) {
  if (entries.empty()) return {};
  const Rows last = transaction_.query(
      "SELECT (SELECT max(version) FROM (SELECT * FROM entry_history WHERE entry_id = wanted.id OFFSET 0) h"
      "  WHERE memory_id = $2 AND kind = $3), (SELECT true FROM entries WHERE id = wanted.id)"
      " FROM unnest($1::bigint[]) WITH ORDINALITY wanted (id, place) ORDER BY place",
      {mapped(entries, &Entry::id), collection_.memory, static_cast<int>(collection_.kind)});
  for (size_t i = 0; i < entries.size(); ++i) {
    const EntryId id = entries[i].id;
    if (last[i].boolean(1)) throw Error(Failure::kConflict, fmt::format("entry {} is not deleted", id));
    if (last[i].is_null(0))
      throw Error(Failure::kNotFound, fmt::format("this memory never had an entry {}", id));
    entries[i].version = last[i].integer(0) + 1;
  }
  insert(mapped(entries, [](const Entry& entry) { return &entry; }), mapped(entries, [&](const Entry& entry) {
           return fingerprint(collection_, entry_identity(entry));
         }));
  return entries;
}

std::vector<Entry> EntryWriter::lock(const std::vector<EntryId>& ids) {
  if (ids.empty()) return {};
  // Writers that lock rows by ascending id cannot deadlock each other.
  return mapped(
      transaction_.query("SELECT id, version, body FROM (SELECT DISTINCT unnest($3::bigint[]) ORDER BY 1)"
                         " wanted (value), LATERAL (SELECT * FROM entries WHERE id = value"
                         " AND memory_id + 0 = $1 AND kind = $2 FOR NO KEY UPDATE) e ORDER BY id",
                         {collection_.memory, static_cast<int>(collection_.kind), ids}),
      decode_entry);
}

std::vector<Entry> EntryWriter::lock_versions(const std::vector<Entry>& entries) {
  const std::vector<Entry> locked = lock(mapped(entries, &Entry::id));
  return mapped(entries, [&](const Entry& entry) {
    const auto stored = std::ranges::lower_bound(locked, entry.id, {}, &Entry::id);
    if (stored == locked.end() || stored->id != entry.id)
      throw Error(Failure::kNotFound, fmt::format("this memory has no entry {}", entry.id));
    if (entry.version == 0 || entry.version == stored->version) return *stored;
    throw Error(Failure::kConflict,
                fmt::format("entry {} was changed by someone else: it is at version {}, not {}", entry.id,
                            stored->version, entry.version));
  });
}

void EntryWriter::replace(const std::vector<Entry>& stored, std::vector<Entry>& entries) {
  if (entries.empty()) return;
  archive(stored, false);
  std::vector<int64_t> fingerprints;
  for (size_t i = 0; i < entries.size(); ++i) {
    entries[i].version = stored[i].version + (is_new(stored[i].id) ? 0 : 1);
    fingerprints.push_back(fingerprint(collection_, entry_identity(entries[i])));
    if (!is_new(stored[i].id)) edited_.push_back(stored[i].id);
    count(entries[i], 1);
  }
  note_fingerprints(fingerprints);
  transaction_.query(
      "UPDATE entries e SET version = n.version, fingerprint = n.fingerprint, body = n.body::json"
      " FROM unnest($1::bigint[], $2::bigint[], $3::bigint[], $4::text[]) n (id, version, fingerprint, body)"
      " WHERE e.id = n.id AND e.id = ANY($1)",
      {mapped(entries, &Entry::id), mapped(entries, &Entry::version), fingerprints,
       mapped(entries, encode_entry)});
}

void EntryWriter::archive(const std::vector<Entry>& stored, bool deleted) {
  std::vector<EntryId> ids = mapped(stored, &Entry::id);
  std::ranges::copy_if(ids, std::back_inserter(revised_), [this](EntryId id) { return is_new(id); });
  std::erase_if(ids, [this](EntryId id) { return is_new(id); });
  transaction_.query(
      "INSERT INTO entry_history (entry_id, version, memory_id, kind, body, deleted, replaced_by)"
      " SELECT id, version, memory_id, kind, body, $2, $3 FROM entries WHERE id = ANY($1)",
      {ids, deleted, write_.author.name});
  for (const Entry& entry : stored) count(entry, -1);
}

bool EntryWriter::is_new(EntryId id) const { return std::ranges::binary_search(new_ids_, id); }

void EntryWriter::note_fingerprints(const std::vector<int64_t>& fingerprints) {
  if (!own_fingerprints_) return;
  for (const int64_t one : fingerprints) (*own_fingerprints_)[one] = 1;
}

void EntryWriter::insert(const std::vector<const Entry*>& entries, const std::vector<int64_t>& fingerprints) {
  note_fingerprints(fingerprints);
  transaction_.copy("entries", {"id", "memory_id", "kind", "version", "fingerprint", "body"}, entries.size(),
                    [&](size_t i) -> std::vector<Value> {
                      const Entry& entry = *entries[i];
                      return {entry.id,      collection_.memory, static_cast<int>(collection_.kind),
                              entry.version, fingerprints[i],    encode_entry(entry)};
                    });
  for (const Entry* entry : entries) count(*entry, 1);
  write_.added += std::ssize(entries);
}

void EntryWriter::count(const Entry& entry, int step) {
  changed_.push_back(entry.id);
  for (auto variant = entry.variants.begin(); variant != entry.variants.end(); ++variant) {
    const auto same_language = [&](const text::Variant& other) {
      return other.language == variant->language;
    };
    if (std::none_of(entry.variants.begin(), variant, same_language))
      languages_added_[variant->language] += step;
  }
}

void EntryWriter::store_counts() {
  const auto languages = mapped(languages_added_, [](const auto& added) { return added.first; });
  const auto counts = mapped(languages_added_, [](const auto& added) { return added.second; });
  transaction_.query(
      "UPDATE collections SET entries = entries + $3, languages = ("
      " SELECT coalesce(jsonb_object_agg(key, total), '{}') FROM (SELECT key, sum(n) AS total FROM ("
      "  SELECT key, value::bigint AS n FROM jsonb_each_text(languages)"
      "  UNION ALL SELECT * FROM unnest($4::text[], $5::bigint[])) parts GROUP BY key) totals WHERE total > "
      "0)"
      " WHERE memory_id = $1 AND kind = $2",
      {collection_.memory, static_cast<int>(collection_.kind), write_.added - write_.deleted, languages,
       counts});
}

int64_t EntryWriter::commit() {
  // Refresh the planner's statistics: the embedded server seldom runs long enough for autovacuum to do it.
  if (write_.added >= kEntriesWorthAnalysing)
    transaction_.query("ANALYZE (SKIP_LOCKED) entries (id, memory_id, kind, fingerprint)");
  hold_right(transaction_, write_.author, collection_.memory, Right::kWrite);
  int64_t revision = 0;
  if (!changed_.empty() || write_.action == Action::kPurge) {
    sort_unique(edited_);
    write_.edited = std::ssize(edited_);
    revision = log_write(transaction_, collection_, write_, std::move(changed_));
    store_counts();
  }
  if (write_.edited + write_.deleted > 0) {
    transaction_.query(
        "UPDATE entry_history SET revision = $3 WHERE memory_id = $1 AND kind = $2 AND revision IS NULL",
        {collection_.memory, static_cast<int>(collection_.kind), revision});
  }
  transaction_.commit();
  return revision;
}

}  // namespace precedent::schema
