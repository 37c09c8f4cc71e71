#include "similarity/tm.h"

#include <algorithm>

#include "text/doubtful.h"

namespace precedent::similarity {
namespace {

/// The traits that count in a fuzzy match too: numbers, placeholders, tags and punctuation.
constexpr size_t kFuzzyTraits = 4;

Reason trait_reason(size_t trait) {
  return static_cast<Reason>(static_cast<size_t>(Reason::kNumbers) + trait);
}

/// Takes off as many of `points` as leave `floor`.
void deduct(Score& score, Reason reason, int points, int floor = 0) {
  points = std::min(points, score.value - floor);
  if (points <= 0) return;
  score.value -= points;
  score.penalties.push_back({reason, points});
}

int count_differing(TmSummary a, TmSummary b, size_t traits) {
  int count = 0;
  for (size_t i = 0; i < traits; ++i) count += a[i] != b[i];
  return count;
}

/// A query given as markup has no native code, so that is compared only where both have it.
bool same_tag(const text::InlineTag& a, const text::InlineTag& b) {
  return a.kind == b.kind && a.id == b.id && a.offset == b.offset &&
         (a.native.empty() || b.native.empty() || a.native == b.native);
}

}  // namespace

Score TmProfile::score(const TmProfile& other) const {
  return letters_ == other.letters_ ? near_score(other) : fuzzy_score(other);
}

Score TmProfile::near_score(const TmProfile& other) const {
  Score score{100};
  for (size_t i = 0; i < kTraits; ++i) {
    if (traits_[i] != other.traits_[i]) deduct(score, trait_reason(i), 1, kLowestNearScore);
  }
  if (score.value < 100) return score;
  if (whole_ != other.whole_) {
    deduct(score, remaining_difference(other), 1);
  } else if (!std::ranges::equal(segment_.tags, other.segment_.tags, same_tag)) {
    deduct(score, Reason::kTags, 1);
  }
  return score;
}

/// How two texts differ when they have the same letters and all the same traits.
Reason TmProfile::remaining_difference(const TmProfile& other) const {
  if (mark_spelling_ != other.mark_spelling_) return Reason::kWidth;
  for (size_t i = 0; i < kTraits; ++i) {
    if (places_[i] != other.places_[i]) return trait_reason(i);
  }
  return Reason::kSpacing;
}

Score TmProfile::fuzzy_score(const TmProfile& other) const {
  Score score{100};
  if (words_.empty() || other.words_.empty()) {
    deduct(score, Reason::kWords, 100);
    return score;
  }
  const size_t most = kFullEdit * std::max(words_.size(), other.words_.size());
  const uint32_t stem_cost = edit_cost(words_, other.words_, 0);
  const auto stemmed = [](const Symbol& word) { return word.key != word.family; };
  const bool inflected = std::ranges::any_of(words_, stemmed) || std::ranges::any_of(other.words_, stemmed);
  const uint32_t cost = inflected ? edit_cost(words_, other.words_, kFullEdit / 2) : stem_cost;
  if (stem_cost > 0)
    deduct(score, Reason::kWords, 100 - std::min(kHighestFuzzyScore, percent_kept(stem_cost, most)));
  deduct(score, Reason::kInflection, score.value - std::min(kHighestFuzzyScore, percent_kept(cost, most)));
  for (size_t i = 0; i < kFuzzyTraits; ++i) {
    if (traits_[i] != other.traits_[i]) deduct(score, trait_reason(i), 1);
  }
  return score;
}

int near_score_bound(TmSummary a, TmSummary b) {
  return std::clamp(100 - count_differing(a, b, a.size()), kLowestNearScore, kHighestNearScore);
}

int fuzzy_score_bound(TmSummary a, TmSummary b, int stem_score) {
  return std::max(0, std::min(kHighestFuzzyScore, stem_score) - count_differing(a, b, kFuzzyTraits));
}

int final_score(int score, int memory_penalty, bool same_context) {
  score = std::max(0, score - memory_penalty);
  return score == 100 && same_context ? kContextScore : score;
}

void finish_score(Score& score, int memory_penalty, const text::Metadata& entry, bool same_context) {
  if (text::is_doubtful(entry)) deduct(score, Reason::kAlignment, kDoubtfulPenalty);
  deduct(score, Reason::kMemory, memory_penalty);
  score.value = final_score(score.value, 0, same_context);
}

bool same_context(const text::Context& a, const text::Context& b) {
  return contexts_agree<std::string_view>({a.key, a.previous, a.next}, {b.key, b.previous, b.next});
}

}  // namespace precedent::similarity
