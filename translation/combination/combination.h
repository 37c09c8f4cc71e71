#pragma once

#include "translation/combination/expectation.h"
#include "translation/translate.h"

// Translation with an outside engine. The memory answers first, by the cascade. Unless that answer is a
// stored one, the engine is asked, and the best mixture of the two is given. docs/engines.md has the steps.

namespace precedent::translation {

/// `request.engine` must be set. If it fails or is late, the memory's own answer is given, with a note.
Translation combine_with_engine(models::Models& models, PairResources resources,
                                const TranslateRequest& request);

/// What CombinationWeights::learn() needs of a tuning pair. Nothing if the engine gave no answer to be
/// judged, and then `failure` says why, if it failed.
std::optional<JudgedEvidence> judge_combination(models::Models& models, const PairResources& resources,
                                                engine::Engine& engine, const std::string& source,
                                                std::string reference, std::string& failure);

}  // namespace precedent::translation
