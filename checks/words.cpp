#include "checks/words.h"

#include <fmt/core.h>

#include "base/ranges.h"
#include "checks/kept_words.h"
#include "checks/names.h"
#include "language/function_words.h"
#include "text/code_points.h"
#include "text/han.h"
#include "text/language_tag.h"
#include "text/scripts.h"
#include "text/word_lists.h"

namespace precedent::checks {
namespace {

using language::Pos;
using text::Span;

/// The links of a word that was seen this seldom do not show whether it needs a translation.
constexpr uint32_t kRare = 2;

bool writes_han(std::string_view language) {
  return text::primary_language(language) == "zh" || text::primary_language(language) == "ja";
}

/// Words such as articles and auxiliaries come and go in translation.
bool carries_meaning(const language::Word& word) {
  return text::has_letters(word.form) &&
         !language::has_pos(word, {Pos::kDet, Pos::kAux, Pos::kPart, Pos::kPunct});
}

Warning untranslated(const LinkedPair& pair, Span source, Span target) {
  return {WarningKind::kUntranslated, fmt::format("\"{}\" is not translated.", source.of(pair.source.text)),
          source, target};
}

/// A dropped word that the memory has seen only in this example, beside a kept one that is as new. Their
/// links are guesses, so taking out its translation may have taken the other's.
std::optional<size_t> find_guessed_word(const LinkedPair& example, const std::vector<bool>& dropped) {
  const auto is_new = [&](size_t word) {
    return text::has_letters(example.source.folded[word]) &&
           example.lexicon->source_frequency(example.source.ids[word]) <= 1;
  };
  const auto is_kept_and_new = [&](size_t word) {
    return word < dropped.size() && !dropped[word] && is_new(word);
  };
  for (size_t word = 0; word < dropped.size(); ++word)
    if (dropped[word] && is_new(word) && (is_kept_and_new(word - 1) || is_kept_and_new(word + 1)))
      return word;
  return std::nullopt;
}

/// Whether `example` has this source word beside the same one, and the translation has all that the example's
/// translator gave for it, which may be nothing.
bool follows_example(const LinkedPair& pair, size_t word, const LinkedPair& example) {
  const auto& own = pair.source.folded;
  const auto& theirs = example.source.folded;
  for (size_t same = 0; same < theirs.size(); ++same) {
    if (theirs[same] != own[word]) continue;
    const bool same_before = same == 0 || word == 0 || theirs[same - 1] == own[word - 1];
    const bool same_after = same + 1 < theirs.size() && word + 1 < own.size() &&
                            theirs[same + 1] == own[word + 1] && text::has_letters(own[word + 1]);
    if (!same_before && !same_after) continue;
    const auto is_lost = [&](alignment::Link link) {
      return link.source == same && !contains(pair.target.folded, example.target.folded[link.target]);
    };
    if (std::ranges::none_of(example.links, is_lost)) return true;
  }
  return false;
}

}  // namespace

bool is_taken_for_content(const language::Word& word) {
  return word.pos == Pos::kUnknown ? text::count_code_points(word.form) > 4 : language::is_content_word(word);
}

WordCheck::WordCheck(const language::Sentence& sentence, const LinkedPair& pair, std::string_view from,
                     std::string_view to)
    : sentence_(sentence) {
  const bool same_language = text::primary_language(from) == text::primary_language(to);
  const bool capitals_mark_names = text::word_list(from, "capitalises_nouns").empty();
  for (size_t i = 0; i < sentence.words.size(); ++i) {
    const language::Word& word = sentence.words[i];
    SourceWord& known = words_.emplace_back(SourceWord{!carries_meaning(word)});
    known.content = is_taken_for_content(word);
    const bool name =
        text::has_inner_capital(word.form) || word.pos == Pos::kPropn ||
        word.form.find_first_of("0123456789") != std::string::npos ||
        (i > 0 && capitals_mark_names && text::first_letter_case(word.form) == text::LetterCase::kUpper);
    const text::Script script = text::script_of_word(word.form);
    if (name && !same_language) known.rivals = rival_translations(*pair.lexicon, word.form);
    known.may_stay = same_language || script < text::Script::kLetter ||
                     (script == text::Script::kLetter ? name || word.form.size() < 3 || writes_han(from)
                                                      : script == text::Script::kHan && writes_han(to));
    known.may_stay &= known.rivals.empty();
    translations_.push_back(known.exempt ? TranslationStems()
                                         : TranslationStems(*pair.lexicon, word.form, pair.target_stemmer));
  }
}

void WordCheck::exempt(Span bytes, bool may_stay) {
  for (size_t i = 0; i < words_.size(); ++i) {
    if (!sentence_.words[i].span.overlaps(bytes)) continue;
    words_[i].exempt = true;
    words_[i].may_stay |= may_stay;
  }
}

/// A translation may be inflected, part of a compound, or cut into other words than the lexicon has.
bool WordCheck::is_translated(const LinkedPair& pair, size_t word) const {
  for (size_t target = 0; target < pair.target.words.size(); ++target) {
    const std::string& found = pair.target.folded[target];
    if (found == pair.source.folded[word] || affinity(pair.probability(word, target)) >= kLikely) return true;
    for (const std::string& stem : translations_[word].stems) {
      const bool solid = text::is_unspaced(text::script_of_word(stem));
      if (solid ? pair.target.text.substr(pair.target.words[target].begin, found.size() + stem.size())
                          .find(stem) != std::string::npos
                : pair.target.stems[target] == stem)
        return true;
    }
    if (!translations_[word].part_of(found, pair.target.stems[target]).empty()) return true;
  }
  const std::string kanji =
      text::kanji_to_simplified(translations_[word].stems.empty() ? sentence_.words[word].form : "");
  return !kanji.empty() && pair.target.text.find(kanji) != std::string_view::npos;
}

void WordCheck::find_stale(const LinkedPair& pair, const LinkedPair& example, Warnings& warnings) const {
  const std::vector<bool> dropped = words_beyond(example.source, pair.source);
  const std::vector<bool> added = words_beyond(pair.source, example.source);
  const bool unchanged = pair.target.folded == example.target.folded;

  // What the source dropped must be gone from the translation.
  std::optional<Span> kept;
  if (const auto word = find_kept_word(pair, translations_, example)) {
    if (!word->target) {
      warnings.push_back(
          {WarningKind::kStale,
           fmt::format("The source lacks its example's \"{}\", but the translation has dropped nothing.",
                       example.source.words[word->dropped].of(example.source.text))});
      return;
    }
    kept = pair.target.words[*word->target];
    if (!word->explained) {
      warnings.push_back(
          {WarningKind::kStale,
           fmt::format("\"{}\" translates the example's \"{}\", which the source does not have.",
                       kept->of(pair.target.text),
                       example.source.words[word->dropped].of(example.source.text)),
           std::nullopt, kept});
      return;
    }
  }

  if (const auto word = contains(added, true) ? std::nullopt : find_guessed_word(example, dropped)) {
    warnings.push_back({WarningKind::kStale,
                        fmt::format("The memory cannot tell which words translate the example's \"{}\".",
                                    example.source.words[*word].of(example.source.text))});
    return;
  }

  // What it added must have a translation of its own.
  const std::vector<bool> fresh = words_beyond(pair.target, example.target);
  const bool has_new_words = std::ranges::any_of(
      indices(fresh.size()), [&](size_t i) { return fresh[i] && text::has_letters(pair.target.folded[i]); });
  for (size_t word = 0; word < words_.size(); ++word) {
    if (!added[word] || words_[word].exempt ||
        (has_new_words && (!kept || !words_[word].content || !translations_[word].is_usually_translated())))
      continue;
    if (!words_[word].content && !translations_[word].is_usually_translated() && !unchanged) continue;
    // If the example has the word's translation for another reason, it must now be there once more, or be a
    // synonym's.
    const auto is_synonym = [&](alignment::Link link) {
      const auto probability =
          pair.lexicon->probability(pair.source.ids[word], example.target.ids[link.target]);
      return dropped[link.source] && is_rival(probability, example.probability(link.source, link.target));
    };
    if (has_new_words ? is_translated(pair, word) : std::ranges::any_of(example.links, is_synonym)) continue;
    const Span span = pair.source.words[word];
    warnings.push_back(
        {WarningKind::kStale,
         fmt::format(
             "The source has \"{}\" where its example does not, but the translation does not show it.",
             span.of(pair.source.text)),
         span, kept});
    return;
  }
}

Warnings WordCheck::find(const LinkedPair& pair, std::span<const LinkedPair* const> examples) const {
  Warnings warnings;
  for (const LinkedPair* example : examples)
    if (warnings.empty()) find_stale(pair, *example, warnings);
  std::vector<bool> linked(words_.size());
  for (const alignment::Link link : pair.links)
    linked[link.source] = linked[link.source] || text::has_letters(pair.target.folded[link.target]);

  for (size_t i = 0; i < words_.size(); ++i) {
    const SourceWord& word = words_[i];
    const Span span = pair.source.words[i];
    if (!warnings.empty() && warnings[0].source == span) continue;
    const std::string& folded = pair.source.folded[i];
    const auto copy = std::ranges::find(pair.target.folded, folded);
    if (copy == pair.target.folded.end()) {
      // The target's analyser may cut a word of another script into pieces.
      const size_t at = word.may_stay || !text::is_unspaced(text::script_of_word(folded))
                            ? std::string::npos
                            : pair.target.text.find(folded);
      if (at != std::string::npos) warnings.push_back(untranslated(pair, span, Span::at(at, folded.size())));
      if (word.exempt || at != std::string::npos) continue;
      if (auto warning = disputed_name_warning(pair, i, word.rivals)) warnings.push_back(std::move(*warning));
      const bool rare = pair.lexicon->source_frequency(pair.source.ids[i]) <= kRare;
      if (word.content && !linked[i] && (rare || translations_[i].is_usually_translated()) &&
          !is_translated(pair, i) && std::ranges::none_of(examples, [&](const LinkedPair* example) {
            return follows_example(pair, i, *example);
          }))
        warnings.push_back({WarningKind::kOmitted,
                            fmt::format("The translation has nothing for \"{}\".", span.of(pair.source.text)),
                            span});
      continue;
    }
    // Some words are the same in both languages, as the memory's targets show.
    const auto target = static_cast<size_t>(copy - pair.target.folded.begin());
    const auto has_it = [&](const LinkedPair* example) { return contains(example->target.folded, folded); };
    if (word.may_stay || affinity(pair.probability(i, target)) >= kLikely ||
        std::ranges::any_of(examples, has_it))
      continue;
    warnings.push_back(untranslated(pair, span, pair.target.words[target]));
  }
  return warnings;
}

size_t count_spare_words(const LinkedPair& pair) {
  constexpr uint32_t kShortestSpacedWord = 4;
  constexpr uint32_t kShortestUnspacedWord = 2;
  constexpr uint32_t kShortestCompound = 9;
  const auto is_spare = [&](size_t target) {
    const std::string& word = pair.target.folded[target];
    const uint32_t length = text::count_code_points(word);
    const bool unspaced = text::is_unspaced(text::script_of_word(word));
    if (!text::has_letters(word) || length < (unspaced ? kShortestUnspacedWord : kShortestSpacedWord))
      return false;
    // A compound may take all its links from one source word, but that word has likelier translations.
    return std::ranges::none_of(indices(pair.source.words.size()), [&](size_t source) {
      const alignment::LexicalProbability probability = pair.probability(source, target);
      return word == pair.source.folded[source] ||
             (length < kShortestCompound ? affinity(probability) : probability.target_given_source) >= kFirm;
    });
  };
  return std::ranges::count_if(indices(pair.target.words.size()), is_spare);
}

}  // namespace precedent::checks
