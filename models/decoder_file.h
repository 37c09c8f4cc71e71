#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/parallel.h"
#include "cache/file.h"
#include "decoder/model.h"
#include "models/alignments.h"
#include "models/text_corpus.h"
#include "rescoring/joint_models.h"

// Builds a direction's decoder, and writes and reads its cache file. Training writes the file; any other
// process that lacks it builds the same one from the links and parts in PostgreSQL.

namespace precedent::models {

/// The name of the joint models among a model's parts. It is empty for a model that has none.
inline constexpr std::string_view kNetworksPart = "networks";

/// What the language model is made from, beside the memory's own targets.
struct LanguageModelSources {
  std::string extra_text;  ///< A sentence a line.
  std::string arpa;        ///< When not empty, the whole model.

  /// The names of the model's parts that hold them.
  static std::vector<std::string> part_names();
  static LanguageModelSources read(schema::Transaction& transaction, schema::ModelId model);
  void write(schema::Transaction& transaction, schema::ModelId model) const;
};

decoder::Model build_decoder(const memory::Pair& pair, const TextCorpus& texts,
                             const LanguageModelSources& sources, const PairAnalysers& analysers,
                             const JobOptions& job);

/// A hash of the curators' links for each entry that has any. Two of these show whose links have changed.
using CorrectionHashes = std::map<text::EntryId, uint64_t>;
CorrectionHashes correction_hashes(const TrainingState& state);

/// A decoder, with the revision of the entries and the corrections that it holds.
struct DecoderState {
  decoder::Model model;
  schema::Revision revision;
  CorrectionHashes corrections;
  std::optional<rescoring::JointModels> networks;
};

/// The cache file of a trained direction's decoder.
cache::File decoder_file(memory::LiveCatalog& catalog, const memory::Pair& pair,
                         const schema::StoredModel& model, const PairAnalysers& analysers);
void write_decoder_state(const DecoderState& state, PackedWriter& out);
DecoderState read_decoder_state(PackedReader& in);

/// Builds the decoder of a stored model from PostgreSQL, with the links that its training made.
DecoderState rebuild_decoder(Analysers& analysers, const memory::Pair& pair, const schema::StoredModel& model,
                             const TrainingState& training, const Alignments& alignments);

}  // namespace precedent::models
