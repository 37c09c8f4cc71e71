#include "retrieval/fuzzy/matcher.h"

#include <algorithm>

#include "retrieval/fuzzy/metric_indexes.h"
#include "text/validation.h"

namespace precedent::retrieval {
namespace {

using similarity::Score;
using similarity::TmProfile;
using similarity::TmSummary;

bool ranks_higher(const RankedEntry& a, const RankedEntry& b) { return a.rank > b.rank; }

class Matcher {
 public:
  explicit Matcher(const MatchQuery& query) : query_(query), context_(hash_context(query.context)) {}

  void search(const MatchSource& source, size_t number) {
    source_ = &source;
    source_number_ = number;
    if (query_.metric == similarity::Metric::kEdit) return search_edit();
    const similarity::TmLanguage language(source.from);
    const TmProfile profile(query_.segment, language);
    for (const Part& part : source.snapshot.parts) search_identical(part, profile, language);
    for (const Part& part : source.snapshot.parts) search_near(part, profile, language);
    for (const Part& part : source.snapshot.parts) search_fuzzy(part, profile, language);
  }

  std::vector<RankedEntry> finish() {
    std::sort_heap(best_.begin(), best_.end(), ranks_higher);
    return std::move(best_);
  }

 private:
  /// The least score that can still enter; an equal one may win the tie.
  int cutoff() const { return best_.size() < query_.limit ? query_.min_score : best_.front().rank.score; }
  bool admits(const Rank& rank) const {
    return best_.size() < query_.limit ? rank.score >= query_.min_score : rank > best_.front().rank;
  }

  void run(const SequenceIndex& index, std::span<const uint64_t> keys, int least,
           const SequenceIndex::Visitor& visit) const {
    query_.exhaustive ? index.scan(keys, least, visit) : index.search(keys, least, visit);
  }

  void search_edit() {
    const std::vector<uint64_t> keys = EditIndex::keys(query_.segment.text);
    for (const Part& part : source_->snapshot.parts) {
      run(part.shard->index<EditIndex>(source_->from).tokens, keys, cutoff(),
          [&](uint32_t record, int score) {
            if (load_if_promising(part, record, score)) keep(part, record, {score});
            return cutoff();
          });
    }
  }

  void search_identical(const Part& part, const TmProfile& profile, const similarity::TmLanguage& language) {
    const auto& index = part.shard->index<TmIndex>(source_->from);
    for (const SmallKeyMultimap::Slot& slot : index.texts.find(profile.whole())) {
      const TmSummary stored = index.summaries[slot.value];
      const int bound = stored == profile.summary() ? 100 : similarity::kHighestNearScore;
      if (!load_if_promising(part, slot.value, bound)) continue;
      const TmProfile loaded(loaded_source(), language);
      if (loaded.whole() == profile.whole()) keep(part, slot.value, profile.score(loaded));
    }
  }

  /// The other texts with the query's letters. There can be very many, as with "Page 1", "Page 2"...
  void search_near(const Part& part, const TmProfile& profile, const similarity::TmLanguage& language) {
    const auto& index = part.shard->index<TmIndex>(source_->from);
    const TmSummary summary = profile.summary();
    const int highest = similarity::final_score(similarity::kHighestNearScore, source_->penalty, false);
    for (const SmallKeyMultimap::Slot& slot : index.letters.find(profile.letters())) {
      // The rest are older, so none of them can rank higher than this.
      const Record& record = part.shard->records()[slot.value];
      if (!admits({highest, !query_.context.empty(), record.changed, record.id})) return;
      if (!load_if_promising(part, slot.value,
                             similarity::near_score_bound(summary, index.summaries[slot.value])))
        continue;
      const TmProfile stored(loaded_source(), language);
      if (stored.letters() == profile.letters() && stored.whole() != profile.whole())
        keep(part, slot.value, profile.score(stored));
    }
  }

  void search_fuzzy(const Part& part, const TmProfile& profile, const similarity::TmLanguage& language) {
    // Every deduction only lowers the score of the stems, but none takes it below 0.
    const auto least = [&] { return cutoff() == 0 ? 0 : cutoff() + source_->penalty; };
    if (least() > (profile.words().empty() ? 0 : similarity::kHighestFuzzyScore)) return;
    const auto& index = part.shard->index<TmIndex>(source_->from);
    const TmSummary summary = profile.summary();
    run(index.stems, TmIndex::keys(profile), least(), [&](uint32_t record, int score) {
      if (load_if_promising(part, record,
                            similarity::fuzzy_score_bound(summary, index.summaries[record], score))) {
        const TmProfile stored(loaded_source(), language);
        if (stored.letters() != profile.letters() && stored.whole() != profile.whole())
          keep(part, record, profile.score(stored));
      }
      return least();
    });
  }

  /// Reads the entry into `loaded_` if it could enter with a score of `bound`, and is wanted.
  bool load_if_promising(const Part& part, size_t number, int bound) {
    const bool tm = query_.metric == similarity::Metric::kTm;
    const int highest = tm ? similarity::final_score(bound, source_->penalty, true) : bound;
    if (highest < cutoff() || (highest == cutoff() && loses_every_tie(*part.shard, number))) return false;
    const Record& record = part.shard->records()[number];
    const bool context = similarity::contexts_agree(context_, record.context);
    const int score = tm ? similarity::final_score(bound, source_->penalty, context) : bound;
    if (!admits({score, context, record.changed, record.id}) || !part.is_live(record.id)) return false;
    if (query_.among && !query_.among(record.id)) return false;
    part.shard->read(number, loaded_);
    return is_usable_pair(loaded_.variant(source_->from), loaded_.variant(source_->to)) &&
           query_.filter.accepts(loaded_);
  }

  /// Known from its number alone, which spares fetching the record.
  bool loses_every_tie(const Shard& shard, size_t number) const {
    return best_.size() == query_.limit && best_.front().shard == &shard && number < best_.front().number &&
           shard.is_in_order_of_time() && query_.context.empty();
  }

  const text::Segment& loaded_source() const { return loaded_.variant(source_->from)->segment; }

  void keep(const Part& part, size_t number, Score score) {
    const bool context = similarity::same_context(query_.context, loaded_.context);
    if (query_.metric == similarity::Metric::kTm && !query_.texts_only)
      similarity::finish_score(score, source_->penalty, loaded_.metadata, context);
    const Rank rank{score.value, context, part.shard->records()[number].changed, loaded_.id};
    if (!admits(rank)) return;
    if (best_.size() < query_.limit) {
      best_.emplace_back();
    } else {
      std::pop_heap(best_.begin(), best_.end(), ranks_higher);
    }
    RankedEntry& kept = best_.back();
    kept.rank = rank;
    kept.source = source_number_;
    kept.penalties = std::move(score.penalties);
    kept.shard = part.shard.get();
    kept.number = number;
    if (!query_.texts_only) std::swap(kept.entry, loaded_);
    std::push_heap(best_.begin(), best_.end(), ranks_higher);
  }

  const MatchQuery& query_;
  const ContextHashes context_;
  const MatchSource* source_ = nullptr;
  size_t source_number_ = 0;
  text::Entry loaded_;
  std::vector<RankedEntry> best_;  ///< A heap with the worst in front.
};

}  // namespace

bool is_usable_pair(const text::Variant* source, const text::Variant* target) {
  // Version 1 let a bulk change empty a target.
  return source != nullptr && target != nullptr && target != source &&
         !text::is_empty_translation(source->segment, target->segment);
}

std::vector<RankedEntry> best_matches(const std::vector<MatchSource>& sources, const MatchQuery& query) {
  Matcher matcher(query);
  for (size_t i = 0; i < sources.size(); ++i) matcher.search(sources[i], i);
  return matcher.finish();
}

}  // namespace precedent::retrieval
