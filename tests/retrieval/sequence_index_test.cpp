#include "retrieval/fuzzy/sequence_index.h"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "base/hash.h"

namespace precedent::retrieval {
namespace {

using Keys = std::vector<uint64_t>;

/// Low numbers are much the commoner, as with words.
uint64_t skewed_key(std::mt19937& random) { return mix(0, random() % (1 + random() % (1 + random() % 400))); }

Keys mutated(Keys keys, std::mt19937& random) {
  for (size_t edits = random() % (keys.size() * 2 / 3 + 2); edits > 0; --edits) {
    const size_t place = random() % (keys.size() + 1);
    if (place < keys.size() && random() % 3 != 0) keys.erase(keys.begin() + place);
    if (random() % 3 != 0) keys.insert(keys.begin() + std::min(place, keys.size()), skewed_key(random));
  }
  return keys;
}

std::vector<Keys> families_of_sequences(std::mt19937& random) {
  std::vector<Keys> sequences;
  for (const size_t length : {0, 1, 2, 3, 5, 8, 13, 17, 30, 64, 70, 150, 700}) {
    Keys parent(length);
    for (uint64_t& key : parent) key = skewed_key(random);
    for (int child = 0; child < (length > 200 ? 10 : 100); ++child)
      sequences.push_back(mutated(parent, random));
  }
  return sequences;
}

PackedReader pack_sequences(const std::vector<Keys>& sequences) {
  SequenceIndexBuilder builder;
  for (size_t item = 0; item < sequences.size(); ++item) builder.add(item, sequences[item]);
  std::string bytes;
  PackedWriter writer({"test"}, [&](std::string_view piece) { bytes += piece; });
  std::move(builder).write(writer);
  return PackedReader::from_bytes(bytes, {"test"}, "test");
}

TEST(SequenceIndex, FindsWhatTheFullScanFinds) {
  std::mt19937 random(1);
  const std::vector<Keys> sequences = families_of_sequences(random);
  PackedReader reader = pack_sequences(sequences);
  const SequenceIndex index(reader);
  size_t found = 0;
  for (int round = 0; round < 500; ++round) {
    const Keys query =
        mutated(sequences[round % 20 == 0 ? sequences.size() - 1 : random() % sequences.size()], random);
    const int cutoff = round % 2 == 0 ? 50 + random() % 25 : random() % 101;
    std::multimap<uint32_t, int> searched;
    std::multimap<uint32_t, int> scanned;
    const auto into = [cutoff](std::multimap<uint32_t, int>& scores) {
      return [cutoff, &scores](uint32_t item, int score) {
        scores.emplace(item, score);
        return cutoff;
      };
    };
    index.search(query, cutoff, into(searched));
    index.scan(query, cutoff, into(scanned));
    ASSERT_EQ(searched, scanned) << "round " << round << ", cutoff " << cutoff;
    found += searched.size();
  }
  EXPECT_GT(found, 5000);
}

TEST(SequenceIndex, HasMoreSequencesOfOneLengthThanAPostingCanNumber) {
  std::vector<Keys> sequences;
  for (uint64_t i = 0; i < 70000; ++i) sequences.push_back({mix(0, 0), mix(1, i % 35000), mix(2, i)});
  PackedReader reader = pack_sequences(sequences);
  std::map<uint32_t, int> found;
  SequenceIndex(reader).search(sequences[69999], 60,
                               [&](uint32_t item, int score) { return found[item] = score, 60; });
  EXPECT_EQ(found, (std::map<uint32_t, int>{{34999, 66}, {69999, 100}}));
}

TEST(SequenceIndex, MayBeEmpty) {
  PackedReader reader = pack_sequences({});
  int visits = 0;
  SequenceIndex(reader).search(Keys{1, 2}, 0, [&](uint32_t, int) { return ++visits; });
  EXPECT_EQ(visits, 0);
}

TEST(PostingScan, TheFastestAgreesWithTheScalar) {
  std::mt19937_64 random(2);
  size_t passed = 0;
  for (int round = 0; round < 2000; ++round) {
    const auto signature = [&] { return random() & (random() >> 1) & (random() << 1) & kSignatureMask; };
    std::vector<uint64_t> postings(random() % 40);
    for (size_t i = 0; i < postings.size(); ++i) postings[i] = signature() | i << kPositionBits | i / 3;
    const uint64_t query = signature();
    const Slack slack{static_cast<uint32_t>(random() % 12), static_cast<uint32_t>(random() % 16)};
    const auto run = [&](PostingScan scan) {
      std::vector<uint32_t> indexes(postings.size() + 8);
      indexes.resize(scan(postings, query, slack, indexes.data()));
      return indexes;
    };
    ASSERT_EQ(run(best_posting_scan()), run(scan_postings_scalar)) << round;
    passed += run(scan_postings_scalar).size();
  }
  EXPECT_GT(passed, 1000);
}

}  // namespace
}  // namespace precedent::retrieval
