#include "checks/kept_words.h"

#include "base/ranges.h"
#include "text/scripts.h"

namespace precedent::checks {
namespace {

/// A new word takes over an old one's translation only if it is at least this share as likely to give it.
constexpr float kShareOfRival = 0.25F;
/// A stem that is longer than another by more bytes than this is a compound of it.
constexpr size_t kLongestSuffix = 3;

bool holds(const WordedText& side, size_t word, std::string_view part) {
  return has_part(side.folded[word], side.stems[word], part);
}

ptrdiff_t count_holding(const WordedText& side, std::string_view part) {
  return std::ranges::count_if(indices(side.words.size()),
                               [&](size_t word) { return holds(side, word, part); });
}

class KeptWordFinder {
 public:
  KeptWordFinder(const LinkedPair& pair, std::span<const TranslationStems> translations,
                 const LinkedPair& example)
      : pair_(pair),
        translations_(translations),
        example_(example),
        added_(words_beyond(pair.source, example.source)),
        dropped_(words_beyond(example.source, pair.source)),
        gone_(words_beyond(example.target, pair.target)) {}

  std::optional<KeptWord> find() const {
    for (const alignment::Link link : example_.companions)
      if (dropped_[link.source] && !gone_[link.target]) return KeptWord{place_of(link.target), link.source};
    std::optional<KeptWord> found;
    for (size_t word = 0; word < dropped_.size(); ++word) {
      if (!dropped_[word] || !text::has_letters(example_.source.folded[word])) continue;
      const TranslationStems old(*pair_.lexicon, example_.source.folded[word], pair_.target_stemmer);
      for (size_t stored = 0; stored < gone_.size(); ++stored) {
        if (gone_[stored] || !translates(word, old, stored)) continue;
        const size_t target = place_of(stored);
        found = {target, word, is_explained(target, example_.probability(word, stored))};
        if (!found->explained) return found;
      }
      if (const auto target = find_kept_part(old)) return KeptWord{target, word};
      if (!found && old.is_usually_translated() && only_adds_words()) found = {std::nullopt, word};
    }
    return found;
  }

 private:
  /// Where the translation has a word of the example's target that is not gone.
  size_t place_of(size_t stored) const {
    const WordedText& now = pair_.target;
    const auto same = std::ranges::find(now.stems, example_.target.stems[stored]);
    if (same != now.stems.end()) return same - now.stems.begin();
    const std::string_view word = example_.target.words[stored].of(example_.target.text);
    return alignment::words_at(now.words, text::Span::at(now.text.find(word), word.size())).begin;
  }

  /// Whether the translation has all the example's words, and more for the source's new ones. Wherever a
  /// dropped word's translation was, it is then still there.
  bool only_adds_words() const {
    const auto has_word = [](const WordedText& side, const std::vector<bool>& chosen, size_t fewest_bytes) {
      return std::ranges::any_of(indices(chosen.size()), [&](size_t i) {
        return chosen[i] && side.folded[i].size() >= fewest_bytes && text::has_letters(side.folded[i]);
      });
    };
    return has_word(pair_.source, added_, kLongestSuffix + 1) &&
           has_word(pair_.target, words_beyond(pair_.target, example_.target), kLongestSuffix + 1) &&
           !has_word(example_.target, gone_, 1);
  }

  /// Whether a word of the example's target stands for one of its source.
  bool translates(size_t word, const TranslationStems& translations, size_t stored) const {
    const alignment::LexicalProbability bond = example_.probability(word, stored);
    if (bond.source_given_target < kFirm || !text::has_letters(example_.target.folded[stored])) return false;
    const auto joins = [&](alignment::Link link) { return link.source == word && link.target == stored; };
    return translations.is_usually_translated() ||
           (bond.target_given_source * example_.lexicon->linked_share(example_.source.ids[word]) >= kFirm &&
            std::ranges::any_of(example_.links, joins));
  }

  /// Whether the example has the word too, and the source has it beside a new one.
  bool is_kept_beside_new(size_t word) const {
    const auto is_new = [&](size_t other, int step) {
      other += step;
      if (other < added_.size() && pair_.source.folded[other] == "-") other += step;
      return other < added_.size() && added_[other];
    };
    return !added_[word] && std::ranges::any_of(indices(added_.size()), [&](size_t other) {
      return pair_.source.stems[other] == pair_.source.stems[word] && (is_new(other, -1) || is_new(other, 1));
    });
  }

  /// Whether such a word gives only a part of the target word: "currency" of "Währungseinheit", in "currency
  /// symbol". The rest of the compound then belongs to the dropped word.
  bool gives_only_part(size_t word, size_t target) const {
    const auto is_part = [&](const std::string& stem) {
      const size_t at = pair_.target.folded[target].find(stem);
      const bool ends_it = at != std::string::npos && at > kLongestSuffix;
      return stem.size() > kLongestSuffix && holds(pair_.target, target, stem) &&
             (ends_it || stem.size() + kLongestSuffix < pair_.target.stems[target].size());
    };
    return is_kept_beside_new(word) &&
           (is_part(pair_.source.stems[word]) || std::ranges::any_of(translations_[word].stems, is_part));
  }

  bool is_explained(size_t target, alignment::LexicalProbability bond) const {
    return std::ranges::any_of(indices(added_.size()), [&](size_t word) {
      const alignment::LexicalProbability own = pair_.probability(word, target);
      // Two words that mostly stand together share their links: "straight" has many of "line"'s.
      const bool borrowed = own.target_given_source < bond.target_given_source && is_kept_beside_new(word);
      return pair_.source.folded[word] == pair_.target.folded[target] ||
             (is_rival(own, bond) && !borrowed && !gives_only_part(word, target));
    });
  }

  /// A target word that holds a usual translation of a dropped word, where the source's words call for that
  /// less often. The lexicon misses these: it knows little of a rare compound.
  std::optional<size_t> find_kept_part(const TranslationStems& old) const {
    for (size_t target = 0; target < pair_.target.words.size(); ++target) {
      const std::string_view part = old.part_of(pair_.target.folded[target], pair_.target.stems[target]);
      if (part.empty()) continue;
      const ptrdiff_t before = count_holding(example_.target, part);
      const ptrdiff_t now = count_holding(pair_.target, part);
      if (before == 0 || now < before) continue;
      ptrdiff_t called_for = 0;
      for (size_t word = 0; word < added_.size(); ++word)
        if (calls_for(word, part, target)) called_for += added_[word] ? now : 1;
      if (called_for < now) return target;
    }
    return std::nullopt;
  }

  bool calls_for(size_t word, std::string_view part, size_t target) const {
    const auto gives = [&](const std::string& stem) {
      const auto [shorter, longer] =
          std::minmax<std::string_view>({stem, part}, [](auto a, auto b) { return a.size() < b.size(); });
      return (longer.starts_with(shorter) && longer.size() <= shorter.size() + kLongestSuffix) ||
             (stem.find(part) != std::string::npos && holds(pair_.target, target, stem));
    };
    if (added_[word] && affinity(pair_.probability(word, target)) >= kLikely) return true;
    return (holds(pair_.source, word, part) || std::ranges::any_of(translations_[word].stems, gives)) &&
           !gives_only_part(word, target);
  }

  const LinkedPair& pair_;
  const std::span<const TranslationStems> translations_;
  const LinkedPair& example_;
  const std::vector<bool> added_;    ///< The source's words that the example lacks.
  const std::vector<bool> dropped_;  ///< The example's that the source lacks.
  const std::vector<bool> gone_;     ///< The example's target words that the translation lacks.
};

}  // namespace

std::optional<KeptWord> find_kept_word(const LinkedPair& pair, std::span<const TranslationStems> translations,
                                       const LinkedPair& example) {
  return KeptWordFinder(pair, translations, example).find();
}

bool is_rival(alignment::LexicalProbability newcomer, alignment::LexicalProbability example) {
  return affinity(newcomer) >= std::max(kLikely, kShareOfRival * affinity(example));
}

}  // namespace precedent::checks
