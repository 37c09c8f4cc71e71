#include "models/alignments.h"

#include <algorithm>

#include "cache/file.h"
#include "models/link_elimination.h"
#include "models/link_mending.h"
#include "models/models.h"

namespace precedent::models {
namespace {

constexpr PackedFormat kAlignmentsFormat{"alignments", 1};

}  // namespace

void Alignments::Table::add(const schema::StoredLinks& stored) {
  links += stored.links;
  rows.push_back({stored.entry, stored.texts, links.size()});
}

std::shared_ptr<const Alignments> Models::alignments(const memory::Pair& pair,
                                                     const schema::StoredModel& model) {
  const auto memory = catalog().latest(pair.memory);
  const schema::Revision revision{model.id, model.mark};
  const auto file = [&] {
    return cache::File(catalog().cache_folder(*memory) / ("links-" + pair.direction()), kAlignmentsFormat,
                       std::to_string(model.mark));
  };
  const auto write = [&](PackedWriter& out) {
    schema::Transaction transaction = catalog().store().read(*memory);
    Alignments::write(transaction, model, out);
  };
  const auto read = [&](PackedReader& in) {
    return cache::Revised<const Alignments>{std::make_shared<Alignments>(in), revision};
  };
  return get(alignments_, *memory, pair.direction(),
             {.revision = revision, .file = file, .write = write, .read = read});
}

void Alignments::write(schema::Transaction& transaction, const schema::StoredModel& model,
                       PackedWriter& out) {
  schema::require_model(transaction, model);
  Table table;
  schema::scan_word_links(transaction, model.id, [&](schema::StoredLinks&& stored) { table.add(stored); });
  out.array(table.rows);
  out.bytes(table.links);
  out.bytes(schema::read_model_part(transaction, model.id, kAlignerPart));
}

Alignments::Alignments(const std::vector<schema::StoredLinks>& rows, const alignment::WordAligner& aligner)
    : aligner_(aligner) {
  const auto table = std::make_shared<Table>();
  for (const schema::StoredLinks& stored : rows) table->add(stored);
  owner_ = table;
  rows_ = table->rows;
  links_ = table->links;
}

Alignments::Alignments(PackedReader& in)
    : owner_(in.owner()), rows_(in.array<Row>()), links_(in.bytes()), aligner_bytes_(in.bytes()) {}

std::optional<std::vector<text::SpanLink>> Alignments::trained_links(text::EntryId id,
                                                                     std::string_view source,
                                                                     std::string_view target) const {
  const auto row = std::ranges::partition_point(rows_, [&](const Row& other) { return other.entry < id; });
  if (row == rows_.end() || row->entry != id || row->texts != schema::texts_hash(source, target))
    return std::nullopt;
  const uint64_t begin = row == rows_.begin() ? 0 : std::prev(row)->end;
  return schema::decode_links(links_.substr(begin, row->end - begin));
}

std::vector<text::SpanLink> Alignments::links(const PairAnalysers& analysers, text::EntryId id,
                                              std::string_view source, std::string_view target) const {
  if (auto trained = trained_links(id, source, target)) return std::move(*trained);
  if (std::max(source.size(), target.size()) > kLongestExample) return {};
  const bool small = aligner().is_small();
  const language::Depth depth = small ? language::Depth::kTree : language::Depth::kTags;
  AlignedPair pair{id, analysers.source->analyse(source, depth), analysers.target->analyse(target, depth)};
  pair.links = aligner().align(word_strings(pair.source), word_strings(pair.target)).links;
  small ? link_by_elimination(pair, aligner(), analysers) : mend_links(pair, aligner(), analysers);
  return span_links_of(pair);
}

std::vector<text::SpanLink> Alignments::links(const PairAnalysers& analysers, const TrainingState& training,
                                              const TextPair& texts) const {
  if (auto corrected = training.corrected_links(texts.id, texts.source, texts.target))
    return std::move(*corrected);
  return links(analysers, texts.id, texts.source, texts.target);
}

const alignment::WordAligner& Alignments::aligner() const {
  std::call_once(aligner_read_, [&] {
    if (!aligner_bytes_.empty()) aligner_ = alignment::WordAligner::from_bytes(std::string(aligner_bytes_));
  });
  return aligner_;
}

}  // namespace precedent::models
