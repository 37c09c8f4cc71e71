#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "language/sentence.h"

// The first step of Fang and Cao's transformation: which words stand on one level, and which below others.
namespace precedent::alignment {

/// How a word's level relates to that of its head.
enum class Bond : uint8_t {
  kSame,         ///< Both are constants of one unit: "works for".
  kArgument,     ///< It is lower, and fills a variable of the head's unit.
  kSubject,      ///< An argument that makes that unit a clause.
  kWraps,        ///< It is higher, and the head fills its variable: "my X1".
  kWrapsClause,  ///< It wraps the unit that the head is an argument of.
};

struct Attachment {
  int word = 0;
  int head = 0;
  Bond bond = Bond::kSame;
};

/// Strongest first. Those that would give a unit two heads, or close a cycle, give way.
using Levels = std::vector<Attachment>;

/// What a type of Link Grammar link says of the levels of its two words.
struct LinkRule {
  enum class Head : uint8_t { kLeft, kRight, kNeither };

  Head head = Head::kNeither;
  Bond bond = Bond::kSame;
  int priority = 0;  ///< Lower is stronger.
};

/// By the label's capitals, and its first subscript where that matters. Nothing for an unknown type.
std::optional<LinkRule> link_rule(std::string_view label);

/// For an English sentence. Nothing when Link Grammar finds no complete linkage in time.
std::optional<Levels> levels_from_link_grammar(const language::Sentence& sentence);
/// From Universal Dependencies, shaped to agree with the above: adpositions, copulas, modals and conjunctions
/// govern the words that they depend on there.
Levels levels_from_dependencies(const language::Sentence& sentence);

}  // namespace precedent::alignment
