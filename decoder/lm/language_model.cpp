#include "decoder/lm/language_model.h"

#include <atomic>

namespace precedent::decoder {

LanguageModel::LanguageModel(const NgramTrie& trie) : order_(trie.order()), pieces_(trie.pieces()) {
  const auto nodes = trie.nodes();
  std::vector<bool> is_context(nodes.size());
  std::vector<bool> extends_left(nodes.size());
  for (size_t id = nodes.size() - 1; id > 0; --id) {
    const NgramTrie::Node& node = nodes[id];
    if (node.backoff != 0 && node.order < order_) is_context[id] = true;
    if (is_context[id]) is_context[node.suffix] = true;
    is_context[node.prefix] = true;
    extends_left[node.suffix] = true;
  }

  std::vector<LmContext> context_after(nodes.size());
  std::vector<Backoff> backoffs(1);
  std::vector<Transition> unigrams(pieces_.size());
  std::vector<Transition> table(nodes.size() * 7 / 4 + 1);
  for (size_t id = 1; id < nodes.size(); ++id) {
    const NgramTrie::Node& node = nodes[id];
    context_after[id] = context_after[node.suffix];
    if (is_context[id]) {
      context_after[id] = uint32_t{node.order} << kLengthShift | static_cast<uint32_t>(backoffs.size());
      backoffs.push_back({node.backoff, context_after[node.suffix]});
    }
    const Transition transition{context_after[node.prefix],
                                node.piece | (extends_left[id] ? kExtendsLeft : 0), node.log_probability,
                                context_after[id]};
    if (node.order == 1) {
      unigrams[node.piece] = transition;
      continue;
    }
    size_t slot = home_slot(transition.from, node.piece, table.size());
    while (table[slot].from != 0) slot = (slot + 1) % table.size();
    table[slot] = transition;
  }
  unigrams_ = SharedArray(std::move(unigrams));
  table_ = SharedArray(std::move(table));
  backoffs_ = SharedArray(std::move(backoffs));
}

LanguageModel::LanguageModel(PackedReader& in)
    : order_(in.value<unsigned>()),
      pieces_(alignment::Vocabulary::read(in)),
      unigrams_(in),
      table_(in),
      backoffs_(in) {}

void LanguageModel::write(PackedWriter& out) const {
  out.value(order_);
  pieces_.write(out);
  out.array(unigrams_);
  out.array(table_);
  out.array(backoffs_);
}

uint32_t LanguageModel::next_serial() {
  static std::atomic<uint32_t> last;
  return ++last;
}

const LanguageModel::Transition& LanguageModel::follow(LmContext context, PieceId piece, float& score) const {
  while (context != 0) {
    for (size_t slot = home_slot(context, piece, table_.size()); table_[slot].from != 0;) {
      const Transition& found = table_[slot];
      if (found.from == context && (found.piece & ~kExtendsLeft) == piece) return found;
      if (++slot == table_.size()) slot = 0;
    }
    const Backoff& backoff = backoffs_[number_of(context)];
    score += backoff.weight;
    context = backoff.shorter;
  }
  return unigrams_[piece];
}

LanguageModel::Step LanguageModel::work_out_step(LmContext context, PieceId piece) const {
  float score = 0;
  const Transition& ngram = follow(context, piece, score);
  return {uint64_t{context} << 32 | piece, serial_, score + ngram.log_probability, ngram.next,
          (ngram.piece & kExtendsLeft) != 0 ? length_of(ngram.from) : kMaxNgramOrder};
}

PieceId LanguageModel::find(std::string_view piece) const {
  const alignment::WordId id = pieces_.find(piece);
  return id == alignment::kUnknownWord ? kUnknownPiece : id;
}

float LanguageModel::score_sentence(std::span<const PieceId> pieces) const {
  LmState state = sentence_start();
  float score = 0;
  for (const PieceId piece : pieces) score += append(state, piece);
  return score + append(state, kSentenceEnd);
}

void LanguageModel::for_each_ngram(unsigned length, const NgramVisitor& visit) const {
  const auto for_each_transition = [&](const auto& use) {
    for (const Transition& transition : unigrams_) use(transition);
    for (const Transition& transition : table_)
      if (transition.from != 0) use(transition);
  };
  const auto makes_context = [](const Transition& step) {
    return length_of(step.next) > length_of(step.from);
  };

  std::vector<const Transition*> transition_into(backoffs_.size());
  for_each_transition([&](const Transition& transition) {
    if (makes_context(transition)) transition_into[number_of(transition.next)] = &transition;
  });
  std::vector<PieceId> ngram(length);
  for_each_transition([&](const Transition& transition) {
    if (length_of(transition.from) + 1 != length) return;
    const Transition* step = &transition;
    for (size_t i = length; i-- > 0; step = transition_into[number_of(step->from)])
      ngram[i] = step->piece & ~kExtendsLeft;
    const float backoff = makes_context(transition) ? backoffs_[number_of(transition.next)].weight : 0;
    visit(ngram, transition.log_probability, backoff);
  });
}

}  // namespace precedent::decoder
