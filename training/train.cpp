#include "training/train.h"

#include <fmt/core.h>

#include <chrono>

#include "base/error.h"
#include "base/strings.h"
#include "cache/follower.h"
#include "models/fragments/learning.h"
#include "schema/keys.h"
#include "schema/memories.h"
#include "training/engine_tuning.h"
#include "training/tuning.h"
#include "translation/combination/expectation.h"
#include "translation/translate.h"

namespace precedent::training {
namespace {

std::vector<std::string> parts_off(const decoder::Parts& parts) {
  const std::string list = decoder::parts_turned_off(parts);
  if (list.empty()) return {};
  const std::vector<std::string_view> names = split(list, ',');
  return {names.begin(), names.end()};
}

/// Some pairs, and what is learnt from them before a decoder is built.
struct Learnt {
  models::TextCorpus texts;
  alignment::WordAligner aligner;
  std::vector<schema::StoredLinks> links;  ///< The aligner's own, so that a correction can be undone.
  models::LearntFragments fragments;
};

/// One training, from reading the memory to swapping the model in. Nothing is stored before the last step.
class Training {
 public:
  Training(memory::Indexes& indexes, models::Models& models, const memory::Pair& pair,
           const TrainOptions& options, const Progress& progress)
      : indexes_(indexes),
        models_(models),
        catalog_(models.catalog()),
        pair_(memory::latest_pair(catalog_, pair)),
        options_(options),
        job_{options.threads, progress},
        analysers_(models.analysers().find(pair)),
        state_(models.training_state(pair)) {}

  schema::TrainReport run() {
    read();
    learn(all_);
    classes_ = models::learn_source_classes(all_.texts.corpus, *analysers_.target);
    const decoder::Parts parts =
        keeps_weights() ? decoder::parse_settings(earlier_->decoder_weights, {}).parts : options_.parts;
    if (parts.use_syntax()) all_.texts.parse(models_.analysers(), pair_, job_);
    report_.chunks = static_cast<int64_t>(all_.fragments.fragments->chunks.learnt.size());
    report_.units = static_cast<int64_t>(all_.fragments.fragments->units.learnt.size());
    const TuningSet set = options_.tune && !keeps_weights()
                              ? choose_tuning_set(all_.texts, options_.dev, *analysers_.source)
                              : TuningSet{};
    if (!set.entries.empty()) {
      // Pairs set aside from the memory are tuned on with links, fragments and a model that have not seen
      // them. The networks take longest, so these are kept.
      Learnt rest{all_.texts.without(set.entries)};
      learn(rest);
      learn_networks(rest);
      tune(rest, build_model(rest), set);
    } else {
      learn_networks(all_);
    }
    const std::shared_ptr<models::PairModel> model = build_model(all_);
    if (keeps_weights()) {
      keep_earlier_weights(*model);
    } else if (set.pairs.empty()) {
      keep_defaults(*model);
    } else if (set.entries.empty()) {
      tune(all_, model, set);
    }
    store(*model);
    return report_;
  }

 private:
  bool keeps_weights() const { return options_.keep_weights && earlier_; }

  bool uses_engine() const {
    return options_.engine != nullptr && options_.engine->settings().serves(pair_.memory.name);
  }

  void read() {
    report(job_.progress, "Reading the memory");
    models::TextPairs stored;
    {
      schema::Transaction transaction = catalog_.store().read(pair_.memory);
      schema::require_right(transaction, options_.author, pair_.memory.id, schema::Right::kWrite);
      stored = models::read_text_pairs(transaction, pair_);
      dictionary_ = models::read_dictionary(transaction, pair_, analysers_);
      for (const schema::StoredModel& model : schema::read_models(transaction, pair_.memory.id))
        if (model.from == pair_.from && model.to == pair_.to) earlier_ = model;
      if (earlier_ && !options_.reset_language_model)
        language_model_ = models::LanguageModelSources::read(transaction, earlier_->id);
    }
    if (earlier_) combination_weights_ = translation::CombinationWeights::lines_in(earlier_->cascade_weights);
    if (!options_.extra_text.empty()) language_model_ = {join(options_.extra_text, "\n"), ""};
    if (!options_.arpa.empty()) language_model_ = {"", options_.arpa};
    revision_ = stored.revision;
    all_.texts = models::TextCorpus::split(std::move(stored.pairs), analysers_, job_);
    report_.pairs = static_cast<int64_t>(all_.texts.size());
    if (report_.pairs > 0) return;
    throw Error(Failure::kNotFound, fmt::format("memory \"{}\" has no entry with both {} and {} to train on",
                                                pair_.memory.name, pair_.from, pair_.to));
  }

  void learn(Learnt& learnt) {
    models::TextCorpus& texts = learnt.texts;
    learnt.aligner = texts.align(dictionary_, analysers_, job_);
    learnt.links = texts.stored_links();
    texts.apply_corrections(*state_);
    learnt.fragments = models::learn_fragments(
        models_.analysers(), pair_,
        {texts.corpus, learnt.aligner, texts.sources, texts.targets, dictionary_, revision_, job_.threads},
        job_.progress);
  }

  void learn_networks(const Learnt& learnt) {
    const alignment::Corpus& corpus = learnt.texts.corpus;
    const bool wanted = keeps_weights()
                            ? translation::Reranker::parse(earlier_->cascade_weights).uses_networks()
                            : options_.networks;
    if (wanted && corpus.target().words().size() >= rescoring::kFewestWordsForNetworks)
      networks_ = rescoring::JointModels::train(corpus, options_.seed, job_);
  }

  std::shared_ptr<models::PairModel> build_model(const Learnt& learnt) const {
    return std::make_shared<models::PairModel>(
        analysers_, std::make_shared<const models::Alignments>(learnt.links, learnt.aligner),
        models::DecoderState{models::build_decoder(pair_, learnt.texts, language_model_, analysers_, job_),
                             revision_, models::correction_hashes(*state_), networks_});
  }

  void tune(const Learnt& learnt, const std::shared_ptr<models::PairModel>& model, const TuningSet& set) {
    // The classes are not stored yet, so this index is the training's own.
    const auto analyser =
        std::make_shared<const models::StructureAnalyser>(pair_.from, analysers_.source, classes_);
    const auto structures = cache::Follower<const models::StructureIndex>(catalog_.store())
                                .get(models::StructureIndex::recipe(catalog_, pair_, analyser, job_));
    const translation::PairResources resources{
        indexes_, pair_, model, state_, learnt.fragments.fragments, structures, set.entries};
    weights_ = tune_weights(resources, set.pairs, options_, job_);
    report_.tuning_pairs = static_cast<int64_t>(set.pairs.size());
    report_.dev_bleu = weights_.trial.bleu;
    report_.dev_chrf = weights_.trial.chrf;
    if (!uses_engine()) return;
    model->settings = weights_.trial.settings;
    model->cascade_weights = weights_.reranker.format();
    EngineTuning tuning = tune_combination(models_, resources, *options_.engine, set.pairs, job_);
    if (!tuning.weights.empty()) combination_weights_ = std::move(tuning.weights);
    report_.notes.push_back(std::move(tuning.note));
  }

  void keep_defaults(const models::PairModel& model) {
    weights_.trial.settings = model.settings;
    weights_.reranker = translation::Reranker::untrained(networks_.has_value());
    decoder::Parts& parts = weights_.trial.settings.parts;
    parts = options_.keep_parts || !options_.parts.phrases ? options_.parts
                                                           : translation::common_parts(parts, options_.parts);
    if (uses_engine())
      report_.notes.emplace_back("nothing was learnt of the engine, since that needs tuning pairs");
    if (!options_.tune) return;
    report_.notes.emplace_back(
        options_.dev.empty()
            ? "default weights are used: the memory has too few distinct pairs to set any aside"
            : "default weights are used: tuning needs 50 pairs whose sources the memory lacks");
  }

  void keep_earlier_weights(const models::PairModel& model) {
    weights_.trial.settings = decoder::parse_settings(earlier_->decoder_weights, model.settings);
    weights_.reranker = translation::Reranker::parse(earlier_->cascade_weights);
    report_.tuning_pairs = earlier_->report.tuning_pairs;
    report_.dev_bleu = earlier_->report.dev_bleu;
    report_.dev_chrf = earlier_->report.dev_chrf;
    report_.notes.emplace_back("the weights, and the scores of tuning, are those of the training before");
  }

  /// What was learnt must be from the database's own history, and hold no text that has been purged since.
  void require_same_memory(schema::Transaction& transaction) const {
    if (schema::read_memory(transaction, pair_.memory.id).uid == pair_.memory.uid &&
        schema::read_changes(transaction, pair_.memory.segments.id, revision_).follows)
      return;
    throw Error(Failure::kConflict,
                fmt::format("memory \"{}\" was restored or purged during the training; train again",
                            pair_.memory.name));
  }

  void store(const models::PairModel& model) {
    report(job_.progress, "Storing the model");
    report_.parts_off = parts_off(weights_.trial.settings.parts);
    report_.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    schema::Transaction transaction = catalog_.store().write(pair_.memory);
    require_same_memory(transaction);
    const schema::StoredModel stored = schema::replace_model(
        transaction, pair_.memory.id,
        {0, pair_.from, pair_.to, revision_, 0, decoder::format_settings(weights_.trial.settings),
         weights_.reranker.format() + combination_weights_, report_});
    const schema::ModelId id = stored.id;
    schema::write_model_part(transaction, id, models::kAlignerPart, all_.aligner.to_bytes());
    schema::write_model_part(transaction, id, models::kClassesPart, classes_);
    if (networks_) {
      PackedWriter out(rescoring::kJointModelsFormat);
      networks_->write(out);
      schema::write_model_part(transaction, id, models::kNetworksPart, out.take());
    }
    language_model_.write(transaction, id);
    schema::write_word_links(transaction, id, all_.links);
    models::store_fragments(transaction, pair_, all_.fragments);
    {
      // The file goes first, so a full disk swaps nothing, and a failed commit leaves only a stale file.
      const cache::File file = models::decoder_file(catalog_, pair_, stored, analysers_);
      const auto lock = cache::lock_for_building(file.path());
      file.store([&](PackedWriter& out) { models::write_decoder_state(model.state(), out); });
      schema::hold_right(transaction, options_.author, pair_.memory.id, schema::Right::kWrite);
      schema::touch_models(transaction, pair_.memory.id);
      transaction.commit();
    }
    catalog_.refresh();
  }

  memory::Indexes& indexes_;
  models::Models& models_;
  memory::LiveCatalog& catalog_;
  const memory::Pair pair_;
  const TrainOptions& options_;
  const JobOptions job_;
  const models::PairAnalysers analysers_;
  const std::shared_ptr<const models::TrainingState> state_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();

  schema::Revision revision_;
  std::optional<schema::StoredModel> earlier_;
  std::vector<alignment::DictionaryPair> dictionary_;
  models::LanguageModelSources language_model_;
  Learnt all_;
  std::string classes_;
  std::optional<rescoring::JointModels> networks_;
  TunedWeights weights_;
  std::string combination_weights_;
  schema::TrainReport report_;
};

}  // namespace

schema::TrainReport train(memory::Indexes& indexes, models::Models& models, const memory::Pair& pair,
                          const TrainOptions& options, const Progress& progress) {
  schema::Transaction claim = models.catalog().store().write();
  if (!schema::claim_training(claim, pair.memory.id, pair.from, pair.to)) {
    throw Error(Failure::kConflict, fmt::format("memory \"{}\" is being trained for {} to {} already",
                                                pair.memory.name, pair.from, pair.to));
  }
  models.catalog().refresh();
  schema::TrainReport report = Training(indexes, models, pair, options, progress).run();
  // Fills the remaining cache files, so that the first request does not wait for them.
  models.pair_model(pair);
  models.fragments(pair);
  models.structure_index(pair);
  return report;
}

std::vector<memory::Pair> erased_pairs(memory::LiveCatalog& catalog, const schema::Memory& memory) {
  std::vector<memory::Pair> pairs;
  schema::Transaction transaction = catalog.store().read(memory);
  for (const schema::StoredModel& model : schema::read_models(transaction, memory.id)) {
    const memory::Pair pair{memory, model.from, model.to};
    if (model.erased && !models::read_text_pairs(transaction, pair).pairs.empty()) pairs.push_back(pair);
  }
  return pairs;
}

std::vector<ModelState> model_states(memory::LiveCatalog& catalog, const schema::Memory& memory) {
  std::vector<ModelState> states;
  schema::Transaction transaction = catalog.store().read(memory);
  for (const schema::StoredModel& model : schema::read_models(transaction, memory.id)) {
    if (model.erased) continue;
    const size_t changes = schema::read_changes(transaction, memory.segments.id, model.revision).ids.size();
    states.push_back({model.from, model.to, model.trained_at, static_cast<int64_t>(changes), model.report});
  }
  return states;
}

void write_language_model(models::Models& models, const memory::Pair& pair, std::ostream& out) {
  if (models.training_state(pair)->find(pair.from, pair.to) == nullptr) {
    throw Error(Failure::kNotFound,
                fmt::format("memory \"{}\" is not trained for {} to {}; run `precedent train`",
                            pair.memory.name, pair.from, pair.to));
  }
  models.pair_model(pair)->decoder().write_arpa(out);
}

}  // namespace precedent::training
