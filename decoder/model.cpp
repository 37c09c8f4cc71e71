#include "decoder/model.h"

#include "alignment/word_aligner.h"
#include "base/error.h"
#include "base/ranges.h"
#include "decoder/lm/arpa.h"
#include "decoder/model_data.h"

namespace precedent::decoder {

Model::Model(std::unique_ptr<ModelData> data) : data_(std::move(data)) {}
Model::Model(Model&&) noexcept = default;
Model& Model::operator=(Model&&) noexcept = default;
Model::~Model() = default;

Model Model::build(const alignment::Corpus& corpus, const BuildOptions& options) {
  return Model(std::make_unique<ModelData>(corpus, encode_corpus(corpus), options));
}

void Model::write(PackedWriter& out) const {
  out.value(kModelFormat.version);
  data_->write(out);
}

Model Model::read(PackedReader& in) {
  if (in.value<uint32_t>() != kModelFormat.version)
    throw Error(Failure::kDamaged, "the decoder's model was written by another version");
  return Model(std::make_unique<ModelData>(in));
}

void Model::add(text::EntryId entry, const language::Sentence& source, const language::Sentence& target,
                std::span<const alignment::Link> links, bool recent) {
  data_->examples.replace(entry,
                          encode_pair(source, target, links, data_->source_words, data_->target_words,
                                      data_->typography.recaser()),
                          recent);
}

void Model::retire(text::EntryId entry) { data_->examples.replace(entry, {}, false); }

CoOccurrence Model::co_occurrence(std::string_view source_word, std::string_view target_word) const {
  constexpr size_t kSampled = 64;
  const WordId source = data_->source_words.find(text::fold(source_word));
  const WordId target = data_->target_words.find(text::lower_case(target_word));
  const auto snapshot = data_->examples.snapshot();
  const Shard& shard = snapshot->built();
  const SuffixArray::Matches sources = shard.source().find(source);
  const SuffixArray::Matches targets = shard.target().find(target);
  const bool by_source = sources.size() < targets.size();
  const SuffixArray::Matches rarer = by_source ? sources : targets;
  const size_t sampled = std::min(rarer.size(), kSampled);
  CoOccurrence counts{sources.size(), targets.size()};
  for (size_t i = 0; i < sampled; ++i) {
    const uint32_t position = rarer[i * rarer.size() / sampled];
    if (by_source ? contains(shard.view(shard.pair_at(position)).target, target)
                  : contains(shard.view(shard.pair_at_target(position)).source, source))
      counts.both += static_cast<float>(rarer.size()) / static_cast<float>(sampled);
  }
  return counts;
}

size_t Model::target_count(std::initializer_list<std::string_view> phrase) const {
  return data_->target_count(phrase);
}

bool Model::knows(std::string_view source_word) const {
  const WordId word = data_->source_words.find(text::fold(source_word));
  const auto snapshot = data_->examples.snapshot();
  for (const Snapshot::Part& part : snapshot->parts) {
    for (const uint32_t position : part.shard->source().find(word))
      if (part.holds(part.shard->pair_at(position))) return true;
  }
  return false;
}

std::vector<std::string> Model::other_forms(std::string_view target_word) const {
  const std::string lower = text::lower_case(target_word);
  std::vector<std::string> forms;
  for (const WordId id : data_->related_targets.forms_of(lower))
    if (data_->target_words.text(id) != lower) forms.emplace_back(data_->target_words.text(id));
  return forms;
}

std::vector<std::string> Model::later_words(std::string_view target_word,
                                            std::span<const std::string> endings) const {
  constexpr size_t kSampled = 24;
  constexpr size_t kOneIn = 4;
  const auto snapshot = data_->examples.snapshot();
  const SuffixArray& index = snapshot->built().target();
  const SuffixArray::Matches uses = index.find(data_->target_id(target_word));
  const std::vector<WordId> ids =
      mapped(endings, [&](const std::string& word) { return data_->target_words.find(word); });
  const size_t sampled = std::min(uses.size(), kSampled);
  std::vector<size_t> counts(ids.size());
  for (size_t i = 0; i < sampled; ++i) {
    for (const WordId* word = &index.text()[uses[i * uses.size() / sampled] + 1]; *word != kEndOfSentence;
         ++word) {
      const auto found = std::ranges::find(ids, *word);
      if (found == ids.end() ||
          (word[1] != kEndOfSentence && text::has_letters(data_->target_words.text(word[1]))))
        continue;
      ++counts[found - ids.begin()];
      break;
    }
  }
  std::vector<std::string> common;
  for (size_t i = 0; i < ids.size(); ++i)
    if (counts[i] > 1 && counts[i] * kOneIn >= sampled) common.push_back(endings[i]);
  return common;
}

bool Model::writes_characters() const { return data_->target.by_characters(); }

Settings Model::default_settings() const {
  const Shard& built = data_->examples.snapshot()->built();
  const bool small = built.source().text().size() - built.size() <= alignment::kMostWordsOfSmallMemory;
  return {small ? small_memory_weights() : default_weights(data_->target.by_characters()), {}};
}

language::Depth Model::depth_needed(Parts parts) const {
  if (!data_->has_syntax) return language::Depth::kWords;
  if (parts.roles && !data_->order.roles.empty()) return language::Depth::kRoles;
  return parts.long_rules || parts.treelets ? language::Depth::kTree : language::Depth::kWords;
}

void Model::write_arpa(std::ostream& out) const { decoder::write_arpa(data_->target.ngrams(), out); }

}  // namespace precedent::decoder
