#pragma once

#include <string>

#include "schema/memory.h"
#include "schema/transaction.h"

namespace precedent::schema {

struct ServerFacts {
  std::string version;
  bool durable = false;  ///< Whether a commit survives a power cut.
};
ServerFacts read_server_facts(Transaction& transaction);

/// Replaces a collection's counts with those of `counted`, and gives its memory a new uid, so that every
/// process builds its caches again. Returns false, having changed nothing, if the collection has left
/// `counted.revision`.
bool reset_collection(Transaction& transaction, const Collection& counted);

}  // namespace precedent::schema
