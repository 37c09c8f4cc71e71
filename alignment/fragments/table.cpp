#include "alignment/fragments/table.h"

#include <algorithm>
#include <unordered_map>

#include "alignment/fragments/pattern.h"
#include "base/ranges.h"

namespace precedent::alignment {
namespace {

constexpr PackedFormat kTableFormat{"fragment-table", 1};

std::span<const FragmentTable::KeyedRow> rows_with_key(std::span<const FragmentTable::KeyedRow> rows,
                                                       uint64_t key) {
  return {std::ranges::partition_point(rows, [key](const auto& row) { return row.key < key; }),
          std::ranges::partition_point(rows, [key](const auto& row) { return row.key <= key; })};
}

void write_indexes(std::span<const Fragment> fragments, PackedWriter& out) {
  std::vector<FragmentTable::KeyedRow> by_id;
  std::vector<FragmentTable::KeyedRow> by_source;
  std::vector<uint64_t> prefixes;
  for (size_t row = 0; row < fragments.size(); ++row) {
    uint64_t key = kEmptyKey;
    for (const uint64_t symbol : form_symbols(fragments[row].source.words)) {
      key = extend_key(key, symbol);
      prefixes.push_back(key);
    }
    by_source.push_back({key, row});
    by_id.push_back({static_cast<uint64_t>(fragments[row].id), row});
  }
  std::ranges::sort(by_id);
  std::ranges::sort(by_source);
  sort_unique(prefixes);
  out.array(by_id);
  out.array(by_source);
  out.array(prefixes);
}

}  // namespace

Fragment FragmentView::copy() const {
  return {id,
          {std::string(source_text), std::string(source_words)},
          {std::string(target_text), std::string(target_words)},
          types,
          lexical,
          status,
          {examples.begin(), examples.end()}};
}

FragmentTable::FragmentTable(std::span<const Fragment> fragments) {
  PackedWriter out(kTableFormat);
  write(fragments, out);
  PackedReader in = PackedReader::from_bytes(out.take(), kTableFormat, "a table of fragments");
  *this = read(in);
}

void FragmentTable::write(std::span<const Fragment> fragments, PackedWriter& out) {
  const std::vector<uint32_t> target_counts = count_forms(fragments, &Fragment::target);
  const std::vector<FragmentRating> ratings = rate_fragments(fragments);
  std::vector<Row> rows;
  std::string text;
  std::vector<text::EntryId> examples;
  for (const Fragment& fragment : fragments) {
    Row row{fragment.id,
            text.size(),
            examples.size(),
            {},
            static_cast<uint32_t>(fragment.examples.size()),
            target_counts[rows.size()],
            fragment.lexical,
            ratings[rows.size()],
            fragment.types,
            fragment.status};
    size_t field = 0;
    for (const std::string* part :
         {&fragment.source.text, &fragment.source.words, &fragment.target.text, &fragment.target.words}) {
      row.lengths[field++] = static_cast<uint32_t>(part->size());
      text += *part;
    }
    append(examples, fragment.examples);
    rows.push_back(row);
  }
  out.array(rows);
  out.bytes(text);
  out.array(examples);
  write_indexes(fragments, out);
}

FragmentTable FragmentTable::read(PackedReader& in) {
  FragmentTable table;
  table.owner_ = in.owner();
  table.rows_ = in.array<Row>();
  table.text_ = in.bytes();
  table.examples_ = in.array<text::EntryId>();
  table.by_id_ = in.array<KeyedRow>();
  table.by_source_ = in.array<KeyedRow>();
  table.prefixes_ = in.array<uint64_t>();
  return table;
}

FragmentView FragmentTable::operator[](size_t row) const {
  const Row& found = rows_[row];
  std::array<std::string_view, 4> parts;
  size_t offset = found.text;
  for (size_t field = 0; field < parts.size(); ++field) {
    parts[field] = text_.substr(offset, found.lengths[field]);
    offset += found.lengths[field];
  }
  return {found.id,           parts[0],     parts[1],
          parts[2],           parts[3],     found.types,
          found.lexical,      found.status, examples_.subspan(found.examples, found.example_count),
          found.target_count, found.rating};
}

std::optional<FragmentView> FragmentTable::find(FragmentId id) const {
  const auto found = rows_with_key(by_id_, static_cast<uint64_t>(id));
  if (found.empty()) return std::nullopt;
  return (*this)[found[0].row];
}

std::span<const FragmentTable::KeyedRow> FragmentTable::with_source(uint64_t key) const {
  return rows_with_key(by_source_, key);
}

bool FragmentTable::has_prefix(uint64_t key) const { return std::ranges::binary_search(prefixes_, key); }

}  // namespace precedent::alignment
