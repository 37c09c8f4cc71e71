#include "retrieval/term_index.h"

#include <fmt/core.h>
#include <xapian.h>

#include <algorithm>
#include <mutex>

#include "base/error.h"
#include "base/hash.h"

namespace precedent::retrieval {
namespace {

/// Xapian takes 245 bytes, and stores each NUL as two.
constexpr size_t kKeptTermBytes = 100;

std::string stored_term(const std::string& term) {
  if (!term.empty() && term.size() <= kKeptTermBytes) return term;
  return fmt::format("{}{:016x}", term.substr(0, kKeptTermBytes), hash64(term));
}

Xapian::docid document_id(int64_t id) {
  if (id < 1 || id > UINT32_MAX)
    throw Error(Failure::kTooLarge, fmt::format("a term index cannot hold id {}", id));
  return id;
}

template <typename Work>
auto with_xapian(const std::filesystem::path& folder, const Work& work) {
  try {
    return work();
  } catch (const Xapian::Error& error) {
    throw Error(Failure::kDamaged,
                fmt::format("the index {} failed: {}", folder.string(), error.get_description()));
  }
}

Xapian::Query xapian_query(const TermQuery& query) {
  std::vector<Xapian::Query> required;
  std::vector<Xapian::Query> choices;
  required.reserve(query.all.size() + 1);
  choices.reserve(query.any.size());
  for (const std::string& term : query.all) required.emplace_back(stored_term(term));
  for (const std::string& term : query.any) choices.emplace_back(stored_term(term));
  if (!choices.empty()) required.emplace_back(Xapian::Query::OP_OR, choices.begin(), choices.end());
  // Not Query::MatchAll, whose reference count would be shared between threads.
  if (required.empty()) return {std::string()};
  return {Xapian::Query::OP_AND, required.begin(), required.end()};
}

}  // namespace

struct TermIndexWriter::State {
  std::filesystem::path folder;
  Xapian::WritableDatabase database;
};

TermIndexWriter::TermIndexWriter(const std::filesystem::path& folder) {
  const int flags = Xapian::DB_CREATE_OR_OVERWRITE | Xapian::DB_NO_TERMLIST | Xapian::DB_DANGEROUS;
  with_xapian(folder, [&] {
    state_ = std::make_unique<State>(
        State{folder, Xapian::WritableDatabase(folder, flags | Xapian::DB_RETRY_LOCK)});
    // Outside a transaction, Xapian commits by itself now and then, and on destruction.
    state_->database.begin_transaction();
  });
}

TermIndexWriter::~TermIndexWriter() = default;

void TermIndexWriter::put(int64_t id, const std::vector<std::string>& terms) {
  with_xapian(state_->folder, [&] {
    Xapian::Document document;
    for (const std::string& term : terms) document.add_boolean_term(stored_term(term));
    state_->database.replace_document(document_id(id), document);
  });
}

void TermIndexWriter::commit() {
  with_xapian(state_->folder, [&] { state_->database.commit_transaction(); });
}

struct TermIndex::State {
  std::filesystem::path folder;
  Xapian::Database database;
  std::mutex mutex;
};

TermIndex::TermIndex(const std::filesystem::path& folder) : state_(std::make_unique<State>()) {
  if (!std::filesystem::exists(folder))
    throw Error(Failure::kNotFound, "there is no index " + folder.string());
  state_->folder = folder;
  state_->database = with_xapian(folder, [&] { return Xapian::Database(folder); });
}

TermIndex::~TermIndex() = default;

std::vector<int64_t> TermIndex::find(const TermQuery& query, size_t limit, size_t offset) const {
  const auto search = [&] {
    Xapian::Enquire enquire(state_->database);
    enquire.set_query(xapian_query(query));
    enquire.set_weighting_scheme(Xapian::BoolWeight());
    const size_t size = state_->database.get_doccount();
    const Xapian::MSet found = enquire.get_mset(std::min(offset, size), std::min(limit, size));
    std::vector<int64_t> ids;
    for (auto hit = found.begin(); hit != found.end(); ++hit) ids.push_back(*hit);
    return ids;
  };
  // Searches the last commit, and again if a writer overtakes it.
  const std::lock_guard lock(state_->mutex);
  return with_xapian(state_->folder, [&] {
    for (int attempt = 0;; ++attempt) {
      try {
        state_->database.reopen();
        return search();
      } catch (const Xapian::DatabaseModifiedError&) {
        if (attempt == 10) throw;
      }
    }
  });
}

}  // namespace precedent::retrieval
