#include <cmath>
#include <random>
#include <sstream>

#include "decoder/lm/arpa.h"
#include "tests/support/errors.h"

namespace precedent::decoder {
namespace {

constexpr PieceId kFirstRandomPiece = 3;
constexpr PieceId kRandomPieces = 6;

std::vector<PieceId> random_pieces(std::mt19937& random) {
  std::vector<PieceId> pieces(random() % 12);
  for (PieceId& piece : pieces) piece = kFirstRandomPiece + random() % (1 + random() % kRandomPieces);
  return pieces;
}

LanguageModel random_model(unsigned order, std::mt19937& random) {
  NgramTrie trie(order);
  for (PieceId piece = 0; piece < kRandomPieces; ++piece) trie.intern("w" + std::to_string(piece));
  for (int i = 0; i < 80; ++i) trie.count_sentence(random_pieces(random));
  trie.estimate();
  return LanguageModel(trie);
}

LanguageModel parse_arpa(const std::string& text) {
  std::istringstream in(text);
  return read_arpa(in, "test.arpa");
}

/// Scores the two sides of a random cut alone, and joins them.
LmState score_by_halves(const LanguageModel& model, std::span<const PieceId> pieces, std::mt19937& random,
                        float& score) {
  LmState state;
  if (pieces.size() == 1) score += model.append(state, pieces[0]);
  if (pieces.size() <= 1) return state;
  const size_t cut = random() % pieces.size();
  state = score_by_halves(model, pieces.first(cut), random, score);
  const LmState right = score_by_halves(model, pieces.subspan(cut), random, score);
  score += model.append(state, right);
  return state;
}

TEST(LanguageModel, ProbabilitiesSumToOneInEveryContext) {
  std::mt19937 random(1);
  for (unsigned order = 1; order <= kMaxNgramOrder; ++order) {
    const LanguageModel model = random_model(order, random);
    for (int round = 0; round < 30; ++round) {
      LmState context = model.sentence_start();
      for (const PieceId piece : random_pieces(random)) model.append(context, piece);
      double total = 0;
      for (PieceId piece = 0; piece < kFirstRandomPiece + kRandomPieces; ++piece) {
        LmState state = context;
        if (piece != kSentenceStart) total += std::exp(model.append(state, piece));
      }
      ASSERT_NEAR(total, 1, 1e-4) << "order " << order;
    }
  }
}

TEST(LanguageModel, AnyBracketingScoresAsLeftToRight) {
  std::mt19937 random(2);
  for (unsigned order = 1; order <= kMaxNgramOrder; ++order) {
    const LanguageModel model = random_model(order, random);
    for (int round = 0; round < 500; ++round) {
      std::vector<PieceId> pieces = random_pieces(random);
      if (round % 5 == 0 && !pieces.empty()) pieces[random() % pieces.size()] = kUnknownPiece;
      float score = 0;
      const LmState middle = score_by_halves(model, pieces, random, score);
      LmState state = model.sentence_start();
      score += model.append(state, middle);
      score += model.append(state, kSentenceEnd);
      ASSERT_NEAR(score, model.score_sentence(pieces), 1e-3) << "order " << order;
    }
  }
}

TEST(Arpa, RoundTripKeepsScores) {
  std::mt19937 random(3);
  const LanguageModel model = random_model(4, random);
  std::ostringstream out;
  write_arpa(model, out);
  const LanguageModel read = parse_arpa(out.str());
  EXPECT_EQ(read.order(), 4);
  for (int round = 0; round < 100; ++round) {
    const std::vector<PieceId> pieces = random_pieces(random);
    ASSERT_NEAR(read.score_sentence(pieces), model.score_sentence(pieces), 1e-3);
  }
}

TEST(Arpa, BacksOffThroughPrunedNgrams) {
  const LanguageModel model = parse_arpa(
      "\\data\\\nngram 1=4\nngram 2=1\nngram 3=1\n\n\\1-grams:\n-99 <s> -0.5\n-1 </s>\n-0.6 a -0.25\n-0.7 b "
      "-0.125\n"
      "\\2-grams:\n-0.2 <s> a -0.4\n\\3-grams:\n-0.1 <s> a b\n\\end\\\n");
  const PieceId a = model.find("a");
  const PieceId b = model.find("b");
  EXPECT_NEAR(model.score_sentence(std::vector{a, b}) / std::log(10), -0.2 - 0.1 - 0.125 - 1, 1e-5);
  EXPECT_NEAR(model.score_sentence(std::vector{a, a}) / std::log(10), -0.2 - (0.4 + 0.25 + 0.6) - (0.25 + 1),
              1e-5);
}

TEST(Arpa, NamesTheLineOfAFault) {
  using test::Fails;
  EXPECT_THAT([] { parse_arpa("\\data\\\nngram 1=1\n\\1-grams:\nx a\n\\end\\\n"); },
              Fails(Failure::kBadInput, "test.arpa:4"));
  EXPECT_THAT([] { parse_arpa("\\data\\\nngram 1=2\n\\1-grams:\n-1 a\n\\end\\\n"); },
              Fails(Failure::kBadInput, "2 announced"));
  EXPECT_THAT([] { parse_arpa("plain text\n"); }, Fails(Failure::kBadInput, "ends too soon"));
}

}  // namespace
}  // namespace precedent::decoder
