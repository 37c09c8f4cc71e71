#pragma once

#include <vector>

#include "decoder/model_data.h"

namespace precedent::decoder {

/// Model::translate().
std::vector<Translation> decode(const ModelData& model, const language::Sentence& source,
                                const DecodeOptions& options);

}  // namespace precedent::decoder
