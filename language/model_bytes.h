#pragma once

#include <string>

#include "base/hash.h"
#include "base/packed.h"

namespace precedent::language {

/// A model as it is stored: a hash of its content, from which an analyser's version is made, then the
/// content.
template <typename Model>
std::string model_bytes(const Model& model) {
  const auto pack = [&](uint64_t identity) {
    std::string bytes;
    PackedWriter writer(Model::kFormat, [&](std::string_view part) { bytes += part; });
    writer.value(identity);
    model.write(writer);
    return bytes;
  };
  return pack(hash64(pack(0)));
}

/// Reads a model that model_bytes() wrote.
template <typename Model>
Model read_model(PackedReader reader) {
  reader.value<uint64_t>();
  return Model(reader);
}

}  // namespace precedent::language
