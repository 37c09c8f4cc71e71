// Prints the perplexity of a 4-gram model of TRAIN on TEST, and writes the model. See perplexity.sh.
#include <fmt/core.h>

#include <cmath>
#include <fstream>

#include "base/strings.h"
#include "decoder/lm/arpa.h"

int main(int argc, char** argv) {
  using namespace precedent;
  using namespace precedent::decoder;
  if (argc != 4) {
    fmt::print(stderr, "usage: perplexity TRAIN.txt TEST.txt OUT.arpa (words parted by single spaces)\n");
    return 2;
  }
  NgramTrie trie(4);
  std::vector<PieceId> pieces;
  std::ifstream train(argv[1]);
  for (std::string line; std::getline(train, line); pieces.clear()) {
    for (const std::string_view word : split(line, ' ')) pieces.push_back(trie.intern(word));
    trie.count_sentence(pieces);
  }
  trie.estimate();
  const LanguageModel model(trie);
  std::ofstream arpa(argv[3]);
  write_arpa(model, arpa);

  double score = 0;
  size_t count = 0;
  std::ifstream test(argv[2]);
  for (std::string line; std::getline(test, line); pieces.clear()) {
    for (const std::string_view word : split(line, ' ')) pieces.push_back(model.find(word));
    score += model.score_sentence(pieces);
    count += pieces.size() + 1;
  }
  fmt::print("{:.2f}\n", std::exp(-score / static_cast<double>(count)));
  return count > 0 && arpa.flush() ? 0 : 1;
}
