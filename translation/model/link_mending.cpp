#include "translation/model/link_mending.h"

#include <algorithm>

#include "base/strings.h"

namespace precedent::translation {
namespace {

using alignment::Link;
using alignment::Links;
using language::Pos;
using language::Word;

bool is_article(const Word& word) {
  if (word.pos != Pos::kDet) return false;
  const std::string form = ascii_lower(word.form);
  return form == "the" || form == "a" || form == "an";
}

void unlink_articles(AlignedPair& pair) {
  std::erase_if(pair.links, [&](Link link) {
    const Word& source = pair.source.words[link.source];
    const Word& target = pair.target.words[link.target];
    return (is_article(source) && is_content_word(target)) || (is_article(target) && is_content_word(source));
  });
}

/// The position of the only word with this form, or -1.
int only_place(const std::vector<Word>& words, const std::string& form) {
  const auto same = [&](const Word& word) { return word.form == form; };
  const auto first = std::find_if(words.begin(), words.end(), same);
  return first == words.end() || std::any_of(first + 1, words.end(), same)
             ? -1
             : static_cast<int>(first - words.begin());
}

/// The two words' former partners are linked to each other.
void link_twins(AlignedPair& pair) {
  for (size_t i = 0; i < pair.source.words.size(); ++i) {
    const Word& word = pair.source.words[i];
    const bool names_a_thing = word.pos == Pos::kNoun || word.pos == Pos::kPropn;
    const int twin = names_a_thing ? only_place(pair.target.words, word.form) : -1;
    if (twin < 0 || only_place(pair.source.words, word.form) < 0) continue;
    const Link wanted{static_cast<uint16_t>(i), static_cast<uint16_t>(twin)};
    if (std::find(pair.links.begin(), pair.links.end(), wanted) != pair.links.end()) continue;
    const auto from = std::find_if(pair.links.begin(), pair.links.end(),
                                   [&](Link link) { return link.source == wanted.source; });
    const auto to = std::find_if(pair.links.begin(), pair.links.end(),
                                 [&](Link link) { return link.target == wanted.target; });
    if (from != pair.links.end() && to != pair.links.end()) pair.links.push_back({to->source, from->target});
    std::erase_if(pair.links,
                  [&](Link link) { return link.source == wanted.source || link.target == wanted.target; });
    pair.links.push_back(wanted);
  }
}

/// An unlinked half of a target word with an affix takes the links of the other half.
void join_affixes(const std::vector<Word>& words, Links& links) {
  const auto is_linked = [&](size_t word) {
    return std::any_of(links.begin(), links.end(), [&](Link link) { return link.target == word; });
  };
  for (size_t second = 1; second < words.size(); ++second) {
    const size_t first = second - 1;
    if (words[second].fine_pos != "SFN" && words[first].fine_pos != "PFA") continue;
    if (words[first].pos == Pos::kPunct || is_linked(first) == is_linked(second)) continue;
    const auto [linked, bare] = is_linked(first) ? std::pair(first, second) : std::pair(second, first);
    for (const Link link : Links(links))
      if (link.target == linked) links.push_back({link.source, static_cast<uint16_t>(bare)});
  }
}

}  // namespace

bool is_content_word(const Word& word) {
  constexpr std::array kContent = {Pos::kNoun, Pos::kPropn, Pos::kVerb, Pos::kAdj};
  const bool classifier = word.fine_pos == "NNB";
  return word.fine_pos == "SFN" ||
         (!classifier && std::find(kContent.begin(), kContent.end(), word.pos) != kContent.end());
}

void mend_links(AlignedPair& pair) {
  unlink_articles(pair);
  link_twins(pair);
  join_affixes(pair.target.words, pair.links);
  Links reversed = alignment::reverse_links(pair.links);
  join_affixes(pair.source.words, reversed);
  pair.links = alignment::reverse_links(reversed);
  pair.links.erase(std::unique(pair.links.begin(), pair.links.end()), pair.links.end());
}

}  // namespace precedent::translation
