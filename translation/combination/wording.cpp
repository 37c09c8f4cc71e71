#include "translation/combination/wording.h"

#include <set>

#include "base/ranges.h"
#include "checks/words.h"
#include "text/brackets.h"
#include "text/elision.h"
#include "text/folding.h"
#include "text/scripts.h"
#include "text/word_lists.h"
#include "translation/methods/answers.h"

namespace precedent::translation {
namespace {

using text::Span;

// In words of the query.
constexpr uint32_t kLongestPieceSource = 4;
constexpr uint32_t kLongestSubstitution = 10;
constexpr uint32_t kLongestFunctionWord = 4;  ///< Bytes.
/// A stretch that is longer than the one it replaces by more than this, and by half, says something more.
constexpr size_t kSpareBytes = 6;

bool is_unlinked(const Wording& wording, uint32_t word) {
  return word < wording.words.size() &&
         std::ranges::count(wording.links, word, &alignment::Link::target) == 0;
}

/// The stretch alone, and with a short unlinked word before it, such as an article.
std::vector<Span> with_unlinked_neighbour(const Wording& wording, Span tight) {
  if (!is_unlinked(wording, tight.begin - 1) || wording.words[tight.begin - 1].size() > kLongestFunctionWord)
    return {tight};
  return {tight, {tight.begin - 1, tight.end}};
}

/// Whether the stretch is all that translates some words of the query. A content word with no link may have
/// its translation elsewhere, and a long unlinked word beside the stretch may be a part of it.
bool is_whole_translation(const Wording& wording, Span target, const language::Sentence& query, Span source) {
  for (uint32_t word = source.begin; word < source.end; ++word)
    if (checks::is_taken_for_content(query.words[word]) &&
        std::ranges::count(wording.links, word, &alignment::Link::source) == 0)
      return false;
  const auto is_loose = [&](uint32_t word) {
    return is_unlinked(wording, word) && wording.words[word].size() > kLongestFunctionWord;
  };
  return !target.empty() && !is_loose(target.begin - 1) && !is_loose(target.end);
}

/// Whether the word's form depends on how the next one starts, as those of "le" and "l'" do.
bool depends_on_next(std::string_view word, std::string_view language) {
  if (word.ends_with('\'') || word.ends_with("’")) return true;
  return std::ranges::any_of(text::word_list(language, "before_vowels"), [&](std::string_view rule) {
    return rule.substr(0, rule.find('>')) == word || rule.substr(rule.find('>') + 1) == word;
  });
}

/// A piece of the engine's answer stands for the words that it is linked to, and no longer for the whole
/// query.
void narrow_to_links(Origin& origin, const std::vector<text::SpanLink>& links) {
  Span hull{UINT32_MAX, 0};
  for (const text::SpanLink& link : links)
    if (link.target.overlaps(origin.target))
      hull = {std::min(hull.begin, link.source.begin), std::max(hull.end, link.source.end)};
  if (hull.end > 0) origin.source = hull;
}

class SubstitutionCheck {
 public:
  SubstitutionCheck(const Wording& base, const Wording& donor, std::string_view language)
      : base_(base), donor_(donor), language_(language) {}

  bool fits(Span replaced, Span taken) const {
    const Span bytes = base_.bytes_of(replaced);
    const std::string_view old_text = bytes.of(base_.answer.translation.text);
    const std::string_view new_text = donor_.bytes_of(taken).of(donor_.answer.translation.text);
    const auto is_inside = [&](const text::InlineTag& tag) {
      return bytes.begin < tag.offset && tag.offset < bytes.end;
    };
    return (replaced.begin == 0) == (taken.begin == 0) &&
           !std::ranges::equal(words_of(base_, replaced), words_of(donor_, taken)) &&
           std::ranges::none_of(base_.answer.translation.tags, is_inside) &&
           text::has_unpaired_mark(old_text) == text::has_unpaired_mark(new_text) &&
           std::max(old_text.size(), new_text.size()) <=
               std::min(old_text.size(), new_text.size()) * 3 / 2 + kSpareBytes &&
           is_spaced_alike(replaced.begin, taken.begin, -1) &&
           is_spaced_alike(replaced.end - 1, taken.end - 1, 1) &&
           (replaced.begin == 0 || may_meet(replaced.begin - 1, taken.begin, true)) &&
           (replaced.end == base_.words.size() || may_meet(replaced.end, taken.end - 1, false));
  }

 private:
  static std::span<const std::string> words_of(const Wording& wording, Span words) {
    return std::span(wording.folded).subspan(words.begin, words.size());
  }

  /// The spaces around a stretch stay. So where it has a mark at an edge, both must have had a space there,
  /// or neither.
  bool is_spaced_alike(uint32_t old_word, uint32_t new_word, int side) const {
    const auto is_mark = [](const std::string& word) {
      return text::script_of_word(word) == text::Script::kSymbol;
    };
    const auto has_space = [side](const Wording& wording, uint32_t word) {
      const uint32_t other = word + side;
      return other < wording.words.size() &&
             wording.words[std::min(word, other)].end < wording.words[std::max(word, other)].begin;
    };
    return is_mark(base_.folded[old_word]) == is_mark(donor_.folded[new_word]) &&
           (!is_mark(base_.folded[old_word]) || has_space(base_, old_word) == has_space(donor_, new_word));
  }

  /// Whether a kept word and a new one may be neighbours: each had a neighbour of that kind before.
  bool may_meet(uint32_t kept, uint32_t fresh, bool kept_is_first) const {
    const Wording& first = kept_is_first ? base_ : donor_;
    const uint32_t word = kept_is_first ? kept : fresh;
    const std::string& next = kept_is_first ? donor_.folded[fresh] : base_.folded[kept];
    if (next == first.folded[word]) return false;
    const auto is_joined = [](const Wording& wording, uint32_t before) {
      return wording.folded[before].ends_with('\'') || wording.folded[before].ends_with("’");
    };
    if (!kept_is_first && is_joined(base_, kept - 1) != is_joined(donor_, fresh)) return false;
    return !depends_on_next(first.folded[word], language_) ||
           (word + 1 < first.folded.size() && text::onset_of(first.folded[word + 1]) == text::onset_of(next));
  }

  const Wording& base_;
  const Wording& donor_;
  std::string_view language_;
};

}  // namespace

Wording::Wording(Answer whole, std::vector<Span> words, const language::Sentence& query)
    : answer(std::move(whole)),
      words(std::move(words)),
      folded(mapped(this->words, [&](Span word) { return text::fold(word.of(answer.translation.text)); })),
      links(alignment::to_word_links(answer.links, models::word_spans(query), this->words)) {}

Wording Wording::split(Answer whole, const language::Analyser& target, const language::Sentence& query) {
  std::vector<text::Span> spans = target.split(whole.translation.text);
  return {std::move(whole), std::move(spans), query};
}

text::Span Wording::translation_of(Span source) const {
  Span target{UINT32_MAX, 0};
  for (const alignment::Link link : links)
    if (source.contains(Span::at(link.source, 1)))
      target = {std::min<uint32_t>(target.begin, link.target), std::max(target.end, link.target + 1U)};
  const auto leaves = [&](alignment::Link link) {
    return target.contains(Span::at(link.target, 1)) && !source.contains(Span::at(link.source, 1));
  };
  return target.end == 0 || std::ranges::any_of(links, leaves) ? Span{} : target;
}

std::vector<EnginePiece> pieces_of(const Wording& engine, const language::Sentence& query) {
  const std::vector<std::string> words = models::word_strings(query);
  const auto is_linked = [&](uint32_t word) {
    return std::ranges::count(engine.links, word, &alignment::Link::source) > 0;
  };
  std::vector<EnginePiece> pieces;
  for (uint32_t begin = 0; begin < words.size(); ++begin) {
    for (uint32_t end = begin + 1; end <= std::min<size_t>(words.size(), begin + kLongestPieceSource);
         ++end) {
      const Span target = engine.translation_of({begin, end});
      // The capital of the first word is the sentence's.
      if (target.empty() || (target.begin == 0 && begin > 0) || !is_linked(begin) || !is_linked(end - 1))
        continue;
      pieces.push_back({{words.begin() + begin, words.begin() + end},
                        std::string(engine.bytes_of(target).of(engine.answer.translation.text))});
    }
  }
  return pieces;
}

std::vector<Substitution> list_substitutions(const Wording& base, const Wording& donor,
                                             const language::Sentence& query, std::string_view language) {
  const SubstitutionCheck check(base, donor, language);
  std::set<std::pair<Span, Span>> seen;
  std::vector<Substitution> found;
  for (uint32_t size = 1; size <= kLongestSubstitution; ++size) {
    for (uint32_t begin = 0; begin + size <= query.words.size(); ++begin) {
      const Span source = Span::at(begin, size);
      const Span old_words = base.translation_of(source);
      const Span new_words = old_words.empty() ? Span{} : donor.translation_of(source);
      if (!is_whole_translation(donor, new_words, query, source) ||
          !is_whole_translation(base, old_words, query, source))
        continue;
      for (const Span replaced : with_unlinked_neighbour(base, old_words))
        for (const Span taken : with_unlinked_neighbour(donor, new_words))
          if (seen.emplace(replaced, taken).second && check.fits(replaced, taken))
            found.push_back({source, replaced, &donor, taken});
    }
  }
  return found;
}

Answer substitute(const Wording& base, std::vector<Substitution> substitutions) {
  Answer answer = base.answer;
  answer.warnings.clear();
  answer.agreeing_methods.clear();
  answer.decoder_score.reset();
  std::ranges::sort(substitutions, std::greater(), &Substitution::replaced);
  for (const Substitution& one : substitutions)
    splice(answer, base.bytes_of(one.replaced), part_of(one.donor->answer, one.donor->bytes_of(one.taken)),
           0);
  std::ranges::sort(answer.links);
  for (Origin& origin : answer.origins)
    if (origin.kind == Origin::Kind::kEngine) narrow_to_links(origin, answer.links);
  list_examples(answer);
  append_missing(answer.examples,
                 base.answer.method == kEngineMethod ? base.answer.examples : std::vector<text::EntryId>());
  return answer;
}

}  // namespace precedent::translation
