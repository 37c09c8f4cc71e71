#include "models/training_state.h"

#include <atomic>

#include "base/ranges.h"
#include "models/aligned_pair.h"
#include "models/models.h"
#include "schema/memories.h"

namespace precedent::models {
namespace {

std::shared_ptr<TrainingState> new_training_state() {
  static std::atomic<int64_t> readings = 0;
  return std::make_shared<TrainingState>(TrainingState{++readings});
}

/// Without the models' reports, which only the commands that list models need.
void write_training_state(schema::Store& store, const schema::Memory& memory, PackedWriter& out) {
  schema::Transaction transaction = store.read(memory);
  out.value(schema::read_memory(transaction, memory.id).models_revision);
  std::vector<schema::StoredModel> models = schema::read_models(transaction, memory.id);
  std::erase_if(models, [](const schema::StoredModel& model) { return model.erased; });
  out.value(models.size());
  for (const schema::StoredModel& model : models) {
    out.array(std::array{model.id, model.revision.number, model.revision.mark, model.trained_at, model.mark});
    out.strings({model.from, model.to, model.decoder_weights, model.cascade_weights});
  }
  const auto sets = schema::read_fragment_sets(transaction, memory.id);
  out.value(sets.size());
  for (const auto& [scope, row] : sets) {
    out.value(scope.memory);
    out.strings({scope.first, scope.second});
    out.value(row);
  }
  const std::vector<schema::StoredLinks> corrections = schema::read_link_corrections(transaction, memory.id);
  out.array(mapped(corrections, &schema::StoredLinks::entry));
  out.array(mapped(corrections, &schema::StoredLinks::texts));
  out.strings(mapped(corrections, &schema::StoredLinks::links));
}

cache::Revised<const TrainingState> read_training_state(PackedReader& in) {
  const auto revision = in.value<schema::Revision>();
  const auto state = new_training_state();
  for (auto count = in.value<size_t>(); count > 0; --count) {
    const auto [id, number, mark, trained_at, own_mark] = in.value<std::array<int64_t, 5>>();
    const std::vector<std::string> texts = in.strings();
    state->models.push_back(
        {id, texts[0], texts[1], {number, mark}, trained_at, texts[2], texts[3], {}, own_mark});
  }
  for (auto count = in.value<size_t>(); count > 0; --count) {
    const auto memory = in.value<schema::MemoryId>();
    const std::vector<std::string> languages = in.strings();
    state->fragment_sets.push_back(
        {{memory, languages[0], languages[1]}, in.value<schema::FragmentSetRow>()});
  }
  const auto entries = in.array<text::EntryId>();
  const auto texts = in.array<uint64_t>();
  std::vector<std::string> links = in.strings();
  for (size_t i = 0; i < entries.size(); ++i)
    state->corrections.emplace(entries[i], schema::StoredLinks{entries[i], texts[i], std::move(links[i])});
  return {state, revision};
}

}  // namespace

const schema::StoredModel* TrainingState::find(std::string_view from, std::string_view to) const {
  return find_first(models, [&](const auto& model) { return model.from == from && model.to == to; });
}

std::optional<std::vector<text::SpanLink>> TrainingState::corrected_links(text::EntryId id,
                                                                          std::string_view source,
                                                                          std::string_view target) const {
  const auto [first, last] = corrections.equal_range(id);
  for (auto found = first; found != last; ++found) {
    const schema::StoredLinks& stored = found->second;
    if (stored.texts == schema::texts_hash(source, target)) return schema::decode_links(stored.links);
    if (stored.texts == schema::texts_hash(target, source))
      return reverse_span_links(schema::decode_links(stored.links));
  }
  return std::nullopt;
}

std::shared_ptr<const TrainingState> Models::training_state(const memory::Pair& pair) {
  const auto memory = catalog().latest(pair.memory);
  const schema::Revision revision = memory->models_revision;
  cache::Recipe<const TrainingState> recipe{.revision = revision};
  if (revision.number == 0) {
    recipe.build = [&] { return cache::Revised<const TrainingState>{new_training_state(), revision}; };
  } else {
    recipe.file = [&] {
      return cache::File(catalog().cache_folder(*memory) / "training", {"training", 1},
                         std::to_string(revision.mark));
    };
    recipe.write = [&](PackedWriter& out) { write_training_state(catalog().store(), *memory, out); };
    recipe.read = read_training_state;
  }
  return get(training_states_, *memory, "", recipe);
}

}  // namespace precedent::models
