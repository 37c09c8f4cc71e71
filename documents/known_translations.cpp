#include "documents/known_translations.h"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "base/ranges.h"
#include "memory/terms.h"
#include "models/alignments.h"
#include "models/pair_model.h"
#include "text/tokens.h"

namespace precedent::documents {
namespace {

using Known = std::vector<alignment::KnownTranslation>;

/// From the words of `document` into the language `to`.
Known known_terms(const MemoryLexicon& lexicon, const Document& document, const std::string& to) {
  constexpr float kChanceOfOneSense = 0.3F;
  const memory::Pair pair{lexicon.memory, document.from, to};
  std::set<std::pair<std::string, std::string>> seen;
  Known known;
  for (const DocumentSegment& segment : document.segments) {
    for (const memory::TermHit& hit : memory::find_terms(lexicon.indexes, pair, segment.source.text)) {
      const std::string words(hit.span.of(segment.source.text));
      for (const std::string& target : hit.targets)
        if (seen.emplace(words, target).second)
          known.push_back({words, target, hit.dictionary ? kChanceOfOneSense : 1});
    }
  }
  return known;
}

/// Every word, and every short run of characters that may be one in a script without spaces.
std::set<std::string> possible_words(const Document& document) {
  constexpr size_t kMostCharacters = 4;
  std::set<std::string> words;
  for (const DocumentSegment& segment : document.segments) {
    const std::vector<text::Token> tokens = text::tokenize(segment.source.text);
    for (size_t first = 0; first < tokens.size(); ++first) {
      if (!tokens[first].is_word()) continue;
      size_t last = first;
      do words.emplace(text::Span{tokens[first].span.begin, tokens[last].span.end}.of(segment.source.text));
      while (tokens[last].kind == text::TokenKind::kCharacter &&
             ++last < std::min(tokens.size(), first + kMostCharacters) &&
             tokens[last].kind == text::TokenKind::kCharacter);
    }
  }
  return words;
}

Known known_words(const alignment::WordAligner& aligner, const Document& document) {
  constexpr size_t kTranslationsOfWord = 4;
  Known known;
  for (const std::string& word : possible_words(document)) {
    for (const auto& [target, probability] : aligner.translations(word, kTranslationsOfWord))
      known.push_back(
          {word, target, std::sqrt(probability.target_given_source * probability.source_given_target)});
  }
  return known;
}

void append_reversed(Known& known, Known reversed) {
  for (alignment::KnownTranslation& one : reversed) std::swap(one.source, one.target);
  append(known, reversed);
}

}  // namespace

Known known_translations(const MemoryLexicon& lexicon, const Document& source, const Document& target,
                         std::vector<std::string>& warnings) {
  Known known = known_terms(lexicon, source, target.from);
  append_reversed(known, known_terms(lexicon, target, source.from));
  const std::vector<memory::Pair> pairs = memory::pairs_holding({lexicon.memory}, source.from, target.from);
  if (pairs.empty()) {
    if (known.empty())
      warnings.push_back(fmt::format(
          "\"{}\" has no entries in these languages, and no terms of these documents", lexicon.memory.name));
    return known;
  }
  const memory::Pair& pair = pairs[0];
  lexicon.models.with_training_state(pair, [&](const models::TrainingState& state) {
    if (const schema::StoredModel* model = state.find(pair.from, pair.to)) {
      append(known, known_words(lexicon.models.alignments(pair, *model)->aligner(), source));
    } else if (const schema::StoredModel* reverse = state.find(pair.to, pair.from)) {
      append_reversed(known,
                      known_words(lexicon.models.alignments(pair.reversed(), *reverse)->aligner(), target));
    } else if (const auto provisional = lexicon.models.pair_model(pair)) {
      append(known, known_words(provisional->aligner(), source));
    } else {
      warnings.push_back(
          fmt::format("\"{}\" is not trained, so only its terms were used", lexicon.memory.name));
    }
  });
  return known;
}

}  // namespace precedent::documents
