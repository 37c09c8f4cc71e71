#include "similarity/translation_metrics.h"

#include <algorithm>
#include <cmath>

#include "base/hash.h"
#include "base/strings.h"
#include "text/tokens.h"

namespace precedent::similarity {
namespace {

/// The n-grams of the tokens, and those of the characters.
std::pair<Ngrams, Ngrams> metric_ngrams(std::string_view text, CaseInChrf letter_case) {
  const std::string lower = text::full_lower_case(text);
  std::vector<uint64_t> tokens;
  std::vector<uint64_t> characters;
  const std::vector<std::string_view> lower_tokens = text::split_for_bleu(lower);
  tokens.reserve(lower_tokens.size());
  for (const std::string_view token : lower_tokens) tokens.push_back(hash64(token));
  for (const std::string_view token :
       letter_case == CaseInChrf::kCounted ? text::split_for_bleu(text) : lower_tokens)
    for (size_t offset = 0; offset < token.size();) characters.push_back(next_code_point(token, offset));
  return {Ngrams(tokens, MetricCounts::kBleuOrder), Ngrams(characters, kChrfOrder)};
}

void count_overlaps(const Ngrams& output, const NgramCounts& reference,
                    std::span<MetricCounts::Overlap> overlaps) {
  for (size_t order = 0; order < overlaps.size(); ++order) {
    overlaps[order] = {static_cast<int32_t>(reference.matched(output, order)),
                       static_cast<int32_t>(output.keys(order).size()),
                       static_cast<int32_t>(reference.total(order))};
  }
}

void add_overlaps(std::span<MetricCounts::Overlap> to, std::span<const MetricCounts::Overlap> from,
                  int sign) {
  for (size_t i = 0; i < to.size(); ++i) {
    to[i].matched += sign * from[i].matched;
    to[i].produced += sign * from[i].produced;
    to[i].wanted += sign * from[i].wanted;
  }
}

}  // namespace

MetricCounts& MetricCounts::operator+=(const MetricCounts& other) {
  add_overlaps(tokens, other.tokens, 1);
  add_overlaps(characters, other.characters, 1);
  return *this;
}

MetricCounts& MetricCounts::operator-=(const MetricCounts& other) {
  add_overlaps(tokens, other.tokens, -1);
  add_overlaps(characters, other.characters, -1);
  return *this;
}

double MetricCounts::bleu() const {
  double product = 1;
  for (const Overlap& overlap : tokens) {
    if (overlap.matched == 0) return 0;
    product *= static_cast<double>(overlap.matched) / overlap.produced;
  }
  const double brevity = std::min(0.0, 1 - static_cast<double>(tokens[0].wanted) / tokens[0].produced);
  return 100 * std::exp(brevity) * std::sqrt(std::sqrt(product));
}

double MetricCounts::chrf() const {
  double precision = 0;
  double recall = 0;
  for (const Overlap& overlap : characters) {
    precision += static_cast<double>(overlap.matched) / std::max(overlap.produced, 1);
    recall += static_cast<double>(overlap.matched) / std::max(overlap.wanted, 1);
  }
  return chrf_score(precision, recall, kChrfOrder, 100);
}

Reference::Reference(std::string_view text, CaseInChrf letter_case) : case_(letter_case) {
  const auto [tokens, characters] = metric_ngrams(text, case_);
  tokens_.add(tokens, 1);
  characters_.add(characters, 1);
}

MetricCounts Reference::compare(std::string_view output) const {
  const auto [tokens, characters] = metric_ngrams(output, case_);
  MetricCounts counts;
  count_overlaps(tokens, tokens_, counts.tokens);
  count_overlaps(characters, characters_, counts.characters);
  return counts;
}

double Objective::operator()(const MetricCounts& counts) const {
  const MetricCounts::Overlap& all = counts.characters[0];
  const double excess = 100.0 * std::max(all.produced - all.wanted, 0) / std::max(all.wanted, 1);
  return chrf * counts.chrf() + bleu * counts.bleu() - padding * excess;
}

double bootstrap_p_value(std::span<const MetricCounts> baseline, std::span<const MetricCounts> candidate,
                         Objective objective, size_t resamplings, uint64_t seed) {
  const size_t size = std::min(baseline.size(), candidate.size());
  size_t failures = 0;
  for (size_t round = 0; round < resamplings; ++round) {
    MetricCounts old_counts;
    MetricCounts new_counts;
    for (size_t draw = 0; draw < size; ++draw) {
      const size_t sentence = mix(mix(seed, round), draw) % size;
      old_counts += baseline[sentence];
      new_counts += candidate[sentence];
    }
    if (objective(new_counts) <= objective(old_counts)) ++failures;
  }
  return resamplings == 0 ? 1 : static_cast<double>(failures) / static_cast<double>(resamplings);
}

}  // namespace precedent::similarity
