#pragma once

#include "models/pair_model.h"
#include "translation/answer.h"

// Gives a query's inline tags to its answers, and warns where their places are in doubt.

namespace precedent::translation {

/// An answer that leaves a pair of tags empty has lost their words, or does not know where they are. It is
/// dropped if another does not. `model` may be null.
void put_tags(const text::Segment& query, const models::PairModel* model, std::vector<Answer>& answers);

}  // namespace precedent::translation
