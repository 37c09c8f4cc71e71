#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <set>

#include "models/aligned_pair.h"
#include "models/decoder_file.h"
#include "models/models.h"

// The decoder and word aligner of one direction of a memory, which translation/ gets from Models. It takes in
// each saved entry and corrected link, so these count at once, with no new training.

namespace precedent::models {

/// An untrained memory of up to this many entries gets a provisional model, which is learnt when it is first
/// needed and is not stored.
inline constexpr int64_t kMostProvisionalEntries = 2000;

/// Safe to share between threads.
class PairModel {
 public:
  PairModel(PairAnalysers analysers, std::shared_ptr<const Alignments> alignments, DecoderState state);

  const PairAnalysers& analysers() const { return analysers_; }
  /// For training, which writes it to a file. Not safe once the model takes in changes.
  const DecoderState& state() const { return state_; }
  const decoder::Model& decoder() const { return state_.model; }
  /// Null for a model that was trained without them.
  const rescoring::JointModels* networks() const { return state_.networks ? &*state_.networks : nullptr; }
  const alignment::WordAligner& aligner() const { return alignments_->aligner(); }
  /// Whether a translator has saved the entry since training.
  bool is_recent(text::EntryId id) const;
  /// The source is analysed to `depth`, and the target at most tagged.
  AlignedPair align(const TrainingState& training, const TextPair& texts, language::Depth depth) const;

  decoder::Settings settings;
  std::string cascade_weights;  ///< As stored; empty for the defaults.

 private:
  friend class Models;

  /// Takes in changed entries and corrected links. For one thread at a time, while others translate.
  void apply(schema::Transaction& transaction, const memory::Pair& pair, const TrainingState& training,
             const schema::Changes& changes);

  int64_t mark_ = 0;     ///< The stored model's, or 0.
  int64_t reading_ = 0;  ///< Of the TrainingState that it was loaded for.
  PairAnalysers analysers_;
  std::shared_ptr<const Alignments> alignments_;
  DecoderState state_;
  mutable std::mutex recent_mutex_;
  std::set<text::EntryId> recent_;
  std::atomic<int64_t> corrections_reading_ = -1;  ///< Of the last TrainingState that it took in.
};

}  // namespace precedent::models
