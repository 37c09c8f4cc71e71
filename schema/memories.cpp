#include "schema/memories.h"

#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"

namespace precedent::schema {
namespace {

constexpr size_t kMaxNameLength = 100;

// A row for each language of each collection; one row of nulls when there is no memory.
constexpr const char* kCatalogQuery =
    "SELECT s.settings_revision, m.id, m.uid, m.name, m.penalty, extract(epoch FROM m.created_at)::bigint,"
    " m.models_revision, c.kind, c.revision, c.entries, l.key, l.value, s.settings_mark, m.models_mark,"
    " m.identity, r.mark FROM store s LEFT JOIN (memories m JOIN collections c ON c.memory_id = m.id"
    " LEFT JOIN LATERAL (SELECT mark FROM revisions"
    "  WHERE (memory_id, kind, revision) = (c.memory_id, c.kind, c.revision) LIMIT 1) r ON true"
    " LEFT JOIN LATERAL jsonb_each_text(c.languages) l ON true) ON ";

Catalog to_catalog(const Rows& rows) {
  Catalog catalog;
  for (const auto& row : rows) {
    catalog.settings_revision = {row.integer(0), row.integer(12)};
    if (row.is_null(1)) break;
    if (catalog.memories.empty() || catalog.memories.back().id != row.integer(1)) {
      catalog.memories.push_back(
          {row.integer(1), row.text(2), row.text(3), static_cast<int>(row.integer(4)), row.integer(5)});
    }
    Memory& memory = catalog.memories.back();
    memory.models_revision = {row.integer(6), row.integer(13)};
    const auto kind = static_cast<Kind>(row.integer(7));
    Collection& collection = kind == Kind::kTerms ? memory.terms : memory.segments;
    collection.id = {memory.id, kind, row.integer(14)};
    collection.revision = {row.integer(8), row.integer(15)};
    collection.entries = row.integer(9);
    if (!row.is_null(10)) collection.languages[row.text(10)] = row.integer(11);
  }
  return catalog;
}

void check_memory_name(std::string_view name) {
  size_t length = 0;
  bool allowed = !name.empty() && name == trim(name) && name != "." && name != "..";
  for (size_t offset = 0; offset < name.size(); ++length) {
    const char32_t c = next_code_point(name, offset);
    allowed = allowed && c >= ' ' && (c < 0x7f || c >= 0xa0) && c != '/' && c != ',';
  }
  if (!allowed || length > kMaxNameLength) {
    throw Error(
        Failure::kUsage,
        "a memory's name has 1 to 100 characters, with no slash, comma or control character, and no space at "
        "either end");
  }
}

[[noreturn]] void throw_name_taken(std::string_view name) {
  throw Error(Failure::kConflict, "a memory named \"" + std::string(name) + "\" exists already");
}

// Nothing if the name is taken. Waits for another transaction that is creating the same name.
std::optional<Memory> insert_memory(Transaction& transaction, std::string_view name) {
  check_memory_name(name);
  const Rows made = transaction.query(
      "INSERT INTO memories (name) VALUES ($1) ON CONFLICT DO NOTHING RETURNING id", {name});
  if (made.empty()) return std::nullopt;
  transaction.query("INSERT INTO collections (memory_id, kind) VALUES ($1, 0), ($1, 1)",
                    {made[0].integer(0)});
  return read_memory(transaction, made[0].integer(0));
}

}  // namespace

Catalog read_catalog(Transaction& transaction) {
  return to_catalog(transaction.query_prepared(
      "catalog", std::string(kCatalogQuery) + "true ORDER BY m.name COLLATE \"C\""));
}

Memory read_memory(Transaction& transaction, MemoryId id) {
  Catalog catalog = to_catalog(transaction.query(std::string(kCatalogQuery) + "m.id = $1", {id}));
  if (catalog.memories.empty()) throw Error(Failure::kNotFound, "the memory has been deleted");
  return std::move(catalog.memories.front());
}

Memory create_memory(Transaction& transaction, std::string_view name) {
  if (auto memory = insert_memory(transaction, name)) return std::move(*memory);
  throw_name_taken(name);
}

Memory ensure_memory(Transaction& transaction, std::string_view name) {
  for (;;) {
    const Rows found = transaction.query("SELECT id FROM memories WHERE name = $1 FOR KEY SHARE", {name});
    if (!found.empty()) return read_memory(transaction, found[0].integer(0));
    if (auto memory = insert_memory(transaction, name)) return std::move(*memory);
  }
}

void update_memory(Transaction& transaction, MemoryId id, std::string_view name, int penalty) {
  check_memory_name(name);
  if (penalty < 0 || penalty > 100) throw Error(Failure::kUsage, "a memory's penalty is from 0 to 100");
  if (!transaction.query("SELECT FROM memories WHERE name = $1 AND id <> $2", {name, id}).empty())
    throw_name_taken(name);
  transaction.query("UPDATE memories SET name = $2, penalty = $3 WHERE id = $1", {id, name, penalty});
}

void delete_memory(Transaction& transaction, MemoryId id) {
  renew_uid(transaction, id);
  // Deleting the memory's row waits for its writers, so the second statement also finds what they added.
  transaction.query("DELETE FROM memories WHERE id = $1", {id});
  transaction.query("DELETE FROM entries WHERE memory_id = $1", {id});
}

void renew_uid(Transaction& transaction, MemoryId id) {
  transaction.query(
      "INSERT INTO retired_uids SELECT uid FROM memories WHERE id = $1 FOR NO KEY UPDATE ON CONFLICT DO "
      "NOTHING",
      {id});
  transaction.query("UPDATE memories SET uid = gen_random_uuid() WHERE id = $1", {id});
}

std::vector<std::string> read_retired_uids(Transaction& transaction, const std::vector<std::string>& among) {
  return mapped(transaction.query("SELECT uid FROM retired_uids WHERE uid::text = ANY($1::text[])", {among}),
                [](const Rows::Row& row) { return row.text(0); });
}

void touch_models(Transaction& transaction, MemoryId id) {
  transaction.query(
      "UPDATE memories SET models_revision = models_revision + 1, models_mark = random_mark() WHERE id = $1",
      {id});
}

void touch_settings(Transaction& transaction) {
  transaction.query(
      "UPDATE store SET settings_revision = settings_revision + 1, settings_mark = random_mark()");
}

}  // namespace precedent::schema
