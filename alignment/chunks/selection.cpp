#include "alignment/chunks/selection.h"

#include <algorithm>
#include <span>

#include "base/ranges.h"
#include "language/function_words.h"

namespace precedent::alignment {
namespace {

using language::Pos;
using text::Span;
using text::SpanLink;

constexpr uint32_t kLongestAnchorChunk = 5;

SpanLink smallest_pair_around(Link anchor, const Links& links) {
  SpanLink chunk{Span::at(anchor.source, 1), Span::at(anchor.target, 1)};
  const auto widen = [](Span& span, uint32_t word) {
    span = {std::min(span.begin, word), std::max(span.end, word + 1)};
  };
  for (SpanLink before; before != chunk;) {
    before = chunk;
    for (const Link link : links) {
      if (!chunk.source.contains(Span::at(link.source, 1)) &&
          !chunk.target.contains(Span::at(link.target, 1)))
        continue;
      widen(chunk.source, link.source);
      widen(chunk.target, link.target);
    }
  }
  return chunk;
}

bool is_noun_or_number(Pos pos) { return pos == Pos::kNoun || pos == Pos::kPropn || pos == Pos::kNum; }

/// One sentence of a pair, and which of its words have links.
class LinkedSide {
 public:
  LinkedSide(const TaggedPair& pair, bool is_source)
      : tags_(is_source ? pair.source : pair.target),
        linked_(tags_.size()),
        linked_to_content_(tags_.size()) {
    for (const Link link : pair.links) {
      const size_t word = is_source ? link.source : link.target;
      linked_[word] = true;
      if (!language::is_function_tag(is_source ? pair.target[link.target] : pair.source[link.source]))
        linked_to_content_[word] = true;
    }
  }

  /// Takes in what completes the last word: an unlinked noun after a noun, the counter after a number, and
  /// the auxiliaries after a verb. Links of the last two to function words are seldom right, and are ignored.
  void complete(Span& words, bool translates_verb) const {
    const Pos last = tags_[words.end - 1];
    if (tag_at(words.end) == Pos::kNoun &&
        (last == Pos::kNum ? !linked_to_content_[words.end] : is_noun_or_number(last) && is_loose(words.end)))
      ++words.end;
    if (last != Pos::kVerb && !(translates_verb && tag_at(words.end) == Pos::kAux)) return;
    while (is_in_verb_group(words.end)) ++words.end;
  }
  /// Function words alone have no translation that holds outside their sentence, nor has a verb without its
  /// auxiliary.
  bool is_trusted(Span words) const {
    const bool lacks_auxiliary = (tags_[words.end - 1] == Pos::kVerb && tag_at(words.end) == Pos::kAux) ||
                                 (tags_[words.begin] == Pos::kVerb && tag_at(words.begin - 1) == Pos::kAux);
    return !is_loose(words.begin - 1) && !is_loose(words.end) && !lacks_auxiliary &&
           !std::ranges::all_of(tags_of(words), language::is_often_untranslated);
  }
  bool has_verb(Span words) const { return contains(tags_of(words), Pos::kVerb); }
  /// Whether it is surely no part of a longer name or compound.
  bool stands_apart(Span words) const {
    return !is_noun_or_number(tag_at(words.begin - 1)) && !is_noun_or_number(tag_at(words.end));
  }

 private:
  Pos tag_at(uint32_t word) const { return word < tags_.size() ? tags_[word] : Pos::kPunct; }
  std::span<const Pos> tags_of(Span words) const {
    return std::span(tags_).subspan(words.begin, words.size());
  }
  bool is_loose(uint32_t word) const {
    return word < tags_.size() && !linked_[word] && tags_[word] != Pos::kUnknown &&
           !language::is_function_tag(tags_[word]);
  }
  bool is_in_verb_group(uint32_t word) const {
    const Pos next = tag_at(word + 1);
    const bool joins_verbs =
        tag_at(word) == Pos::kSconj && (next == Pos::kAux || next == Pos::kVerb || next == Pos::kPunct);
    return (tag_at(word) == Pos::kAux || joins_verbs) && !linked_to_content_[word];
  }

  const Tags& tags_;
  std::vector<bool> linked_;
  std::vector<bool> linked_to_content_;
};

}  // namespace

std::vector<SpanLink> select_chunks(const TaggedPair& pair, std::vector<SpanLink> likely) {
  const LinkedSide source(pair, true);
  const LinkedSide target(pair, false);
  const auto is_short = [](SpanLink chunk) {
    return std::max(chunk.source.size(), chunk.target.size()) <= kLongestAnchorChunk;
  };
  for (const Link anchor : pair.anchors)
    if (const SpanLink chunk = smallest_pair_around(anchor, pair.links); is_short(chunk))
      likely.push_back(chunk);
  for (const Link link : pair.links) {
    if (language::is_function_tag(pair.source[link.source]) ||
        language::is_function_tag(pair.target[link.target]))
      continue;
    const SpanLink chunk = smallest_pair_around(link, pair.links);
    if (is_short(chunk) && source.stands_apart(chunk.source) && target.stands_apart(chunk.target))
      likely.push_back(chunk);
  }
  std::vector<SpanLink> chosen;
  for (SpanLink chunk : likely) {
    source.complete(chunk.source, target.has_verb(chunk.target));
    target.complete(chunk.target, source.has_verb(chunk.source));
    const auto has_anchor = [&](Link anchor) { return chunk.source.contains(Span::at(anchor.source, 1)); };
    const auto overlaps = [&](SpanLink other) {
      return other.source.overlaps(chunk.source) || other.target.overlaps(chunk.target);
    };
    // The links of verbs are the least sure.
    const bool doubtful = (source.has_verb(chunk.source) || target.has_verb(chunk.target)) &&
                          std::ranges::none_of(pair.anchors, has_anchor);
    if (!doubtful && source.is_trusted(chunk.source) && target.is_trusted(chunk.target) &&
        std::ranges::none_of(chosen, overlaps))
      chosen.push_back(chunk);
  }
  std::ranges::sort(chosen);
  return chosen;
}

}  // namespace precedent::alignment
