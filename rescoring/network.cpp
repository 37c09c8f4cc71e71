#include "rescoring/network.h"

#include <cmath>

#include "base/hash.h"
#include "base/ranges.h"
#include "rescoring/neural/rows.h"

namespace precedent::rescoring {
namespace {

constexpr int kReaderSize = 64;
constexpr int kContextSize = 2 * kReaderSize;
constexpr int kStateSize = 128;
constexpr int kHiddenSize = 128;
/// Longer jumps count as this long.
constexpr int kLongestJump = 8;
// The columns of a row of jumps, after those of the distances.
constexpr int kToTranslatedWord = 2 * kLongestJump + 1;
constexpr int kPastUntranslatedWords = kToTranslatedWord + 1;
constexpr int kJumpColumns = 64;

constexpr Layer kForwardInput{0, kEmbeddingSize, 3 * kReaderSize};
constexpr Layer kForwardReader = kForwardInput.next(kReaderSize, 3 * kReaderSize);
constexpr Layer kBackwardInput = kForwardReader.next(kEmbeddingSize, 3 * kReaderSize);
constexpr Layer kBackwardReader = kBackwardInput.next(kReaderSize, 3 * kReaderSize);
constexpr Layer kWriterInput = kBackwardReader.next(kEmbeddingSize + kContextSize, 3 * kStateSize);
constexpr Layer kWriter = kWriterInput.next(kStateSize, 3 * kStateSize);
constexpr Layer kPointer = kWriter.next(kStateSize, kContextSize);
constexpr Layer kJumps = kPointer.next(kStateSize, kJumpColumns);
constexpr Layer kHidden = kJumps.next(kStateSize + kContextSize + kEmbeddingSize, kHiddenSize);
constexpr Layer kPrediction = kHidden.next(kHiddenSize, kEmbeddingSize);
constexpr Layer kWordForWord = kPrediction.next(kEmbeddingSize, kEmbeddingSize);

uint64_t key_of(std::span<const NetworkWord> sentence) {
  uint64_t key = 0;
  for (const NetworkWord& word : sentence) key = mix(key, word.key);
  return key;
}

Forest forest_of_given(std::span<const NetworkPair> pairs, bool reversed) {
  return Forest(mapped(pairs, [&](const NetworkPair& pair) {
    std::vector<uint64_t> keys = mapped(pair.given, &NetworkWord::key);
    if (reversed) std::ranges::reverse(keys);
    return keys;
  }));
}

/// With a `delay`, each item is that many steps earlier.
Forest forest_of_steps(std::span<const NetworkPair> pairs, size_t delay) {
  return Forest(mapped(pairs, [&](const NetworkPair& pair) {
    std::vector<uint64_t> keys(pair.written.size(), key_of(pair.given));
    for (size_t i = delay; i < keys.size(); ++i)
      keys[i] = mix(keys[i], mix(pair.written[i - delay].key, pair.affiliations[i - delay]));
    return keys;
  }));
}

}  // namespace

NetworkPair::NetworkPair(std::vector<NetworkWord> given_words, std::vector<NetworkWord> written_words,
                         std::span<const alignment::Link> links)
    : given(std::move(given_words)),
      written(std::move(written_words)),
      affiliations(written.size(), given.size() - 1) {
  const alignment::Links by_written = alignment::reverse_links(links);
  for (size_t word = written.size() - 1; word-- > 0;) {
    const auto first = std::ranges::lower_bound(by_written, word, {}, &alignment::Link::source);
    const auto last = std::ranges::upper_bound(by_written, word, {}, &alignment::Link::source);
    affiliations[word] = first == last ? affiliations[word + 1] : first[(last - first) / 2].target;
  }
}

std::span<const Layer> network_layers() {
  static constexpr std::array kLayers{kForwardInput, kForwardReader, kBackwardInput, kBackwardReader,
                                      kWriterInput,  kWriter,        kPointer,       kJumps,
                                      kHidden,       kPrediction,    kWordForWord};
  return kLayers;
}

NetworkRun::NetworkRun(Graph& graph, std::span<const NetworkPair> pairs, uint32_t given_rows)
    : graph_(graph),
      pairs_(pairs),
      given_rows_(given_rows),
      forward_(forest_of_given(pairs, false)),
      backward_(forest_of_given(pairs, true)),
      steps_(forest_of_steps(pairs, 0)),
      states_(forest_of_steps(pairs, 1)) {
  read_given();
  write_steps();
  for (const NetworkPair& pair : pairs)
    while (logarithms_.size() < pair.given.size())
      logarithms_.push_back(std::log1p(static_cast<float>(logarithms_.size())));
}

const NetworkWord& NetworkRun::word(size_t step) const {
  return pairs_[steps_.origins[step].sequence].written[steps_.origins[step].position];
}

Tensor NetworkRun::embed_written(std::span<const NetworkWord> words) const {
  return graph_.embed(mapped(words, [&](const NetworkWord& one) {
    return WordRows{one.rows[0] + given_rows_, one.rows[1] + given_rows_, one.rows[2] + given_rows_};
  }));
}

int NetworkRun::place_of(Forest::Origin step) const {
  return first_places_[step.sequence] + pairs_[step.sequence].affiliations[step.position];
}

/// Two recurrent layers read each distinct given side, one from each end.
void NetworkRun::read_given() {
  std::vector<WordRows> words;
  std::vector<int> forward_nodes;
  std::vector<int> backward_nodes;
  for (size_t pair = 0; pair < pairs_.size(); ++pair) {
    const uint32_t first_alike = forward_.origins[forward_.nodes[pair].back()].sequence;
    first_places_.push_back(first_alike < pair ? first_places_[first_alike] : static_cast<int>(words.size()));
    if (first_alike < pair) continue;
    for (const NetworkWord& word : pairs_[pair].given) words.push_back(word.rows);
    append(forward_nodes, forward_.nodes[pair]);
    backward_nodes.insert(backward_nodes.end(), backward_.nodes[pair].rbegin(), backward_.nodes[pair].rend());
  }
  given_words_ = graph_.dropout(graph_.embed(graph_.forget_some(std::move(words), WordTable::kRareRow)));

  const auto read = [&](const Layer& input, const Layer& reader, const Forest& forest) {
    std::vector<int> places = mapped(forest.origins, [&](Forest::Origin at) -> int {
      const size_t from_end = pairs_[at.sequence].given.size() - 1 - at.position;
      return first_places_[at.sequence] + (&forest == &forward_ ? at.position : from_end);
    });
    return graph_.recur(reader, graph_.affine(input, graph_.gather({{given_words_, std::move(places)}})),
                        forest);
  };
  const Tensor forward = read(kForwardInput, kForwardReader, forward_);
  const Tensor backward = read(kBackwardInput, kBackwardReader, backward_);
  contexts_ = graph_.gather({{forward, std::move(forward_nodes)}, {backward, std::move(backward_nodes)}});
}

/// A third takes in each written word, with the context of the word that it translates.
void NetworkRun::write_steps() {
  std::vector<WordRows> last_words;
  std::vector<int> last_places;
  for (const auto [pair, position] : states_.origins) {
    const auto& written = pairs_[pair].written;
    last_words.push_back(written[(position == 0 ? written.size() : position) - 1].rows);
    for (uint32_t& row : last_words.back()) row += given_rows_;
    last_places.push_back(position == 0 ? -1 : place_of({pair, position - 1}));
  }
  const Tensor words = graph_.dropout(
      graph_.embed(graph_.forget_some(std::move(last_words), given_rows_ + WordTable::kRareRow)));
  const Tensor inputs =
      graph_.gather({{words, indices<int>(states_.size())}, {contexts_, std::move(last_places)}});
  const Tensor states = graph_.recur(kWriter, graph_.affine(kWriterInput, inputs), states_);
  pointers_ = graph_.affine(kPointer, states);
  jumps_ = graph_.affine(kJumps, states);

  const std::vector<int> before =
      mapped(steps_.origins, [&](Forest::Origin at) { return states_.nodes[at.sequence][at.position]; });
  const std::vector<int> places = mapped(steps_.origins, [&](Forest::Origin at) { return place_of(at); });
  const Tensor hidden = graph_.dropout(graph_.rectify(graph_.affine(
      kHidden, graph_.gather({{states, before}, {contexts_, places}, {given_words_, places}}))));
  const Tensor in_context = graph_.affine(kPrediction, hidden);
  predictions_ = graph_.sum(in_context, graph_.affine(kWordForWord, graph_.gather({{given_words_, places}})));
}

float NetworkRun::score_jump(size_t step, float weight) const {
  const auto [pair, position] = steps_.origins[step];
  const std::vector<uint16_t>& affiliations = pairs_[pair].affiliations;
  const auto size = static_cast<int>(pairs_[pair].given.size());
  const int state = states_.nodes[pair][position];
  const int last = position == 0 ? -1 : affiliations[position - 1];
  const auto column = [&](int place) {
    return std::clamp(place - last, -kLongestJump, kLongestJump) + kLongestJump;
  };
  const float scale = 1 / std::sqrt(float{kContextSize});

  const float* jumps = jumps_.row(state);

  places_.assign(size, {});
  for (size_t earlier = 0; earlier < position; ++earlier) places_[affiliations[earlier]].translated = 1;
  scores_.resize(size);
  const RowKernels& rows = row_kernels();
  const int first = first_places_[pair];
  rows.dots(contexts_.row(first), size, pointers_.row(state), kContextSize, scores_.data());
  float highest = -INFINITY;
  for (int place = 0, passed = 0; place < size; ++place) {
    Place& at = places_[place];
    at.passed = logarithms_[passed];
    passed += at.translated == 0 ? 1 : 0;
    scores_[place] = scale * scores_[place] + jumps[column(place)] +
                     jumps[kToTranslatedWord] * at.translated + jumps[kPastUntranslatedWords] * at.passed;
    highest = std::max(highest, scores_[place]);
  }
  const float right = scores_[affiliations[position]] - highest;
  const float total = rows.exponentiate(scores_.data(), highest, size);
  if (weight > 0) {
    // From here on, scores_ holds slopes.
    scores_[affiliations[position]] -= total;
    float* jump_slopes = jumps_.slopes(state);
    float to_translated = 0;
    float past_untranslated = 0;
    for (int place = 0; place < size; ++place) {
      const float slope = scores_[place] * (weight / total);
      jump_slopes[column(place)] += slope;
      to_translated += slope * places_[place].translated;
      past_untranslated += slope * places_[place].passed;
      scores_[place] = scale * slope;
    }
    jump_slopes[kToTranslatedWord] += to_translated;
    jump_slopes[kPastUntranslatedWords] += past_untranslated;
    rows.dots_back(contexts_.row(first), size, pointers_.row(state), kContextSize, scores_.data(),
                   contexts_.slopes(first), pointers_.slopes(state));
  }
  return right - std::log(total);
}

}  // namespace precedent::rescoring
