#pragma once

#include <array>
#include <functional>
#include <initializer_list>
#include <vector>

#include "rescoring/neural/forest.h"
#include "rescoring/neural/rounded_product.h"
#include "rescoring/neural/weights.h"

// The operations that a network is written in. Each is computed at once. In training it also leaves a step
// that passes the gradient back, so scoring and training share one description of the network.

namespace precedent::rescoring {

/// The embeddings whose sum stands for a word.
using WordRows = std::array<uint32_t, 3>;

/// A matrix in a Graph's memory, with a row for each word or state. Copies refer to the same numbers.
struct Tensor {
  Eigen::Map<Matrix> value() const { return {values, rows, columns}; }
  float* row(Eigen::Index number) const { return values + number * columns; }
  /// These two only in training.
  Eigen::Map<Matrix> gradient() const { return {slopes(0), rows, columns}; }
  float* slopes(Eigen::Index number) const { return row(rows + number); }

  float* values = nullptr;
  Eigen::Index rows = 0;
  Eigen::Index columns = 0;
};

/// What keeps a network from learning its training text by heart.
struct Noise {
  float dropout = 0;     ///< The share of the numbers that Graph::dropout() drops.
  float forgetting = 0;  ///< The share of the words that Graph::forget_some() makes rare.
};

/// For one thread.
class Graph {
 public:
  /// For scoring. With `rounds`, which needs may_round_products(), the layers' products are rounded ones.
  Graph(Weights weights, bool rounds) : weights_(weights), rounds_(rounds) {}
  /// For training.
  Graph(Optimiser& optimiser, Noise noise, RandomStream& random, bool rounds)
      : weights_(optimiser.weights()),
        optimiser_(&optimiser),
        noise_(noise),
        random_(&random),
        rounds_(rounds) {}

  /// In training, some words get `rare_row` as their first, so that the network learns to do without it.
  std::vector<WordRows> forget_some(std::vector<WordRows> words, uint32_t rare_row);
  Tensor embed(std::vector<WordRows> words);
  /// Some rows of a tensor; -1 gives a row of zeros.
  struct Rows {
    Tensor of;
    std::vector<int> numbers;
  };
  /// Puts the parts side by side. They have equally many rows.
  Tensor gather(std::vector<Rows> parts);
  Tensor affine(const Layer& layer, Tensor input);
  Tensor sum(Tensor first, Tensor second);
  /// These two change their input, which nothing else may use.
  Tensor rectify(Tensor input);
  Tensor dropout(Tensor input);
  /// The state of a gated recurrent unit (Cho and others 2014) at each node. `inputs` has three times the
  /// state's columns, as does the output of `layer`. `forest` must last until backward().
  Tensor recur(const Layer& layer, Tensor inputs, const Forest& forest);

  /// Memory that lasts as the tensors do. Its numbers are not set.
  Eigen::Map<Matrix> scratch(Eigen::Index rows, Eigen::Index columns);
  /// Adds to the optimiser's gradient what follows from those that the caller gave the last tensors. Then
  /// all tensors are gone.
  void backward();

 private:
  Eigen::Map<const Matrix> weights_of(const Layer& layer) const {
    return {weights_.layers.data() + layer.offset, layer.inputs + 1, layer.outputs};
  }
  /// With a gradient of zeros.
  Tensor make(Eigen::Index rows, Eigen::Index columns);
  Tensor make_unset(Eigen::Index rows, Eigen::Index columns);
  /// Gets a layer ready for apply(), or, transposed, for pass_back(). Only one is ready at a time.
  void ready(const Layer& layer, Reading reading);
  void apply(const Layer& layer, const ConstMatrixView& input, MatrixView output);
  void pass_back(const ConstMatrixView& output_gradient, const MatrixView& input_gradient);
  void add_gradient(const Layer& layer, const ConstMatrixView& input, const ConstMatrixView& output_gradient);
  void on_backward(std::function<void()> step);

  Weights weights_;
  Optimiser* optimiser_ = nullptr;
  Noise noise_;
  RandomStream* random_ = nullptr;
  bool rounds_ = false;
  RoundedFactor left_;
  RoundedFactor right_;
  Tensor transposed_;  ///< The ready layer's weights, unless products are rounded.
  std::vector<std::function<void()>> steps_;
  /// Each batch asks for about the same sizes in the same order, so it reuses those of the one before.
  std::vector<Eigen::VectorXf> blocks_;
  size_t blocks_used_ = 0;
};

}  // namespace precedent::rescoring
