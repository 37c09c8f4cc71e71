#pragma once

#include "translation/methods/query.h"

// A translation seen as words with links, and the places where a stretch of one can stand in for a stretch of
// another, since both translate the same words of the query. Spans count words.

namespace precedent::translation {

struct Wording {
  /// `words` are those of the answer's text, in bytes.
  Wording(Answer whole, std::vector<text::Span> words, const language::Sentence& query);
  static Wording split(Answer whole, const language::Analyser& target, const language::Sentence& query);

  Answer answer;
  std::vector<text::Span> words;
  std::vector<std::string> folded;
  alignment::Links links;

  text::Span bytes_of(text::Span stretch) const {
    return {words[stretch.begin].begin, words[stretch.end - 1].end};
  }
  /// The stretch that translates some words of the query and no others. Empty if there is none.
  text::Span translation_of(text::Span source) const;
};

/// The short stretches of the engine's answer that translate words of the query by themselves.
std::vector<EnginePiece> pieces_of(const Wording& engine, const language::Sentence& query);

/// Words of one translation in place of another's.
struct Substitution {
  text::Span source;
  text::Span replaced;
  const Wording* donor = nullptr;
  text::Span taken;
};

/// Those that change `base`, keep its tags, and fit their neighbours in spacing, capitals and elision.
/// `language` is the target's. The time is about the product of the query's length and the answers'.
std::vector<Substitution> list_substitutions(const Wording& base, const Wording& donor,
                                             const language::Sentence& query, std::string_view language);

/// The substitutions must not overlap. Each stretch keeps the origins that it had. The result has no
/// warnings.
Answer substitute(const Wording& base, std::vector<Substitution> substitutions);

}  // namespace precedent::translation
