#include "decoder/fluency.h"

#include "base/hash.h"
#include "base/ranges.h"
#include "decoder/model_data.h"

namespace precedent::decoder {

float FluencyScorer::log_probability(std::span<const std::string_view> words, bool whole_sentence) {
  const TargetModel& target = model_.data().target;
  pieces_.clear();
  for (const std::string_view word : words) {
    text::Span& place = places_[hash64(word)];
    if (place.empty()) {
      place.begin = known_.size();
      append(known_, target.pieces(word, true));
      place.end = known_.size();
    }
    append(pieces_, std::span(known_).subspan(place.begin, place.size()));
  }
  if (whole_sentence) return target.ngrams().score_sentence(pieces_);
  LmState text;
  float score = 0;
  for (const PieceId piece : pieces_) score += target.ngrams().append(text, piece);
  return score;
}

float FluencyScorer::mean_log_probability(std::span<const std::string_view> words) {
  const float sum = log_probability(words, true);
  return sum / static_cast<float>(pieces_.size() + 1);
}

float FluencyScorer::class_log_probability(std::span<const std::string_view> words) {
  const ModelData& data = model_.data();
  return data.classes.score_sentence(mapped(words, [&](std::string_view word) {
    WordId& id = ids_[hash64(word)];
    return id != 0 ? id : id = data.target_id(word);
  }));
}

}  // namespace precedent::decoder
