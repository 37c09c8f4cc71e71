#include "memory/conflicts.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "base/hash.h"
#include "base/ranges.h"
#include "text/language_tag.h"

namespace precedent::memory {
namespace {

uint64_t source_key(const text::Entry& entry, const text::Variant& source) {
  return hash64(source.segment.text,
                hash64(entry.context.key, hash64(text::primary_language(source.language))));
}

bool has_same_variant(const text::Entry& entry, const text::Variant& wanted) {
  return std::ranges::any_of(entry.variants, [&](const text::Variant& variant) {
    return text::language_matches(wanted.language, variant.language) &&
           variant.segment.text == wanted.segment.text &&
           text::to_markup(variant.segment) == text::to_markup(wanted.segment);
  });
}

/// Whether `stored` has another text in one of the target languages of `entry`.
bool contradicts(const text::Entry& stored, const text::Entry& entry) {
  return std::any_of(entry.variants.begin() + 1, entry.variants.end(), [&](const text::Variant& target) {
    return stored.variant(target.language) != nullptr && !has_same_variant(stored, target);
  });
}

bool has_only_languages_of(const text::Entry& stored, const text::Entry& entry) {
  return std::ranges::all_of(stored.variants, [&](const text::Variant& variant) {
    return entry.variant(variant.language) != nullptr;
  });
}

/// `stored` with the targets of `entry` in place of its own. Its other languages stay.
text::Entry with_targets_of(text::Entry stored, const text::Entry& entry) {
  std::vector<text::Variant> targets(entry.variants.begin() + 1, entry.variants.end());
  std::erase_if(targets,
                [&](const text::Variant& target) { return target.language == entry.variants[0].language; });
  for (text::Variant& target : targets) {
    if (const text::Variant* old = stored.variant(target.language)) target.language = old->language;
  }
  for (const text::Variant& target : targets) {
    std::erase_if(stored.variants, [&](const text::Variant& old) { return old.language == target.language; });
  }
  append(stored.variants, targets);
  append_missing(stored.metadata.notes, entry.metadata.notes);
  std::erase_if(stored.metadata.properties, [&](const text::Property& property) {
    return !text::find_property(entry.metadata.properties, property.name).empty();
  });
  append_missing(stored.metadata.properties, entry.metadata.properties);
  return stored;
}

}  // namespace

/// The entries of one call, and the stored ones that share a source with them. Conflicts are settled here in
/// memory, and the outcome is written in a few statements.
class ConflictResolver::Batch {
 public:
  Batch(ConflictResolver& resolver, const std::vector<text::Entry>& entries) : resolver_(resolver) {
    std::vector<text::EntryId> ids;
    for (const text::Entry& entry : entries) {
      const uint64_t key = source_key(entry, entry.variants[0]);
      if (!groups_.try_emplace(key).second) continue;
      const auto [first, last] = resolver.by_source_.equal_range(key);
      for (auto found = first; found != last; ++found) ids.push_back(found->second);
    }
    for (text::Entry& entry : schema::read_entries(resolver.transaction_, resolver.collection_, ids)) {
      Known& known = known_.emplace_back(Known{std::move(entry)});
      enlist(*(stored_[known.entry.id] = &known));
    }
  }

  void take(text::Entry entry) {
    Group& group = groups_.at(source_key(entry, entry.variants[0]));
    const bool skips = resolver_.policy_ == OnConflict::kSkip;
    if (!(skips && is_present(group, entry)) && has_conflict(group, entry)) {
      if (skips) return void(++resolver_.report_.skipped_by_reason["conflict"]);
      return overwrite(group, entry);
    }
    entry.id = 0;
    enlist(*unstored_.emplace_back(&known_.emplace_back(Known{std::move(entry)})));
  }

  void write() {
    resolver_.writer_.remove(std::exchange(removed_, {}));
    std::vector<text::Entry> changed;
    for (const text::EntryId id : std::exchange(changed_, {})) changed.push_back(stored_.at(id)->entry);
    for (text::Entry& entry : resolver_.writer_.update(std::move(changed)))
      stored_.at(entry.id)->entry = entry;

    const std::vector<Known*> fresh = std::exchange(unstored_, {});
    const auto added = resolver_.add(schema::ValidEntries(mapped(fresh, &Known::entry)));
    std::vector<text::EntryId> ids_written;
    for (size_t i = 0; i < added.size(); ++i) {
      fresh[i]->gone = added[i].duplicate;
      ids_written.push_back(added[i].id);
      if (added[i].duplicate) continue;
      stored_[added[i].id] = fresh[i];
      for (const std::string& language : resolver_.source_languages_)
        resolver_.index_sources(fresh[i]->entry, added[i].id, language);
    }
    stale_ = std::move(ids_written);
  }

 private:
  struct Known {
    text::Entry entry;  ///< Its id is 0 until it is stored.
    bool gone = false;
  };
  /// The entries of one source that have the very same texts. They differ only in context or metadata.
  using Wording = std::vector<Known*>;
  struct Group {
    std::vector<Wording> wordings;
    std::unordered_map<uint64_t, size_t> by_texts;
    std::unordered_multimap<uint64_t, size_t> by_text;  ///< Under each of its texts.
  };

  void enlist(Known& known) {
    for (const text::Variant& variant : known.entry.variants) {
      if (!resolver_.source_languages_.contains(text::primary_language(variant.language))) continue;
      if (Group* group = find_value(groups_, source_key(known.entry, variant))) enlist(known, *group);
    }
  }

  static void enlist(Known& known, Group& group) {
    uint64_t texts = 0;
    for (const text::Variant& variant : known.entry.variants)
      texts = hash64(text::to_markup(variant.segment), hash64(variant.language, texts));
    const auto [place, is_new] = group.by_texts.try_emplace(texts, group.wordings.size());
    if (is_new) {
      group.wordings.emplace_back();
      for (const text::Variant& variant : known.entry.variants)
        group.by_text.emplace(hash64(variant.segment.text), place->second);
    }
    Wording& wording = group.wordings[place->second];
    if (wording.empty() || wording.back() != &known) wording.push_back(&known);
  }

  static bool is_present(const Group& group, const text::Entry& entry) {
    const uint64_t target = hash64(entry.variants.back().segment.text);
    for (auto found = group.by_text.find(target); found != group.by_text.end() && found->first == target;
         ++found) {
      const Known& known = *group.wordings[found->second].front();
      const auto has = [&](const text::Variant& variant) { return has_same_variant(known.entry, variant); };
      if (!known.gone && std::ranges::all_of(entry.variants, has)) return true;
    }
    return false;
  }

  static bool conflicts(const Known& known, const text::Entry& entry) {
    return !known.gone && has_same_variant(known.entry, entry.variants[0]) && contradicts(known.entry, entry);
  }

  /// The newest come first, since a file that adds a language conflicts only with itself.
  static bool has_conflict(const Group& group, const text::Entry& entry) {
    return std::any_of(group.wordings.rbegin(), group.wordings.rend(),
                       [&](const Wording& wording) { return conflicts(*wording.front(), entry); });
  }

  void overwrite(Group& group, const text::Entry& entry) {
    ++resolver_.report_.overwritten;
    bool present = is_present(group, entry);
    std::vector<Known*> members;
    for (const Wording& wording : group.wordings) append(members, wording);
    if (std::ranges::any_of(members,
                            [](const Known* known) { return !known->gone && known->entry.id == 0; })) {
      write();
      for (text::Entry& stored : schema::read_entries(resolver_.transaction_, resolver_.collection_, stale_))
        if (Known** known = find_value(stored_, stored.id)) (*known)->entry = std::move(stored);
    }
    std::erase_if(members, [](const Known* known) { return known->gone; });
    std::ranges::sort(members, {}, [](const Known* known) { return known->entry.id; });
    group = {};
    for (Known* known : members) {
      if (conflicts(*known, entry)) {
        // Overwriting a second one would only make a copy.
        known->gone = std::exchange(present, true) && has_only_languages_of(known->entry, entry);
        if (known->gone) {
          changed_.erase(known->entry.id);
          removed_.push_back({known->entry.id});
          continue;
        }
        known->entry = with_targets_of(std::move(known->entry), entry);
        changed_.insert(known->entry.id);
      }
      enlist(*known, group);
    }
  }

  ConflictResolver& resolver_;
  std::deque<Known> known_;
  std::unordered_map<text::EntryId, Known*> stored_;
  std::unordered_map<uint64_t, Group> groups_;  ///< By source_key().
  std::vector<Known*> unstored_;
  std::set<text::EntryId> changed_;
  std::vector<text::Entry> removed_;
  std::vector<text::EntryId> stale_;  ///< The last write() has given these their ids, dates or new notes.
};

void ConflictResolver::store(schema::ValidEntries valid) {
  if (policy_ == OnConflict::kKeep) return void(add(std::move(valid)));
  std::vector<text::Entry>& entries = valid.entries;
  for (const text::Entry& entry : entries) index_stored_sources(entry.variants[0].language);
  Batch batch(*this, entries);
  for (text::Entry& entry : entries) batch.take(std::move(entry));
  batch.write();
}

void ConflictResolver::index_stored_sources(const std::string& language) {
  const std::string_view primary = text::primary_language(language);
  if (!source_languages_.emplace(primary).second) return;
  schema::scan_entries(transaction_, collection_,
                       [&](text::Entry&& entry) { index_sources(entry, entry.id, primary); });
}

void ConflictResolver::index_sources(const text::Entry& entry, text::EntryId id, std::string_view language) {
  for (const text::Variant& variant : entry.variants) {
    if (text::primary_language(variant.language) == language)
      by_source_.emplace(source_key(entry, variant), id);
  }
}

std::vector<schema::Added> ConflictResolver::add(schema::ValidEntries valid) {
  std::vector<schema::Added> added = writer_.add(std::move(valid));
  for (const schema::Added& one : added) ++(one.duplicate ? report_.duplicates : report_.added);
  return added;
}

}  // namespace precedent::memory
