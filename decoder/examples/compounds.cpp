#include "decoder/examples/compounds.h"

#include <cmath>

#include "base/hash.h"
#include "base/ranges.h"
#include "text/folding.h"
#include "text/word_lists.h"

namespace precedent::decoder {
namespace {

/// Shorter parts are mostly chance, or prefixes and endings.
constexpr size_t kShortestCompoundPart = 4;
constexpr size_t kMostCompoundParts = 3;
constexpr size_t kLongestSplitWord = 60;
/// A first part shows a pattern once this many words have it.
constexpr size_t kFewestCompoundsOfPattern = 2;

}  // namespace

Compounds::Compounds(const Words& words, const SuffixArray& corpus, std::string_view language)
    : words_(words), corpus_(corpus) {
  if (text::word_list(language, "compounds").empty()) return;
  links_.emplace_back();
  append(links_, text::word_list(language, "compound_links"));
}

WordId Compounds::find(std::string_view word) const {
  const WordId found = words_.find(word);
  return found != kUnknownWord ? found : words_.find(text::fold(word));
}

/// A first part may also lack its word's last "e", as in "Farbtabelle".
WordId Compounds::word_of_modifier(std::string_view part) const {
  std::vector<std::string> words{std::string(part) + "e"};
  for (const std::string& link : links_)
    if (part.ends_with(link) && part.size() >= link.size() + kShortestCompoundPart)
      words.emplace_back(part.substr(0, part.size() - link.size()));
  return find(std::ranges::max(words, {}, [&](const std::string& word) { return count(word); }));
}

std::vector<Compounds::Part> Compounds::split(std::string_view word, size_t most_parts,
                                              double& log_counts) const {
  std::vector<Part> best;
  if (const WordId whole = find(word); whole != kUnknownWord) {
    log_counts = std::log(corpus_.find(whole).size() + 1);
    return {{word, whole}};
  }
  for (size_t cut = kShortestCompoundPart; most_parts > 1 && cut + kShortestCompoundPart <= word.size();
       ++cut) {
    double sum = 0;
    std::vector<Part> parts = split(word.substr(cut), most_parts - 1, sum);
    const WordId modifier = parts.empty() ? kUnknownWord : word_of_modifier(word.substr(0, cut));
    if (modifier == kUnknownWord) continue;
    parts.insert(parts.begin(), {word.substr(0, cut), modifier});
    sum += std::log(corpus_.find(modifier).size() + 1);
    // Fewer parts come first: the memory's own compounds have better translations than their pieces.
    if (!best.empty() && std::pair(best.size(), sum) <= std::pair(parts.size(), log_counts)) continue;
    best = std::move(parts);
    log_counts = sum;
  }
  return best;
}

std::vector<Compounds::Part> Compounds::split(std::string_view word) const {
  double log_counts = 0;
  return exist() && word.size() <= kLongestSplitWord ? split(word, kMostCompoundParts, log_counts)
                                                     : std::vector<Part>();
}

size_t Compounds::compounds_starting_with(std::string_view modifier) const {
  std::call_once(counted_, [&] {
    const alignment::Vocabulary& known = words_.built();
    for (WordId id = 0; id < known.size(); ++id) {
      const std::string_view word = known.word(id).substr(0, kLongestSplitWord);
      for (size_t cut = kShortestCompoundPart; cut + kShortestCompoundPart <= word.size(); ++cut)
        if (known.find(word.substr(cut)) != kUnknownWord) ++modifiers_[hash64(word.substr(0, cut))];
    }
  });
  return modifiers_.find(hash64(modifier));
}

std::optional<std::string> Compounds::join(std::string_view modifier, std::string_view head,
                                           bool by_pattern) const {
  if (!exist() || std::min(modifier.size(), head.size()) < kShortestCompoundPart - 1) return std::nullopt;
  std::vector<std::string> forms =
      mapped(links_, [&](const std::string& link) { return std::string(modifier) + link; });
  if (modifier.ends_with('e')) forms.emplace_back(modifier.substr(0, modifier.size() - 1));
  const auto merit = [&](const std::string& form) {
    return std::pair(count(form + std::string(head)), by_pattern ? compounds_starting_with(form) : 0);
  };
  const std::string best = std::ranges::max(forms, {}, merit);
  if (merit(best) < std::pair(size_t{0}, kFewestCompoundsOfPattern)) return std::nullopt;
  return best + std::string(head);
}

}  // namespace precedent::decoder
