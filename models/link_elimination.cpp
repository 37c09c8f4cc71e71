#include "models/link_elimination.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "base/hash.h"
#include "base/key_table.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "models/link_search.h"
#include "models/small_memory_words.h"
#include "text/code_points.h"
#include "text/folding.h"
#include "text/han.h"
#include "text/scripts.h"

namespace precedent::models {
namespace {

using alignment::Link;
using alignment::Links;

constexpr int kEliminationRounds = 4;
/// A longer pair keeps the aligner's links.
constexpr size_t kLongestEliminatedPair = 30;

bool is_too_long(const AlignedPair& pair) {
  return std::max(pair.source.words.size(), pair.target.words.size()) > kLongestEliminatedPair;
}

CluedPair clues_of(const AlignedPair& pair, const PairAnalysers& analysers) {
  return {find_clues(pair.source, analysers.from, pair.target.text),
          find_clues(pair.target, analysers.to, pair.source.text)};
}

/// The text of a clue's words, and their dictionary form.
std::string_view written(const language::Sentence& sentence, const WordClues& clue) {
  return bytes_of(sentence, clue.words).of(sentence.text);
}
std::string_view lemma_of(const language::Sentence& sentence, const WordClues& clue) {
  const std::string& lemma = sentence.words[clue.words.begin].lemma;
  return lemma.empty() || clue.words.size() > 1 ? written(sentence, clue) : lemma;
}

/// A word pair is left whole.
void cut_function_words(AlignedPair& pair, const PairAnalysers& analysers) {
  const auto cut = [](language::Sentence& side, const language::Analyser& analyser,
                      std::string_view language) {
    const std::vector<text::Span> words = cut_out_function_words(side, language);
    if (words.size() > side.words.size())
      side = analyse_words(analyser, std::string(side.text), words, side.depth);
  };
  if (std::min(pair.source.words.size(), pair.target.words.size()) == 1) return;
  cut(pair.source, *analysers.source, analysers.from);
  cut(pair.target, *analysers.target, analysers.to);
}

/// How often words stand in the same pair, and are linked. A pair is taken out while it is linked again.
class SmallLexicon {
 public:
  /// `sign` is 1 to add the pair, and -1 to take it out.
  void count(const CluedPair& pair, float sign) {
    const auto keys_of = [](const std::vector<WordClues>& words) {
      std::vector<uint64_t> keys = mapped(words, &WordClues::key);
      keys.push_back(kAnyWord);
      sort_unique(keys);
      return keys;
    };
    const std::vector<uint64_t> targets = keys_of(pair.target);
    for (const uint64_t source : keys_of(pair.source))
      for (const uint64_t target : targets) counts_[mix(source, target)].together += sign;
    for (const auto& [link, certainty] : pair.links)
      count_link(pair.source[link.source].key, pair.target[link.target].key, sign * certainty);
  }

  void count_link(uint64_t source, uint64_t target, float weight) {
    for (const uint64_t key : {mix(source, target), mix(source, kAnyWord), mix(kAnyWord, target)})
      counts_[key].linked += weight;
  }

  WordPairRecord find(uint64_t source, uint64_t target) const {
    const Counts both = counts_.find(mix(source, target));
    const Counts of_source = counts_.find(mix(source, kAnyWord));
    const Counts of_target = counts_.find(mix(kAnyWord, target));
    const auto capped = [](float count) { return std::clamp(count + 1e-3F, 0.0F, 1.0F); };
    // The Dice coefficient, which counts in full from four other uses of the two words.
    const float uses = of_source.together + of_target.together;
    const float dice = 2 * both.together / std::max(uses, 1.0F);
    return {capped(both.linked), capped(of_source.linked), capped(of_target.linked),
            std::min(uses / 4, 1.0F) * (5 * dice - 2)};
  }

 private:
  static constexpr uint64_t kAnyWord = 1;
  struct Counts {
    float together = 0;
    float linked = 0;
  };

  KeyMap<Counts> counts_;
};

/// Whether a source and a target text are known to translate each other.
using KnownPairs = std::function<bool(std::string_view, std::string_view)>;

/// Where to cut a word of `side` that is linked to two of `other`: beside a part that one of them is known to
/// translate or, for a verb and its object, after the first of two characters. `links` go from `side`.
std::optional<uint32_t> find_cut(const language::Sentence& side, const std::vector<WordClues>& clues,
                                 const language::Sentence& other, const std::vector<WordClues>& other_clues,
                                 const Links& links, const KnownPairs& known) {
  for (size_t word = 0; word < clues.size(); ++word) {
    const std::string_view form = written(side, clues[word]);
    if (clues[word].words.size() > 1 || text::script_of_word(form) != text::Script::kHan) continue;
    std::vector<const WordClues*> partners;
    for (const Link link : links)
      if (link.source == word) partners.push_back(&other_clues[link.target]);
    const auto translates = [&](std::string_view text) {
      return std::ranges::any_of(partners, [&](const WordClues* partner) {
        return text::kanji_to_simplified(written(other, *partner)) == text::in_simplified_characters(text) ||
               known(text, lemma_of(other, *partner));
      });
    };
    const auto has_partner = [&](WordClues::Kind kind) {
      return std::ranges::any_of(partners, [&](const WordClues* partner) { return partner->kind == kind; });
    };
    if (partners.size() < 2 || clues.size() == 1) continue;
    const bool phrase = (has_partner(WordClues::Kind::kVerb) || has_partner(WordClues::Kind::kNotNoun) ||
                         has_partner(WordClues::Kind::kAnyContent)) &&
                        has_partner(WordClues::Kind::kNoun) && clues[word].kind == WordClues::Kind::kVerb &&
                        text::count_code_points(form) == 2;
    size_t cut = 0;
    for (next_code_point(form, cut); cut < form.size(); next_code_point(form, cut))
      if (phrase || translates(form.substr(0, cut)) || translates(form.substr(cut)))
        return side.words[clues[word].words.begin].span.begin + cut;
  }
  return std::nullopt;
}

/// Cuts a word of either side if one calls for it, and analyses that side again.
bool cut_a_word(AlignedPair& pair, const CluedPair& clued, const PairAnalysers& analysers,
                const KnownPairs& known) {
  const Links links = mapped(clued.links, [](const auto& one) { return one.first; });
  const auto apply = [](std::optional<uint32_t> cut, language::Sentence& side,
                        const language::Analyser& analyser) {
    if (!cut) return false;
    std::vector<text::Span> words = word_spans(side);
    cut_word(words, *cut);
    side = analyse_words(analyser, std::string(side.text), words, side.depth);
    return true;
  };
  const auto reversed = [&](std::string_view target, std::string_view source) {
    return known(source, target);
  };
  return apply(find_cut(pair.source, clued.source, pair.target, clued.target, links, known), pair.source,
               *analysers.source) ||
         apply(find_cut(pair.target, clued.target, pair.source, clued.source, alignment::reverse_links(links),
                        reversed),
               pair.target, *analysers.target);
}

float learnt_likelihood(const alignment::WordAligner& aligner, std::string_view source,
                        std::string_view target) {
  const auto probability = aligner.probability(aligner.source_id(source), aligner.target_id(target));
  return std::min(1.0F, probability.source_given_target + probability.target_given_source);
}

/// The pairs of words that stand in one entry of a dictionary.
class ListedPairs {
 public:
  explicit ListedPairs(std::span<const alignment::DictionaryPair> dictionary) {
    for (const alignment::DictionaryPair& pair : dictionary) {
      if (std::min(pair.source.size(), pair.target.size()) > 2) continue;
      for (const std::string& source : pair.source)
        for (const std::string& target : pair.target)
          weights_[key(source, target)] = std::min(pair.source.size(), pair.target.size()) == 1 ? 1 : 0.5F;
    }
  }
  float weight(std::string_view source, std::string_view target) const {
    return weights_.find(key(source, target));
  }

 private:
  static uint64_t key(std::string_view source, std::string_view target) {
    return mix(hash64(text::fold_word(source)), hash64(text::fold_word(target)));
  }

  KeyMap<float> weights_;
};

uint64_t key_of_word(const language::Analyser& analyser, std::string_view language, std::string_view word) {
  const text::Span all = text::Span::at(0, word.size());
  return find_clues(analyse_words(analyser, word, {&all, 1}, language::Depth::kTags), language)[0].key;
}

}  // namespace

void link_by_elimination(std::span<AlignedPair> pairs, std::span<const alignment::DictionaryPair> dictionary,
                         const PairAnalysers& analysers) {
  const ListedPairs listed(dictionary);
  SmallLexicon lexicon;
  std::vector<CluedPair> clued;
  for (AlignedPair& pair : pairs) {
    if (!is_too_long(pair)) cut_function_words(pair, analysers);
    lexicon.count(clued.emplace_back(is_too_long(pair) ? CluedPair{} : clues_of(pair, analysers)), 1);
  }
  const auto known = [&](std::string_view source, std::string_view target) {
    return listed.weight(source, target) > 0 ||
           lexicon.find(key_of_word(*analysers.source, analysers.from, source),
                        key_of_word(*analysers.target, analysers.to, target))
                   .linked >= 0.3F;
  };
  // Short pairs go first, as they leave the least doubt.
  std::vector<size_t> order = indices(pairs.size());
  std::ranges::stable_sort(order, {}, [&](size_t pair) { return clued[pair].source.size(); });
  for (int round = 0; round < kEliminationRounds; ++round) {
    for (const size_t index : order) {
      AlignedPair& pair = pairs[index];
      CluedPair& words = clued[index];
      if (words.source.empty()) continue;  // It was too long to get clues.
      const WordPairRecords records = [&](size_t i, size_t j) {
        const WordClues& source = words.source[i];
        const WordClues& target = words.target[j];
        WordPairRecord record = lexicon.find(source.key, target.key);
        record.linked = std::max(
            {record.linked, listed.weight(written(pair.source, source), written(pair.target, target)),
             listed.weight(lemma_of(pair.source, source), lemma_of(pair.target, target))});
        return record;
      };
      lexicon.count(words, -1);
      search_links(words, records);
      if (round > 0 && cut_a_word(pair, words, analysers, known))
        search_links(words = clues_of(pair, analysers), records);
      lexicon.count(words, 1);
      pair.links = words.word_links();
    }
  }
}

void link_by_elimination(AlignedPair& pair, const alignment::WordAligner& aligner,
                         const PairAnalysers& analysers) {
  if (is_too_long(pair)) return;
  cut_function_words(pair, analysers);
  CluedPair words = clues_of(pair, analysers);
  const WordPairRecords records = [&](size_t i, size_t j) {
    const std::string_view target = written(pair.target, words.target[j]);
    // A new entry may well give a known word a new translation, so only the target word counts as taken.
    return WordPairRecord{learnt_likelihood(aligner, written(pair.source, words.source[i]), target), 0,
                          aligner.target_id(target) == alignment::kUnknownWord ? 0.0F : 1.0F};
  };
  search_links(words, records);
  const auto known = [&](std::string_view source, std::string_view target) {
    return learnt_likelihood(aligner, source, target) >= 0.3F;
  };
  if (cut_a_word(pair, words, analysers, known)) search_links(words = clues_of(pair, analysers), records);
  pair.links = words.word_links();
}

}  // namespace precedent::models
