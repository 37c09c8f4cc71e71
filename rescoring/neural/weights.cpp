#include "rescoring/neural/weights.h"

#include <cmath>

#include "base/hash.h"
#include "rescoring/neural/rows.h"

namespace precedent::rescoring {
namespace {

using EmbeddingRow = Eigen::Map<Eigen::Matrix<float, 1, kEmbeddingSize>>;

constexpr float kLayerRate = 0.004F;
constexpr float kEmbeddingRate = 0.1F;
constexpr float kFirstEmbeddingRange = 0.17F;
constexpr float kMeanDecay = 0.9F;
constexpr float kSquareDecay = 0.98F;
constexpr float kWeightDecay = 0.1F;
constexpr float kLongestGradient = 2;

void fill_randomly(std::span<float> values, float range, RandomStream& random) {
  for (float& value : values) value = range * static_cast<float>(2 * random.fraction() - 1);
}

}  // namespace

uint64_t RandomStream::bits() { return mix(seed_, drawn_++); }

Optimiser::Optimiser(std::span<const Layer> layers, size_t embedding_rows, RandomStream& random)
    : layer_weights(layers.back().end()),
      embedding_weights(embedding_rows * kEmbeddingSize),
      layer_gradient_(Eigen::ArrayXf::Zero(std::ssize(layer_weights))),
      means_(layer_gradient_),
      squares_(layer_gradient_),
      row_squares_(embedding_rows),
      places_(embedding_rows) {
  for (const Layer& layer : layers) {
    fill_randomly(std::span(layer_weights).subspan(layer.offset, layer.end() - layer.offset),
                  1 / std::sqrt(static_cast<float>(layer.inputs)), random);
  }
  fill_randomly(embedding_weights, kFirstEmbeddingRange, random);
}

EmbeddingRow Optimiser::embedding_gradient(uint32_t row) {
  if (places_[row] == 0) {
    touched_.push_back(row);
    places_[row] = touched_.size();
    row_gradients_.resize(touched_.size() * kEmbeddingSize);
  }
  return EmbeddingRow(&row_gradients_[size_t{places_[row] - 1} * kEmbeddingSize]);
}

void Optimiser::step(float rate) {
  step_layers(rate);
  step_embeddings(rate);
}

void Optimiser::step_layers(float rate) {
  const auto steps = static_cast<float>(++steps_);
  const float clip = kLongestGradient / std::max(layer_gradient_.matrix().norm(), kLongestGradient);
  const float size =
      kLayerRate * rate * std::sqrt(1 - std::pow(kSquareDecay, steps)) / (1 - std::pow(kMeanDecay, steps));
  row_kernels().adam({layer_weights.data(), layer_gradient_.data(), means_.data(), squares_.data(), clip,
                      kMeanDecay, kSquareDecay, 1 - kWeightDecay * kLayerRate * rate, size},
                     layer_weights.size());
}

void Optimiser::step_embeddings(float rate) {
  for (size_t i = 0; i < touched_.size(); ++i) {
    if (i + kRowsAhead < touched_.size()) weights().prefetch(touched_[i + kRowsAhead]);
    const uint32_t row = touched_[i];
    const EmbeddingRow gradient = embedding_gradient(row);
    row_squares_[row] += gradient.squaredNorm() / kEmbeddingSize;
    EmbeddingRow(&embedding_weights[size_t{row} * kEmbeddingSize]) -=
        kEmbeddingRate * rate / (std::sqrt(row_squares_[row]) + 1e-4F) * gradient;
    places_[row] = 0;
  }
  touched_.clear();
  row_gradients_.clear();
}

}  // namespace precedent::rescoring
