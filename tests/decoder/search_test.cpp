#include <gmock/gmock.h>

#include <map>
#include <numeric>
#include <random>

#include "base/strings.h"
#include "decoder/search/derivations.h"
#include "tests/decoder/toy.h"

namespace precedent::decoder {
namespace {

/// Words of three kinds under a random tree, with roles.
std::string random_source(size_t size, std::mt19937& random) {
  const size_t root = random() % size;
  std::string text;
  for (size_t i = 0; i < size; ++i) {
    const size_t head = i == root ? 0 : 1 + (random() % 2 == 0 ? root : i < root ? i + 1 : i - 1);
    text += std::string(1, "abc"[random() % 3]) + "/" + std::to_string(head) + "/" + "nvp"[random() % 3];
    text += head == root + 1 ? std::string("/") + "SO"[random() % 2] + " " : " ";
  }
  return text;
}

std::vector<ToyPair> random_pairs(std::mt19937& random) {
  std::vector<ToyPair> pairs(5);
  for (ToyPair& pair : pairs) {
    std::vector<size_t> places(1 + random() % 4);
    std::iota(places.begin(), places.end(), 0);
    std::swap(places[random() % places.size()], places.back());
    pair.source = random_source(places.size(), random);
    std::vector<std::string> links;
    for (size_t i = 0; i < places.size(); ++i) {
      pair.target += std::string(1, "xyz"[random() % 3]) + " ";
      if (i == 0 || random() % 6 != 0) links.push_back(std::to_string(i) + "-" + std::to_string(places[i]));
    }
    pair.links = join(links, " ");
  }
  return pairs;
}

/// The plain twin of the chart: every text of every span, with no language model until the sentence is whole,
/// and each pair of words charged by itself.
class Enumerator {
 public:
  /// The best score of each text, which has one letter for each word.
  using Texts = std::map<std::string, double>;

  Enumerator(const ModelData& model, const language::Sentence& source, const DecodeOptions& options)
      : model_(model),
        weights_(options.settings.weights),
        input_(model, source, {0, static_cast<uint32_t>(source.words.size())}, true),
        order_(model.order, input_.words, &*input_.tree, options.settings),
        grammar_(model, input_, {}, order_, options, arena_) {}

  Texts sentences() {
    std::vector<Texts> prefixes{{{"", order_.in_order().dot(weights_)}}};
    for (size_t end = 1; end <= input_.size(); ++end) {
      prefixes.emplace_back();
      for (size_t middle = 0; middle < end; ++middle)
        merge(prefixes[end], product(prefixes[middle], span({middle, end})), weights_[Feature::kGlue]);
    }
    for (auto& [text, score] : prefixes.back()) {
      std::vector<PieceId> pieces;
      for (const char word : text)
        pieces.push_back(model_.target.pieces(std::string(1, word), word < 'x')[0]);
      score += weights_[Feature::kLanguageModel] * model_.target.ngrams().score_sentence(pieces);
    }
    return prefixes.back();
  }

 private:
  static void merge(Texts& into, const Texts& texts, double extra) {
    for (const auto& [text, score] : texts) {
      double& best = into.try_emplace(text, score + extra).first->second;
      best = std::max(best, score + extra);
    }
  }

  static Texts product(const Texts& left, const Texts& right) {
    Texts both;
    for (const auto& [first, first_score] : left)
      for (const auto& [second, second_score] : right)
        merge(both, {{first + second, first_score}}, second_score);
    return both;
  }

  double rule_score(const Rule& rule, const Edge& edge) const {
    Features features = rule.features;
    features[Feature::kLanguageModel] = 0;
    features[Feature::kBrokenSubtrees] = edge.broken ? 1 : 0;
    const auto symbols = edge.symbols();
    for (const Rule::Swap swap : rule.swaps)
      for (size_t a = symbols[swap.first].begin; a < symbols[swap.first].end; ++a)
        for (size_t b = symbols[swap.second].begin; b < symbols[swap.second].end; ++b)
          order_.add_swap({a, a + 1}, {b, b + 1}, features);
    return features.dot(weights_);
  }

  const Texts& span(Range range) {
    if (spans_.contains(range)) return spans_[range];
    Texts all;
    for (const Edge* edge = grammar_.edges(range); edge != nullptr; edge = edge->next) {
      for (const Rule* rule : edge->rules) {
        Texts texts{{"", 0}};
        for (const TargetSymbol& symbol : rule->target) {
          texts = product(texts, symbol.kind == TargetSymbol::Kind::kGap
                                     ? span(edge->gaps[symbol.word])
                                     : Texts{{std::string(symbol_text(symbol, *edge, input_, model_)), 0}});
        }
        merge(all, texts, rule_score(*rule, *edge));
      }
    }
    return spans_[range] = all;
  }

  const ModelData& model_;
  const Weights& weights_;
  Arena arena_;
  Input input_;
  OrderCosts order_;
  Grammar grammar_;
  std::map<Range, Texts> spans_;
};

TEST(Search, UnprunedEqualsExhaustiveEnumeration) {
  std::mt19937 random(4);
  for (int round = 0; round < 40; ++round) {
    const Model model = toy_model(random_pairs(random), {.span_limit = 2U + round % 3});
    const language::Sentence source = toy_sentence(random_source(1 + round % 4, random));
    DecodeOptions options = toy_options(model);
    for (float& weight : options.settings.weights.values)
      weight += static_cast<float>(random() % 100) / 100 - 0.5F;
    options.pop_limit = 30000;
    options.n_best = 15;
    options.mend = false;

    const Enumerator::Texts expected = Enumerator(model.data(), source, options).sentences();
    std::vector<double> scores;
    for (const auto& each : expected) scores.push_back(each.second);
    std::sort(scores.rbegin(), scores.rend());
    const std::vector<Translation> found = model.translate(source, options);
    ASSERT_EQ(found.size(), std::min(scores.size(), options.n_best)) << "round " << round;
    for (size_t i = 0; i < found.size(); ++i) {
      std::string text = ascii_lower(found[i].text);
      std::erase(text, ' ');
      ASSERT_NEAR(found[i].score, scores[i], 1e-3) << "round " << round << ", rank " << i;
      ASSERT_NEAR(found[i].score, expected.at(text), 1e-3) << "round " << round << ", " << text;
    }
  }
}

TEST(Search, AddedPairsGiveTheSameRulesAsBuiltOnes) {
  std::mt19937 random(5);
  for (int round = 0; round < 20; ++round) {
    const std::vector<ToyPair> pairs = random_pairs(random);
    const Model built = toy_model(pairs, {.span_limit = 3});
    Model changed = toy_model(pairs, {.span_limit = 3});
    for (size_t i = 0; i < 2 * pairs.size() - 1; ++i)
      add_toy_pair(changed, static_cast<text::EntryId>(i % pairs.size() + 1), pairs[i % pairs.size()], false);

    // Features that count the built corpus differ by design.
    DecodeOptions options = toy_options(built);
    for (const Feature feature : {Feature::kBackward, Feature::kLexicalForward, Feature::kLexicalBackward})
      options.settings.weights[feature] = 0;
    options.pop_limit = 1000;
    const language::Sentence source = toy_sentence(pairs[round % pairs.size()].source);
    EXPECT_NEAR(changed.translate(source, options)[0].score, built.translate(source, options)[0].score, 1e-3)
        << "round " << round;
  }
}

}  // namespace
}  // namespace precedent::decoder
