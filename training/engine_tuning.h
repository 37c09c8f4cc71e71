#pragma once

#include "training/train.h"
#include "translation/methods/query.h"

// The last step of `train --engine`: it has the engine translate the tuning pairs, and learns how far to
// trust which of its words.

namespace precedent::training {

struct EngineTuning {
  std::string weights;  ///< As CombinationWeights::format() gives them. Empty if too few pairs were answered.
  std::string note;     ///< For the report.
};

/// The model of `resources` must have its tuned weights.
EngineTuning tune_combination(models::Models& models, const translation::PairResources& resources,
                              engine::Engine& engine, const std::vector<Reference>& pairs, JobOptions job);

}  // namespace precedent::training
