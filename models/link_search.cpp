#include "models/link_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/ranges.h"

namespace precedent::models {
namespace {

using alignment::Link;
using alignment::make_link;
using ClueKind = WordClues::Kind;

// Scores are on the scale of clue_score().
constexpr float kKnownPairScore = 5;
constexpr float kOtherPartnerCost = 1.2F;
constexpr float kDistanceCost = 1;
constexpr float kNeighbourScore = 0.5F;
constexpr float kSharedHostScore = 1.2F;
constexpr float kCrossingCost = 0.1F;
/// What a link must score, by how many of its two words have content.
constexpr std::array kLeastLinkScores{1.2F, 0.1F, -2.0F};
/// A link that scores this is certain, and teaches other pairs in full.
constexpr float kCertainScore = 6;
constexpr float kJoinedCertainty = 0.2F;
constexpr int kNoPartner = -1;

/// For two linked words whose nouns are linked too.
float shared_host_score(const WordClues& a, const WordClues& b) {
  return a.glosses.shares_meaning(b.glosses) ? 2 * kSharedHostScore : kSharedHostScore;
}

class LinkSearch {
 public:
  LinkSearch(CluedPair& pair, const WordPairRecords& records)
      : pair_(pair), partners_(pair.source.size(), kNoPartner) {
    for (size_t i = 0; i < pair.source.size(); ++i) {
      for (size_t j = 0; j < pair.target.size(); ++j) {
        const WordPairRecord record = records(i, j);
        const float distance = std::abs((i + 0.5F) / pair.source.size() - (j + 0.5F) / pair.target.size());
        records_.push_back(record);
        scores_.push_back(kKnownPairScore * record.linked + record.association -
                          kOtherPartnerCost * (1 - record.linked) *
                              (record.source_taken + record.target_taken) +
                          clue_score(pair.source[i], pair.target[j]) - kDistanceCost * distance);
      }
    }
  }

  void run() {
    pair_.links.clear();
    if (link_word_pair()) return;
    while (improve()) {
    }
    for (size_t i = 0; i < partners_.size(); ++i)
      if (partners_[i] != kNoPartner)
        pair_.links.emplace_back(make_link(i, partners_[i]),
                                 std::clamp(scores_[cell(i, partners_[i])] / kCertainScore, 0.0F, 1.0F));
    for (int round = 0; round < 2; ++round) {
      join_left_over(pair_.source, &Link::source);
      join_left_over(pair_.target, &Link::target);
    }
  }

 private:
  size_t cell(size_t source, size_t target) const { return source * pair_.target.size() + target; }

  /// An entry with a single word on one side is a word pair, and all its content words translate that one.
  bool link_word_pair() {
    constexpr size_t kLongestTerm = 3;
    const auto [fewer, more] = std::minmax({pair_.source.size(), pair_.target.size()});
    if (fewer != 1 || more > kLongestTerm) return false;
    for (size_t i = 0; i < pair_.source.size(); ++i)
      for (size_t j = 0; j < pair_.target.size(); ++j)
        if (more == 1 ||
            (pair_.source[i].kind != ClueKind::kArticle && pair_.target[j].kind != ClueKind::kArticle))
          pair_.links.emplace_back(make_link(i, j), 1);
    return true;
  }

  /// What a source word's link adds to the whole, leaving out how it fits with that of `other`.
  float gain_of(int source, int other = kNoPartner) const {
    const int target = partners_[source];
    if (target == kNoPartner) return 0;
    const WordClues& from = pair_.source[source];
    const WordClues& to = pair_.target[target];
    float gain = scores_[cell(source, target)] -
                 kLeastLinkScores[(from.is_content() ? 1 : 0) + (to.is_content() ? 1 : 0)];
    for (int i = 0; i < std::ssize(partners_); ++i) {
      const int j = partners_[i];
      if (j == kNoPartner || i == source || i == other) continue;
      if (std::abs(i - source) == 1 && std::abs(j - target) == 1) gain += kNeighbourScore;
      if (from.host == i && to.host == j) gain += shared_host_score(from, to);
      if (pair_.source[i].host == source && pair_.target[j].host == target)
        gain += shared_host_score(pair_.source[i], pair_.target[j]);
      if ((i < source) != (j < target)) gain -= kCrossingCost;
    }
    return gain;
  }

  /// Makes the best single change. A source word takes another target or none, and the word that had this
  /// target takes any that is then free. False if no change gains.
  bool improve() {
    float best_gain = 1e-3F;
    std::vector<int> best;
    for (int source = 0; source < std::ssize(partners_); ++source) {
      for (int target = kNoPartner; target < std::ssize(pair_.target); ++target) {
        const auto holder = std::ranges::find(partners_, target);
        const int rival = target == kNoPartner || holder == partners_.end()
                              ? kNoPartner
                              : static_cast<int>(holder - partners_.begin());
        if (rival == source) continue;
        const auto gain = [&] {
          return gain_of(source) + (rival == kNoPartner ? 0 : gain_of(rival, source));
        };
        const float before = gain();
        const int own = std::exchange(partners_[source], target);
        for (int next = kNoPartner; next < (rival == kNoPartner ? 0 : std::ssize(pair_.target)); ++next) {
          if (rival != kNoPartner) partners_[rival] = kNoPartner;
          if (next != kNoPartner && contains(partners_, next)) continue;
          if (rival != kNoPartner) partners_[rival] = next;
          if (gain() - before <= best_gain) continue;
          best_gain = gain() - before;
          best = partners_;
        }
        if (rival != kNoPartner) partners_[rival] = target;
        partners_[source] = own;
      }
    }
    if (best.empty()) return false;
    partners_ = std::move(best);
    return true;
  }

  /// How well a word that is left over goes with a linked one of its sentence, which `partner` translates; 0
  /// for not at all.
  static float affinity(const std::vector<WordClues>& words, size_t word, size_t other,
                        const WordClues& partner) {
    const WordClues& left = words[word];
    const WordClues& linked = words[other];
    const auto distance = std::abs(static_cast<float>(word) - static_cast<float>(other));
    if (linked.negates)
      return left.negates || (left.kind == ClueKind::kAuxiliary && word + 1 == other) ||
                     (partner.kind == ClueKind::kAdjective && left.kind == ClueKind::kVerb && distance == 1)
                 ? 5
                 : 0;
    // As in "every week" and 三点.
    if (word + 1 == other && left.kind == ClueKind::kDeterminer && linked.kind == ClueKind::kTime) return 4;
    if (other + 1 == word && linked.kind == ClueKind::kNumber && left.kind == ClueKind::kNoun) return 4;
    // An adverb that is left over is mostly one of degree, which the other language does not need.
    if (!left.is_content() || left.kind == ClueKind::kAdverb || linked.kind == ClueKind::kMark) return 0;
    const bool may_be_verb = left.kind == ClueKind::kVerb || left.kind == ClueKind::kNotNoun;
    if (may_be_verb && partner.kind == ClueKind::kVerb && linked.kind == ClueKind::kAdposition) return 4;
    if (distance == 1 && words[std::max(word, other)].is_suffix) return 4;
    if (distance == 1 && left.host == static_cast<int>(other)) return 3.5F;
    const bool alike = left.kind == linked.kind && left.kind != ClueKind::kPronoun;
    if (alike && distance == 1) return 3;
    return (linked.kind == ClueKind::kVerb             ? 2
            : linked.is_nominal() || left.is_nominal() ? 0.4F
                                                       : 1) /
           distance;
  }

  void join_left_over(const std::vector<WordClues>& words, uint16_t Link::*side) {
    for (size_t word = 0; word < words.size(); ++word) {
      if (std::ranges::any_of(pair_.links, [&](const auto& one) { return one.first.*side == word; }))
        continue;
      Link best;
      float most = 0;
      for (const auto& [link, certainty] : pair_.links) {
        Link joined = link;
        joined.*side = word;
        const bool beside = std::abs(link.*side - static_cast<int>(word)) == 1;
        const WordPairRecord& record = records_[cell(joined.source, joined.target)];
        const WordClues& partner =
            side == &Link::source ? pair_.target[link.target] : pair_.source[link.source];
        // As the 的 of 他的 and "his".
        const bool completes = contains(words[word].glosses.meanings, "own") &&
                               words[word].glosses.shares_meaning(partner.glosses);
        const float fit =
            beside && (record.linked >= 0.5F || completes) ? 6 : affinity(words, word, link.*side, partner);
        const float score = words[link.*side].is_content() ? fit * std::exp(record.association) : fit;
        if (score > most) best = joined;
        most = std::max(most, score);
      }
      if (most > 0) pair_.links.emplace_back(best, kJoinedCertainty);
    }
  }

  CluedPair& pair_;
  std::vector<int> partners_;  ///< Of each source word.
  std::vector<float> scores_;  ///< A row for each source word.
  std::vector<WordPairRecord> records_;
};

}  // namespace

alignment::Links CluedPair::word_links() const {
  alignment::Links all;
  for (const auto& [link, certainty] : links)
    for (uint32_t i = source[link.source].words.begin; i < source[link.source].words.end; ++i)
      for (uint32_t j = target[link.target].words.begin; j < target[link.target].words.end; ++j)
        all.push_back(make_link(i, j));
  sort_unique(all);
  return all;
}

void search_links(CluedPair& pair, const WordPairRecords& records) { LinkSearch(pair, records).run(); }

}  // namespace precedent::models
