#include "translation/combination/related_examples.h"

#include <cmath>
#include <numeric>
#include <set>

#include "base/ranges.h"
#include "text/folding.h"
#include "text/scripts.h"

namespace precedent::translation {
namespace {

constexpr size_t kMostRelatedExamples = 60;
constexpr size_t kMostShownExamples = 5;
/// An example is shown only if it adds this share of the query.
constexpr float kLeastNewShare = 0.04F;
/// What two neighbours count for together, against each alone.
constexpr float kNeighbourShare = 0.5F;

/// How much each word of the query tells. They add up to 1.
std::vector<float> word_weights(const PairResources& resources, const Query& query) {
  std::vector<float> weights = mapped(query.sentence.words, [&](const language::Word& word) {
    if (!text::has_letters(word.form)) return 0.01F;
    if (resources.model == nullptr) return 1.0F;
    const alignment::WordAligner& lexicon = resources.model->aligner();
    return 1 / std::log(3.0F + static_cast<float>(lexicon.source_frequency(lexicon.source_id(word.form))));
  });
  const float total = std::accumulate(weights.begin(), weights.end(), 0.0F);
  for (float& weight : weights) weight /= total;
  return weights;
}

}  // namespace

std::vector<RelatedExample> find_related_examples(const PairResources& resources, const Query& query,
                                                  std::span<const Answer> own) {
  std::vector<text::EntryId> ids = mapped(query.matches, &memory::Match::id);
  for (const Answer& answer : own) append_missing(ids, answer.examples);
  if (ids.size() > kMostRelatedExamples) ids.resize(kMostRelatedExamples);

  const memory::Pair& pair = resources.pair;
  const auto entries = resources.indexes.view(pair.memory, schema::Kind::kSegments).snapshot;
  const std::vector<float> weights = word_weights(resources, query);
  const auto wanted =
      mapped(query.sentence.words, [](const language::Word& word) { return text::fold(word.form); });
  const auto analyser = resources.model != nullptr ? resources.model->analysers().source
                                                   : language::builtin_analyser(pair.from);
  std::vector<RelatedExample> related;
  for (const text::EntryId id : ids) {
    text::Entry entry;
    entries->read(id, entry);
    const text::Variant* source = entry.variant(pair.from);
    const text::Variant* target = entry.variant(pair.to);
    if (source == nullptr || target == nullptr ||
        is_too_long_for(query.sentence.text, source->segment.text, target->segment.text))
      continue;
    RelatedExample& example =
        related.emplace_back(RelatedExample{id, source->segment.text, target->segment.text});
    std::set<std::string> words;
    for (const text::Span word : analyser->split(example.source))
      words.insert(text::fold(word.of(example.source)));
    for (uint32_t word = 0; word < wanted.size(); ++word) {
      if (!words.contains(wanted[word])) continue;
      example.shared.push_back(word);
      example.similarity += weights[word];
    }
    example.similarity *= 0.5F + 0.5F * std::min(1.0F, static_cast<float>(example.shared.size()) /
                                                           static_cast<float>(words.size() + 1));
  }
  std::ranges::stable_sort(related, std::greater(), &RelatedExample::similarity);
  return related;
}

std::vector<RelatedExample> choose_covering_examples(const PairResources& resources, const Query& query,
                                                     std::vector<RelatedExample> related) {
  // What is still to be covered: each word, and each word with the next.
  std::vector<float> words = word_weights(resources, query);
  std::vector<float> pairs = mapped(words, [](float weight) { return kNeighbourShare * weight; });
  const auto has_pair = [&](const RelatedExample& example, uint32_t word) {
    return word + 1 < words.size() &&
           example.source.find(models::bytes_of(query.sentence, {word, word + 2}).of(query.sentence.text)) !=
               std::string::npos;
  };
  const auto new_share = [&](const RelatedExample& example) {
    float share = 0;
    for (const uint32_t word : example.shared)
      share += words[word] + (has_pair(example, word) ? pairs[word] : 0);
    return share;
  };
  std::vector<RelatedExample> chosen;
  while (chosen.size() < kMostShownExamples && !related.empty()) {
    const auto best = std::ranges::max_element(related, {}, [&](const RelatedExample& example) {
      const bool is_best_match = !query.matches.empty() && example.id == query.matches[0].id;
      return is_best_match ? 2 : new_share(example) * (0.5F + example.similarity) / 2;
    });
    if (new_share(*best) < kLeastNewShare) break;
    for (const uint32_t word : best->shared) {
      words[word] = 0;
      if (has_pair(*best, word)) pairs[word] = 0;
    }
    chosen.push_back(std::move(*best));
    related.erase(best);
  }
  return chosen;
}

}  // namespace precedent::translation
