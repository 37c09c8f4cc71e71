#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <numeric>
#include <random>
#include <utility>

#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "rescoring/joint_models.h"
#include "rescoring/network_training.h"
#include "rescoring/neural/rows.h"

namespace precedent::rescoring {
namespace {

std::vector<std::string> words_of(std::string_view text) {
  return mapped(split(text, ' '), [](std::string_view word) { return std::string(word); });
}

alignment::Links word_for_word(size_t size) {
  return mapped(indices(size), [](size_t i) { return alignment::make_link(i, i); });
}

LinkedTarget target_of(std::string_view text) {
  return {words_of(text), word_for_word(words_of(text).size())};
}

/// The article agrees with a noun that comes several words later, and each verb has its own translation.
alignment::Corpus agreeing_corpus(int pairs) {
  std::mt19937 random(1);
  alignment::Corpus corpus;
  for (int pair = 0; pair < pairs; ++pair) {
    const unsigned noun = random() % 6;
    const std::string verb = std::to_string(random() % 4);
    std::string source = "v" + verb + " the";
    std::string target = "w" + verb + (noun % 2 == 0 ? " der" : " die");
    for (unsigned adjectives = random() % 4; adjectives > 0; --adjectives)
      source += " new", target += " neue";
    source += " n" + std::to_string(noun);
    target += " m" + std::to_string(noun);
    corpus.add(pair, words_of(source), words_of(target), target_of(target).links);
  }
  return corpus;
}

const JointModels& agreeing_models() {
  static const JointModels models = JointModels::train(agreeing_corpus(3000), 1, {2});
  return models;
}

std::string bytes_of(const JointModels& models) {
  PackedWriter out(kJointModelsFormat);
  models.write(out);
  return out.take();
}

TEST(MatrixProduct, EveryKernelEqualsThePlainOne) {
  std::mt19937 random(1);
  const auto matrix = [&](Eigen::Index rows, Eigen::Index columns) {
    Matrix made(rows, columns);
    for (Eigen::Index i = 0; i < made.size(); ++i) made.data()[i] = static_cast<float>(random() % 17) - 8;
    return made;
  };
  for (int round = 0; round < 60; ++round) {
    const Eigen::Index rows = 1 + random() % 20;
    const Eigen::Index inner = 1 + random() % 20;
    const Eigen::Index columns = 1 + random() % 140;
    const Reading reading = round % 2 == 0 ? Reading::kAsItIs : Reading::kTransposed;
    const Matrix left = reading == Reading::kAsItIs ? matrix(rows, inner) : matrix(inner, rows);
    const Matrix right = matrix(inner, columns + 3);
    const Matrix start = matrix(rows, columns + 5);
    const auto product = [&](const ProductKernel& kernel) {
      Matrix sum = start;
      MatrixView part = sum.middleCols(2, columns);
      kernel.add(part, left, right.rightCols(columns), reading);
      return sum;
    };
    // Small whole numbers are never rounded.
    for (const ProductKernel& kernel : product_kernels())
      ASSERT_TRUE(product(kernel) == product(product_kernels()[0])) << kernel.name << " in round " << round;
    Matrix transposed(right.cols(), right.rows());
    transpose(right, transposed);
    ASSERT_TRUE(transposed == right.transpose());
  }
}

TEST(RoundedProduct, IsCloseToThePlainOneAndNeverOverflows) {
  if (!may_round_products()) GTEST_SKIP() << "this processor lacks AVX-512 VNNI";
  std::mt19937 random(1);
  RoundedFactor rounded_left;
  RoundedFactor rounded_right;
  for (int round = 0; round < 48; ++round) {
    // Where all numbers are the largest, the sums are the largest too.
    const auto matrix = [&](Eigen::Index rows, Eigen::Index columns, float size) -> Matrix {
      return Matrix::NullaryExpr(rows, columns, [&] {
        return round >= 42 ? size : std::uniform_real_distribution(-size, size)(random);
      });
    };
    const Reading left_reading = round % 3 == 1 ? Reading::kTransposed : Reading::kAsItIs;
    const Reading right_reading = round % 3 == 2 ? Reading::kTransposed : Reading::kAsItIs;
    const Eigen::Index rows = (left_reading == Reading::kTransposed ? 32 : 1) * (1 + random() % 13);
    const Eigen::Index inner = (left_reading == Reading::kTransposed ? 1 : 32) * (1 + random() % 21);
    const Eigen::Index columns = 64 * (1 + random() % 3);
    const Matrix left = matrix(rows, inner, 1e-4F);
    const Matrix right = matrix(inner, columns, 1e4F);
    const auto stored = [](const Matrix& factor, Reading reading) {
      return reading == Reading::kTransposed ? Matrix(factor.transpose()) : factor;
    };
    rounded_left.set(stored(left, left_reading), RoundedFactor::Side::kLeft, left_reading);
    rounded_right.set(stored(right, right_reading), RoundedFactor::Side::kRight, right_reading);
    Matrix sum = matrix(rows, columns, 1);
    const Matrix biases = matrix(1, columns, 1);
    const Matrix plain = left * right + (round % 2 == 0 ? sum : biases.replicate(rows, 1));
    multiply(sum, round % 2 == 0 ? sum : biases, rounded_left, rounded_right);
    ASSERT_LT((sum - plain).norm(), 1e-3 * plain.norm()) << "round " << round;
  }
}

TEST(RowKernels, EachEqualsThePlainFormulas) {
  std::mt19937 random(1);
  const auto numbers = [&](size_t count, float range) {
    std::vector<float> made(count);
    for (float& number : made) number = std::uniform_real_distribution(-range, range)(random);
    return made;
  };
  const auto logistic = [](double x) { return 1 / (1 + std::exp(-x)); };
  for (size_t round = 0; round < 40 * all_row_kernels().size(); ++round) {
    const RowKernels& kernels = all_row_kernels()[round / 40];
    SCOPED_TRACE(std::string(kernels.name) + " in round " + std::to_string(round));
    const float range = round % 4 == 0 ? 200 : 3;
    const std::vector<float> scores = numbers(round % 40, range);
    std::vector<float> powers = scores;
    const float total = kernels.exponentiate(powers.data(), range, powers.size());
    for (size_t i = 0; i < scores.size(); ++i)
      ASSERT_NEAR(powers[i] / std::exp(std::max(scores[i] - range, -30.0F)), 1, 1e-5);
    ASSERT_NEAR(total, std::accumulate(powers.begin(), powers.end(), 0.0), 1e-5);

    const size_t size = kRowMultiple * (1 + round % 3);
    std::vector<float> inputs = numbers(3 * size, range);
    std::vector<float> echoes = numbers(3 * size, 3);
    std::vector<float> before = numbers(size, 1);
    std::vector<float> state(size);
    std::vector<float> gates(3 * size);
    const RecurrentRows values{inputs.data(), echoes.data(), before.data(), state.data()};
    kernels.recur(values, gates.data(), size);
    std::vector<float> slopes = numbers(8 * size, 1);
    const RecurrentRows slope{slopes.data(), &slopes[3 * size], &slopes[6 * size], &slopes[7 * size]};
    kernels.recur_back(values, gates.data(), slope, size);
    for (size_t i = 0; i < size; ++i) {
      const auto plain = [&] {
        const double reset = logistic(double{inputs[i]} + echoes[i]);
        const double update = logistic(double{inputs[size + i]} + echoes[size + i]);
        return update * before[i] +
               (1 - update) * std::tanh(inputs[2 * size + i] + reset * echoes[2 * size + i]);
      };
      ASSERT_NEAR(state[i], plain(), 1e-5);
      const auto check_slope = [&](float& value, float found) {
        const float old = std::exchange(value, value + 1e-3F);
        const double step = value - old;
        const double raised = plain();
        value = old;
        EXPECT_NEAR(found, slope.state[i] * (raised - plain()) / step, 2e-3);
      };
      check_slope(before[i], slope.before[i]);
      for (size_t k = i; k < 3 * size; k += size) {
        check_slope(inputs[k], slope.inputs[k]);
        check_slope(echoes[k], slope.echoes[k]);
      }
    }

    const std::vector<float> factors = numbers(3, 1);
    std::vector<float> products(3);
    std::vector<float> echo_slopes(3 * size, 1);
    std::vector<float> before_slopes(size, 1);
    kernels.dots(echoes.data(), 3, before.data(), size, products.data());
    kernels.dots_back(echoes.data(), 3, before.data(), size, factors.data(), echo_slopes.data(),
                      before_slopes.data());
    for (size_t k = 0; k < 3; ++k)
      ASSERT_NEAR(products[k], std::inner_product(before.begin(), before.end(), &echoes[k * size], 0.0),
                  1e-4);
    for (size_t i = 0; i < size; ++i) {
      double slope_of_before = 1;
      for (size_t k = 0; k < 3; ++k) {
        ASSERT_NEAR(echo_slopes[k * size + i], 1 + factors[k] * before[i], 1e-6);
        slope_of_before += factors[k] * echoes[k * size + i];
      }
      ASSERT_NEAR(before_slopes[i], slope_of_before, 1e-5);
    }

    const std::vector<float> whole = numbers(4 * size, 1);
    const auto bytes = mapped(whole, [&](float) { return static_cast<uint8_t>(random() % 4 * 85); });
    std::vector<float> kept = whole;
    kernels.drop(kept.data(), bytes.data(), 85, 2, kept.size());
    for (size_t i = 0; i < kept.size(); ++i)
      ASSERT_EQ(kept[i], bytes[i / 64 * 64 + i % 16 * 4 + i / 16 % 4] == 0 ? 0 : 2 * whole[i]);

    std::vector<float> weights = state;
    std::vector<float> gradient = before;
    std::vector<float> means(size, 0.1F);
    std::vector<float> squares(size, 0.01F);
    kernels.adam(
        {weights.data(), gradient.data(), means.data(), squares.data(), 0.5F, 0.9F, 0.8F, 0.7F, 0.3F}, size);
    for (size_t i = 0; i < size; ++i) {
      ASSERT_NEAR(means[i], 0.09 + 0.05 * before[i], 1e-6);
      ASSERT_NEAR(squares[i], 0.008 + 0.05 * before[i] * before[i], 1e-6);
      ASSERT_NEAR(weights[i], 0.7 * state[i] - 0.3 * means[i] / std::sqrt(squares[i]), 1e-5);
      ASSERT_EQ(gradient[i], 0);
    }

    std::vector<float> sum = state;
    kernels.add_scaled(sum.data(), 0.3F, before.data(), size);
    for (size_t i = 0; i < size; ++i) ASSERT_NEAR(sum[i], state[i] + 0.3 * before[i], 1e-6);
  }
}

TEST(Network, TheGradientIsTheSlopeOfTheLoss) {
  const alignment::Corpus corpus = agreeing_corpus(200);
  const WordTable source_table(corpus.source());
  const WordTable target_table(corpus.target());
  const TrainingSide source(corpus.source(), source_table);
  const TrainingSide target(corpus.target(), target_table);
  const auto pairs = mapped(std::array{0, 1, 2, 3, 0}, [&](int pair) {
    return NetworkPair(source.sentence(pair), target.sentence(pair), corpus.links(pair));
  });
  std::vector<NetworkWord> rivals = target.words;
  rivals.push_back(target_table.end_of_sentence());
  RandomStream random(1);
  Optimiser optimiser(network_layers(), source_table.rows() + target_table.rows(), random);
  const auto loss = [&](bool backward) {
    Graph graph(optimiser, {}, random, false);
    const NetworkRun run(graph, pairs, source_table.rows());
    const double value = add_loss(graph, run, rivals, 1);
    if (backward) graph.backward();
    return value;
  };
  loss(true);
  // A step along the gradient of some weights must raise the loss by the step's length times the gradient's.
  const auto check = [&](float* first, const Eigen::VectorXf& gradient) {
    constexpr float kStep = 0.01F;
    Eigen::Map<Eigen::VectorXf> weights(first, gradient.size());
    weights += kStep * gradient.normalized();
    const double above = loss(false);
    weights -= 2 * kStep * gradient.normalized();
    const double below = loss(false);
    weights += kStep * gradient.normalized();
    EXPECT_GT(gradient.norm(), 0.01);
    EXPECT_NEAR((above - below) / (2 * kStep), gradient.norm(), 0.03 * gradient.norm());
  };
  RandomStream same(1);
  Optimiser rounding(network_layers(), source_table.rows() + target_table.rows(), same);
  Graph graph(rounding, {}, same, may_round_products());
  const NetworkRun run(graph, pairs, source_table.rows());
  add_loss(graph, run, rivals, 1);
  graph.backward();
  for (const Layer& layer : network_layers()) {
    SCOPED_TRACE(layer.offset);
    EXPECT_LT((rounding.gradient(layer) - optimiser.gradient(layer)).norm(),
              0.05 * optimiser.gradient(layer).norm());
    check(&optimiser.layer_weights[layer.offset], optimiser.gradient(layer).reshaped<Eigen::RowMajor>());
  }
  for (const size_t row :
       {size_t{source_table.find("the").rows[0]}, source_table.rows() + target_table.find("neue").rows[0]})
    check(&optimiser.embedding_weights[row * kEmbeddingSize], optimiser.embedding_gradient(row).transpose());
}

TEST(JointModels, LearnAgreementOverADistanceAndNoticeAWrongOrMissingWord) {
  const auto scores = [](Direction direction, std::string_view source,
                         const std::vector<LinkedTarget>& targets) {
    return mapped(agreeing_models().score(direction, words_of(source), targets),
                  [](JointScore one) { return one.words + one.order; });
  };
  for (const int noun : {2, 3}) {
    const std::string end = " neue neue neue m" + std::to_string(noun);
    const auto found = scores(Direction::kTargetGivenSource, "v1 the new new new n" + std::to_string(noun),
                              {target_of("w1 der" + end), target_of("w1 die" + end)});
    EXPECT_GT(found[noun % 2], found[1 - noun % 2] + 1) << noun;
  }
  const auto found = scores(Direction::kSourceGivenTarget, "v1 the n2",
                            {target_of("w1 der m2"), target_of("w2 der m2"), target_of("w1 der")});
  EXPECT_GT(found[0], found[1] + 2);
  EXPECT_GT(found[0], found[2] + 2);
}

TEST(JointModels, ScoreTargetsTogetherAsTheyDoOneByOne) {
  std::mt19937 random(2);
  const std::vector<std::string> source = words_of("v1 the new unseen n2");
  const std::vector<std::string> words = words_of("w1 der Neue unseen");
  std::vector<LinkedTarget> targets(40);
  for (LinkedTarget& target : targets) {
    for (size_t word = 0, size = random() % 5; word < size; ++word) {
      target.words.push_back(words[random() % words.size()]);
      if (random() % 4 > 0) target.links.push_back(alignment::make_link(word + random() % 2, word));
    }
    std::ranges::sort(target.links);
  }
  const auto compare = [&](double tolerance) {
    for (const Direction direction : {Direction::kTargetGivenSource, Direction::kSourceGivenTarget}) {
      const std::vector<JointScore> together = agreeing_models().score(direction, source, targets);
      for (size_t i = 0; i < targets.size(); ++i) {
        const JointScore alone = agreeing_models().score(direction, source, {&targets[i], 1})[0];
        ASSERT_NEAR(together[i].words, alone.words, tolerance) << i;
        ASSERT_NEAR(together[i].order, alone.order, tolerance) << i;
      }
    }
  };
  // The unit of a rounded product depends on all the targets in it.
  compare(may_round_products() ? 0.03 : 1e-3);
  if (!may_round_products()) return;
  ::setenv("PRECEDENT_SIMD", "off", 1);
  compare(1e-3);
  ::unsetenv("PRECEDENT_SIMD");
}

TEST(JointModels, DoNotDependOnThreadsAndAreReadBackWhole) {
  const std::string bytes = bytes_of(JointModels::train(agreeing_corpus(200), 1, {2}));
  EXPECT_TRUE(bytes_of(JointModels::train(agreeing_corpus(200), 1, {1})) == bytes);
  PackedReader in = PackedReader::from_bytes(bytes, kJointModelsFormat, "networks");
  EXPECT_TRUE(bytes_of(JointModels(in)) == bytes);
}

TEST(JointModels, TrainingCanBeCancelled) {
  const Progress cancel = [](std::string_view, uint64_t, uint64_t) {
    throw Error(Failure::kCancelled, "stopped");
  };
  EXPECT_THROW(JointModels::train(agreeing_corpus(200), 1, {2, cancel}), Error);
}

}  // namespace
}  // namespace precedent::rescoring
