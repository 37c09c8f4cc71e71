#include "lookup/concordance.h"

#include <fmt/core.h>

#include "base/error.h"
#include "lookup/counterparts.h"
#include "memory/indexes.h"
#include "memory/matches.h"
#include "models/aligned_pair.h"
#include "models/links.h"
#include "retrieval/concordance/phrase.h"
#include "retrieval/concordance/search.h"
#include "schema/revisions.h"

namespace precedent::lookup {
namespace {

constexpr size_t kLongestPhrase = 4096;

const ConcordanceRequest& checked(const ConcordanceRequest& request) {
  if (request.limit < 1 || request.limit > memory::kMostMatches)
    throw Error(Failure::kUsage,
                fmt::format("limit is {}; it must be from 1 to {}", request.limit, memory::kMostMatches));
  if (request.offset < 0 || request.before < 0)
    throw Error(Failure::kUsage, "offset and before cannot be negative");
  if (request.text.size() > kLongestPhrase) {
    throw Error(Failure::kTooLarge,
                fmt::format("the phrase has {} bytes; the limit is {}", request.text.size(), kLongestPhrase));
  }
  text::read_segment(request.text, false);
  return request;
}

/// A request, made ready to search with.
class PhraseSearch {
 public:
  PhraseSearch(memory::Indexes& indexes, const memory::Pair& pair, const ConcordanceRequest& request)
      : pair_(pair),
        request_(checked(request)),
        phrase_(request.text),
        view_(indexes.view(pair.memory, request.kind)) {
    if (request.revision == 0) return;
    schema::Transaction transaction = indexes.catalog().store().read(pair.memory);
    schema::read_write(transaction, pair.memory.id, request.revision, request.kind);
    written_ =
        schema::read_written_ids(transaction, pair.memory.collection(request.kind).id, request.revision);
  }

  const retrieval::Snapshot& snapshot() const { return *view_.snapshot; }

  retrieval::EntrySearch entry_search(size_t limit) const {
    std::vector<std::string> languages;
    if (request_.side != Side::kTarget) languages.push_back(pair_.from);
    if (request_.side != Side::kSource) languages.push_back(pair_.to);
    return {{phrase_.terms(), languages, request_.filter},
            [this](const text::Entry& entry) { return find(entry).has_value(); },
            request_.before,
            static_cast<size_t>(request_.offset),
            limit,
            request_.revision == 0 ? nullptr : &written_};
  }

  /// The phrase's spans, without the entry. Nothing if it is no hit.
  std::optional<ConcordanceHit> find(const text::Entry& entry) const {
    const text::Variant* source = entry.variant(pair_.from);
    const text::Variant* target = entry.variant(pair_.to);
    if (source == nullptr || target == nullptr || source == target) return std::nullopt;
    if (request_.wanted && !request_.wanted(entry)) return std::nullopt;
    ConcordanceHit marks;
    if (request_.side != Side::kTarget) marks.source_spans = phrase_.find(source->segment.text);
    if (request_.side != Side::kSource) marks.target_spans = phrase_.find(target->segment.text);
    if (!phrase_.empty() && marks.source_spans.empty() && marks.target_spans.empty()) return std::nullopt;
    return marks;
  }

 private:
  const memory::Pair& pair_;
  const ConcordanceRequest& request_;
  const retrieval::Phrase phrase_;
  const memory::CollectionView view_;
  std::vector<text::EntryId> written_;
};

/// Marks, on the side without the phrase, its translation.
void mark_translation(models::Models& models, const memory::Pair& pair, schema::Kind kind,
                      ConcordanceHit& hit) {
  if (hit.source_spans.empty() == hit.target_spans.empty()) return;
  const std::string& source = hit.entry.variant(pair.from)->segment.text;
  const std::string& target = hit.entry.variant(pair.to)->segment.text;
  std::vector<text::SpanLink> links;
  if (kind == schema::Kind::kSegments)
    links = models::entry_links(models, pair, hit.entry.id, source, target);
  if (hit.target_spans.empty()) {
    hit.target_spans = find_counterparts(source, hit.source_spans, target, links);
    return;
  }
  hit.source_spans =
      find_counterparts(target, hit.target_spans, source, models::reverse_span_links(std::move(links)));
}

}  // namespace

Side parse_side(std::string_view name) {
  if (name == "source") return Side::kSource;
  if (name == "target") return Side::kTarget;
  if (name == "both") return Side::kBoth;
  throw Error(Failure::kUsage, fmt::format("there is no side \"{}\"; use source, target or both", name));
}

ConcordancePage concordance(memory::Indexes& indexes, models::Models& models, const memory::Pair& pair,
                            const ConcordanceRequest& request) {
  const PhraseSearch search(indexes, pair, request);
  const auto limit = static_cast<size_t>(request.limit);
  std::vector<text::Entry> entries =
      retrieval::search_entries(search.snapshot(), search.entry_search(limit + 1));

  ConcordancePage page;
  if (entries.size() > limit) {
    entries.pop_back();
    page.next = entries.back().id;
  }
  for (text::Entry& entry : entries) {
    ConcordanceHit marks = *search.find(entry);
    page.hits.push_back({std::move(entry), std::move(marks.source_spans), std::move(marks.target_spans)});
    mark_translation(models, pair, request.kind, page.hits.back());
  }
  return page;
}

std::vector<text::EntryId> concordance_ids(memory::Indexes& indexes, const memory::Pair& pair,
                                           const ConcordanceRequest& request) {
  const PhraseSearch search(indexes, pair, request);
  retrieval::EntrySearch all = search.entry_search(0);
  all.before = 0;
  return retrieval::search_entry_ids(search.snapshot(), all);
}

}  // namespace precedent::lookup
