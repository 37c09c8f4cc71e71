#include "decoder/grammar/sample.h"

#include <cmath>
#include <utility>

#include "base/hash.h"
#include "base/ranges.h"

namespace precedent::decoder {
namespace {

/// Examples drawn from each shard for each word, and for each longer phrase.
constexpr size_t kDrawsForWord = 100;
constexpr size_t kDrawsForPhrase = 25;
constexpr size_t kHurriedDraws = 3;  ///< For either, once the deadline has passed.
/// A word is among the commonest when it passes both this count and this share of the text.
constexpr size_t kCommonCount = 200;
constexpr double kCommonShare = 0.003;
/// A word that occurs once in this many words has a content of 1.
constexpr float kUnitContent = 3000;
/// The examples whose target words are favoured.
constexpr size_t kClosestExamples = 10;
/// After so many more corrections, one counts half.
constexpr float kRecencyHalfLife = 200;

float content_of(const Input::Token& token, WordId word, size_t count, size_t text_size) {
  constexpr size_t kParticleBytes = 6;
  const bool common = count > kCommonCount && count > kCommonShare * text_size;
  const bool particle = token.script == text::Script::kHiragana && token.text.size() <= kParticleBytes;
  if (common || particle || token.script == text::Script::kSymbol || is_class_word(word)) return 0;
  return std::max(0.5F, std::log(static_cast<float>(text_size + 1) / static_cast<float>(count + 1)) /
                            std::log(kUnitContent));
}

bool is_term_word(language::Pos pos, float content) {
  using language::Pos;
  if (pos == Pos::kUnknown || pos == Pos::kOther) return content > 0;
  return pos == Pos::kNoun || pos == Pos::kPropn;
}

}  // namespace

Sample::Sample(const ModelData& model, const Input& input, const DecodeOptions& options)
    : model_(model),
      snapshot_(model.examples.snapshot()),
      options_(options),
      input_negates_(input.negates),
      span_limit_(model.examples.span_limit()),
      frequencies_(input.size() * span_limit_) {
  number_words(input);
  std::vector<Example> drawn;
  for (size_t part = snapshot_->parts.size(); part-- > 0;) {
    for (const uint32_t pair : draw(*snapshot_->parts[part].shard, input.words))
      if (const auto example = example_at(part, pair)) drawn.push_back(*example);
  }
  std::vector<std::pair<float, uint32_t>> order(drawn.size());
  for (uint32_t i = 0; i < drawn.size(); ++i) order[i] = {-drawn[i].similarity - 1000 * drawn[i].recency, i};
  std::ranges::sort(order);
  examples_ = mapped(order, [&](const auto& each) { return drawn[each.second]; });
  find_latest_examples();
  index_closest_targets();
}

void Sample::find_latest_examples() {
  latest_.resize(local_count());
  std::vector<float> recencies(local_count());
  for (const Example& example : examples_) {
    if (example.recency == 0) break;
    for (const WordId word : example.source) {
      const LocalId local = local_id(word);
      if (example.recency <= recencies[local]) continue;
      recencies[local] = example.recency;
      latest_[local] = example.entry;
    }
  }
}

void Sample::index_closest_targets() {
  auto closest = mapped(examples_, [](const Example& example) { return &example; });
  const auto end = closest.begin() + static_cast<ptrdiff_t>(std::min(closest.size(), kClosestExamples));
  std::partial_sort(closest.begin(), end, closest.end(),
                    [](auto* a, auto* b) { return a->similarity > b->similarity; });
  KeyMap<float> support;
  for (auto example = end; example != closest.begin();) {
    WordId previous = kEndOfSentence;
    for (const WordId word : (*--example)->target) {
      support[mix(kUnknownWord, word)] = (*example)->similarity;
      support[mix(previous, word)] = (*example)->similarity;
      previous = word;
    }
  }
  support_ = KeyTable(std::move(support));
}

float Sample::support(WordId word, WordId previous) const { return support_[mix(previous, word)]; }

int Sample::shared_neighbours(const Example& example, ShortRange range) const {
  const auto id = [&](size_t i) -> size_t {
    return i < example.source.size() ? local_id(example.source[i]) : local_count();
  };
  const auto shared = [&](size_t i) { return neighbours_[id(i - 1) * (local_count() + 1) + id(i)] ? 1 : 0; };
  return shared(range.begin) + shared(range.end);
}

void Sample::number_words(const Input& input) {
  const Shard& built = snapshot_->built();
  rarities_ = {0};
  content_ = {0};
  terms_ = {false};
  size_t known = 0;
  for (const WordId word : input.words)
    if (word != kUnknownWord) known = std::max<size_t>(known, word + 1);
  local_ids_.resize(known + 1);
  float total = 0;
  for (size_t i = 0; i < input.size(); ++i) {
    const WordId word = input.words[i];
    LocalId& local = word == kUnknownWord ? unknown_id_ : local_ids_[word];
    if (local != 0) continue;
    local = static_cast<LocalId>(rarities_.size());
    const size_t count = built.source().find(word).size();
    rarities_.push_back(std::log(2 + static_cast<float>(built.size()) / static_cast<float>(count + 1)));
    total += rarities_.back();
    content_.push_back(content_of(input.tokens[i], word, count, built.source().text().size()));
    terms_.push_back(is_term_word(input.sentence.words[input.tokens[i].origin].pos, content_.back()));
  }
  for (float& rarity : rarities_) rarity /= total;
  seen_in_.resize(rarities_.size());

  const size_t side = local_count() + 1;
  const auto id = [&](size_t i) -> size_t {
    return i < input.size() ? local_id(input.words[i]) : local_count();
  };
  neighbours_.resize(side * side);
  for (size_t i = 0; i <= input.size(); ++i) neighbours_[id(i - 1) * side + id(i)] = true;
}

std::vector<uint32_t> Sample::draw(const Shard& shard, std::span<const WordId> words) {
  std::vector<uint32_t> pairs;
  const bool hurried = options_.deadline.passed();
  const size_t word_draws = hurried ? kHurriedDraws : kDrawsForWord;
  const size_t phrase_draws = hurried ? kHurriedDraws : kDrawsForPhrase;
  for (size_t begin = 0; begin < words.size(); ++begin) {
    SuffixArray::Matches matches = shard.source().find(words[begin]);
    for (size_t length = 1; !matches.empty(); ++length) {
      frequencies_[begin * span_limit_ + length - 1] += matches.size();
      const size_t draws = std::min(matches.size(), length == 1 ? word_draws : phrase_draws);
      for (size_t i = 0; i < draws; ++i) pairs.push_back(shard.pair_at(matches[i * matches.size() / draws]));
      if (length == span_limit_ || begin + length == words.size()) break;
      matches = shard.source().narrow(matches, length, words[begin + length]);
    }
  }
  sort_unique(pairs);
  return pairs;
}

/// The share of the input's words that `source` has, rare ones counting more, lessened by its other words.
float Sample::similarity(std::span<const WordId> source) {
  ++comparisons_;
  float recall = 0;
  int shared = 0;
  seen_in_[0] = comparisons_;
  // Without branches, which could not be predicted.
  for (const WordId word : source) {
    const LocalId local = stored_local_id(word);
    const int is_new = std::exchange(seen_in_[local], comparisons_) != comparisons_ ? 1 : 0;
    recall += static_cast<float>(is_new) * rarities_[local];
    shared += is_new;
  }
  return recall * (0.5F + 0.5F * static_cast<float>(shared) / static_cast<float>(source.size()));
}

std::optional<Example> Sample::example_at(size_t part, uint32_t pair) {
  const Shard& shard = *snapshot_->parts[part].shard;
  const text::EntryId entry = shard.entry(pair);
  if (!snapshot_->parts[part].holds(pair) || contains(options_.leave_out, entry)) return std::nullopt;
  Example example{shard.view(pair), entry};
  std::optional<float>& known = similarities_[mix(part, pair)];
  if (!known) known = similarity(example.source);
  example.similarity = *known;
  if (const uint32_t serial = shard.serial(pair))
    example.recency = 1 / (1 + static_cast<float>(snapshot_->last_serial - serial) / kRecencyHalfLife);
  return example;
}

float Sample::similarity_of(std::span<const text::EntryId> entries) {
  float closest = 0;
  for (const text::EntryId entry : entries)
    for (size_t part = 0; part < snapshot_->parts.size(); ++part)
      for (const uint32_t pair : snapshot_->parts[part].shard->pairs_of(entry))
        if (const auto example = example_at(part, pair)) closest = std::max(closest, example->similarity);
  return closest;
}

bool Sample::is_unfaithful(std::span<const WordId> source, std::span<const WordId> target) const {
  text::Polarity of_source = text::Polarity::kNone;
  text::Polarity of_target = text::Polarity::kNone;
  for (const WordId word : target) {
    if (is_class_word(word) || word == kUnknownWord) continue;
    if (options_.is_forbidden && options_.is_forbidden(model_.target_words.text(word))) return true;
    of_target = std::max(of_target, model_.target_polarities.of(word));
  }
  for (const WordId word : source)
    if (word != kUnknownWord) of_source = std::max(of_source, model_.source_polarities.of(word));
  if (!input_negates_) of_source = std::min(of_source, text::Polarity::kImplicit);
  return model_.source_polarities.known() && model_.target_polarities.known() &&
         std::min(of_source, of_target) == text::Polarity::kNone &&
         std::max(of_source, of_target) == text::Polarity::kNegative;
}

}  // namespace precedent::decoder
