#pragma once

#include "decoder/features.h"

namespace precedent::decoder {

/// For a language model of characters, or of words. Its weight is 1, which sets the scale of the others.
Weights default_weights(bool by_characters);

}  // namespace precedent::decoder
