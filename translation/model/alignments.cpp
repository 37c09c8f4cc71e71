#include "translation/model/alignments.h"

#include <algorithm>

#include "translation/model/cache_file.h"
#include "translation/model/live_cache.h"

namespace precedent::translation {
namespace {

constexpr PackedFormat kAlignmentsFormat{"alignments", 1};

}  // namespace

void Alignments::Table::add(const schema::StoredLinks& stored) {
  links += stored.links;
  rows.push_back({stored.entry, stored.texts, links.size()});
}

std::shared_ptr<const Alignments> Alignments::of(Service& service, const Pair& pair,
                                                 const schema::StoredModel& model) {
  const auto write = [&](PackedWriter& out) {
    schema::Transaction transaction = service.store().read();
    schema::require_model(transaction, model.id);
    Table table;
    schema::scan_word_links(transaction, model.id, [&](schema::StoredLinks&& stored) { table.add(stored); });
    out.array(table.rows);
    out.bytes(table.links);
    out.bytes(schema::read_model_part(transaction, model.id, kAlignerPart));
  };
  const auto load = [&](const auto&) {
    std::shared_ptr<Alignments> loaded;
    const CacheFile file(service.cache_folder(pair.memory) / ("links-" + direction_key(pair)),
                         kAlignmentsFormat, std::to_string(model.id));
    file.load(write, [&](PackedReader& in) { loaded = std::make_shared<Alignments>(model.id, in); });
    return loaded;
  };
  return service.shared<LiveCache<Alignments>>().get(
      pair.memory, direction_key(pair), [&](const Alignments& known) { return known.model_ >= model.id; },
      load);
}

Alignments::Alignments(const std::vector<schema::StoredLinks>& rows, const alignment::WordAligner& aligner)
    : aligner_(aligner) {
  const auto table = std::make_shared<Table>();
  for (const schema::StoredLinks& stored : rows) table->add(stored);
  owner_ = table;
  rows_ = table->rows;
  links_ = table->links;
}

Alignments::Alignments(schema::ModelId model, PackedReader& in)
    : model_(model),
      owner_(in.owner()),
      rows_(in.array<Row>()),
      links_(in.bytes()),
      aligner_bytes_(in.bytes()) {}

std::optional<std::vector<language::SpanLink>> Alignments::trained_links(language::EntryId id,
                                                                         std::string_view source,
                                                                         std::string_view target) const {
  const auto row =
      std::partition_point(rows_.begin(), rows_.end(), [&](const Row& other) { return other.entry < id; });
  if (row == rows_.end() || row->entry != id || row->texts != schema::texts_hash(source, target))
    return std::nullopt;
  const uint64_t begin = row == rows_.begin() ? 0 : std::prev(row)->end;
  return schema::decode_links(links_.substr(begin, row->end - begin));
}

alignment::Links Alignments::link_words(const MemoryModels& curated, const TextPair& texts,
                                        std::span<const language::Span> source,
                                        std::span<const language::Span> target) const {
  auto known = curated.corrected_links(texts.id, texts.source, texts.target);
  if (!known) known = trained_links(texts.id, texts.source, texts.target);
  if (known) return to_word_links(*known, source, target);
  return aligner().align(word_strings(texts.source, source), word_strings(texts.target, target)).links;
}

const alignment::WordAligner& Alignments::aligner() const {
  std::call_once(aligner_read_, [&] {
    if (!aligner_bytes_.empty()) aligner_ = alignment::WordAligner::from_bytes(std::string(aligner_bytes_));
  });
  return aligner_;
}

}  // namespace precedent::translation
