#pragma once

#include <array>
#include <optional>
#include <unordered_map>
#include <vector>

#include "alignment/fragments/pattern.h"
#include "alignment/fragments/set.h"
#include "base/key_table.h"

// A chart of every way to parse each span of a sentence into nested units, by their source forms alone.
// translate_by_units() searches it for the best translations, and the decoder is offered its units.

namespace precedent::alignment {

/// A source form laid over some words of a sentence.
struct UnitMatch {
  static constexpr uint64_t kCopied = kEmptyKey;

  uint64_t key = kCopied;  ///< Of the form. A copied word has none.
  std::array<text::Span, kMaxVariables> variables{};
  uint32_t variable_count = 0;
  auto operator<=>(const UnitMatch&) const = default;
};

class UnitForest {
 public:
  static constexpr size_t kLongestSentence = 40;

  /// What may fill a variable.
  enum class Fillers : uint8_t { kUnits, kAnyWords };

  /// Only the sentence's words are needed. One that is too ambiguous to parse in bounded time gets no matches
  /// for its whole length.
  UnitForest(const FragmentSet& units, const language::Sentence& sentence, Fillers fillers = Fillers::kUnits);

  const std::vector<UnitMatch>& matches(text::Span words) const { return cells_[cell(words)]; }
  /// For the key of any match.
  const std::vector<FragmentChoice>& choices(uint64_t key) const { return choices_.at(key); }
  /// Numbers the spans, from 0 to below cells().
  size_t cell(text::Span words) const { return words.begin * (words_.size() + 1) + words.end; }
  size_t cells() const { return cells_.size(); }

 private:
  bool has_prefix(uint64_t key);
  void visit(const UnitMatch& match, text::Span covered);
  void visit_variable(UnitMatch match, uint32_t begin, text::Span variable);

  const FragmentSet& units_;
  Fillers fillers_;
  std::vector<Symbols> words_;
  std::vector<std::vector<UnitMatch>> cells_;
  std::unordered_map<uint64_t, std::vector<FragmentChoice>> choices_;
  KeyMap<std::optional<bool>> prefixes_;  ///< The same few keys are asked for at many places.
  size_t steps_ = 0;
};

}  // namespace precedent::alignment
