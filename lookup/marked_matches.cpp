#include "lookup/marked_matches.h"

#include <algorithm>

#include "base/ranges.h"
#include "lookup/concordance.h"
#include "similarity/tm.h"
#include "text/characters.h"
#include "text/markers.h"
#include "text/tokens.h"

namespace precedent::lookup {
namespace {

/// Marking raises a score by a few points, or by more where a marker hides what the index took for a word.
constexpr int kMostGained = 20;
constexpr int kLowestIndexedScore = 50;
constexpr int kSpareCandidates = 20;
/// Weblate's automatic translation stores a match of 80 unread, so one that would break its string stays
/// below.
constexpr int kHighestBreakingScore = 79;

/// Whether a target lacks a marker that hides part of a string, as Weblate's do.
bool breaks_string(const text::Segment& query, const text::Segment& target) {
  text::Segment required = query;
  std::erase_if(required.tags,
                [](const text::InlineTag& marker) { return !text::hidden_by(marker).is_text; });
  return !has_all_markers(required, target);
}

/// Of %zu or %jd, Weblate hides only the first two characters.
bool may_precede_conversion(const text::Segment& query, const text::InlineTag& marker) {
  return text::hidden_by(marker).is_text &&
         text::is_one_of(text::byte_at(query.text, marker.offset), "diux") &&
         !text::is_ascii_alphanumeric(text::byte_at(query.text, marker.offset + 1));
}

/// The query as a memory is likeliest to hold it. With `conversions`, the letter that may end a directive
/// counts as part of its marker.
text::Segment likely_form(const text::Segment& query, bool conversions) {
  text::Segment form{query.text};
  text::Edits edits;
  for (size_t i = 0; i < query.tags.size(); ++i) {
    const text::InlineTag& marker = query.tags[i];
    const text::Hidden hidden = text::hidden_by(marker);
    if (marker.kind == text::InlineTag::Kind::kStandalone) {
      const bool last_here = i + 1 == query.tags.size() || query.tags[i + 1].offset > marker.offset;
      const size_t letters = conversions && last_here && may_precede_conversion(query, marker) ? 1 : 0;
      edits.push_back({text::Span::at(marker.offset, letters), hidden.value.empty() ? "{0}" : hidden.value});
    } else {
      form.tags.push_back(marker);
    }
  }
  return text::apply_edits(form, edits);
}

std::vector<memory::Match> find_near(memory::Indexes& indexes, const std::vector<memory::Pair>& pairs,
                                     const memory::LookupQuery& likely, memory::LookupOptions options) {
  options.min_score =
      std::max(options.min_score - kMostGained, std::min(options.min_score, kLowestIndexedScore));
  options.limit = std::min(options.limit + kSpareCandidates, memory::kMostMatches);
  std::vector<memory::Match> found = memory::find_matches(indexes, pairs, likely, options);
  if (std::ssize(found) < options.limit) return found;
  // Any text with the same letters may be the one that fits, so none of those may be cut off.
  const int last = found.back().score;
  if (last + pairs[found.back().pair].memory.penalty < similarity::kLowestNearScore) return found;
  options.min_score = std::max(0, last - (100 - similarity::kLowestNearScore));
  options.limit = memory::kMostMatches;
  return memory::find_matches(indexes, pairs, likely, options);
}

std::vector<memory::Match> find_candidates(memory::Indexes& indexes, const std::vector<memory::Pair>& pairs,
                                           const memory::LookupQuery& query,
                                           const memory::LookupOptions& options) {
  const text::Segment plain = likely_form(query.segment, false);
  const text::Segment joined = likely_form(query.segment, true);
  std::vector<memory::Match> found = find_near(indexes, pairs, {plain, query.context}, options);
  if (joined == plain) return found;
  const auto ids = mapped(found, &memory::Match::id);
  for (memory::Match& match : find_near(indexes, pairs, {joined, query.context}, options))
    if (!contains(ids, match.id)) found.push_back(std::move(match));
  return found;
}

/// Entries that differ only in what the markers hide, such as %(user)s and %(project)s, may need other words.
/// The tool has not said which it means, so none is an exact match. `matches` are best first.
void doubt_twins(std::vector<MarkedMatch>& matches) {
  const auto is_twin = [&](const MarkedMatch& other) {
    return other.score == matches[0].score && other.stored_source.text != matches[0].stored_source.text &&
           other.target != matches[0].target;
  };
  if (matches.empty() || matches[0].score < 100 || std::ranges::none_of(matches, is_twin)) return;
  for (MarkedMatch& match : matches) {
    if (match.score < 100) break;
    match.score = similarity::kHighestNearScore;
    match.penalties = {{similarity::Reason::kPlaceholders, 1}};
  }
}

void mark_match(const memory::LookupQuery& query, const memory::Pair& pair, MarkedMatch& match) {
  const text::LocalePair locales = pair.locales();
  const text::Segment& stored = match.stored_source = std::move(match.source);
  match.marking = find_marking(query.segment, stored, locales.from);
  match.source = mark_source(query.segment, stored, match.marking).result();
  const MarkedText target = mark_target(query.segment, stored, match.marking, match.target, locales);
  match.target = target.result();
  const similarity::TmLanguage language(pair.from);
  similarity::Score score =
      similarity::TmProfile(query.segment, language).score(similarity::TmProfile(match.source, language));
  if (score.value == 100 &&
      !(match.marking.exact && target.certain && has_all_markers(query.segment, match.target)))
    score = {similarity::kHighestNearScore, {{similarity::Reason::kPlaceholders, 1}}};
  if (score.value > kHighestBreakingScore && !match.marking.exact &&
      breaks_string(query.segment, match.target)) {
    score.penalties.push_back({similarity::Reason::kPlaceholders, score.value - kHighestBreakingScore});
    score.value = kHighestBreakingScore;
  }
  similarity::finish_score(score, pair.memory.penalty, match.metadata,
                           similarity::same_context(query.context, match.context));
  match.score = score.value;
  match.penalties = std::move(score.penalties);
}

/// The longest run of whole words between the markers, as a phrase for the concordance.
std::string longest_phrase(const text::Segment& query) {
  std::vector<uint32_t> cuts = mapped(query.tags, &text::InlineTag::offset);
  text::Span longest;
  text::Span run;
  for (const text::Token& token : text::tokenize(query.text)) {
    const auto touches = [&](uint32_t cut) { return token.span.begin <= cut && cut <= token.span.end; };
    if (!token.is_word() || std::ranges::any_of(cuts, touches)) {
      run = {};
      continue;
    }
    run = {run.empty() ? token.span.begin : run.begin, token.span.end};
    if (run.size() > longest.size()) longest = run;
  }
  return std::string(longest.of(query.text));
}

}  // namespace

std::vector<MarkedMatch> find_matches_of_start(memory::Indexes& indexes,
                                               const std::vector<memory::Pair>& pairs, text::Segment start) {
  start.text.resize(std::min(start.text.size(), start.text.find_last_of(" \n")));
  std::erase_if(start.tags, [&](const text::InlineTag& marker) { return marker.offset > start.text.size(); });
  std::vector<MarkedMatch> matches;
  ConcordanceRequest search{.text = longest_phrase(start)};
  for (size_t index = 0; index < pairs.size() && !search.text.empty(); ++index) {
    const memory::Pair& pair = pairs[index];
    search.wanted = [&](const text::Entry& entry) {
      const text::Segment& source = entry.variant(pair.from)->segment;
      const std::optional<Marking> marking = find_marking_of_start(start, source, pair.locales().from);
      if (!marking) return false;
      MarkedMatch& match = matches.emplace_back();
      match.id = entry.id;
      match.pair = index;
      match.score = std::max(0, kHighestBreakingScore - pair.memory.penalty);
      match.source = mark_source(start, source, *marking).result();
      match.target =
          mark_target(start, source, *marking, entry.variant(pair.to)->segment, pair.locales()).result();
      match.context = entry.context;
      return true;
    };
    concordance_ids(indexes, pair, search);
  }
  std::ranges::sort(matches, std::greater(),
                    [](const MarkedMatch& match) { return std::pair(match.score, match.id); });
  return matches;
}

std::vector<MarkedMatch> find_marked_matches(memory::Indexes& indexes, const std::vector<memory::Pair>& pairs,
                                             const memory::LookupQuery& query,
                                             const memory::LookupOptions& options) {
  memory::check_lookup(query, options);
  if (pairs.empty()) return {};
  const bool marked = !query.segment.tags.empty();
  std::vector<MarkedMatch> matches;
  for (memory::Match& found : marked ? find_candidates(indexes, pairs, query, options)
                                     : memory::find_matches(indexes, pairs, query, options)) {
    MarkedMatch& match = matches.emplace_back(MarkedMatch{std::move(found)});
    if (marked) mark_match(query, pairs[match.pair], match);
  }
  std::ranges::stable_sort(matches, std::greater(), [&](const MarkedMatch& match) {
    return std::tuple(match.score, match.marking.exact,
                      similarity::same_context(query.context, match.context),
                      marked ? match.metadata.last_changed_at() : 0);
  });
  if (marked) doubt_twins(matches);
  std::erase_if(matches, [&](const MarkedMatch& match) { return match.score < options.min_score; });
  matches.resize(std::min<size_t>(matches.size(), options.limit));
  return matches;
}

}  // namespace precedent::lookup
