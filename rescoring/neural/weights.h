#pragma once

#include <span>
#include <vector>

#include "rescoring/neural/matrix.h"

// Where a network's weights lie, and how training moves them. They are two flat arrays, so that they can be
// stored as they are: the layers, which every batch changes, and the embeddings, of which it changes a few.

namespace precedent::rescoring {

inline constexpr int kEmbeddingSize = 64;

/// An affine map. Its weights are a row for each input, and then a row of biases. It has a multiple of
/// kRowMultiple outputs.
struct Layer {
  size_t offset = 0;
  int inputs = 0;
  int outputs = 0;

  constexpr size_t end() const { return offset + size_t{1} * (inputs + 1) * outputs; }
  /// The layer whose weights come after this one's.
  constexpr Layer next(int next_inputs, int next_outputs) const { return {end(), next_inputs, next_outputs}; }
};

/// Embeddings lie far apart, so a loop over some asks for each this long before it is needed.
inline constexpr size_t kRowsAhead = 6;

struct Weights {
  void prefetch(size_t row) const {
    for (size_t i = 0; i < kEmbeddingSize; i += 16) __builtin_prefetch(&embeddings[row * kEmbeddingSize + i]);
  }

  std::span<const float> layers;
  std::span<const float> embeddings;  ///< Rows of kEmbeddingSize.
};

/// Repeatable random numbers, the same with every compiler and library.
class RandomStream {
 public:
  explicit RandomStream(uint64_t seed) : seed_(seed) {}
  uint64_t bits();
  /// At least 0, and less than 1.
  double fraction() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

 private:
  uint64_t seed_;
  uint64_t drawn_ = 0;
};

/// Weights in training, with the gradient of one batch. Layers move by Adam (Kingma and Ba 2015), and
/// embeddings by AdaGrad (Duchi, Hazan and Singer 2011) with one rate for each row.
class Optimiser {
 public:
  /// Starts from random weights.
  Optimiser(std::span<const Layer> layers, size_t embedding_rows, RandomStream& random);

  Weights weights() const { return {layer_weights, embedding_weights}; }
  Eigen::Map<Matrix> gradient(const Layer& layer) {
    return {layer_gradient_.data() + layer.offset, layer.inputs + 1, layer.outputs};
  }
  /// It lasts until the next call.
  Eigen::Map<Eigen::Matrix<float, 1, kEmbeddingSize>> embedding_gradient(uint32_t row);
  /// Moves the weights against the gradient, and clears it. `rate` is from 0 to 1.
  void step(float rate);

  std::vector<float> layer_weights;
  std::vector<float> embedding_weights;

 private:
  void step_layers(float rate);
  void step_embeddings(float rate);

  Eigen::ArrayXf layer_gradient_;
  Eigen::ArrayXf means_;
  Eigen::ArrayXf squares_;
  int steps_ = 0;
  std::vector<float> row_squares_;
  std::vector<uint32_t> touched_;  ///< The embeddings that have a gradient.
  std::vector<uint32_t> places_;   ///< By embedding: one more than its place in touched_, or 0.
  std::vector<float> row_gradients_;
};

}  // namespace precedent::rescoring
