#include "rescoring/neural/graph.h"

#include <memory>

#include "rescoring/neural/rows.h"

namespace precedent::rescoring {

using Eigen::Index;

Eigen::Map<Matrix> Graph::scratch(Index rows, Index columns) {
  // A vector that lies across two cache lines takes twice as long to load.
  constexpr size_t kLineBytes = 64;
  const Index wanted = rows * columns + Index{kLineBytes / sizeof(float)};
  if (blocks_used_ == blocks_.size()) blocks_.emplace_back();
  Eigen::VectorXf& block = blocks_[blocks_used_++];
  if (block.size() < wanted) block.resize(wanted);
  void* start = block.data();
  size_t room = wanted * sizeof(float);
  return {static_cast<float*>(std::align(kLineBytes, 0, start, room)), rows, columns};
}

Tensor Graph::make(Index rows, Index columns) {
  const Tensor made{scratch(optimiser_ == nullptr ? rows : 2 * rows, columns).data(), rows, columns};
  if (optimiser_ != nullptr) made.gradient().setZero();
  return made;
}

void Graph::on_backward(std::function<void()> step) {
  if (optimiser_ != nullptr) steps_.push_back(std::move(step));
}

void Graph::backward() {
  for (; !steps_.empty(); steps_.pop_back()) steps_.back()();
  blocks_used_ = 0;
}

std::vector<WordRows> Graph::forget_some(std::vector<WordRows> words, uint32_t rare_row) {
  for (WordRows& word : words)
    if (noise_.forgetting > 0 && random_->fraction() < noise_.forgetting) word[0] = rare_row;
  return words;
}

Tensor Graph::embed(std::vector<WordRows> words) {
  using Row = Eigen::Map<const Eigen::Matrix<float, 1, kEmbeddingSize>>;
  const auto row = [&](size_t number) { return Row(&weights_.embeddings[number * kEmbeddingSize]); };
  const Tensor out = make(std::ssize(words), kEmbeddingSize);
  for (Index i = 0; i < out.rows; ++i)
    out.value().row(i) = row(words[i][0]) + row(words[i][1]) + row(words[i][2]);
  on_backward([this, out, words = std::move(words)] {
    for (Index i = 0; i < out.rows; ++i)
      for (const uint32_t number : words[i]) optimiser_->embedding_gradient(number) += out.gradient().row(i);
  });
  return out;
}

Tensor Graph::gather(std::vector<Rows> parts) {
  Index columns = 0;
  for (const Rows& part : parts) columns += part.of.columns;
  const Tensor out = make(std::ssize(parts[0].numbers), columns);
  Index column = 0;
  for (Rows& part : parts) {
    for (Index i = 0; i < out.rows; ++i) {
      auto place = out.value().row(i).segment(column, part.of.columns);
      if (part.numbers[i] < 0) {
        place.setZero();
      } else {
        place = part.of.value().row(part.numbers[i]);
      }
    }
    const Index width = part.of.columns;
    on_backward([out, column, width, part = std::move(part)] {
      for (Index i = 0; i < out.rows; ++i)
        if (part.numbers[i] >= 0)
          part.of.gradient().row(part.numbers[i]) += out.gradient().row(i).segment(column, width);
    });
    column += width;
  }
  return out;
}

void Graph::apply(const Layer& layer, const ConstMatrixView& input, MatrixView output) const {
  for (Index i = 0; i < output.rows(); ++i) output.row(i) = weights_of(layer).row(layer.inputs);
  add_product(output, input, weights_of(layer).topRows(layer.inputs));
}

Eigen::Map<Matrix> Graph::transposed_weights(const Layer& layer) {
  Eigen::Map<Matrix> transposed = scratch(layer.outputs, layer.inputs);
  transpose(weights_of(layer).topRows(layer.inputs), transposed);
  return transposed;
}

void Graph::add_gradient(const Layer& layer, const ConstMatrixView& input,
                         const ConstMatrixView& output_gradient) {
  Eigen::Map<Matrix> gradient = optimiser_->gradient(layer);
  add_product(gradient.topRows(layer.inputs), input, output_gradient, Left::kTransposed);
  for (Index i = 0; i < input.rows(); ++i)
    row_kernels().add_scaled(&gradient(layer.inputs, 0), 1, output_gradient.row(i).data(), layer.outputs);
}

Tensor Graph::affine(const Layer& layer, Tensor input) {
  const Tensor out = make(input.rows, layer.outputs);
  apply(layer, input.value(), out.value());
  on_backward([this, layer, input, out] {
    add_gradient(layer, input.value(), out.gradient());
    add_product(input.gradient(), out.gradient(), transposed_weights(layer));
  });
  return out;
}

Tensor Graph::sum(Tensor first, Tensor second) {
  const Tensor out = make(first.rows, first.columns);
  out.value() = first.value() + second.value();
  on_backward([first, second, out] {
    first.gradient() += out.gradient();
    second.gradient() += out.gradient();
  });
  return out;
}

Tensor Graph::rectify(Tensor input) {
  input.value() = input.value().cwiseMax(0.0F);
  // This is 1 for all but tiny values, and 0 for 0. Unlike a comparison, Eigen does it with vectors.
  on_backward([input] { input.gradient().array() *= (input.value().array() * 1e20F).min(1.0F); });
  return input;
}

Tensor Graph::dropout(Tensor input) {
  if (noise_.dropout == 0) return input;
  Eigen::Map<Matrix> mask = scratch(input.rows, input.columns);
  const auto least = static_cast<uint8_t>(256 * noise_.dropout);
  const std::array factors{0.0F, 256 / static_cast<float>(256 - least)};
  uint64_t bits = 0;
  for (Index i = 0; i < mask.size(); ++i, bits >>= 8) {
    if (i % 8 == 0) bits = random_->bits();
    mask.data()[i] = factors[static_cast<uint8_t>(bits) >= least ? 1 : 0];
  }
  input.value().array() *= mask.array();
  on_backward([input, mask] { input.gradient().array() *= mask.array(); });
  return input;
}

Tensor Graph::recur(const Layer& layer, Tensor inputs, const Forest& forest) {
  const Index size = layer.inputs;
  const Tensor states = make(inputs.rows, size);
  const Tensor before = make(inputs.rows, size);      // Each node's parent's state.
  const Tensor echoes = make(inputs.rows, 3 * size);  // What `layer` makes of that.
  const Tensor gates{scratch(inputs.rows, 3 * size).data(), inputs.rows, 3 * size};
  const auto rows_of = [=](Index node, auto side) {
    const auto row = [&](Tensor tensor) { return &(tensor.*side)()(node, 0); };
    return RecurrentRows{row(inputs), row(echoes), row(before), row(states)};
  };
  for (size_t level = 0; level + 1 < forest.levels.size(); ++level) {
    const Index first = forest.levels[level];
    const Index count = forest.levels[level + 1] - first;
    for (Index node = first; node < first + count; ++node) {
      if (level == 0) before.value().row(node).setZero();
      if (level > 0) before.value().row(node) = states.value().row(forest.parents[node]);
    }
    apply(layer, before.value().middleRows(first, count), echoes.value().middleRows(first, count));
    for (Index node = first; node < first + count; ++node)
      row_kernels().recur(rows_of(node, &Tensor::value), &gates.value()(node, 0), size);
  }
  on_backward([=, this, &forest] {
    const Eigen::Map<Matrix> transposed = transposed_weights(layer);
    for (size_t level = forest.levels.size() - 1; level-- > 0;) {
      const Index first = forest.levels[level];
      const Index count = forest.levels[level + 1] - first;
      for (Index node = first; node < first + count; ++node) {
        row_kernels().recur_back(rows_of(node, &Tensor::value), &gates.value()(node, 0),
                                 rows_of(node, &Tensor::gradient), size);
      }
      if (level == 0) break;
      add_product(before.gradient().middleRows(first, count), echoes.gradient().middleRows(first, count),
                  transposed);
      for (Index node = first; node < first + count; ++node)
        states.gradient().row(forest.parents[node]) += before.gradient().row(node);
    }
    add_gradient(layer, before.value(), echoes.gradient());
  });
  return states;
}

}  // namespace precedent::rescoring
