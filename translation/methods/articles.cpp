#include "translation/methods/articles.h"

#include "base/ranges.h"
#include "decoder/fluency.h"
#include "language/function_words.h"
#include "text/folding.h"
#include "text/word_lists.h"

namespace precedent::translation {
namespace {

using language::Pos;

/// Whether the words end in a common noun that no demonstrative, number or possessor comes before.
bool is_bare_noun(const language::Sentence& query, text::Span words) {
  const language::Word& head = query.words[words.end - 1];
  const auto phrase = std::span(query.words).subspan(words.begin, words.size());
  const bool has_clause = std::ranges::count(phrase, Pos::kVerb, &language::Word::pos) > 0;
  const bool is_name =
      std::ranges::any_of(phrase.last(std::min<size_t>(2, phrase.size())),
                          [](const language::Word& word) { return word.pos == Pos::kPropn; });
  return (head.pos == Pos::kNoun || language::is_noun_suffix(head)) && !is_name &&
         (has_clause || !language::has_pos(phrase.front(), {Pos::kPron, Pos::kDet, Pos::kNum, Pos::kPropn}));
}

}  // namespace

std::string missing_article(const PairResources& resources, const language::Sentence& query, text::Span words,
                            const language::Sentence& example_target, uint32_t replaced) {
  const memory::Pair& pair = resources.pair;
  const auto articles = text::word_list(pair.to, "articles");
  const std::string old = text::lower_case(example_target.words[replaced].form);
  const bool was_definite = contains(text::word_list(pair.to, "pronouns"), old) ||
                            contains(text::word_list(pair.to, "determiners"), old) ||
                            language::has_pos(example_target.words[replaced], {Pos::kPron, Pos::kDet});
  if (articles.empty() || !text::word_list(pair.from, "articles").empty() || !was_definite ||
      contains(articles, old) || !is_bare_noun(query, words))
    return {};
  const auto nouns = resources.model->aligner().translations(query.words[words.end - 1].form, 1);
  if (nouns.empty()) return {};
  decoder::FluencyScorer scorer(resources.model->decoder());
  return std::ranges::max(articles, {}, [&](const std::string& article) {
    return scorer.log_probability(std::array<std::string_view, 2>{article, nouns[0].word}, replaced == 0);
  });
}

}  // namespace precedent::translation
