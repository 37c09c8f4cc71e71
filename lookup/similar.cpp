#include "lookup/similar.h"

#include <atomic>
#include <map>
#include <unordered_map>

#include "base/error.h"
#include "base/ranges.h"
#include "retrieval/fuzzy/matcher.h"
#include "similarity/tm.h"

namespace precedent::lookup {
namespace {

using text::EntryId;

/// Sources that differ only in values, signs or case should have translations that do too. Others may drift
/// further apart, since a changed word often changes its neighbours.
bool targets_disagree(int source_score, const text::Segment& a, const text::Segment& b,
                      const std::string& language) {
  constexpr int kUsualDrift = 25;
  const similarity::TmLanguage rules(language);
  const int score = similarity::TmProfile(a, rules).score(similarity::TmProfile(b, rules)).value;
  return source_score >= similarity::kLowestNearScore ? score < similarity::kLowestNearScore
                                                      : score < source_score - kUsualDrift;
}

/// Union-find over the entries that are in some pair. Reading it changes nothing, so threads may share it.
class Components {
 public:
  EntryId root(EntryId id) const {
    for (const Node* node = find_value(nodes_, id); node != nullptr && node->parent != id;
         node = find_value(nodes_, id))
      id = node->parent;
    return id;
  }

  void join(EntryId a, EntryId b) {
    Node* large = &nodes_.try_emplace(root(a), Node{root(a)}).first->second;
    Node* small = &nodes_.try_emplace(root(b), Node{root(b)}).first->second;
    if (large == small) return;
    if (large->size < small->size) std::swap(large, small);
    small->parent = large->parent;
    large->size += small->size;
  }

  std::vector<std::vector<EntryId>> lists() const {
    std::map<EntryId, std::vector<EntryId>> by_root;
    for (const auto& [id, node] : nodes_) by_root[root(id)].push_back(id);
    auto all = mapped(by_root, [](const auto& one) { return one.second; });
    for (std::vector<EntryId>& ids : all) std::ranges::sort(ids);
    std::ranges::sort(all);
    return all;
  }

 private:
  struct Node {
    EntryId parent = 0;
    size_t size = 1;
  };

  std::unordered_map<EntryId, Node> nodes_;
};

}  // namespace

SimilarEntries::SimilarEntries(memory::Indexes& indexes, SimilarRequest request)
    : request_(std::move(request)) {
  if (request_.metric == similarity::Metric::kStructure)
    throw Error(Failure::kUsage, "only the tm and edit metrics can be used here");
  if (request_.with && request_.with->memory.identity() == request_.pair.memory.identity())
    request_.with.reset();
  own_ = indexes.view(request_.pair.memory, schema::Kind::kSegments);
  other_ = request_.with ? indexes.view(request_.with->memory, schema::Kind::kSegments) : own_;
  for (const retrieval::Part& part : own_.snapshot->parts) {
    const auto records = part.shard->records();
    for (size_t i = 0; i < records.size(); ++i)
      if (part.is_live(records[i].id)) places_.push_back({records[i].id, part.shard.get(), i});
  }
  if (own_.snapshot->parts.size() > 1) std::ranges::sort(places_, {}, &Place::id);
}

text::Segment SimilarEntries::source_of(EntryId id) const {
  text::Entry entry;
  if (own_.snapshot->read(id, entry)) return entry.variant(request_.pair.from)->segment;
  other_.snapshot->read(id, entry);
  return entry.variant(other_pair().from)->segment;
}

std::vector<SimilarPair> SimilarEntries::pairs_of(const Place& place, const Wanted& wanted) const {
  thread_local text::Entry entry;
  place.shard->read(place.record, entry);
  const text::Variant* const source = entry.variant(request_.pair.from);
  const text::Variant* const target = entry.variant(request_.pair.to);
  if (!retrieval::is_usable_pair(source, target) || !request_.filter.accepts(entry)) return {};
  const text::Context no_context;
  const retrieval::MatchQuery query{.segment = source->segment,
                                    .context = no_context,
                                    .filter = request_.filter,
                                    .metric = request_.metric,
                                    .min_score = request_.min_score,
                                    .limit = SIZE_MAX,
                                    .texts_only = true,
                                    .among = [&](EntryId id) {
                                      return (request_.with || id > place.id) &&
                                             (!wanted || wanted(place.id, id));
                                    }};
  // Any two addresses or placeholders are a near match, and nobody expects them to be translated alike.
  if (request_.disagreeing &&
      similarity::TmProfile(source->segment, similarity::TmLanguage(request_.pair.from)).words().empty())
    return {};
  std::vector<SimilarPair> pairs;
  text::Entry other;
  for (const retrieval::RankedEntry& match :
       retrieval::best_matches({{*other_.snapshot, other_pair().from, other_pair().to}}, query)) {
    if (request_.disagreeing) {
      match.shard->read(match.number, other);
      if (other.variant(other_pair().from)->segment.text == source->segment.text ||
          !targets_disagree(match.rank.score, target->segment, other.variant(other_pair().to)->segment,
                            request_.pair.to))
        continue;
    }
    pairs.push_back({place.id, match.rank.id, match.rank.score});
  }
  std::ranges::sort(pairs, {}, &SimilarPair::second);
  return pairs;
}

/// Threads work on a batch of entries, which ends early once it holds many pairs. `visit` is called between
/// batches.
void SimilarEntries::search(std::span<const Place> places, const JobOptions& job, const Wanted& wanted,
                            const std::function<bool(std::span<const SimilarPair>)>& visit) const {
  constexpr size_t kBatchEntries = 8192;
  constexpr size_t kBatchPairs = 50'000;
  for (size_t done = 0; done < places.size();) {
    report(job.progress, "Comparing", done, places.size());
    std::vector<std::vector<SimilarPair>> found(std::min(kBatchEntries, places.size() - done));
    std::atomic<size_t> next = 0;
    std::atomic<size_t> held = 0;
    parallel_for(thread_count(job.threads), job.threads, [&](size_t, unsigned) {
      for (size_t i = 0; held < kBatchPairs && (i = next++) < found.size();) {
        found[i] = pairs_of(places[done + i], wanted);
        if (!found[i].empty()) held += found[i].size();
      }
    });
    found.resize(std::min(found.size(), next.load()));
    for (const std::vector<SimilarPair>& pairs : found)
      if (!pairs.empty() && !visit(pairs)) return;
    done += found.size();
  }
}

void SimilarEntries::pairs(const JobOptions& job,
                           const std::function<bool(std::span<const SimilarPair>)>& visit) const {
  const auto first = std::ranges::upper_bound(places_, request_.after, {}, &Place::id);
  search({first, places_.end()}, job, {}, visit);
}

std::vector<std::vector<EntryId>> SimilarEntries::groups(const JobOptions& job) const {
  Components components;
  // Two entries that are connected already need not be read and scored.
  const auto are_apart = [&](EntryId first, EntryId second) {
    return components.root(first) != components.root(second);
  };
  search(places_, job, are_apart, [&](std::span<const SimilarPair> pairs) {
    for (const SimilarPair& pair : pairs) components.join(pair.first, pair.second);
    return true;
  });
  std::vector<std::vector<EntryId>> lists = components.lists();
  std::erase_if(lists, [&](const std::vector<EntryId>& ids) { return ids[0] <= request_.after; });
  return lists;
}

}  // namespace precedent::lookup
