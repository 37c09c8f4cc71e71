#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "language/sentence.h"

namespace precedent::language {

/// A parsed sentence, with the dependents of each word at hand.
struct RoleContext {
  explicit RoleContext(const Sentence& sentence);

  const std::vector<Word>& words;
  std::vector<std::vector<int>> children;
};

/// Rules that turn a label on an argument, such as its dependency relation, into a role. The first rule that
/// fits decides. resources/roles/dependencies.tsv explains the columns.
class RoleTable {
 public:
  /// Throws Failure::kBadInput with `name` and the line.
  RoleTable(std::string_view text, const std::string& name);
  /// The table for the labels of PropBank and of Japanese case frames.
  static const RoleTable& for_other_labels();

  /// Nothing when the word is no argument.
  std::optional<Role> role(std::string_view label, const RoleContext& context, int predicate,
                           int argument) const;

 private:
  /// Each list is empty when anything will do.
  struct Rule {
    std::vector<std::string> labels;
    std::vector<std::string> predicates;
    std::vector<std::string> arguments;
    std::optional<Role> role;
  };

  std::vector<Rule> rules_;
};

}  // namespace precedent::language
