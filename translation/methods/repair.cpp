// Fuzzy-match repair (after Koehn and Senellart 2010): the closest match keeps its translation but for the
// words that the query changed, and the decoder translates those in the context of the rest.

#include <algorithm>

#include "alignment/chunks/matches.h"
#include "base/hash.h"
#include "base/ranges.h"
#include "text/tokens.h"
#include "translation/methods/example_rule.h"
#include "translation/methods/method.h"

namespace precedent::translation {
namespace {

using text::Span;

constexpr size_t kMostComparedWordPairs = 1 << 20;
constexpr uint32_t kLongestWideningChunk = 4;
constexpr size_t kMostRepairs = 8;

std::vector<uint64_t> folded_keys(const language::Sentence& sentence) {
  return mapped(sentence.words, [](const language::Word& word) { return hash64(text::fold(word.form)); });
}

/// The words that the two share, in order. It is a longest common subsequence with a bonus for neighbours, so
/// that the example is cut into few pieces.
std::vector<Correspondence> common_words(const std::vector<uint64_t>& example,
                                         const std::vector<uint64_t>& query) {
  const size_t width = query.size() + 1;
  std::vector<int> value((example.size() + 1) * width);
  const auto same = [&](size_t i, size_t j) {
    return i < example.size() && j < query.size() && example[i] == query[j];
  };
  const auto through = [&](size_t i, size_t j) {
    const bool ends_both = i + 1 == example.size() && j + 1 == query.size();
    return same(i, j) ? value[(i + 1) * width + j + 1] + 4 + (same(i + 1, j + 1) || ends_both) + (i + j == 0)
                      : 0;
  };
  for (size_t i = example.size(); i-- > 0;)
    for (size_t j = query.size(); j-- > 0;)
      value[i * width + j] = std::max({through(i, j), value[(i + 1) * width + j], value[i * width + j + 1]});

  std::vector<Correspondence> common;
  for (uint32_t i = 0, j = 0; i < example.size() && j < query.size();) {
    if (same(i, j) && value[i * width + j] == through(i, j)) {
      common.push_back({{i, i + 1}, {j, j + 1}});
      ++i;
      ++j;
    } else {
      ++(value[i * width + j] == value[(i + 1) * width + j] ? i : j);
    }
  }
  return common;
}

/// Gives up the kept words that share a well-attested chunk of the query with a changed word.
std::vector<Correspondence> widen_to_chunks(const PairResources& resources, const Query& query,
                                            std::vector<Correspondence> kept) {
  std::vector<bool> changed(query.sentence.words.size(), true);
  for (const Correspondence& part : kept) changed[part.query.begin] = false;
  for (const alignment::ChunkMatch& chunk :
       alignment::match_chunks(resources.fragments->chunks, query.sentence, 1)) {
    if (chunk.words.size() > kLongestWideningChunk || (chunk.count < kFewestChunkExamples && !chunk.approved))
      continue;
    if (std::count(changed.begin() + chunk.words.begin, changed.begin() + chunk.words.end, true) == 0)
      continue;
    std::erase_if(kept, [&](const Correspondence& part) { return chunk.words.contains(part.query); });
  }
  return kept;
}

/// Gives up each kept word beside a change, so that the decoder can fit the two together.
std::vector<Correspondence> widen_to_neighbours(const Correspondence& whole,
                                                const std::vector<Correspondence>& kept) {
  const auto touch = [](const Correspondence& a, const Correspondence& b) {
    return a.example.end == b.example.begin && a.query.end == b.query.begin;
  };
  const Correspondence end{{whole.example.end, whole.example.end}, {whole.query.end, whole.query.end}};
  std::vector<Correspondence> inner;
  for (size_t i = 0; i < kept.size(); ++i)
    if (touch(i > 0 ? kept[i - 1] : Correspondence{}, kept[i]) &&
        touch(kept[i], i + 1 < kept.size() ? kept[i + 1] : end))
      inner.push_back(kept[i]);
  return inner;
}

/// Divides each change of several words for as many into single words, which the example may have reordered.
/// Any other is divided before the numbers that both its sides end in.
std::vector<Correspondence> word_for_word(const language::Sentence& example, const language::Sentence& query,
                                          const Correspondence& whole,
                                          const std::vector<Correspondence>& kept) {
  std::vector<Correspondence> divided;
  Correspondence from;
  for (size_t i = 0; i <= kept.size(); ++i) {
    const uint32_t example_end = i < kept.size() ? kept[i].example.begin : whole.example.end;
    const uint32_t query_end = i < kept.size() ? kept[i].query.begin : whole.query.end;
    const uint32_t length = example_end - from.example.end;
    for (uint32_t word = 1; word < length && length == query_end - from.query.end; ++word)
      divided.push_back({Span::at(from.example.end + word, 0), Span::at(from.query.end + word, 0)});
    const uint32_t query_length = query_end - from.query.end;
    if (length != query_length && std::min(length, query_length) > 1 &&
        example.words[example_end - 1].pos == language::Pos::kNum &&
        query.words[query_end - 1].pos == language::Pos::kNum)
      divided.push_back({Span::at(example_end - 1, 0), Span::at(query_end - 1, 0)});
    if (i < kept.size()) divided.push_back(from = kept[i]);
  }
  return divided;
}

/// The ways to repair a match, each a rule over the whole query: with only the differing words
/// replaced, together or one by one; and with the phrases, the stored chunks or the neighbours around them.
std::vector<ProposedRule> repair_rules(const PairResources& resources, const Query& query,
                                       const memory::Match& match) {
  const Example& example = query.example(resources, {match.id, match.source.text, match.target.text});
  const auto example_words = static_cast<uint32_t>(example.source.words.size());
  const auto query_words = static_cast<uint32_t>(query.sentence.words.size());
  if (size_t{example_words} * query_words > kMostComparedWordPairs) return {};

  const Correspondence whole{{0, example_words}, {0, query_words}};
  const std::vector<Correspondence> kept =
      common_words(folded_keys(example.source), folded_keys(query.sentence));
  const std::vector<AdaptationPlan> plans = {
      {whole, kept},
      {whole, kept, {}, true},
      {whole, word_for_word(example.source, query.sentence, whole, kept)},
      widened_to_phrases({whole, kept}, query.sentence),
      {whole, widen_to_chunks(resources, query, kept)},
      {whole, widen_to_neighbours(whole, kept)}};
  std::vector<ProposedRule> repairs;
  for (const AdaptationPlan& plan : plans)
    if (auto repair = adapt_example(resources, example, query, plan)) repairs.push_back(std::move(*repair));
  return repairs;
}

std::vector<ProposedRule> offer_repairs(const Query& query, const PairResources& resources) {
  std::vector<ProposedRule> frames;
  for (const memory::Match& match : query.matches) {
    if (frames.size() >= kMostRepairs) break;
    for (ProposedRule& repair : repair_rules(resources, query, match)) {
      if (std::ranges::any_of(frames, [&](const ProposedRule& other) { return is_same_rule(other, repair); }))
        continue;
      const auto kept = static_cast<float>(repair.rule.own_words().size());
      repair.rule.use = decoder::SuppliedRule::Use::kFrame;
      repair.rule.features[decoder::Feature::kFrames] = 1;
      repair.rule.features[decoder::Feature::kFrameWords] = kept;
      repair.rule.features[decoder::Feature::kFrameMatch] = kept * static_cast<float>(closeness(match));
      Features& features = repair.frame_features.emplace();
      features["repair"] = 1;
      features["repair_kept"] = kept / static_cast<double>(query.sentence.words.size());
      features["repair_match"] = closeness(match);
      frames.push_back(std::move(repair));
    }
  }
  return frames;
}

}  // namespace

Method repair_method() {
  return {.name = kRepairMethod,
          .offer = offer_repairs,
          .features = {{"repair", -0.12, 0}, {"repair_kept", 0.2, 0.1}, {"repair_match", 0.1, 0}},
          .stored_answers = StoredAnswers::kExactOrAdapted};
}

}  // namespace precedent::translation
