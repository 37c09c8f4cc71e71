#pragma once

#include <cstdint>
#include <span>
#include <vector>

// Several sequences as a prefix tree, so that a recurrent layer does what they begin with only once. The
// candidates for one sentence share most of their words.

namespace precedent::rescoring {

/// A node is a distinct prefix. Nodes are numbered level by level, so each level is one matrix product.
struct Forest {
  /// A sequence that has the node, and the position of its last item.
  struct Origin {
    uint32_t sequence = 0;
    uint32_t position = 0;
  };

  /// Items are compared by these hashes.
  explicit Forest(std::span<const std::vector<uint64_t>> sequences);

  size_t size() const { return parents.size(); }

  std::vector<int> parents;  ///< -1 for a root.
  std::vector<Origin> origins;
  std::vector<int> levels{0};           ///< The first node of each level, and then the number of nodes.
  std::vector<std::vector<int>> nodes;  ///< By sequence and position.
};

}  // namespace precedent::rescoring
