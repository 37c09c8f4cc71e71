#include "alignment/word_aligner.h"

#include <algorithm>

#include "alignment/words/posteriors.h"
#include "base/ranges.h"
#include "text/folding.h"

namespace precedent::alignment {
namespace {

constexpr PackedFormat kWordModelFormat{"word-model", 1};

std::vector<WordEntry> describe_words(const ModelSide& side, std::span<const std::string> words) {
  return mapped(words.first(std::min(words.size(), kMaxSentenceWords)),
                [&side](const std::string& word) { return side.describe(word); });
}

}  // namespace

WordAligner::WordAligner() {
  auto model = std::make_shared<WordModel>();
  model->source.jumps.assign(kJumpClasses, default_jumps());
  model->target.jumps = model->source.jumps;
  model_ = std::move(model);
}

PairAlignment WordAligner::align(std::span<const std::string> source,
                                 std::span<const std::string> target) const {
  return PosteriorAligner(*model_).align_unseen(describe_words(model_->source, source),
                                                describe_words(model_->target, target));
}

WordId WordAligner::source_id(std::string_view word) const {
  return model_->source.words.find(text::fold_word(word));
}

WordId WordAligner::target_id(std::string_view word) const {
  return model_->target.words.find(text::fold_word(word));
}

LexicalProbability WordAligner::probability(WordId source, WordId target) const {
  const float count = model_->words.count(source, target);
  if (count == 0) return {};
  // Half a link more keeps one doubtful link from making a certainty.
  return {count / (model_->words.source_total(source) + 0.5F),
          count / (model_->words.target_total(target) + 0.5F)};
}

uint32_t WordAligner::source_frequency(WordId source) const {
  return source < model_->source.entries.size() ? model_->source.entries[source].frequency : 0;
}

size_t WordAligner::source_size() const { return model_->source.tokens; }

float WordAligner::linked_share(WordId source) const {
  const auto uses = static_cast<float>(std::max(source_frequency(source), 1U));
  return std::min(1.0F, model_->words.source_total(source) / uses);
}

std::vector<WordTranslation> WordAligner::translations(std::string_view source, size_t limit) const {
  const WordId id = source_id(source);
  const std::vector<PairCounts::Cell>& cells = model_->translations;
  auto cell = std::ranges::partition_point(cells, [id](const auto& one) { return one.source < id; });
  std::vector<WordTranslation> found;
  for (; cell != cells.end() && cell->source == id && found.size() < limit; ++cell) {
    found.push_back({std::string(model_->target.words.word(cell->target)), probability(id, cell->target)});
  }
  return found;
}

float WordAligner::link_count(WordId source, WordId target) const {
  return model_->words.count(source, target);
}

std::string WordAligner::to_bytes() const {
  PackedWriter out(kWordModelFormat);
  model_->source.write(out);
  model_->target.write(out);
  model_->words.write(out);
  model_->stems.write(out);
  out.array(model_->affinity);
  return out.take();
}

WordAligner WordAligner::from_bytes(std::string bytes) {
  PackedReader in = PackedReader::from_bytes(std::move(bytes), kWordModelFormat, "the word alignment model");
  auto model = std::make_shared<WordModel>();
  model->source.read(in);
  model->target.read(in);
  model->words.read(in);
  model->stems.read(in);
  model->affinity = in.vector<float>();
  model->translations = model->words.cells();
  return WordAligner(std::move(model));
}

}  // namespace precedent::alignment
