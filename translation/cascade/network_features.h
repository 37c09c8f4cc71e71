#pragma once

#include "rescoring/joint_models.h"
#include "translation/methods/method.h"

// Has the neural joint models score the candidates of one query, for the reranker.

namespace precedent::translation {

/// Its words and links, as the networks take them.
rescoring::LinkedTarget linked_target(const Query& query, const Candidate& candidate);

/// The candidates have distinct texts, their words, and all their other features.
void add_network_features(const Query& query, const rescoring::JointModels& networks,
                          const std::vector<Candidate*>& candidates);

}  // namespace precedent::translation
