#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

#include "base/progress.h"
#include "base/timestamp.h"
#include "decoder/features.h"
#include "engine/engine.h"
#include "memory/indexes.h"
#include "memory/pair.h"
#include "models/models.h"
#include "schema/author.h"

// Training: learns a direction's word links, fragments, decoder and weights from a memory, and stores them.
// The train command and the API's jobs call it; models/ loads the result.

namespace precedent::training {

/// A sentence and its right translation.
struct Reference {
  std::string source;
  std::string target;
};

struct TrainOptions {
  std::vector<Reference> dev;  ///< For tuning. When empty, some of the memory's pairs are set aside.
  // Either of the next two replaces what an earlier training was given, which is otherwise kept.
  std::vector<std::string> extra_text;  ///< More target-language sentences for the language model.
  std::string arpa;                     ///< The content of an ARPA file, to be the whole language model.
  bool reset_language_model = false;    ///< Forget what an earlier training was given.
  decoder::Parts parts;                 ///< Those that may be used.
  bool keep_parts = false;  ///< Keep all of `parts`, even those that do not help on the tuning pairs.
  bool tune = true;         ///< Otherwise default weights are used, as for a memory too small to tune.
  bool networks = true;     ///< Whether to train the neural joint models, if the memory is large enough.
  unsigned threads = 0;
  uint64_t seed = 1;
  schema::Author author;  ///< Whose right to write is checked at the start, and again before storing.
  bool keep_weights =
      false;  ///< Take the weights and parts of the earlier training, if any, and do not tune.
  /// If set, it translates the tuning pairs, and the combination with it is learnt. Otherwise what an earlier
  /// training learnt of that is kept.
  engine::Engine* engine = nullptr;
};

/// Learns everything for one direction, and swaps it in whole or not at all; requests go on meanwhile.
/// Throws Failure::kConflict while another process or thread trains the same pair, and if the memory
/// is restored or purged meanwhile.
schema::TrainReport train(memory::Indexes& indexes, models::Models& models, const memory::Pair& pair,
                          const TrainOptions& options, const Progress& progress = {});

/// The directions whose models a purge has erased, and that still have entries to train on.
std::vector<memory::Pair> erased_pairs(memory::LiveCatalog& catalog, const schema::Memory& memory);

/// A trained direction of a memory.
struct ModelState {
  std::string from;
  std::string to;
  Timestamp trained_at = 0;
  int64_t changes_since = 0;  ///< Entries added, edited or deleted since. They are in use already.
  schema::TrainReport report;
};

std::vector<ModelState> model_states(memory::LiveCatalog& catalog, const schema::Memory& memory);

/// In ARPA format. Throws Failure::kNotFound for an untrained pair.
void write_language_model(models::Models& models, const memory::Pair& pair, std::ostream& out);

}  // namespace precedent::training
