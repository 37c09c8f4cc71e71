#include "retrieval/collection_index.h"

#include <gtest/gtest.h>

#include <random>
#include <thread>

#include "retrieval/concordance/phrase.h"
#include "retrieval/concordance/search.h"
#include "retrieval/concordance/word_index.h"
#include "retrieval/fuzzy/matcher.h"
#include "schema/entry_writer.h"
#include "schema/memories.h"
#include "similarity/tm.h"
#include "tests/support/database.h"

namespace precedent::retrieval {
namespace {

using similarity::Metric;
using text::Entry;
using text::EntryId;

/// Small enough that a few hundred writes merge, compact and split shards many times.
constexpr ShardLimits kTinyLimits{25, 8, 120};

/// The oracle: scores every entry from its text, with the plain metric.
std::vector<Rank> naive_ranks(const std::vector<Entry>& entries, const MatchSource& source,
                              const MatchQuery& query) {
  const similarity::TmLanguage language(source.from);
  const similarity::TmProfile profile(query.segment, language);
  std::vector<Rank> ranks;
  for (const Entry& entry : entries) {
    if (!entry.variant(source.from) || !entry.variant(source.to) || !query.filter.accepts(entry)) continue;
    const text::Segment& stored = entry.variant(source.from)->segment;
    const bool context = similarity::same_context(query.context, entry.context);
    const int score =
        query.metric == Metric::kEdit
            ? similarity::edit_score(query.segment.text, stored.text)
            : similarity::final_score(profile.score({stored, language}).value, source.penalty, context);
    if (score >= query.min_score) ranks.push_back({score, context, last_change(entry), entry.id});
  }
  std::sort(ranks.rbegin(), ranks.rend());
  ranks.resize(std::min(ranks.size(), query.limit));
  return ranks;
}

std::vector<Rank> indexed_ranks(const MatchSource& source, const MatchQuery& query) {
  std::vector<Rank> ranks;
  for (const RankedEntry& found : best_matches({source}, query)) ranks.push_back(found.rank);
  return ranks;
}

class CollectionIndexTest : public testing::Test {
 protected:
  CollectionIndexTest() {
    schema::Transaction transaction = store_.write();
    id_ = schema::create_memory(transaction, "m").segments.id;
    transaction.commit();
  }

  template <typename T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[random_() % choices.size()];
  }

  text::Segment random_segment() {
    text::Segment segment;
    for (size_t words = 1 + random_() % pick({2, 5, 12}); words > 0; --words) {
      segment.text += pick({"the", "the", "The", "file", "files", "open", "opens", "a", "b", "文", "件",
                            "ＯＰＥＮ", "5", "12", "%s", ".", ",", "row"});
      if (words > 1) segment.text += pick({" ", " ", " ", " ", " ", "", "  "});
    }
    if (random_() % 8 == 0) segment.tags.push_back({text::InlineTag::Kind::kStandalone, 0, pick({"1", "2"})});
    return segment;
  }

  text::Context random_context() { return {pick({"", "", "k", "l"}), pick({"", "", "p", "q"})}; }

  Entry random_entry() {
    Entry entry =
        text::make_entry(pick({"en", "en-US"}), random_segment(), pick({"zh", "zh", "de"}), random_segment());
    entry.context = random_context();
    entry.metadata.created_at = 1000 + random_() % 5;
    entry.metadata.created_by = pick({"ann", "bob"});
    return entry;
  }

  /// Adds, edits and deletes at random, in one revision.
  void write(size_t adds, size_t changes = 0) {
    schema::Transaction transaction = store_.write();
    schema::EntryWriter writer(transaction, id_);
    std::shuffle(entries_.begin(), entries_.end(), random_);
    for (size_t i = 0; i < std::min(changes, entries_.size()); ++i) {
      Entry edited = random_entry();
      edited.id = entries_[i].id;
      edited.context.next = std::to_string(random_());
      random_() % 2 == 0 ? writer.remove(edited.id) : void(writer.update(edited));
    }
    std::vector<Entry> added(adds);
    for (Entry& entry : added) entry = random_entry();
    writer.add(added);
    writer.commit();
    entries_.clear();
    schema::Transaction reading = store_.read();
    schema::scan_entries(reading, id_, [&](Entry&& entry) { entries_.push_back(std::move(entry)); });
  }

  schema::Collection collection() {
    schema::Transaction transaction = store_.read();
    return schema::read_memory(transaction, id_.memory).segments;
  }

  std::unique_ptr<CollectionIndex> open(ShardLimits limits = kTinyLimits) {
    return std::make_unique<CollectionIndex>(store_, id_, folder_, limits);
  }

  void expect_exact(CollectionIndex& index, int queries) {
    const auto snapshot = index.snapshot(collection());
    ASSERT_EQ(snapshot->live_count(), entries_.size());
    for (int i = 0; i < queries; ++i) {
      const bool forward = random_() % 4 != 0;
      const std::string from = forward ? "en" : "zh";
      const std::string to = forward ? "zh" : "en";
      const MatchSource source{*snapshot, from, to, pick({0, 0, 3})};
      const text::Segment text =
          random_() % 3 == 0 ? entries_[random_() % entries_.size()].variants[0].segment : random_segment();
      const text::Context context = random_context();
      const EntryFilter filter{{}, pick({"", "", "ann"})};
      const MatchQuery query{text,
                             context,
                             filter,
                             pick({Metric::kTm, Metric::kTm, Metric::kEdit}),
                             pick({0, 20, 49, 50, 50, 60, 70, 95, 100, 101}),
                             pick<size_t>({1, 5, 100}),
                             i % 8 == 7};
      ASSERT_EQ(indexed_ranks(source, query), naive_ranks(entries_, source, query)) << text.text;
    }
  }

  void damage(std::string_view part_of_name) {
    int damaged = 0;
    for (const auto& item : std::filesystem::recursive_directory_iterator(folder_)) {
      const std::string name = item.path().lexically_relative(folder_);
      if (name.find(part_of_name) == std::string::npos || !item.is_regular_file() || item.file_size() == 0)
        continue;
      std::string bytes = read_file(item.path());
      for (size_t i = 0; i < bytes.size(); i += 7) bytes[i] ^= 0x55;
      write_file(item.path(), bytes);
      ++damaged;
    }
    EXPECT_GT(damaged, 0) << part_of_name;
  }

  test::TestDatabase database_;
  schema::Store store_{database_.options()};
  std::filesystem::path folder_ = database_.folder() / "index";
  schema::CollectionId id_;
  std::mt19937 random_{1};
  std::vector<Entry> entries_;
};

TEST_F(CollectionIndexTest, EqualsTheNaiveScanThroughAddsEditsAndDeletes) {
  // Two indexes share the folder, as two processes would, and one is reopened now and then.
  const auto lasting = open();
  auto restarted = open();
  write(200);
  for (int round = 0; round < 50 && !HasFatalFailure(); ++round) {
    write(round % 20 == 19 ? 60 : random_() % 5, round % 30 == 29 ? 60 : random_() % 4);
    if (round % 9 == 8) restarted = open();
    expect_exact(*lasting, 20);
    if (round % 3 == 0) expect_exact(*restarted, 8);
  }
  lasting->save({});
  EXPECT_LT(lasting->snapshot(collection())->parts.size(), 8);
}

TEST_F(CollectionIndexTest, KeepsEveryFieldOfAnEntry) {
  Entry entry = text::make_entry("en", text::from_markup("a<g id=\"1\">b</g>"), "de", {"c"});
  entry.variants[0].segment.tags[0].native = "<b>";
  entry.variants[0].segment.tags[0].attributes = {{"type", "bold"}};
  entry.variants[1].metadata =
      entry.metadata = {-5, 1L << 40, "ann", "bob", {"note"}, {{"p", "q"}}, {{"r", "s"}}};
  entry.context = {"key", "previous", "next"};
  entry.id = 1L << 35;
  ShardBuilder builder;
  builder.add(entry);
  Entry read = random_entry();
  builder.finish({})->read(0, read);
  EXPECT_EQ(read, entry);
}

TEST_F(CollectionIndexTest, RebuildsWhatIsDamagedOrMissing) {
  write(150);
  expect_exact(*open(), 20);
  for (const char* name : {".tm", ".edit", ".entries", "manifest"}) {
    damage(name);
    expect_exact(*open(), 20);
  }
  const auto running = open();
  expect_exact(*running, 1);
  std::filesystem::remove_all(folder_);
  expect_exact(*running, 20);
  write(60);
  expect_exact(*running, 20);
}

TEST_F(CollectionIndexTest, RebuildsFilesFromAnotherHistoryOfTheDatabase) {
  write(40);
  for (const int64_t lead : {5, 0, -1}) {
    write(1);
    Snapshot other = open()->save({});
    other.revision = {other.revision.number + lead, other.revision.mark + 1};
    other.retire(std::vector{entries_[0].id});
    save_snapshot(folder_, other);
    expect_exact(*open(), 10);
  }
}

TEST_F(CollectionIndexTest, ReadersSeeEachWriteWhileOthersCompact) {
  write(50);
  const auto index = open();
  std::atomic<bool> done = false;
  std::thread reader([&] {
    while (!done) {
      const schema::Collection wanted = collection();
      EXPECT_GE(index->snapshot(wanted)->revision.number, wanted.revision.number);
    }
  });
  for (int round = 0; round < 25; ++round) {
    write(6, 2);
    expect_exact(*index, 2);
  }
  done = true;
  reader.join();
}

TEST_F(CollectionIndexTest, TheWordIndexFindsWhatReadingEveryEntryFinds) {
  write(1500);
  auto index = open({});
  prepare_word_index(*index->save({}).parts.at(0).shard);
  write(10, 10);
  for (int round = 0; round < 200; ++round) {
    if (round == 150) {
      index = open({});
      damage(".words");
    }
    std::string text = round % 20 == 0 ? "ope* * 文" : random_segment().text;
    for (int stars = round % 3; stars > 0; --stars) {
      const size_t place = random_() % text.size();
      if (static_cast<unsigned char>(text[place]) < 0x80) text[place] = '*';
    }
    const Phrase phrase(text);
    const EntryFilter filter{{}, pick({"", "bob"})};
    const auto wanted = [&](const Entry& entry) {
      return !phrase.find(entry.variants[0].segment.text).empty();
    };
    const EntrySearch search{{phrase.terms(), {"en"}, filter},
                             wanted,
                             pick({0, 700}),
                             pick<size_t>({0, 2}),
                             pick<size_t>({3, 2000})};
    std::vector<Entry> expected;
    std::copy_if(entries_.rbegin(), entries_.rend(), std::back_inserter(expected), [&](const Entry& entry) {
      return (search.before == 0 || entry.id < search.before) && filter.accepts(entry) && wanted(entry);
    });
    expected.erase(expected.begin(), expected.begin() + std::min(expected.size(), search.skip));
    expected.resize(std::min(expected.size(), search.limit));
    ASSERT_EQ(search_entries(*index->snapshot(collection()), search), expected) << round;
  }
}

}  // namespace
}  // namespace precedent::retrieval
