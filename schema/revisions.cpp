#include "schema/revisions.h"

namespace precedent::schema {

std::vector<Revision> read_revisions(Transaction& transaction, CollectionId collection, int limit) {
  std::vector<Revision> revisions;
  for (const auto& row :
       transaction.query("SELECT revision, extract(epoch FROM max(replaced_at))::bigint, max(replaced_by),"
                         " count(*) FILTER (WHERE NOT deleted), count(*) FILTER (WHERE deleted)"
                         " FROM entry_history WHERE memory_id = $1 AND kind = $2"
                         " GROUP BY revision ORDER BY revision DESC LIMIT $3",
                         {collection.memory, static_cast<int>(collection.kind), limit})) {
    revisions.push_back({row.integer(0), row.integer(1), row.text(2), row.integer(3), row.integer(4)});
  }
  return revisions;
}

}  // namespace precedent::schema
