#include "models/link_mending.h"

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <optional>

#include "base/ranges.h"
#include "base/strings.h"
#include "language/function_words.h"
#include "models/compound_links.h"
#include "text/word_lists.h"

namespace precedent::models {
namespace {

using alignment::Link;
using alignment::Links;
using language::Pos;
using language::Word;

bool is_article(const Word& word) {
  return word.pos == Pos::kDet && contains(text::word_list("en", "articles"), ascii_lower(word.form));
}

/// The position of the only word with this form, or -1.
int only_position(const std::vector<Word>& words, const std::string& form) {
  const auto same = [&](const Word& word) { return word.form == form; };
  const auto first = std::ranges::find_if(words, same);
  return first == words.end() || std::any_of(first + 1, words.end(), same)
             ? -1
             : static_cast<int>(first - words.begin());
}

/// Links each noun that stands once in both sentences to itself, and the former partners to each other.
void link_identical_nouns(AlignedPair& pair) {
  for (size_t i = 0; i < pair.source.words.size(); ++i) {
    const Word& word = pair.source.words[i];
    const int twin =
        language::has_pos(word, {Pos::kNoun, Pos::kPropn}) ? only_position(pair.target.words, word.form) : -1;
    if (twin < 0 || only_position(pair.source.words, word.form) < 0) continue;
    const Link wanted{static_cast<uint16_t>(i), static_cast<uint16_t>(twin)};
    if (contains(pair.links, wanted)) continue;
    const Link* from = find_first(pair.links, [&](Link link) { return link.source == wanted.source; });
    const Link* to = find_first(pair.links, [&](Link link) { return link.target == wanted.target; });
    if (from != nullptr && to != nullptr) pair.links.push_back({to->source, from->target});
    std::erase_if(pair.links,
                  [&](Link link) { return link.source == wanted.source || link.target == wanted.target; });
    pair.links.push_back(wanted);
  }
}

/// Gives target words better partners. It is run from each side.
class TargetMender {
 public:
  /// `is_unseen` tells the pairs of words that the aligner has never seen linked.
  TargetMender(const std::vector<Word>& source, const std::vector<Word>& target, Links links,
               std::function<bool(Link)> is_unseen)
      : source_(source), target_(target), links_(std::move(links)), is_unseen_(std::move(is_unseen)) {}

  Links mend() && {
    for (size_t word = target_.size(); word-- > 0;) free_from_article(word);
    for (size_t word = target_.size(); word-- > 1;) join_new_term(word - 1, word);
    for (size_t word = 1; word < target_.size(); ++word) join_new_term(word, word - 1);
    for (size_t word = 1; word < target_.size(); ++word)
      if (language::is_noun_suffix(target_[word]) || language::is_prefix(target_[word - 1]))
        join_affix(word - 1, word);
    sort_unique(links_);
    return std::move(links_);
  }

 private:
  std::optional<Link> link_of(size_t word) const {
    const auto found = std::ranges::find_if(links_, [&](Link link) { return link.target == word; });
    return found == links_.end() ? std::nullopt : std::optional(*found);
  }

  void relink(size_t word, uint16_t partner) {
    std::erase_if(links_, [&](Link link) { return link.target == word; });
    links_.push_back({partner, static_cast<uint16_t>(word)});
  }

  /// Whether the link's source is a function word, or has another link that the aligner has seen before.
  bool is_redundant(Link redundant) const {
    return language::is_function_word(source_[redundant.source]) ||
           std::ranges::any_of(links_, [&](Link link) {
             return link.source == redundant.source && link.target != redundant.target && !is_unseen_(link);
           });
  }

  /// Unlinks a word from an article. A content word then joins its neighbour's link to the article's phrase.
  void free_from_article(size_t word) {
    const Word& taken = target_[word];
    if (language::is_classifier(taken) ||
        language::has_pos(taken, {Pos::kUnknown, Pos::kDet, Pos::kNum, Pos::kPron}))
      return;
    const auto link = link_of(word);
    if (!link || !is_article(source_[link->source])) return;
    std::erase(links_, *link);
    const auto next = link_of(word + 1);
    const bool in_phrase = next && next->source > link->source && next->source <= link->source + 2;
    if (in_phrase && !link_of(word) && (language::is_content_word(taken) || taken.pos == Pos::kSconj))
      relink(word, next->source);
  }

  /// A term that is new to the aligner is often split into several words, of which it links just one.
  void join_new_term(size_t word, size_t neighbour) {
    const auto term = link_of(neighbour);
    if (!language::is_content_word(target_[word]) || !term || !is_unseen_(*term) || is_redundant(*term))
      return;
    const auto own = link_of(word);
    if (own ? is_unseen_(*own) && is_redundant(*own) : target_[word].pos != Pos::kVerb)
      relink(word, term->source);
  }

  void join_affix(size_t first, size_t second) {
    if (target_[first].pos == Pos::kPunct) return;
    const auto left = link_of(first);
    const auto right = link_of(second);
    if (right && (!left || (language::is_noun_suffix(target_[second]) && left->source != right->source &&
                            is_redundant(*left)))) {
      relink(first, right->source);
    } else if (left && !right) {
      relink(second, left->source);
    }
  }

  const std::vector<Word>& source_;
  const std::vector<Word>& target_;
  Links links_;
  std::function<bool(Link)> is_unseen_;
};

}  // namespace

void mend_links(AlignedPair& pair, const alignment::WordAligner& aligner, const PairAnalysers& analysers) {
  const std::vector<Word>& source = pair.source.words;
  const std::vector<Word>& target = pair.target.words;
  const auto is_unseen = [&](Link link) {
    if (source[link.source].form == target[link.target].form) return false;
    const auto from = aligner.source_id(source[link.source].form);
    return aligner.probability(from, aligner.target_id(target[link.target].form)).target_given_source == 0;
  };
  link_identical_nouns(pair);
  const Links forward = TargetMender(source, target, pair.links, is_unseen).mend();
  const auto is_unseen_reversed = [&](Link link) { return is_unseen({link.target, link.source}); };
  pair.links = alignment::reverse_links(
      TargetMender(target, source, alignment::reverse_links(forward), is_unseen_reversed).mend());
  for (const bool in_target : {false, true})
    if (!text::word_list(in_target ? analysers.to : analysers.from, "compounds").empty())
      link_compounds(pair, aligner, in_target);
}

}  // namespace precedent::models
