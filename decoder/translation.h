#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/progress.h"
#include "decoder/features.h"
#include "language/sentence.h"
#include "text/entry.h"

// The options and the result of Model::translate(), which translation/ fills in and reads. Spans count words
// unless they are said to count bytes.

namespace precedent::decoder {

/// A target word, or the place for the translation of some source words.
struct SuppliedSymbol {
  std::string word;   ///< Written as given, but for a capital at the start of a sentence. Empty for a gap.
  text::Span source;  ///< What the gap translates. For a word, optionally, what it is linked to.
};

/// A rule for one place in one sentence: a term, another method's fragment, or an example with gaps to fill.
struct SuppliedRule {
  enum class Use : uint8_t {
    kOffered,  ///< A word from a dictionary, which competes with the model's own rules.
    /// A term, without gaps. Its words must be in the output, but one of the model's rules may write them. Of
    /// those that cross, the first is kept; those with the same source are alternatives.
    kForced,
    /// A chunk or unit. If the model has the same rule, that one is used, with these features added.
    kFragment,
    kExample,  ///< What is kept of an example. The caller has seen to it that it respects the terms.
    kFrame,    ///< The same for the whole sentence. Its best translations are listed apart.
  };

  text::Span source;
  /// Any number of gaps, of any length, which lie within `source` and do not overlap.
  std::vector<SuppliedSymbol> target;
  Use use = Use::kOffered;
  int tag = 0;  ///< Comes back in Step::tag.
  std::vector<text::EntryId> examples;
  Features features;  ///< Added to those that follow from its words.

  bool is_forced() const { return use == Use::kForced; }
  bool is_of_example() const { return use == Use::kExample || use == Use::kFrame; }
  /// In the source's order.
  std::vector<text::Span> gaps() const;
  /// The source words outside its gaps.
  std::vector<uint32_t> own_words() const;
};

struct DecodeOptions {
  Settings settings;  ///< Model::default_settings(), or what tune() gave.
  /// When it passes, the rest of the sentence is done by the cheapest search.
  Deadline deadline;
  unsigned pop_limit = 0;      ///< Hypotheses tried for each span; 0 for the default.
  size_t n_best = 1;           ///< Distinct translations wanted.
  size_t n_best_of_frame = 3;  ///< And as many for each frame.
  bool explain = true;         ///< Whether to fill in Translation::steps and role_orders.
  bool mend = true;            ///< Whether to mend punctuation, and the places where two rules meet.

  std::vector<SuppliedRule> rules;
  /// Whether a target word is to be avoided, as a forbidden term is. May be empty.
  std::function<bool(std::string_view)> is_forbidden;
  std::vector<text::EntryId> leave_out;  ///< No rule is taken from these entries.
};

struct TargetWord {
  text::Span bytes;              ///< In Translation::text.
  std::vector<uint32_t> source;  ///< The source words that it is linked to, in order.
  int step = -1;                 ///< The one of Translation::steps that wrote it.
};

enum class RuleKind : uint8_t {
  kPhrase,
  kGapped,
  kLong,
  kTreelet,
  kSupplied,
  kCopied,  ///< A placeable or an unknown word, passed through or respelt.
  kGlue,
  kJoin,
  kAttachment,
};

/// One use of a rule. Joins in source order are not listed.
struct Step {
  RuleKind kind = RuleKind::kPhrase;
  text::Span source;  ///< With its gaps.
  text::Span target;
  std::string rule;                     ///< As "X1 公布 了 X2 -> X1 announced X2".
  std::vector<text::EntryId> examples;  ///< A few that it was taken from, closest first.
  int tag = 0;
};

/// How a predicate and its arguments were ordered.
struct RoleOrder {
  uint32_t predicate = 0;    ///< A source word.
  std::string source_order;  ///< As "S O V".
  std::string target_order;
  float probability = 0;
};

struct Translation {
  std::string text;  ///< Finished: case, spacing and placeables are right.
  std::vector<TargetWord> words;
  Features features;
  float score = 0;
  std::vector<Step> steps;  ///< Outer rules before those in their gaps.
  std::vector<RoleOrder> role_orders;
  bool hurried = false;  ///< The deadline passed.
  int frame = 0;         ///< The tag of the frame that it fills, if any.

  /// The examples of all steps, without repeats; those that gave the most words come first.
  std::vector<text::EntryId> examples() const;
};

}  // namespace precedent::decoder
