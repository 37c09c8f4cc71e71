#include "translation/combination/mixing.h"

#include "base/ranges.h"

namespace precedent::translation {
namespace {

using WordId = Evidence::WordId;

/// How many more characters a substitution must be expected to get right. Each is a seam, where grammar may
/// break in a way that chrF hardly sees.
constexpr double kSubstitutionMargin = 1;
/// Only so many of the best are looked at again after the first is made.
constexpr size_t kSubstitutionsKept = 200;

}  // namespace

std::vector<WordId> words_after(const Evidence& evidence, const Wording& base,
                                std::vector<Substitution> substitutions) {
  std::vector<WordId> words = evidence.ids_of(base);
  std::ranges::sort(substitutions, std::greater(), &Substitution::replaced);
  for (const Substitution& one : substitutions) {
    const std::vector<WordId> donor = evidence.ids_of(*one.donor);
    const auto place = words.erase(words.begin() + one.replaced.begin, words.begin() + one.replaced.end);
    words.insert(place, donor.begin() + one.taken.begin, donor.begin() + one.taken.end);
  }
  return words;
}

std::vector<Substitution> choose_substitutions(const Evidence& evidence, Expectation& expectation,
                                               const Wording& base, const std::vector<Substitution>& offered,
                                               std::span<const text::Span> required) {
  std::vector<Substitution> chosen;
  std::vector<std::pair<double, Substitution>> ranked =
      mapped(offered, [](const Substitution& one) { return std::pair(0.0, one); });
  const auto rank = [&] {
    for (auto& [score, one] : ranked) {
      std::vector<Substitution> all = chosen;
      all.push_back(one);
      score = expectation.chrf(words_after(evidence, base, std::move(all)));
    }
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<double, Substitution>::first);
  };
  const auto take = [&](Substitution one) {
    chosen.push_back(one);
    // Two that touch were each checked against a neighbour that is then gone.
    std::erase_if(ranked, [&](const auto& other) {
      return other.second.source.overlaps(one.source) || (other.second.replaced.begin <= one.replaced.end &&
                                                          one.replaced.begin <= other.second.replaced.end);
    });
  };
  rank();
  for (const text::Span words : required) {
    const auto* best = find_first(ranked, [&](const auto& one) { return one.second.source.contains(words); });
    if (best != nullptr) take(best->second);
  }
  if (ranked.size() > kSubstitutionsKept) ranked.resize(kSubstitutionsKept);
  for (; !ranked.empty(); take(ranked.front().second)) {
    const double now = expectation.chrf(words_after(evidence, base, chosen));
    if (!chosen.empty()) rank();
    if ((ranked.front().first - now) * evidence.expected_length() < kSubstitutionMargin) break;
  }
  return chosen;
}

}  // namespace precedent::translation
