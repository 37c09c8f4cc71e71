#include "translation/combination/mixing.h"

#include "alignment/words/spelling.h"
#include "base/ranges.h"
#include "language/function_words.h"
#include "text/code_points.h"
#include "text/scripts.h"

namespace precedent::translation {
namespace {

using language::Pos;
using WordId = Evidence::WordId;

/// How many more characters a substitution must be expected to get right. Each is a seam, where grammar may
/// break in a way that chrF hardly sees.
constexpr double kSubstitutionMargin = 1;
/// Only so many of the best are looked at again after the first is made.
constexpr size_t kSubstitutionsKept = 200;
/// In characters. A word no longer than this is taken for a function word.
constexpr size_t kLongestEnding = 3;

std::vector<std::string> words_without_marks(const Wording& wording, text::Span stretch) {
  std::vector<std::string> words(wording.folded.begin() + stretch.begin,
                                 wording.folded.begin() + stretch.end);
  std::erase_if(words,
                [](const std::string& word) { return text::script_of_word(word) == text::Script::kSymbol; });
  return words;
}

bool are_inflections(std::string_view a, std::string_view b) {
  return alignment::stem_of(a) == alignment::stem_of(b) &&
         std::max(a.size(), b.size()) < std::min(a.size(), b.size()) + kLongestEnding;
}

bool may_be_in_noun_phrase(const language::Word& word) {
  return language::has_pos(
      word, {Pos::kNoun, Pos::kPropn, Pos::kAdj, Pos::kDet, Pos::kAdp, Pos::kPunct, Pos::kUnknown});
}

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

bool is_safe(const Evidence& evidence, const Wording& base, const Substitution& one,
             const language::Sentence& query) {
  const std::vector<std::string> before = words_without_marks(base, one.replaced);
  const std::vector<std::string> after = words_without_marks(*one.donor, one.taken);
  if (before == after) return true;
  const auto is_new = [&](const std::string& word) {
    return text::count_code_points(word) >
               kLongestEnding - (text::is_unspaced(text::script_of_word(word)) ? 2 : 0) &&
           std::ranges::none_of(before, [&](const std::string& old) { return are_inflections(old, word); });
  };
  const auto source = std::span(query.words).subspan(one.source.begin, one.source.size());
  if (!std::ranges::all_of(source, may_be_in_noun_phrase) || std::ranges::none_of(after, is_new))
    return false;

  const std::vector<WordId> words = words_after(evidence, base, {one});
  const auto is_word = [&](size_t at) {
    return at < words.size() && text::has_letters(evidence.text(words[at]));
  };
  const size_t begin = one.replaced.begin - (is_word(one.replaced.begin - size_t{1}) ? 1 : 0);
  size_t end = one.replaced.begin + one.taken.size();
  // What follows a noun seldom depends on it, and what follows an adjective or a preposition does.
  if (is_word(end) && !language::has_pos(source.back(), {Pos::kNoun, Pos::kPropn})) ++end;
  const size_t length = std::min<size_t>(3, end - begin);
  for (size_t at = begin; at + length <= end; ++at)
    if (evidence.uses_in_memory(std::span(words).subspan(at, length)) == 0) return false;
  return true;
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
