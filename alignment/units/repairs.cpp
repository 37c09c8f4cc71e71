#include "alignment/units/repairs.h"

#include <algorithm>
#include <optional>

#include "alignment/chunks/anchors.h"
#include "base/ranges.h"
#include "language/function_words.h"
#include "text/placeables.h"
#include "text/scripts.h"

namespace precedent::alignment {
namespace {

using language::Pos;

constexpr float kAddedLinkAffinity = 0.3F;
constexpr float kRecallAffinity = 0.03F;
constexpr float kGrammarLinkAffinity = 0.1F;

/// The lexicon's affinity, but 0 for words that often occur together without translating each other:
/// punctuation and a word, or an article and a particle.
float unit_affinity(const ParsedPair& pair, size_t source, size_t target) {
  const auto clash = [](Pos a, Pos b) {
    const bool is_particle = b == Pos::kPart || b == Pos::kAux || b == Pos::kAdp;
    return (a == Pos::kPunct && b != Pos::kPunct && b != Pos::kUnknown && b != Pos::kCconj) ||
           (a == Pos::kDet && is_particle);
  };
  const Pos from = pair.source.words[source].pos;
  const Pos to = pair.target.words[target].pos;
  // A question particle does go with its mark.
  if (from == Pos::kPunct && to == Pos::kPart && pair.source.words[source].form == "?")
    return pair.lexicon.affinity(source, target);
  return clash(from, to) || clash(to, from) ? 0 : pair.lexicon.affinity(source, target);
}

size_t crossings(const Links& links, Link link) {
  return std::ranges::count_if(
      links, [link](Link other) { return (other.source - link.source) * (other.target - link.target) < 0; });
}

/// The unit of each target word, or kNoUnit.
std::vector<int> target_owners(const UnitTree& tree, const ParsedPair& pair, const Links& links) {
  std::vector<int> owners(pair.target.words.size(), kNoUnit);
  for (const Link link : links) owners[link.target] = tree.unit_of(link.source);
  return owners;
}

/// The units that could take a word between words of `left` and of `right` and leave every unit unbroken:
/// those on the path from one to the other. The highest comes first. kNoUnit stands for an end of the
/// sentence.
std::vector<int> units_between(const UnitTree& tree, int left, int right) {
  std::vector<int> path;
  int top = left;
  for (; top != kNoUnit && (right == kNoUnit || !tree.contains(top, right)); top = tree[top].parent)
    path.push_back(top);
  for (; right != top; right = tree[right].parent) path.push_back(right);
  if (top != kNoUnit) path.push_back(top);
  std::ranges::reverse(path);
  return path;
}

bool is_same_content_class(Pos a, Pos b) {
  const auto noun = [](Pos pos) { return pos == Pos::kNoun || pos == Pos::kPropn; };
  const auto predicative = [](Pos pos) { return pos == Pos::kVerb || pos == Pos::kAdj; };
  return (noun(a) && noun(b)) || (predicative(a) && predicative(b)) || (a == Pos::kNum && b == a);
}

/// Links two content words of one class when each is the only one of that class left over.
void link_leftovers(const ParsedPair& pair, Links& links) {
  Links possible;
  for (size_t i = 0; i < pair.source.words.size(); ++i) {
    for (size_t j = 0; j < pair.target.words.size(); ++j) {
      if (is_same_content_class(pair.source.words[i].pos, pair.target.words[j].pos) &&
          is_free(make_link(i, j), links))
        possible.push_back(make_link(i, j));
    }
  }
  append(links, one_to_one(possible));
}

/// A content word beside a linked one of its class is mostly the rest of a compound.
std::optional<Link> compound_link(const ParsedPair& pair, const Links& links, size_t target) {
  for (const Link link : links) {
    const bool beside = link.target + size_t{1} == target || link.target == target + 1;
    if (beside && is_same_content_class(pair.target.words[link.target].pos, pair.target.words[target].pos))
      return make_link(link.source, target);
  }
  return std::nullopt;
}

/// Links an unlinked target word to the likeliest constant of the units on `path`. If none is likely, it is
/// the rest of a compound, or else a function word, which goes to the highest unit that is not punctuation.
Link recalled_link(const UnitTree& tree, const ParsedPair& pair, const Links& links,
                   const std::vector<int>& path, size_t target) {
  const auto is_mark = [](const language::Word& word) { return word.pos == Pos::kPunct; };
  const auto highest = std::find_if(path.begin(), path.end() - 1, [&](int unit) {
    return is_mark(pair.target.words[target]) || !is_mark(pair.source.words[tree[unit].constants.front()]);
  });
  Link best =
      compound_link(pair, links, target).value_or(make_link(tree[*highest].constants.front(), target));
  float best_affinity = kRecallAffinity;
  for (const int unit : path) {
    for (const int word : tree[unit].constants) {
      if (unit_affinity(pair, word, target) <= best_affinity) continue;
      best = make_link(word, target);
      best_affinity = unit_affinity(pair, word, target);
    }
  }
  return best;
}

/// A classifier, a suffix or a verb's particle of aspect goes with the word before it, whatever its own
/// links.
void link_clitics(const ParsedPair& pair, Links& links) {
  const std::vector<language::Word>& words = pair.target.words;
  for (size_t word = 1; word < words.size(); ++word) {
    const language::Word& before = words[word - 1];
    const bool clings = (language::is_classifier(words[word]) &&
                         language::has_pos(before, {Pos::kDet, Pos::kNum, Pos::kPron})) ||
                        language::is_noun_suffix(words[word]) ||
                        (words[word].fine_pos == "AS" && before.pos == Pos::kVerb);
    const Link* host = find_first(links, [&](Link link) { return link.target + size_t{1} == word; });
    const auto is_firm = [&](Link link) {
      return link.target == word && language::is_content_word(pair.source.words[link.source]) &&
             pair.lexicon.affinity(link.source, word) >= kAddedLinkAffinity;
    };
    if (!clings || host == nullptr || std::ranges::any_of(links, is_firm)) continue;
    const Link joined = make_link(host->source, word);
    std::erase_if(links, [&](Link link) { return link.target == word; });
    links.push_back(joined);
  }
}

/// Whether a unit has nothing in the target but particles, although it is a copula or an article.
bool is_untranslated(const UnitTree& tree, int unit, const ParsedPair& pair, const std::vector<int>& owners) {
  const auto is_grammar = [&](int position) {
    const language::Word& word = pair.source.words[position];
    return word.relation == "cop" || (word.pos == Pos::kDet && word.relation == "det");
  };
  const bool grammar = std::ranges::all_of(tree[unit].constants, is_grammar);
  for (size_t word = 0; word < owners.size(); ++word)
    if (owners[word] == unit &&
        (!grammar ||
         !language::has_pos(pair.target.words[word], {Pos::kPart, Pos::kAdv, Pos::kSconj, Pos::kPunct})))
      return false;
  return true;
}

/// Whether no other unit's word stands among those of `unit` and its variables.
bool is_unbroken(const UnitTree& tree, int unit, const std::vector<int>& owners) {
  const auto inside = [&](int owner) { return owner != kNoUnit && tree.contains(unit, owner); };
  const auto first = std::ranges::find_if(owners, inside);
  const auto outside =
      std::find_if(first, owners.end(), [&](int owner) { return owner != kNoUnit && !inside(owner); });
  return std::none_of(outside, owners.end(), inside);
}

/// Merges one unit that has no target words. A modifier, such as an article, joins what it modifies; a leaf
/// or a preposition joins its parent; any other unit takes in its last variable, as a copula does its
/// complement.
bool merge_an_empty_unit(UnitTree& tree, const ParsedPair& pair, const std::vector<int>& owners) {
  for (const int unit : tree.units()) {
    if (!is_untranslated(tree, unit, pair, owners)) continue;
    const UnitNode& node = tree[unit];
    if (node.children.empty() && node.parent == kNoUnit) return false;
    const auto is_link_word = [](const language::Word& word) {
      return language::has_pos(word, {Pos::kAdp, Pos::kPart, Pos::kSconj});
    };
    const int last = slots_of(tree, unit).back().child;
    if (node.wrapped != kNoUnit) {
      tree.merge_into_parent(node.wrapped);
    } else if (node.children.empty() ||
               (node.parent != kNoUnit && is_link_word(pair.source.words[node.constants.front()]))) {
      tree.merge_into_parent(unit);
    } else {
      tree.merge_into_parent(last != kNoUnit ? last : node.children.back());
    }
    return true;
  }
  return false;
}

/// A mark that would fill a variable, as the dash of "View - Styles", is one of that unit's constants.
bool merge_a_lone_mark(UnitTree& tree, const ParsedPair& pair) {
  const auto is_mark = [&](int word) {
    const language::Word& one = pair.source.words[word];
    return language::has_pos(one, {Pos::kPunct, Pos::kSym}) && text::find_placeables(one.form).empty() &&
           !text::has_letters(one.form);
  };
  for (const int unit : tree.units()) {
    const UnitNode& node = tree[unit];
    if (node.parent == kNoUnit || !node.children.empty() || !std::ranges::all_of(node.constants, is_mark))
      continue;
    tree.merge_into_parent(unit);
    return true;
  }
  return false;
}

bool mend_a_broken_unit(UnitTree& tree, const std::vector<int>& owners) {
  for (const int unit : tree.units()) {
    if (is_unbroken(tree, unit, owners) && is_unbroken(tree, unit, tree.word_units())) continue;
    const int parent = tree[unit].parent;
    if (tree[parent].wrapped == unit) {
      tree.demote(parent);
    } else {
      tree.merge_into_parent(unit);
    }
    return true;
  }
  return false;
}

}  // namespace

void add_lexicon_links(const ParsedPair& pair, Links& links) {
  std::erase_if(links, [&pair](Link link) {
    const bool grammar = language::is_often_untranslated(pair.source.words[link.source].pos) ||
                         language::is_often_untranslated(pair.target.words[link.target].pos);
    return grammar && unit_affinity(pair, link.source, link.target) < kGrammarLinkAffinity;
  });
  std::vector<std::pair<float, Link>> likely;
  for (size_t i = 0; i < pair.source.words.size(); ++i) {
    for (size_t j = 0; j < pair.target.words.size(); ++j) {
      if (unit_affinity(pair, i, j) >= kAddedLinkAffinity)
        likely.emplace_back(pair.lexicon.affinity(i, j), make_link(i, j));
    }
  }
  std::sort(likely.rbegin(), likely.rend());
  for (const auto& [affinity, link] : likely) {
    if (is_free(link, links)) links.push_back(link);
  }
}

void let_constants_compete(const UnitTree& tree, const ParsedPair& pair, Links& links) {
  size_t twice_all_crossings = 0;
  for (const Link link : links) twice_all_crossings += crossings(links, link);
  const auto all_crossings = static_cast<float>(std::max<size_t>(twice_all_crossings / 2, 1));
  std::vector<std::pair<float, int>> winners(pair.target.words.size(), {-1, kNoUnit});
  for (const Link link : links) {
    const float order = 1 - static_cast<float>(crossings(links, link)) / all_crossings;
    const float score = pair.lexicon.affinity(link.source, link.target) + order;
    winners[link.target] = std::max(winners[link.target], {score, tree.unit_of(link.source)});
  }
  std::erase_if(links, [&](Link link) { return tree.unit_of(link.source) != winners[link.target].second; });
}

void recall_constants(const UnitTree& tree, const ParsedPair& pair, Links& links) {
  if (links.empty()) return;
  link_clitics(pair, links);
  link_leftovers(pair, links);
  std::vector<int> owners = target_owners(tree, pair, links);
  for (auto owner = owners.begin(); owner != owners.end(); ++owner) {
    if (*owner != kNoUnit) continue;
    const auto next = std::find_if(owner, owners.end(), [](int unit) { return unit != kNoUnit; });
    const std::vector<int> path = units_between(tree, owner == owners.begin() ? kNoUnit : owner[-1],
                                                next == owners.end() ? kNoUnit : *next);
    links.push_back(recalled_link(tree, pair, links, path, owner - owners.begin()));
    *owner = tree.unit_of(links.back().source);
  }
}

void merge_units(UnitTree& tree, const ParsedPair& pair, const Links& links) {
  for (bool changed = true; changed;) {
    const std::vector<int> owners = target_owners(tree, pair, links);
    changed = merge_a_lone_mark(tree, pair) || mend_a_broken_unit(tree, owners) ||
              merge_an_empty_unit(tree, pair, owners);
  }
}

}  // namespace precedent::alignment
