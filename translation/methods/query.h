#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "checks/terms.h"
#include "memory/indexes.h"
#include "memory/matches.h"
#include "memory/terms.h"
#include "models/fragments/fragments.h"
#include "models/pair_model.h"
#include "models/structure_index.h"
#include "translation/answer.h"
#include "translation/methods/features.h"

// What the methods of translation work from: an analysed sentence with its matches and terms, and all that
// the memory has for its direction. Spans count words unless they are said to count bytes.

namespace precedent::translation {

/// Some words of a query, and what the outside engine has made of them.
struct EnginePiece {
  std::vector<std::string> source;
  std::string target;
};

/// The indexes and models of one direction, as they were when a request began.
struct PairResources {
  memory::Indexes& indexes;
  const memory::Pair& pair;
  std::shared_ptr<const models::PairModel> model;
  std::shared_ptr<const models::TrainingState> training;
  std::shared_ptr<const models::Fragments> fragments;
  std::shared_ptr<const models::StructureIndex> structures;
  std::vector<text::EntryId> held_out;  ///< Entries set aside for tuning, ascending.
  std::span<const EnginePiece> engine_pieces;
  bool one_method = false;  ///< Whether a method runs alone.

  /// Among the others, in a memory of some size, a method's far-fetched candidates hardly ever win.
  bool calls_for_wide_search() const {
    constexpr size_t kMostWordsSearchedWidely = 20'000;
    return one_method || model->aligner().source_size() <= kMostWordsSearchedWidely;
  }

  /// Gets the models, unless it has them. False for a large memory that is untrained.
  bool load(models::Models& models, bool with_structures = true);
  bool is_held_out(text::EntryId id) const;
  /// The closest entries by the `tm` metric, best first. Methods are given them without_markup().
  std::vector<memory::Match> matches(const memory::LookupQuery& query, int min_score, int limit) const;
};

/// A rule for the decoder, with what is needed to explain its use.
struct ProposedRule {
  decoder::SuppliedRule rule;
  Origin::Kind kind = Origin::Kind::kExample;
  std::string detail;
  /// For each word of the rule, what stood between it and the symbol before in the text that both came from.
  std::vector<std::optional<std::string>> spaces;
  // For a frame: the method that the translations which fill it belong to, and their features.
  MethodName method = kNoMethod;
  std::optional<Features> frame_features;
};

/// How a curator wants some words of a query translated, by an approved chunk or unit.
struct ApprovedWording {
  std::vector<uint32_t> words;
  std::vector<std::vector<std::string>> targets;  ///< The folded words of each approved translation.

  bool is_in(std::string_view translation) const;
};

/// An approved term in a query.
struct RequiredTerm {
  text::Span words;
  checks::TermRule rule;
};

/// Weaker matches are not repaired, and tell nothing about a candidate.
inline constexpr int kWeakestUsefulMatch = 50;
/// A match this close shows how its translator would word the query.
inline constexpr int kCloseMatch = 70;
/// How many fuzzy matches a Query should have.
inline constexpr int kMatchesUsed = 4;
/// A chunk that was seen less often is used only if a curator has approved it.
inline constexpr size_t kFewestChunkExamples = 2;

/// The matches with no HTML or Markdown in their texts, which methods must not take for words.
std::vector<memory::Match> without_markup(std::vector<memory::Match> matches, text::LocalePair locales);

/// A run of placeholders hardly lowers a score, so a short text can match an entry of any length. Such an
/// entry is no example, and comparing its two sides word by word takes time that grows with the square of its
/// size.
bool is_too_long_for(std::string_view text, std::string_view source, std::string_view target);

/// From 0 for a match that is barely useful to 1 for an exact one.
double closeness(const memory::Match& match);

/// A stored pair as it is seen beside one query: tagged and linked.
struct Example : models::AlignedPair {
  alignment::Links companions;  ///< By find_companions().
};

/// A sentence to translate. For one thread at a time.
struct Query {
  language::Sentence sentence;
  std::vector<memory::Match> matches;
  std::vector<RequiredTerm> terms;       ///< They do not overlap.
  std::vector<ProposedRule> term_rules;  ///< Forced for `terms`, and offered for words that the memory lacks.
  std::vector<ApprovedWording> approved;
  std::vector<ProposedRule> approved_rules;
  checks::TermCheck term_check;        ///< With the forbidden terms too.
  std::vector<text::Span> placeables;  ///< The words of each value, placeholder or the like.
  mutable std::deque<Example> analysed_examples;

  /// Analyses a stored pair, unless a method or a check has asked for it before.
  const Example& example(const PairResources& resources, const models::TextPair& texts) const;
};

/// How deep a query is analysed for these parts of the decoder and for the other methods.
language::Depth depth_for(const models::PairModel& model, const decoder::Parts& parts);

/// Analyses `text` to `depth`, and finds its terms and its approved chunks and units. Matches that are many
/// times as long as it are left out.
Query prepare_query(const PairResources& resources, std::string_view text, std::vector<memory::Match> matches,
                    language::Depth depth);

/// A rule without gaps that writes `text`, spaced as it is.
ProposedRule propose_text(const PairResources& resources, text::Span source, std::string_view text);

}  // namespace precedent::translation
