#include "schema/word_links.h"

#include "base/error.h"
#include "base/hash.h"
#include "base/ranges.h"
#include "base/varint.h"

namespace precedent::schema {
namespace {

constexpr char kLinksFormat = 1;

text::Span take_span(std::string_view& bytes) {
  const auto begin = take_varint(bytes);
  const auto size = take_varint(bytes);
  if (!begin || !size) throw Error(Failure::kDamaged, "stored word links are cut short; train again");
  return {static_cast<uint32_t>(*begin), static_cast<uint32_t>(*begin + *size)};
}

StoredLinks to_stored_links(const Rows::Row& row) {
  return {row.integer(0), static_cast<uint64_t>(row.integer(1)), row.bytes(2)};
}

}  // namespace

std::string encode_links(const std::vector<text::SpanLink>& links) {
  std::string bytes(1, kLinksFormat);
  for (const text::SpanLink& link : links) {
    for (const uint32_t value :
         {link.source.begin, link.source.size(), link.target.begin, link.target.size()})
      append_varint(bytes, value);
  }
  return bytes;
}

std::vector<text::SpanLink> decode_links(std::string_view bytes) {
  if (!bytes.starts_with(kLinksFormat))
    throw Error(Failure::kDamaged, "stored word links are in an unknown format; train again");
  bytes.remove_prefix(1);
  std::vector<text::SpanLink> links;
  while (!bytes.empty()) {
    const text::Span source = take_span(bytes);
    links.push_back({source, take_span(bytes)});
  }
  return links;
}

uint64_t texts_hash(std::string_view source, std::string_view target) {
  return hash64(target, hash64(source));
}

void write_word_links(Transaction& transaction, ModelId model, const std::vector<StoredLinks>& rows) {
  transaction.copy("word_links", {"model_id", "entry_id", "texts", "links"}, rows.size(), [&](size_t i) {
    return std::vector<Value>{model, rows[i].entry, static_cast<int64_t>(rows[i].texts),
                              Bytes{rows[i].links}};
  });
}

void scan_word_links(Transaction& transaction, ModelId model,
                     const std::function<void(StoredLinks&&)>& visit) {
  transaction.stream("SELECT entry_id, texts, links FROM word_links WHERE model_id = $1 ORDER BY entry_id",
                     {model}, [&](const Rows::Row& row) { visit(to_stored_links(row)); });
}

std::vector<StoredLinks> read_link_corrections(Transaction& transaction, MemoryId memory) {
  const Rows rows =
      transaction.query("SELECT entry_id, texts, links FROM link_corrections WHERE memory_id = $1", {memory});
  return mapped(rows, to_stored_links);
}

void write_link_correction(Transaction& transaction, MemoryId memory, std::string_view from,
                           std::string_view to, const StoredLinks& correction, std::string_view author) {
  delete_link_correction(transaction, memory, from, to, correction.entry);
  transaction.query("INSERT INTO link_corrections VALUES ($1, $2, $3, $4, $5, $6, $7)",
                    {memory, correction.entry, from, to, static_cast<int64_t>(correction.texts),
                     Bytes{correction.links}, author});
}

void delete_link_correction(Transaction& transaction, MemoryId memory, std::string_view from,
                            std::string_view to, text::EntryId entry) {
  transaction.query(
      "DELETE FROM link_corrections WHERE memory_id = $1 AND entry_id = $2"
      " AND (source_language, target_language) IN (($3, $4), ($4, $3))",
      {memory, entry, from, to});
}

}  // namespace precedent::schema
