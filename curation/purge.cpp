#include "curation/purge.h"

#include <algorithm>
#include <span>
#include <unordered_set>

#include "base/error.h"
#include "base/hash.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "engine/reply_cache.h"
#include "importers/gettext/plurals.h"
#include "importers/tmx/tmx.h"
#include "models/analysis/stored_form.h"
#include "models/decoder_file.h"
#include "schema/entry_writer.h"
#include "schema/keys.h"
#include "schema/memories.h"
#include "schema/purge.h"
#include "text/characters.h"
#include "text/tokens.h"

namespace precedent::curation {
namespace {

std::vector<uint64_t> token_keys(std::string_view text) {
  return mapped(text::tokenize(text), text::search_key);
}

/// One side of a curator's chunk or unit.
struct DecidedWords {
  int64_t decision = 0;
  std::vector<std::vector<uint64_t>> runs{1};  ///< The tokens between its variables.
  bool is_past = false;                        ///< The history has it, or the curator has deleted it.

  DecidedWords(const schema::DecidedTexts& decided, std::string_view text)
      : decision(decided.id), is_past(decided.rejected) {
    static const std::vector<uint64_t> kVariables = token_keys("X1 X2 X3 X4");
    for (const uint64_t key : token_keys(text))
      contains(kVariables, key) ? void(runs.emplace_back()) : runs.back().push_back(key);
  }

  bool occur_in(std::span<const uint64_t> tokens) const {
    for (const std::vector<uint64_t>& run : runs) {
      const size_t at = std::search(tokens.begin(), tokens.end(), run.begin(), run.end()) - tokens.begin();
      if (at + run.size() > tokens.size()) return false;
      tokens = tokens.subspan(at + run.size());
    }
    return true;
  }
};

/// Finds out which texts only the history has, and where else they stand.
class Purge {
 public:
  Purge(schema::Transaction& transaction, const schema::Memory& memory, const Progress& progress)
      : transaction_(transaction), memory_(memory), progress_(progress) {
    for (const schema::DecidedTexts& decided : schema::read_decided_texts(transaction, memory.id))
      for (const std::string& text : decided.texts) decided_.emplace_back(decided, text);
  }

  PurgeReport run(const schema::Author& author) {
    schema::scan_history(transaction_, memory_.id,
                         [this](schema::PastVersion&& past) { note_past(past.entry); });
    std::erase_if(decided_, [](const DecidedWords& side) { return !side.is_past; });
    if (report_.versions == 0 && decided_.empty()) return report_;
    for (const schema::Collection* collection : {&memory_.terms, &memory_.segments})
      schema::scan_entries(transaction_, collection->id, [&](text::Entry&& entry) { note_present(entry); });

    std::vector<int64_t> decisions = mapped(decided_, &DecidedWords::decision);
    sort_unique(decisions);
    report_.decisions = std::ssize(decisions);
    if (report_.versions == 0 && decisions.empty()) return report_;
    schema::erase_decisions(transaction_, memory_.id, decisions);
    if (report_.versions > 0)
      schema::erase_models_of_history(transaction_, memory_.id, models::LanguageModelSources::part_names());
    schema::erase_annotations_of_history(transaction_, memory_.id, present_ids_, present_hashes_);
    schema::EntryWriter writer(transaction_, memory_.segments.id, {author, schema::Action::kPurge});
    erase_contexts(writer);
    schema::erase_history(transaction_, memory_.id);
    schema::renew_uid(transaction_, memory_.id);
    schema::touch_models(transaction_, memory_.id);
    schema::hold_right(transaction_, author, memory_.id, schema::Right::kAdmin);
    report_.revision = writer.commit();
    return report_;
  }

 private:
  static constexpr int64_t kEntriesPerReport = 1000;

  /// A context may be spaced otherwise than the text that it quotes, and spell out its tags.
  static uint64_t key_of(std::string_view text) {
    std::string kept;
    for (size_t at = 0, close = 0; at < text.size(); ++at) {
      if (text[at] == '<' && close <= at) close = text.find('>', at);
      if (text[at] == '<' && close != std::string_view::npos) {
        at = close;
      } else if (!text::is_one_of(text[at], " \t\r\n")) {
        kept += text[at];
      }
    }
    return hash64(kept.empty() ? trim(text) : kept);
  }

  void note_past(const text::Entry& entry) {
    if (report_.versions++ % kEntriesPerReport == 0)
      report(progress_, "Reading the history", report_.versions);
    past_ids_.insert(entry.id);
    for (const text::Variant& variant : entry.variants) {
      if (!trim(variant.segment.text).empty()) erased_.insert(key_of(variant.segment.text));
      if (decided_.empty()) continue;
      const std::vector<uint64_t> tokens = token_keys(variant.segment.text);
      for (DecidedWords& side : decided_) side.is_past = side.is_past || side.occur_in(tokens);
    }
  }

  void note_present(const text::Entry& entry) {
    if (seen_++ % kEntriesPerReport == 0)
      report(progress_, "Reading entries", seen_, memory_.segments.entries + memory_.terms.entries);
    if (text::Entry copy = entry; erase_quotes(copy)) quoting_.push_back(entry.id);
    for (const text::Variant& variant : entry.variants) {
      erased_.erase(key_of(variant.segment.text));
      if (past_ids_.contains(entry.id)) {
        present_ids_.push_back(entry.id);
        present_hashes_.push_back(models::analysed_text_hash(variant.segment.text));
      }
      if (decided_.empty()) continue;
      const std::vector<uint64_t> tokens = token_keys(variant.segment.text);
      std::erase_if(decided_, [&](const DecidedWords& side) { return side.occur_in(tokens); });
    }
  }

  /// Takes the erased texts out of the entry's context and its link to a singular, and says whether there
  /// were any.
  bool erase_quotes(text::Entry& entry) const {
    const auto is_erased = [this](const std::string& text) { return erased_.contains(key_of(text)); };
    const auto quotes = [&](const text::Property& property) {
      return std::ranges::any_of(importers::texts_quoted_by(property), is_erased);
    };
    size_t found = std::erase_if(entry.metadata.properties, quotes);
    for (text::Variant& variant : entry.variants) found += std::erase_if(variant.metadata.properties, quotes);
    found += std::erase_if(entry.metadata.attributes, [&](const text::Property& attribute) {
      return attribute.name == importers::kSingularAttribute && is_erased(attribute.value);
    });
    for (std::string* quoted : {&entry.context.previous, &entry.context.next}) {
      if (!is_erased(*quoted)) continue;
      quoted->clear();
      ++found;
    }
    return found > 0;
  }

  void erase_contexts(schema::EntryWriter& writer) {
    for (const std::vector<text::EntryId>& ids : in_batches(std::move(quoting_), schema::kEntriesPerBatch)) {
      std::vector<text::Entry> changed;
      for (text::Entry& entry : writer.lock(ids))
        if (erase_quotes(entry)) changed.push_back(std::move(entry));
      report_.contexts += std::ssize(changed);
      writer.put_back(std::move(changed));
    }
  }

  schema::Transaction& transaction_;
  const schema::Memory& memory_;
  const Progress& progress_;
  PurgeReport report_;
  int64_t seen_ = 0;
  std::vector<DecidedWords> decided_;
  std::unordered_set<uint64_t> erased_;  ///< The history's texts, less those found in present entries.
  std::unordered_set<text::EntryId> past_ids_;
  std::vector<text::EntryId> quoting_;
  std::vector<text::EntryId> present_ids_;
  std::vector<int64_t> present_hashes_;
};

}  // namespace

PurgeReport purge_memory(memory::LiveCatalog& catalog, const schema::Memory& memory,
                         const schema::Author& author, const Progress& progress) {
  PurgeReport purged;
  {
    schema::Transaction transaction = catalog.store().write_alone(memory);
    purged = Purge(transaction, memory, progress).run(author);
  }
  catalog.refresh();
  // Not only the retired ones: a folder that version 1 left behind may hold the text too.
  std::vector<std::filesystem::path> folders = catalog.unused_cache_folders();
  folders.push_back(engine::reply_folder(catalog.cache_folder(*catalog.latest(memory))));
  for (const std::filesystem::path& folder : folders) {
    std::error_code error;
    std::filesystem::remove_all(folder, error);
    if (error && error != std::errc::directory_not_empty && error != std::errc::no_such_file_or_directory) {
      throw Error(Failure::kUnavailable, "the database is purged, but " + folder.string() +
                                             " cannot be removed: " + error.message());
    }
  }
  return purged;
}

}  // namespace precedent::curation
