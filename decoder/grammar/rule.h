#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

#include "decoder/grammar/input.h"
#include "decoder/support/arena.h"
#include "decoder/support/range.h"

// The rules that Grammar makes and Chart applies, and the edges that place them on the input. A rule does not
// store its source side: that is the words and gaps of its edge, together called its source symbols.

namespace precedent::decoder {

inline constexpr size_t kMaxSourceSymbols = 16;

struct TargetSymbol {
  enum class Kind : uint8_t {
    kWord,     ///< Of the target vocabulary.
    kLiteral,  ///< `text`, from the caller.
    kRespelt,  ///< `text`, made from the source.
    kCopy,     ///< The source word that it is linked to, which the language model sees as `word`.
    kGap,
  };

  Kind kind = Kind::kWord;
  uint16_t links = 0;  ///< A bit for each source symbol.
  uint32_t word = 0;   ///< For a gap, its number in source order.
  std::string_view text;
};

struct Rule {
  /// The target words before a gap, or after the last.
  struct Run {
    LmState words;
    int gap = -1;
  };
  /// Two source symbols that change places.
  struct Swap {
    uint8_t first = 0;
    uint8_t second = 0;
  };

  float score = 0;  ///< Of `features`, in which each run is scored as if nothing came before it.
  RuleKind kind = RuleKind::kPhrase;
  std::span<const Run> runs;
  std::span<const Swap> swaps;
  std::span<const TargetSymbol> target;
  std::span<const text::EntryId> examples;
  const SuppliedRule* supplied = nullptr;  ///< The caller's rule that it is, or that was merged into it.
  Features features;
};

/// Rules with one source side, about the best first.
using RuleSet = std::span<const Rule* const>;

/// A place in the input where a set of rules applies.
struct Edge {
  RuleSet rules;
  Range range;
  std::span<const Range> gaps;
  bool broken = false;   ///< It cuts across the dependency tree.
  Edge* next = nullptr;  ///< Another with the same range.

  /// What each source symbol covers, for an edge with no more than kMaxSourceSymbols.
  std::array<Range, kMaxSourceSymbols> symbols() const;
};

/// The text that `symbol`, which is not a gap, writes at `edge`.
std::string_view symbol_text(const TargetSymbol& symbol, const Edge& edge, const Input& input,
                             const ModelData& model);

/// Stands for the place in a rule's target of a source symbol that has no link.
inline constexpr size_t kUnlinkedPlace = SIZE_MAX;

/// Calls `visit(first, second)` for each two source symbols that the target has in the other order. `places`
/// has where the first target symbol linked to each stands; one without links moves with the one before it.
template <typename Visit>
void for_each_swap(std::span<size_t> places, const Visit& visit) {
  const auto linked = std::ranges::find_if(places, [](size_t place) { return place != kUnlinkedPlace; });
  if (linked == places.end()) return;
  size_t last = *linked;
  for (size_t second = 0; second < places.size(); ++second) {
    last = places[second] = places[second] == kUnlinkedPlace ? last : places[second];
    for (size_t first = 0; first < second; ++first)
      if (places[first] > last) visit(first, second);
  }
}

/// Completes rules in an arena.
class RuleFactory {
 public:
  RuleFactory(const ModelData& model, const Weights& weights, Arena& arena)
      : model_(model), weights_(weights), arena_(arena) {}

  const ModelData& model() const { return model_; }
  Arena& arena() const { return arena_; }
  /// Gives `rule` its target, the features that follow from that, and its score. Swaps are read from the
  /// links, if there are `source_symbols`.
  const Rule* finish(const Rule& rule, std::span<const TargetSymbol> target, size_t source_symbols) const;
  /// A rule of two gaps and no words.
  const Rule* join(RuleKind kind, bool swapped) const;
  /// Sorts `rules`, best first, and copies them to the arena.
  RuleSet make_set(std::vector<const Rule*>& rules) const;

 private:
  std::span<const Rule::Swap> find_swaps(std::span<const TargetSymbol> target, size_t source_symbols) const;

  const ModelData& model_;
  const Weights& weights_;
  Arena& arena_;
};

}  // namespace precedent::decoder
