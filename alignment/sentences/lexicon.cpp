#include "alignment/sentences/lexicon.h"

#include <cmath>
#include <unordered_map>

#include "alignment/words/association.h"
#include "base/ranges.h"

namespace precedent::alignment::sentences {
namespace {

constexpr float kChanceOfSameSound = 0.6F;
constexpr float kCognateScale = 1.2F;
constexpr float kTrustInKnown = 0.8F;
constexpr float kLeastAssociation = 0.3F;
/// What was expected of a word counts as much as this many of its uses.
constexpr float kWeightOfExpected = 2;
constexpr float kLeastProbability = 0.02F;

std::vector<WordId> words_of_run(const Side& side, text::Span run) {
  std::vector<WordId> words;
  for (uint32_t i = run.begin; i < run.end; ++i) append(words, side.words(i));
  sort_unique(words);
  return words;
}

/// How likely a word is to stay as it is in a translation, given that the other document has it too.
float chance_of_copy(const Spelling& spelling) {
  if (spelling.shape == Shape::kNumber) return 0.85F;
  if (spelling.shape == Shape::kPunctuation) return 0.5F;
  return spelling.sound != 0 ? 0.7F : 0.4F;
}

struct PairWords {
  std::vector<WordId> source;
  std::vector<WordId> target;
};

/// As associated_items() gives it: the pairs that two words share, times their Dice coefficient.
PairCounts association_in(const std::vector<PairWords>& pairs, const Side& source, const Side& target) {
  const auto spelt = [](const std::vector<WordId>& words, const Side& side) {
    return mapped(words, [&](WordId word) { return std::string(side.vocabulary().word(word)); });
  };
  Corpus corpus;
  for (const PairWords& pair : pairs) corpus.add(0, spelt(pair.source, source), spelt(pair.target, target));
  const auto items = [](const CorpusSide& all, const Side& side) {
    return mapped(indices<WordId>(all.vocabulary().size()),
                  [&](WordId word) { return side.vocabulary().find(all.vocabulary().word(word)); });
  };
  return associated_items(corpus, items(corpus.source(), source), items(corpus.target(), target));
}

/// Competitive linking (Melamed 2000): the strongest candidate links first, and each word once.
void count_links(const PairWords& pair, const std::function<float(WordId, WordId)>& strength,
                 PairCounts& counts) {
  std::vector<std::tuple<float, uint32_t, uint32_t>> candidates;
  for (uint32_t i = 0; i < pair.source.size(); ++i) {
    for (uint32_t j = 0; j < pair.target.size(); ++j)
      if (const float value = strength(pair.source[i], pair.target[j]); value > 0)
        candidates.emplace_back(-value, i, j);
  }
  std::ranges::sort(candidates);
  std::vector<bool> source_taken(pair.source.size());
  std::vector<bool> target_taken(pair.target.size());
  for (const auto& [value, i, j] : candidates) {
    if (source_taken[i] || target_taken[j]) continue;
    source_taken[i] = target_taken[j] = true;
    counts.add(pair.source[i], pair.target[j], 1);
  }
}

}  // namespace

WordLinks::WordLinks(std::vector<std::vector<Link>> links, const Side& to) : links_(std::move(links)) {
  constexpr size_t kMostLinks = 8;
  constexpr float kMostPromised = 0.9F;
  // Without these, every word of a very short text would seem common.
  constexpr uint32_t kUnseenWords = 200;
  const auto all_words = static_cast<float>(to.word_count({0, to.size()}) + kUnseenWords);
  for (std::vector<Link>& list : links_) {
    std::ranges::stable_sort(list, std::greater(), &Link::probability);
    list.resize(std::min(list.size(), kMostLinks));
    float total = 0;
    for (const Link& link : list) total += link.probability;
    const float scale = std::min(1.0F, kMostPromised / total);
    for (Link& link : list) {
      link.probability *= scale;
      link.lift = link.probability * all_words / (static_cast<float>(to.places(link.to).size()) + 1);
    }
    silences_.push_back(1 - std::min(total, kMostPromised));
  }
}

Lexicon::Lexicon(const Side& source, const Side& target, std::span<const KnownTranslation> known)
    : source_(source), target_(target) {
  std::unordered_map<uint64_t, WordId> by_sound;
  for (WordId word = 0; word < target.vocabulary().size(); ++word)
    by_sound.emplace(target.spelling(word).sound, word);
  by_sound.erase(0);
  for (WordId word = 0; word < source.vocabulary().size(); ++word) {
    const Spelling& spelling = source.spelling(word);
    expect(word, target.vocabulary().find(source.vocabulary().word(word)), chance_of_copy(spelling));
    if (const WordId* twin = find_value(by_sound, spelling.sound)) expect(word, *twin, kChanceOfSameSound);
  }
  for (const KnownTranslation& one : known)
    expect(source.find(one.source), target.find(one.target), kTrustInKnown * one.probability);
  learn({});
}

void Lexicon::expect(WordId source, WordId target, float probability) {
  if (source == kUnknownWord || target == kUnknownWord || probability <= 0) return;
  float& expected = expected_[{source, target}];
  expected = std::max(expected, probability);
}

void Lexicon::add_cognates(std::span<const SentenceGroup> groups) {
  constexpr size_t kNeighbours = 12;
  for (size_t first = 0; first < groups.size(); first += kNeighbours) {
    const SentenceGroup& start = groups[first - std::min<size_t>(first, 2)];
    const SentenceGroup& end = groups[std::min(first + kNeighbours + 1, groups.size() - 1)];
    const std::vector<WordId> targets = words_of_run(target_, {start.target.begin, end.target.end});
    for (const WordId source : words_of_run(source_, {start.source.begin, end.source.end})) {
      const Spelling& spelling = source_.spelling(source);
      for (const WordId target : targets) {
        const Spelling& other = target_.spelling(target);
        if (may_be_cognates(spelling, other) && spelling.shape != Shape::kNumber)
          expect(source, target,
                 std::min(kCognateScale * cognate_score(spelling, other), chance_of_copy(spelling)));
      }
    }
  }
}

void Lexicon::learn(std::span<const SentenceGroup> groups) {
  std::vector<PairWords> pairs;
  std::vector<float> source_uses(source_.vocabulary().size());
  std::vector<float> target_uses(target_.vocabulary().size());
  for (const SentenceGroup& group : groups) {
    if (!group.is_pair() || group.score < kLeastSureScore) continue;
    pairs.push_back({words_of_run(source_, group.source), words_of_run(target_, group.target)});
    for (const WordId word : pairs.back().source) ++source_uses[word];
    for (const WordId word : pairs.back().target) ++target_uses[word];
  }
  PairCounts strengths;
  for (const auto& [source, target, value] : association_in(pairs, source_, target_).cells()) {
    const float dice = std::sqrt(2 * value / (source_uses[source] + target_uses[target]));
    if (dice >= kLeastAssociation) strengths.add(source, target, dice);
  }
  for (const auto& [words, probability] : expected_) strengths.add(words.first, words.second, probability);
  PairCounts counts;
  for (const PairWords& pair : pairs)
    count_links(
        pair, [&](WordId source, WordId target) { return strengths.count(source, target); }, counts);

  std::vector<std::vector<WordLinks::Link>> forward(source_uses.size());
  std::vector<std::vector<WordLinks::Link>> backward(target_uses.size());
  for (const auto& [source, target, strength] : strengths.cells()) {
    const float* const expected = find_value(expected_, WordPair{source, target});
    // One use is left out, since a pair must not vouch for itself.
    const float count = std::max(counts.count(source, target) - (expected != nullptr ? 0.5F : 1), 0.0F);
    const float prior = expected != nullptr ? *expected : 0;
    const auto add = [&](std::vector<WordLinks::Link>& list, WordId to, float uses, float places,
                         float other_places) {
      // A word cannot be translated by a rarer one every time.
      const float share = std::min(1.0F, (other_places + 1) / places);
      const float probability =
          (count + kWeightOfExpected * prior * share) / (std::max(uses - 1, 0.0F) + kWeightOfExpected);
      if (probability >= kLeastProbability) list.push_back({to, probability});
    };
    const auto source_places = static_cast<float>(source_.places(source).size());
    const auto target_places = static_cast<float>(target_.places(target).size());
    add(forward[source], target, source_uses[source], source_places, target_places);
    add(backward[target], source, target_uses[target], target_places, source_places);
  }
  forward_ = {std::move(forward), target_};
  backward_ = {std::move(backward), source_};
}

}  // namespace precedent::alignment::sentences
