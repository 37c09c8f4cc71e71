#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

// An inverted index from terms to ids, in a Xapian database. The structure index and the search
// for fragments use it. A term here is any bytes, of any length, and is never parsed; an id runs from 1 to
// 2^32 - 1. Xapian's errors come out as Failure::kDamaged: remove the folder and build it again.

namespace precedent::retrieval {

/// An empty query matches every id.
struct TermQuery {
  std::vector<std::string> all;  ///< An id matches when it has each of these terms,
  std::vector<std::string> any;  ///< and at least one of these.
};

/// Makes a folder's index afresh, or waits while another writer has it. For one thread at a time.
class TermIndexWriter {
 public:
  explicit TermIndexWriter(const std::filesystem::path& folder);
  ~TermIndexWriter();

  /// Once for each id.
  void put(int64_t id, const std::vector<std::string>& terms);
  /// The last call.
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Safe to share between threads.
class TermIndex {
 public:
  /// Throws Failure::kNotFound when the folder is missing.
  explicit TermIndex(const std::filesystem::path& folder);
  ~TermIndex();

  /// Matching ids in ascending order: at most `limit`, after the first `offset`.
  std::vector<int64_t> find(const TermQuery& query, size_t limit = SIZE_MAX, size_t offset = 0) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace precedent::retrieval
