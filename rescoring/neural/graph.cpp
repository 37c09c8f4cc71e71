#include "rescoring/neural/graph.h"

#include <memory>

#include "rescoring/neural/rows.h"

namespace precedent::rescoring {

using Eigen::Index;
using Side = RoundedFactor::Side;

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

Tensor Graph::make_unset(Index rows, Index columns) {
  return {scratch(optimiser_ == nullptr ? rows : 2 * rows, columns).data(), rows, columns};
}

Tensor Graph::make(Index rows, Index columns) {
  const Tensor made = make_unset(rows, columns);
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
  for (Index i = 0; i < out.rows; ++i) {
    if (i + kRowsAhead < words.size())
      for (const uint32_t number : words[i + kRowsAhead]) weights_.prefetch(number);
    out.value().row(i) = row(words[i][0]) + row(words[i][1]) + row(words[i][2]);
  }
  on_backward([this, out, words = std::move(words)] {
    for (Index i = 0; i < out.rows; ++i)
      for (const uint32_t number : words[i])
        row_kernels().add_scaled(optimiser_->embedding_gradient(number).data(), 1, out.slopes(i),
                                 kEmbeddingSize);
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
      if (part.numbers[i] < 0) {
        std::fill_n(out.row(i) + column, part.of.columns, 0);
      } else {
        std::copy_n(part.of.row(part.numbers[i]), part.of.columns, out.row(i) + column);
      }
    }
    const Index width = part.of.columns;
    on_backward([out, column, width, part = std::move(part)] {
      for (Index i = 0; i < out.rows; ++i)
        if (part.numbers[i] >= 0)
          row_kernels().add_scaled(part.of.slopes(part.numbers[i]), 1, out.slopes(i) + column, width);
    });
    column += width;
  }
  return out;
}

void Graph::ready(const Layer& layer, Reading reading) {
  const ConstMatrixView weights = weights_of(layer).topRows(layer.inputs);
  if (rounds_) {
    right_.set(weights, Side::kRight, reading);
  } else if (reading == Reading::kTransposed) {
    transposed_ = {scratch(layer.outputs, layer.inputs).data(), layer.outputs, layer.inputs};
    transpose(weights, transposed_.value());
  }
}

void Graph::apply(const Layer& layer, const ConstMatrixView& input, MatrixView output) {
  const ConstMatrixView biases = weights_of(layer).bottomRows(1);
  if (rounds_) {
    left_.set(input, Side::kLeft, Reading::kAsItIs);
    multiply(output, biases, left_, right_);
    return;
  }
  for (Index i = 0; i < output.rows(); ++i) std::copy_n(biases.data(), layer.outputs, output.row(i).data());
  add_product(output, input, weights_of(layer).topRows(layer.inputs));
}

void Graph::pass_back(const ConstMatrixView& output_gradient, const MatrixView& input_gradient) {
  if (rounds_) {
    left_.set(output_gradient, Side::kLeft, Reading::kAsItIs);
    multiply(input_gradient, input_gradient, left_, right_);
  } else {
    add_product(input_gradient, output_gradient, transposed_.value());
  }
}

void Graph::add_gradient(const Layer& layer, const ConstMatrixView& input,
                         const ConstMatrixView& output_gradient) {
  Eigen::Map<Matrix> gradient = optimiser_->gradient(layer);
  MatrixView of_weights = gradient.topRows(layer.inputs);
  if (rounds_) {
    left_.set(input, Side::kLeft, Reading::kTransposed);
    right_.set(output_gradient, Side::kRight, Reading::kAsItIs);
    multiply(of_weights, of_weights, left_, right_);
  } else {
    add_product(of_weights, input, output_gradient, Reading::kTransposed);
  }
  for (Index i = 0; i < input.rows(); ++i)
    row_kernels().add_scaled(&gradient(layer.inputs, 0), 1, output_gradient.row(i).data(), layer.outputs);
}

Tensor Graph::affine(const Layer& layer, Tensor input) {
  const Tensor out = make(input.rows, layer.outputs);
  ready(layer, Reading::kAsItIs);
  apply(layer, input.value(), out.value());
  on_backward([this, layer, input, out] {
    add_gradient(layer, input.value(), out.gradient());
    ready(layer, Reading::kTransposed);
    pass_back(out.gradient(), input.gradient());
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
  const size_t size = input.rows * input.columns;
  std::vector<uint64_t> bits(size / sizeof(uint64_t));  // A byte for each number.
  for (uint64_t& some : bits) some = random_->bits();
  const auto least = static_cast<uint8_t>(256 * noise_.dropout);
  const auto drop = [size, least, bits = std::move(bits)](float* numbers) {
    row_kernels().drop(numbers, reinterpret_cast<const uint8_t*>(bits.data()), least,
                       256 / static_cast<float>(256 - least), size);
  };
  drop(input.row(0));
  on_backward([input, drop] { drop(input.slopes(0)); });
  return input;
}

Tensor Graph::recur(const Layer& layer, Tensor inputs, const Forest& forest) {
  const Index size = layer.inputs;
  const Tensor states = make(inputs.rows, size);
  const Tensor before = make_unset(inputs.rows, size);      // Each node's parent's state.
  const Tensor echoes = make_unset(inputs.rows, 3 * size);  // What `layer` makes of that.
  const Tensor gates{scratch(inputs.rows, 3 * size).data(), inputs.rows, 3 * size};
  const auto values_of = [=](Index node) {
    return RecurrentRows{inputs.row(node), echoes.row(node), before.row(node), states.row(node)};
  };
  const auto slopes_of = [=](Index node) {
    return RecurrentRows{inputs.slopes(node), echoes.slopes(node), before.slopes(node), states.slopes(node)};
  };
  ready(layer, Reading::kAsItIs);
  for (size_t level = 0; level + 1 < forest.levels.size(); ++level) {
    const Index first = forest.levels[level];
    const Index count = forest.levels[level + 1] - first;
    for (Index node = first; node < first + count; ++node) {
      if (level == 0) std::fill_n(before.row(node), size, 0);
      if (level > 0) std::copy_n(states.row(forest.parents[node]), size, before.row(node));
    }
    apply(layer, before.value().middleRows(first, count), echoes.value().middleRows(first, count));
    for (Index node = first; node < first + count; ++node)
      row_kernels().recur(values_of(node), gates.row(node), size);
  }
  on_backward([=, this, &forest] {
    ready(layer, Reading::kTransposed);
    for (size_t level = forest.levels.size() - 1; level-- > 0;) {
      const Index first = forest.levels[level];
      const Index count = forest.levels[level + 1] - first;
      for (Index node = first; node < first + count; ++node) {
        row_kernels().recur_back(values_of(node), gates.row(node), slopes_of(node), size);
      }
      if (level == 0) break;
      pass_back(echoes.gradient().middleRows(first, count), before.gradient().middleRows(first, count));
      for (Index node = first; node < first + count; ++node)
        row_kernels().add_scaled(states.slopes(forest.parents[node]), 1, before.slopes(node), size);
    }
    add_gradient(layer, before.value(), echoes.gradient());
  });
  return states;
}

}  // namespace precedent::rescoring
