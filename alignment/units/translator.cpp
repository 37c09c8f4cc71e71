#include "alignment/units/translator.h"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "alignment/units/forest.h"
#include "alignment/units/scoring.h"
#include "base/ranges.h"
#include "text/characters.h"

namespace precedent::alignment {
namespace {

using text::Span;

struct UnitLimits {
  size_t choices_read;
  size_t pops_for_span;
  int kept_for_span;
};
constexpr UnitLimits kWideLimits{30, 40, 15};
constexpr UnitLimits kNarrowLimits{10, 15, 8};
/// A longer sentence gets no more pops in all than one of this many words, until each span has only the
/// fewest.
constexpr size_t kLongestFullySearched = 10;
constexpr size_t kFewestPopsForSpan = 4;
constexpr size_t kExamplesOfUse = 3;
/// The lead of a translation that has no rival.
constexpr float kWidestMargin = 5;

/// The length as the language model counts it: in words, but in characters for unspaced scripts.
float count_pieces(std::span<const std::string_view> words) {
  size_t pieces = 0;
  for (const std::string_view word : words) pieces += exact_symbols(word).size();
  return static_cast<float>(pieces);
}

uint64_t bits_of(Span words) { return ((uint64_t{1} << words.size()) - 1) << words.begin; }

std::span<const Span> variables_of(const UnitMatch& match) {
  return {match.variables.data(), match.variable_count};
}

uint64_t constant_bits(const UnitMatch& match, Span words) {
  uint64_t bits = bits_of(words);
  for (const Span variable : variables_of(match)) bits &= ~bits_of(variable);
  return bits;
}

/// A unit with its variables filled, or a copied word.
struct Derivation {
  const FragmentView* unit = nullptr;  ///< Null for a copied word.
  Span source;
  std::array<const Derivation*, kMaxVariables> fillers{};
  TypeSet types = 0;
  std::vector<std::string_view> words;
  UnitFeatures features{};
  float score = 0;
};

Derivation copied_word(const language::Word& word, Span position) {
  Derivation copy{nullptr, position, {}, type_bit(UnitType::kNumber), {word.form}};
  if (!text::is_ascii_digit(word.form[0])) {
    copy.types = type_bit(UnitType::kPerson) | type_bit(UnitType::kPlace) | type_bit(UnitType::kThing);
  }
  copy.features[kCopiedWords] = 1;
  copy.score = weighted_score(copy.features);
  return copy;
}

void keep_best_distinct(std::vector<Derivation>& derivations, int count) {
  std::ranges::stable_sort(derivations, [](const auto& a, const auto& b) { return a.score > b.score; });
  std::set<std::vector<std::string_view>> seen;
  std::erase_if(derivations, [&](const Derivation& one) {
    return std::ssize(seen) == count || !seen.insert(one.words).second;
  });
}

size_t pop_limit(Span words, size_t sentence_length, size_t usual) {
  if (words.size() == sentence_length) return 3 * usual;
  return std::clamp(
      usual * kLongestFullySearched * kLongestFullySearched / (sentence_length * sentence_length),
      kFewestPopsForSpan, usual);
}

/// Finds the best translations in a sentence's forest, by cube pruning (Chiang 2007).
class UnitSearch {
 public:
  UnitSearch(const FragmentSet& units, const language::Sentence& sentence, const UnitSearchOptions& options)
      : sentence_(sentence),
        fluency_(options.fluency),
        limits_(options.narrow ? kNarrowLimits : kWideLimits),
        forest_(units, sentence),
        examples_(units),
        best_(forest_.cells()) {}

  /// Distinct translations of the whole sentence, best first. They live as long as the search.
  const std::vector<Derivation>& run();
  const SharedExamples& examples() const { return examples_; }

 private:
  /// One of a source form's translations, scored for this sentence.
  struct Option {
    const FragmentView* unit = nullptr;
    std::vector<FormItem> target;
    UnitFeatures features{};
  };
  /// A point of a match's cube: the rank of an option, and the rank of each variable's filler.
  struct Corner {
    size_t match = 0;
    std::array<size_t, kMaxVariables + 1> ranks{};
    auto operator<=>(const Corner&) const = default;
  };

  std::span<const FragmentChoice> choices_read(uint64_t key) const {
    return std::span(forest_.choices(key)).first(std::min(forest_.choices(key).size(), limits_.choices_read));
  }
  const std::vector<Option>& options(const UnitMatch& match, Span words);
  const std::vector<Derivation>& best(Span words);
  std::optional<Derivation> combine(Span words, const Corner& corner);
  void expand(Derivation& derivation, const std::vector<FormItem>& target) const;
  float fluency(std::span<const std::string_view> words, bool whole) const {
    return fluency_ ? fluency_(words, whole) : 0;
  }

  const language::Sentence& sentence_;
  const Fluency& fluency_;
  const UnitLimits limits_;
  UnitForest forest_;
  SharedExamples examples_;
  std::unordered_map<uint64_t, std::vector<Option>> options_;
  std::vector<std::optional<std::vector<Derivation>>> best_;  ///< By UnitForest::cell().
};

const std::vector<Derivation>& UnitSearch::run() {
  const Span whole{0, static_cast<uint32_t>(sentence_.words.size())};
  // Resemblance is a feature, so the examples of every unit in the forest are recorded before the search.
  std::set<Span> seen;
  std::set<std::pair<uint64_t, uint64_t>> noted;
  for (std::vector<Span> waiting{whole}; !waiting.empty();) {
    const Span words = waiting.back();
    waiting.pop_back();
    if (!seen.insert(words).second) continue;
    for (const UnitMatch& match : forest_.matches(words)) {
      append(waiting, variables_of(match));
      const uint64_t constants = constant_bits(match, words);
      if (match.key == UnitMatch::kCopied || !noted.insert({match.key, constants}).second) continue;
      for (const FragmentChoice& choice : choices_read(match.key)) examples_.note(choice.fragment, constants);
    }
  }
  return best(whole);
}

const std::vector<UnitSearch::Option>& UnitSearch::options(const UnitMatch& match, Span words) {
  const auto [place, added] = options_.try_emplace(match.key);
  std::vector<Option>& found = place->second;
  if (!added) return found;
  const auto own_words = static_cast<float>(std::popcount(constant_bits(match, words)));
  for (const FragmentChoice& choice : choices_read(match.key)) {
    Option option{&choice.fragment, read_form(choice.fragment.target_words), features_of_choice(choice)};
    const float shared = choice.fragment.status == FragmentStatus::kApproved
                             ? 1
                             : static_cast<float>(examples_.most_shared(choice.fragment)) /
                                   static_cast<float>(sentence_.words.size());
    option.features[kResemblance] = own_words * shared;
    std::vector<std::string_view> constants;
    for (const FormItem& item : option.target) {
      if (!item.is_variable()) constants.emplace_back(item.word);
    }
    // Length only offsets what the language model charges for each word.
    option.features[kTargetLength] = fluency_ ? count_pieces(constants) : 0;
    option.features[kFluency] = fluency(constants, false);  // A guess, until its variables are filled.
    found.push_back(std::move(option));
  }
  std::ranges::stable_sort(found, [](const Option& a, const Option& b) {
    return weighted_score(a.features) > weighted_score(b.features);
  });
  return found;
}

const std::vector<Derivation>& UnitSearch::best(Span words) {
  std::optional<std::vector<Derivation>>& known = best_[forest_.cell(words)];
  if (known) return *known;
  const std::vector<UnitMatch>& matches = forest_.matches(words);
  std::vector<Derivation> found;
  std::set<Corner> tried;
  std::multimap<float, std::pair<Corner, Derivation>, std::greater<>> queue;
  const auto offer = [&](const Corner& corner) {
    if (std::optional<Derivation> next = combine(words, corner))
      queue.emplace(next->score, std::pair(corner, std::move(*next)));
  };
  for (size_t match = 0; match < matches.size(); ++match) {
    if (matches[match].key == UnitMatch::kCopied) {
      found.push_back(copied_word(sentence_.words[words.begin], words));
    } else {
      offer({match});
    }
  }
  const size_t pops = pop_limit(words, sentence_.words.size(), limits_.pops_for_span);
  for (size_t pop = 0; pop < pops && !queue.empty(); ++pop) {
    std::pair<Corner, Derivation> top = std::move(queue.extract(queue.begin()).mapped());
    const UnitMatch& match = matches[top.first.match];
    expand(top.second, options(match, words)[top.first.ranks[0]].target);
    found.push_back(std::move(top.second));
    for (size_t axis = 0; axis <= match.variable_count; ++axis) {
      Corner next = top.first;
      ++next.ranks[axis];
      if (tried.insert(next).second) offer(next);
    }
  }
  keep_best_distinct(found, limits_.kept_for_span);
  return known.emplace(std::move(found));
}

/// The derivation at a corner, if there is one. Until expand() writes its words, its fluency is that of its
/// parts.
std::optional<Derivation> UnitSearch::combine(Span words, const Corner& corner) {
  const UnitMatch& match = forest_.matches(words)[corner.match];
  const std::vector<Option>& choices = options(match, words);
  if (corner.ranks[0] >= choices.size()) return std::nullopt;
  const FragmentView& unit = *choices[corner.ranks[0]].unit;
  Derivation derivation{&unit, words, {}, unit.types.own, {}, choices[corner.ranks[0]].features};
  for (size_t variable = 0; variable < match.variable_count; ++variable) {
    const std::vector<Derivation>& fillers = best(match.variables[variable]);
    if (corner.ranks[variable + 1] >= fillers.size()) return std::nullopt;
    const Derivation& filler = fillers[corner.ranks[variable + 1]];
    derivation.fillers[variable] = &filler;
    add_features(derivation.features, filler.features);
    add_features(derivation.features, features_of_fit(unit.types.variables[variable], filler.types));
    if (filler.unit != nullptr && !examples_.seen_together(unit, *filler.unit))
      ++derivation.features[kUnseenNestings];
  }
  derivation.score = weighted_score(derivation.features);
  return derivation;
}

void UnitSearch::expand(Derivation& derivation, const std::vector<FormItem>& target) const {
  for (const FormItem& item : target) {
    if (item.is_variable()) {
      append(derivation.words, derivation.fillers[item.variable]->words);
    } else {
      derivation.words.emplace_back(item.word);
    }
  }
  derivation.features[kFluency] =
      fluency(derivation.words, derivation.source.size() == sentence_.words.size());
  derivation.score = weighted_score(derivation.features);
}

void explain_derivation(const Derivation& derivation, const SharedExamples& examples,
                        UnitTranslation& translation) {
  const size_t use = translation.uses.size();
  const auto begin = static_cast<uint32_t>(translation.writers.size());
  translation.uses.push_back(
      {0, {}, derivation.source, {begin, begin + static_cast<uint32_t>(derivation.words.size())}});
  if (derivation.unit == nullptr) {
    translation.writers.push_back(use);
    return;
  }
  const FragmentView& unit = *derivation.unit;
  translation.uses[use].id = unit.id;
  translation.uses[use].unit = std::string(unit.source_text) + " -> " + std::string(unit.target_text);
  translation.uses[use].examples = examples.closest(unit, kExamplesOfUse);
  for (const FormItem& item : read_form(unit.target_words)) {
    if (item.is_variable()) {
      explain_derivation(*derivation.fillers[item.variable], examples, translation);
    } else {
      translation.writers.push_back(use);
    }
  }
}

}  // namespace

std::vector<UnitTranslation> translate_by_units(const FragmentSet& units, const language::Sentence& sentence,
                                                const UnitSearchOptions& options) {
  const size_t length = sentence.words.size();
  if (units.empty() || length == 0 || length > UnitForest::kLongestSentence) return {};
  UnitSearch search(units, sentence, options);
  const std::vector<Derivation>& ranked = search.run();
  std::vector<UnitTranslation> translations;
  for (size_t rank = 0; rank < ranked.size() && ranked[rank].unit != nullptr; ++rank) {
    const Derivation& found = ranked[rank];
    const float margin = ranked.size() > 1 ? found.score - ranked[rank == 0 ? 1 : 0].score : kWidestMargin;
    const float confidence = derivation_confidence(found.features, length, std::min(margin, kWidestMargin));
    if (confidence < options.least_confidence) continue;
    translations.push_back({{found.words.begin(), found.words.end()}, {}, {}, confidence});
    explain_derivation(found, search.examples(), translations.back());
  }
  return translations;
}

}  // namespace precedent::alignment
