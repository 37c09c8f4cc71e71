#pragma once

#include <optional>
#include <vector>

#include "translation/methods/query.h"

// Turns a stored example into a decoder rule that keeps part of its translation and leaves gaps for the rest.
// The methods `repair` and `examples` each decide what to keep, and share this step.

namespace precedent::translation {

/// Words of an example and the words of the query that stand in their place.
struct Correspondence {
  text::Span example;
  text::Span query;
};

/// How an example is to be adapted to a query. Repair and recursion each plan this in their own way.
struct AdaptationPlan {
  /// What the example's other words translate to is left out.
  Correspondence whole;
  /// The parts that keep their translation, in order on both sides. All between them is translated anew. An
  /// empty part only divides what is on its two sides into two gaps.
  std::vector<Correspondence> kept;
  /// Words of the query that have no counterpart, and go before the translation of some of the example's.
  std::vector<Correspondence> lifted;
  /// New words with nothing to replace take over a neighbour's place: the one on their left, or right.
  bool lean_left = false;
};

/// The example's translation as a rule, with a gap for each stretch of the query that is new. Words
/// that are tied to a changed one by their links, or that translate a term or an approved fragment in another
/// way, change too. Nothing when no word of the translation would be left.
std::optional<ProposedRule> adapt_example(const PairResources& resources, const Example& example,
                                          const Query& query, AdaptationPlan plan);

/// `plan` without what it keeps inside a new phrase. By the query's tree, a function word is inside one if
/// its head is changed, and that word's head too.
AdaptationPlan widened_to_phrases(AdaptationPlan plan, const language::Sentence& query);

/// Whether two rules write the same for the same words.
bool is_same_rule(const ProposedRule& a, const ProposedRule& b);

}  // namespace precedent::translation
