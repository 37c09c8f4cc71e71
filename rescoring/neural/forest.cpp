#include "rescoring/neural/forest.h"

#include "base/hash.h"
#include "base/key_table.h"

namespace precedent::rescoring {

Forest::Forest(std::span<const std::vector<uint64_t>> sequences) : nodes(sequences.size()) {
  KeyMap<int> known;  // One more than the node.
  for (uint32_t position = 0;; ++position) {
    for (uint32_t sequence = 0; sequence < sequences.size(); ++sequence) {
      if (position >= sequences[sequence].size()) continue;
      const int parent = position == 0 ? -1 : nodes[sequence].back();
      int& node = known[mix(sequences[sequence][position], parent + 1)];
      if (node == 0) {
        parents.push_back(parent);
        origins.push_back({sequence, position});
        node = static_cast<int>(size());
      }
      nodes[sequence].push_back(node - 1);
    }
    if (levels.back() == static_cast<int>(size())) return;
    levels.push_back(static_cast<int>(size()));
  }
}

}  // namespace precedent::rescoring
