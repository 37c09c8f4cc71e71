// The outside engine's part in the chart: the pieces of its answer are rules, which repair and the decoder
// use where the memory has nothing better. combination/ asks the engine, and has its whole answer.

#include <algorithm>

#include "translation/methods/method.h"

namespace precedent::translation {
namespace {

/// For each source word. It favours a rule of the memory's that the engine agrees with.
constexpr float kEngineWordScore = 1.5F;

std::vector<ProposedRule> offer_engine_pieces(const Query& query, const PairResources& resources) {
  const std::vector<language::Word>& words = query.sentence.words;
  std::vector<ProposedRule> rules;
  for (const EnginePiece& piece : resources.engine_pieces) {
    const auto found =
        std::search(words.begin(), words.end(), piece.source.begin(), piece.source.end(),
                    [](const language::Word& word, const std::string& form) { return word.form == form; });
    if (found == words.end() || piece.source.empty()) continue;
    ProposedRule proposal =
        propose_text(resources, text::Span::at(found - words.begin(), piece.source.size()), piece.target);
    if (proposal.rule.target.empty()) continue;
    const auto is_known = [&](const std::string& word) { return resources.model->decoder().knows(word); };
    // The memory's word translations cannot judge a piece that has a new word.
    if (std::ranges::all_of(piece.source, is_known))
      proposal.rule.use = decoder::SuppliedRule::Use::kFragment;
    proposal.rule.features[decoder::Feature::kSuppliedScore] =
        kEngineWordScore * static_cast<float>(piece.source.size());
    proposal.kind = Origin::Kind::kEngine;
    rules.push_back(std::move(proposal));
  }
  return rules;
}

}  // namespace

Method engine_method() { return {.name = kEngineMethod, .offer = offer_engine_pieces}; }

}  // namespace precedent::translation
