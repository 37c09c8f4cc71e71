#include "models/decoder_file.h"

#include <optional>

#include "base/hash.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "models/aligned_pair.h"

namespace precedent::models {
namespace {

constexpr PackedFormat kDecoderFileFormat{"pair-decoder", 2000 + decoder::kModelFormat.version};
constexpr std::string_view kExtraTextPart = "extra-text";
constexpr std::string_view kArpaPart = "arpa";

struct CorrectionHash {
  text::EntryId entry = 0;
  uint64_t links = 0;
};

}  // namespace

std::vector<std::string> LanguageModelSources::part_names() {
  return {std::string(kExtraTextPart), std::string(kArpaPart)};
}

LanguageModelSources LanguageModelSources::read(schema::Transaction& transaction, schema::ModelId model) {
  return {schema::read_model_part(transaction, model, kExtraTextPart),
          schema::read_model_part(transaction, model, kArpaPart)};
}

void LanguageModelSources::write(schema::Transaction& transaction, schema::ModelId model) const {
  schema::write_model_part(transaction, model, kExtraTextPart, extra_text);
  schema::write_model_part(transaction, model, kArpaPart, arpa);
}

decoder::Model build_decoder(const memory::Pair& pair, const TextCorpus& texts,
                             const LanguageModelSources& sources, const PairAnalysers& analysers,
                             const JobOptions& job) {
  std::vector<std::vector<std::string>> extra;
  for (const std::string_view line : split(sources.extra_text, '\n'))
    if (!trim(line).empty()) extra.push_back(word_strings(line, analysers.target->split(line)));

  decoder::BuildOptions options;
  options.source_language = pair.from;
  options.target_language = pair.to;
  options.target_texts = texts.targets;
  options.extra_target = extra;
  options.threads = job.threads;
  options.progress = job.progress;
  std::optional<TemporaryFolder> folder;
  if (!sources.arpa.empty()) {
    options.arpa = folder.emplace().path() / "language-model.arpa";
    write_file(options.arpa, sources.arpa);
  }
  return decoder::Model::build(texts.corpus, options);
}

CorrectionHashes correction_hashes(const TrainingState& training) {
  CorrectionHashes hashes;
  for (const auto& [entry, stored] : training.corrections)
    hashes[entry] ^= hash64(stored.links, stored.texts);
  return hashes;
}

cache::File decoder_file(memory::LiveCatalog& catalog, const memory::Pair& pair,
                         const schema::StoredModel& model, const PairAnalysers& analysers) {
  return {catalog.cache_folder(pair.memory) / ("decoder-" + pair.direction()), kDecoderFileFormat,
          std::to_string(model.mark) + " " + analysers.version()};
}

void write_decoder_state(const DecoderState& state, PackedWriter& out) {
  out.value(state.revision);
  out.array(mapped(state.corrections, [](const auto& one) { return CorrectionHash{one.first, one.second}; }));
  out.value(state.networks.has_value());
  if (state.networks) state.networks->write(out);
  state.model.write(out);
}

DecoderState read_decoder_state(PackedReader& in) {
  const auto revision = in.value<schema::Revision>();
  CorrectionHashes hashes;
  for (const CorrectionHash& hash : in.array<CorrectionHash>()) hashes[hash.entry] = hash.links;
  std::optional<rescoring::JointModels> networks;
  if (in.value<bool>()) networks.emplace(in);
  return {decoder::Model::read(in), revision, std::move(hashes), std::move(networks)};
}

DecoderState rebuild_decoder(Analysers& all_analysers, const memory::Pair& pair,
                             const schema::StoredModel& model, const TrainingState& training,
                             const Alignments& alignments) {
  const PairAnalysers analysers = all_analysers.find(pair);
  TextPairs stored;
  LanguageModelSources sources;
  std::optional<rescoring::JointModels> networks;
  {
    schema::Transaction transaction = all_analysers.catalog().store().read(pair.memory);
    schema::require_model(transaction, model);
    sources = LanguageModelSources::read(transaction, model.id);
    if (std::string bytes = schema::read_model_part(transaction, model.id, kNetworksPart); !bytes.empty()) {
      PackedReader in =
          PackedReader::from_bytes(std::move(bytes), rescoring::kJointModelsFormat, "the stored networks");
      networks.emplace(in);
    }
    stored = read_text_pairs(transaction, pair);
    // Unless much has changed, use only the entries that were trained on, so that all servers answer alike.
    const schema::Changes changes =
        schema::read_changes(transaction, pair.memory.segments.id, model.revision);
    if (are_few_changes(changes.ids.size(), pair.memory)) {
      stored.revision = model.revision;
      std::erase_if(stored.pairs, [&](const TextPair& texts) {
        return !alignments.trained_links(texts.id, texts.source, texts.target);
      });
    }
  }
  TextCorpus texts = TextCorpus::split(std::move(stored.pairs), analysers, {});
  if (alignments.aligner().is_small()) {
    texts.set_cutting_links(mapped(indices(texts.size()), [&](size_t i) {
      return alignments.links(analysers, texts.corpus.entry(i), texts.sources[i], texts.targets[i]);
    }));
  }
  std::vector<alignment::Links> links(texts.size());
  parallel_for_with_progress(texts.size(), {}, "", [&](size_t i) {
    links[i] = to_word_links(alignments.links(analysers, training, texts.texts(i)), texts.source_words(i),
                             texts.target_words(i));
  });
  texts.corpus.set_links(links);
  if (decoder::parse_settings(model.decoder_weights, {}).parts.use_syntax())
    texts.parse(all_analysers, pair, {});
  return {build_decoder(pair, texts, sources, analysers, {}), stored.revision, correction_hashes(training),
          std::move(networks)};
}

}  // namespace precedent::models
