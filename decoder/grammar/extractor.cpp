#include "decoder/grammar/extractor.h"

#include <cmath>

namespace precedent::decoder {
namespace {

constexpr size_t kPhrasesKept = 8;
constexpr size_t kGappedRulesKept = 3;
constexpr size_t kLongestTarget = 20;
constexpr size_t kLongestLooseTarget = 3;
/// What an extraction counts for when it takes in an unlinked neighbour, or is not consistent.
constexpr float kNeighbourShare = 0.5F;
constexpr float kLooseShare = 0.3F;
/// How much more an example counts when it is just like the input, or was saved last.
constexpr float kSimilarWeight = 30;
constexpr float kRecentWeight = 5;
/// Likewise for each side on which it has the input's neighbour.
constexpr float kContextWeight = 1;
/// A content word may be translated by nothing only if that was seen this often, and in this share of cases.
constexpr float kDropCount = 3;
constexpr float kDropShare = 0.15F;
/// A translation starts to count as new at a link cost of log 2, and is wholly new from log 5.
constexpr float kUsualCost = 0.7F * AlignedWord::kCostScale;
constexpr float kNovelCost = 1.6F * AlignedWord::kCostScale;
/// A term in a wholly new wording counts this many times, as it has the whole language model against it.
constexpr float kNewTranslationNovelty = 5;
/// A target word that makes up more of the text than this is no term.
constexpr double kTermShare = 0.0005;
constexpr size_t kTermCount = 20;

/// Calls `word(position)` and `gap(number)` along `range`. The gaps may be in any order.
template <typename Word, typename Gap>
void walk_symbols(ShortRange range, std::span<const ShortRange> gaps, const Word& word, const Gap& gap) {
  for (size_t position = range.begin; position < range.end;) {
    size_t number = 0;
    while (number < gaps.size() && gaps[number].begin != position) ++number;
    if (number == gaps.size()) {
      word(position++);
    } else {
      gap(number);
      position = gaps[number].end;
    }
  }
}

}  // namespace

void Extractor::count(const Example& example, const Place& place) {
  ++tried_;
  Extraction extraction{&example, place};
  AlignedWord words;
  AlignedWord gaps;
  walk_symbols(
      place.range, place.gaps(),
      [&](size_t i) {
        words.cover(example.aligned_source[i]);
        words.barred |= example.aligned_source[i].barred;
        extraction.source_cost += example.aligned_source[i].cost;
      },
      [&](size_t gap) {
        AlignedWord reach;
        for (size_t i = place.gap_ranges[gap].begin; i < place.gap_ranges[gap].end; ++i)
          reach.cover(example.aligned_source[i]);
        extraction.target_gaps[gap] = {reach.low, reach.high + 1U};
        gaps.cover(reach);
      });
  if (words.barred || !words.linked()) return;
  words.cover(gaps);
  extraction.target = {words.low, words.high + 1U};
  extraction.neighbours = sample_.shared_neighbours(example, place.range);
  ++found_;
  count_with_neighbours(extraction);
}

void Extractor::count_with_neighbours(Extraction extraction) {
  const Example& example = *extraction.example;
  const ShortRange tight = extraction.target;
  const bool left = tight.begin > 0 && !example.aligned_target[tight.begin - 1].linked();
  const bool right = tight.end < example.target.size() && !example.aligned_target[tight.end].linked();
  for (size_t before = 0; before <= (left ? 1 : 0); ++before) {
    for (size_t after = 0; after <= (right ? 1 : 0); ++after) {
      extraction.target = {tight.begin - before, tight.end + after};
      record(extraction, (before == 0 ? 1 : kNeighbourShare) * (after == 0 ? 1 : kNeighbourShare));
    }
  }
}

void Extractor::count_loosely(const Example& example, uint8_t position) {
  ++tried_;
  const AlignedSourceWord& aligned = example.aligned_source[position];
  const ShortRange target = aligned.linked() ? ShortRange(aligned.low, aligned.high + 1U) : ShortRange();
  if (aligned.barred || target.size() > kLongestLooseTarget) return;
  for (size_t j = target.begin; j < target.end; ++j)
    if (is_class_word(example.target[j])) return;
  const auto neighbours = static_cast<uint8_t>(sample_.shared_neighbours(example, {position, position + 1U}));
  const Place place{{position, position + 1U}};
  record({&example, place, {}, target, aligned.cost, 0, aligned.linked(), neighbours},
         aligned.linked() ? kLooseShare : 1);
}

void Extractor::record(Extraction extraction, float share) {
  const Example& example = *extraction.example;
  uint64_t key = 0;
  size_t length = 0;
  bool barred = false;
  const auto hash = [&](uint64_t symbol) { key = (key + symbol + 1) * 0x9e3779b97f4a7c15ULL; };
  walk_symbols(
      extraction.target, std::span(extraction.target_gaps).first(extraction.place.gap_count),
      [&](size_t j) {
        const AlignedWord& aligned = example.aligned_target[j];
        hash(example.target[j]);
        if (is_class_word(example.target[j])) hash(aligned.low - extraction.place.range.begin);
        extraction.target_cost += aligned.cost;
        barred |= aligned.barred;
        ++length;
      },
      [&](size_t gap) { hash(Pattern::kGap + gap); });
  if (barred || length > kLongestTarget) return;

  const size_t index = std::ranges::find(keys_, key) - keys_.begin();
  if (index == keys_.size()) {
    keys_.push_back(key);
    candidates_.push_back({extraction});
  }
  Candidate& candidate = candidates_[index];
  const float weight =
      share * (1 + kContextWeight * extraction.neighbours) *
      (1 + kSimilarWeight * example.similarity * example.similarity + kRecentWeight * example.recency);
  candidate.weight += weight;
  total_weight_ += weight;
  candidate.count += share;
  candidate.similarity = std::max(candidate.similarity, example.similarity);
  candidate.first.source_cost = std::min(candidate.first.source_cost, extraction.source_cost);
  candidate.first.target_cost = std::min(candidate.first.target_cost, extraction.target_cost);
  candidate.first.neighbours = std::max(candidate.first.neighbours, extraction.neighbours);
  candidate.first.loose &= extraction.loose;
  const uint8_t kept = candidate.example_count;
  if (kept < kExamplesKept && (kept == 0 || candidate.examples[kept - 1] != example.entry))
    candidate.examples[candidate.example_count++] = example.entry;
}

bool Extractor::drops_content(const Candidate& candidate) const {
  const Extraction& extraction = candidate.first;
  return extraction.target.size() == 0 &&
         sample_.content(extraction.example->source[extraction.place.range.begin]) > 0 &&
         candidate.count < std::max(kDropCount, kDropShare * tried_);
}

RuleSet Extractor::rules(RuleKind kind, size_t frequency) {
  best_.clear();
  for (Candidate& candidate : candidates_)
    if (!drops_content(candidate)) best_.push_back(&candidate);
  const size_t kept = kind == RuleKind::kPhrase ? kPhrasesKept : kGappedRulesKept;
  if (best_.size() > kept) {
    for (Candidate& candidate : candidates_) {
      const float costs =
          (candidate.first.source_cost + candidate.first.target_cost) / AlignedWord::kCostScale;
      candidate.estimate = std::log(candidate.weight) - 0.1F * costs;
    }
    if (candidates_[0].first.example->recency > 0) candidates_[0].estimate = INFINITY;
    std::partial_sort(best_.begin(), best_.begin() + static_cast<ptrdiff_t>(kept), best_.end(),
                      [](auto* a, auto* b) { return a->estimate > b->estimate; });
    best_.resize(kept);
  }
  rules_.clear();
  for (const Candidate* candidate : best_)
    rules_.push_back(make_rule(*candidate, kind, std::max(static_cast<float>(frequency), tried_)));

  keys_.clear();
  candidates_.clear();
  tried_ = found_ = total_weight_ = 0;
  return factory_.make_set(rules_);
}

size_t Extractor::read_target(const Extraction& extraction, Features& features) {
  const Example& example = *extraction.example;
  std::array<size_t, kMaxSourceSymbols> positions{};
  std::array<size_t, kMaxGaps> gap_symbols{};
  size_t symbols = 0;
  walk_symbols(
      extraction.place.range, extraction.place.gaps(), [&](size_t i) { positions[symbols++] = i; },
      [&](size_t gap) {
        gap_symbols[gap] = symbols;
        positions[symbols++] = extraction.place.gap_ranges[gap].begin;
      });
  target_.clear();
  walk_symbols(
      extraction.target, std::span(extraction.target_gaps).first(extraction.place.gap_count),
      [&](size_t j) {
        const AlignedWord& aligned = example.aligned_target[j];
        uint16_t links = 0;
        for (size_t symbol = 0; symbol < symbols; ++symbol) {
          const size_t i = positions[symbol];
          if (aligned.low <= i && i <= aligned.high && example.aligned_source[i].low <= j &&
              j <= example.aligned_source[i].high)
            links |= 1U << symbol;
        }
        if (links == 0) features[Feature::kInsertedWords] += 1;
        const WordId word = example.target[j];
        features[Feature::kSimilarWords] += sample_.support(word);
        if (!target_.empty() && target_.back().kind != TargetSymbol::Kind::kGap)
          features[Feature::kSimilarBigrams] += sample_.support(word, target_.back().word);
        target_.push_back(
            {is_class_word(word) ? TargetSymbol::Kind::kCopy : TargetSymbol::Kind::kWord, links, word});
      },
      [&](size_t gap) {
        target_.push_back({TargetSymbol::Kind::kGap, static_cast<uint16_t>(1U << gap_symbols[gap]),
                           static_cast<uint32_t>(gap)});
      });
  return symbols;
}

/// From 0 to 1: how far a linked word's translation looks like a new term, and not like the usual one or a
/// stray link to a common word.
float Extractor::novelty(const Example& example, size_t position) const {
  const Shard& built = sample_.snapshot().built();
  if (built.source().find(example.source[position]).empty()) return 1;
  const size_t common = std::max(kTermCount, static_cast<size_t>(kTermShare * built.target().text().size()));
  float cost = 0;
  for (size_t j = example.aligned_source[position].low; j <= example.aligned_source[position].high; ++j) {
    if (example.aligned_target[j].linked() && built.target().find(example.target[j]).size() <= common)
      cost = std::max<float>(cost, example.aligned_target[j].cost);
  }
  return std::clamp((cost - kUsualCost) / (kNovelCost - kUsualCost), 0.0F, 1.0F);
}

/// Whether a word is translated by a wording that the trained memory does not have at all.
bool Extractor::is_new_translation(const Example& example, size_t position) const {
  const SuffixArray& index = sample_.snapshot().built().target();
  const AlignedSourceWord& aligned = example.aligned_source[position];
  if (aligned.high - aligned.low >= static_cast<int>(kLongestLooseTarget)) return false;
  SuffixArray::Matches matches = index.find(example.target[aligned.low]);
  for (size_t j = aligned.low; j <= aligned.high; ++j) {
    if (!example.aligned_target[j].linked() || is_class_word(example.target[j])) return false;
    if (j > aligned.low && !matches.empty())
      matches = index.narrow(matches, j - aligned.low, example.target[j]);
  }
  return matches.empty();
}

void Extractor::add_source_features(const Candidate& candidate, Features& features) const {
  const Extraction& extraction = candidate.first;
  const Example& example = *extraction.example;
  features[Feature::kContext] = extraction.neighbours;
  walk_symbols(
      extraction.place.range, extraction.place.gaps(),
      [&](size_t i) {
        const float content = sample_.content(example.source[i]);
        features[Feature::kSimilarity] += candidate.similarity;
        if (!example.aligned_source[i].linked()) {
          features[Feature::kDroppedWords] += 1;
          features[Feature::kDroppedContent] += content;
        } else if (example.recency > 0 && sample_.latest_with(example.source[i]) == example.entry) {
          // Of several corrections, only the latest counts, and only where it departs from what was known.
          const bool is_new = sample_.may_be_term(example.source[i]) && is_new_translation(example, i);
          const float importance = is_new ? kNewTranslationNovelty : content > 0 ? 1 : 0;
          features[Feature::kRecency] += example.recency * novelty(example, i) * importance;
        }
      },
      [](size_t) {});
}

bool Extractor::is_unfaithful(const Extraction& extraction) const {
  std::array<WordId, kMaxSourceSymbols> source{};
  std::array<WordId, kLongestTarget> target{};
  size_t sources = 0;
  size_t targets = 0;
  walk_symbols(
      extraction.place.range, extraction.place.gaps(),
      [&](size_t i) { source[sources++] = extraction.example->source[i]; }, [](size_t) {});
  for (const TargetSymbol& symbol : target_)
    if (symbol.kind == TargetSymbol::Kind::kWord) target[targets++] = symbol.word;
  return sample_.is_unfaithful({source.data(), sources}, {target.data(), targets});
}

/// Estimates how often target_ occurs, by its rarest run of words.
float Extractor::target_frequency() const {
  const SuffixArray& index = sample_.snapshot().built().target();
  size_t least = index.text().size() / 20;  // About how often a source word is translated by nothing.
  SuffixArray::Matches matches;
  size_t length = 0;
  for (const TargetSymbol& symbol : target_) {
    if (symbol.kind == TargetSymbol::Kind::kGap) {
      length = 0;
      continue;
    }
    matches = length == 0 ? index.find(symbol.word) : index.narrow(matches, length, symbol.word);
    least = std::min(least, matches.size());
    if (least <= 1 || ++length == SuffixArray::kMaxPhrase) break;
  }
  return static_cast<float>(least);
}

const Rule* Extractor::make_rule(const Candidate& candidate, RuleKind kind, float frequency) {
  Rule rule{.kind = kind,
            .examples = factory_.arena().copy(std::span(candidate.examples).first(candidate.example_count))};
  Features& features = rule.features;
  const size_t symbols = read_target(candidate.first, features);
  add_source_features(candidate, features);

  const float joint = candidate.count / tried_ * frequency;
  features[Feature::kForward] = std::log(candidate.weight / total_weight_);
  features[Feature::kBackward] = std::log(joint / std::max(joint, target_frequency()));
  features[Feature::kCoherence] = std::log((found_ + 1) / (tried_ + 1));
  features[Feature::kLexicalForward] = -candidate.first.target_cost / AlignedWord::kCostScale;
  features[Feature::kLexicalBackward] = -candidate.first.source_cost / AlignedWord::kCostScale;
  features[Feature::kRarity] = 1 / std::max(candidate.count, 1.0F);
  features[Feature::kSourceRarity] = 1 / tried_;
  features[Feature::kUnfaithfulRules] = is_unfaithful(candidate.first) ? 1 : 0;
  features[Feature::kGuessedWords] = candidate.first.loose ? 1 : 0;
  features[kind == RuleKind::kPhrase ? Feature::kPhrases : Feature::kGappedRules] = 1;
  features[Feature::kLongRules] = kind == RuleKind::kLong ? 1 : 0;
  features[Feature::kTreelets] = kind == RuleKind::kTreelet ? 1 : 0;
  return factory_.finish(rule, target_, symbols);
}

}  // namespace precedent::decoder
