#include "alignment/units/levels.h"

#include <algorithm>
#include <cstdlib>
#include <unordered_map>

#include "base/ranges.h"
#include "base/strings.h"
#include "language/function_words.h"
#include "language/link_grammar.h"
#include "text/word_lists.h"

namespace precedent::alignment {
namespace {

using Head = LinkRule::Head;
using Kind = AttachmentKind;

/// The time to parse grows about as the cube of the length.
constexpr size_t kLongestLinkedSentence = 16;

struct RuleGroup {
  Head head;
  Kind kind;
  std::string_view labels;
};

/// Every link type of the English dictionary, strongest group first.
constexpr RuleGroup kLinkRules[] = {
    // Idioms, compounds, names, numbers and dates.
    {Head::kRight, Kind::kSame, "_ ID AN G GN NN NA NF NS NT NW NR NJ AM AL AA EZ TT XXXENTITY XXXGIVEN"},
    {Head::kLeft, Kind::kSame, "TM TY TW TD TA TZ XJ"},
    // A verb with its particles, prepositions, negation and inflecting auxiliaries; complementisers; fillers.
    {Head::kLeft, Kind::kSame,
     "K MVp MVi MVb MVl MVz MVt OF TO TH TS PP Pg Pv N V VC FL FM LI QI SFI OX IN ON HM"},
    {Head::kRight, Kind::kSame, "SF RS H HA TR DG DT"},
    {Head::kRight, Kind::kSubject, "S SX"},
    {Head::kLeft, Kind::kSubject, "SI SXI"},
    // Objects, complements, possessors and conjuncts.
    {Head::kLeft, Kind::kArgument, "O OD OH J JG JT U I P CV TI BI UN LE Z NIr NIt SJr VJr AJr MJr RJr QJr"},
    {Head::kRight, Kind::kArgument, "YS YP Y NIf NI SJl SJ VJl VJ AJl AJ MJl MJ RJl RJ QJl QJ CP PF"},
    // Determiners and modifiers.
    {Head::kRight, Kind::kWraps, "D DD DP A ND E EA EE EC EI EN EW JQ"},
    {Head::kLeft, Kind::kWraps, "M MF MG MX MV EB EF EL EP EQ ET NM AZ L"},
    {Head::kRight, Kind::kWrapsClause, "CO"},
    // Commas and quotation marks go with the phrase that they set off.
    {Head::kLeft, Kind::kSame, "Xc QUc"},
    {Head::kRight, Kind::kSame, "Xd QUd"},
    // Fronted words and relative clauses, which the links above have often placed already.
    {Head::kRight, Kind::kArgument, "Bsw Bpw Bsm Bpm BW AF Q Rw ER"},
    {Head::kLeft, Kind::kWraps, "B R"},
    {Head::kLeft, Kind::kArgument, "WV CQ CX QN QU IV"},
    // Links that only check agreement or sound, or lead to a wall or a clause's subject.
    {Head::kNeither, Kind::kSame, "C PH W WN WR WY RW RT X ZZZ"},
};

std::unordered_map<std::string_view, LinkRule> index_link_rules() {
  std::unordered_map<std::string_view, LinkRule> rules;
  int priority = 0;
  for (const RuleGroup& group : kLinkRules) {
    for (const std::string_view label : split(group.labels, ' '))
      rules[label] = {group.head, group.kind, priority};
    ++priority;
  }
  return rules;
}

using language::has_relation;
using language::Pos;
using language::Word;

/// An adverbial of time, place or manner after its verb, as in "live here", counts as an argument. Adverbs
/// such as "too" do not.
Attachment with_late_adverbial_as_argument(const language::Sentence& sentence, Attachment attachment) {
  const Word& word = sentence.words[attachment.word];
  const bool adverbial =
      word.pos == Pos::kAdv || word.relation == "obl:tmod" || word.relation == "obl:unmarked";
  if (attachment.kind == Kind::kWraps && adverbial && attachment.head >= 0 &&
      attachment.head < attachment.word &&
      language::has_pos(sentence.words[attachment.head], {Pos::kVerb, Pos::kAux, Pos::kAdj}) &&
      !contains(text::word_list("en", "focus_adverbs"), ascii_lower(word.form)))
    attachment.kind = Kind::kArgument;
  return attachment;
}

/// Link Grammar links "today" and "here" to their verb as it does a preposition, and often takes a participle
/// for an adjective. The tagger tells these apart.
Attachment checked_by_tags(const language::Sentence& sentence, std::string_view label,
                           Attachment attachment) {
  const Word& word = sentence.words[attachment.word];
  if (label.starts_with("MVp") && language::has_pos(word, {Pos::kNoun, Pos::kPropn, Pos::kAdv}))
    attachment.kind = Kind::kArgument;
  if (label.starts_with("Pa") && word.pos == Pos::kVerb) attachment.kind = Kind::kSame;
  if (word.relation == "compound:prt" && word.head == attachment.head) attachment.kind = Kind::kSame;
  return attachment;
}

Kind attachment_kind(const Word& word) {
  if (has_relation(word, {"nsubj", "csubj"})) return Kind::kSubject;
  if (has_relation(word, {"obj", "iobj", "ccomp", "xcomp"})) return Kind::kArgument;
  const bool negation = word.pos == Pos::kPart && has_relation(word, {"advmod"});
  return negation || has_relation(word, {"compound", "flat", "fixed", "goeswith", "aux", "expl", "clf",
                                         "case", "mark", "cop"})
             ? Kind::kSame
             : Kind::kWraps;
}

/// Universal Dependencies hang function words below content words. This lifts them above their heads, where
/// Link Grammar has them.
class DependencyLeveller {
 public:
  explicit DependencyLeveller(const language::Sentence& sentence)
      : words_(sentence.words), top_(indices<int>(words_.size())) {
    for (const int word : top_)
      levels_.push_back(with_late_adverbial_as_argument(
          sentence, {word, words_[word].head, attachment_kind(words_[word])}));
  }

  Levels level() && {
    std::vector<int> order = top_;
    std::ranges::stable_sort(
        order, [this](int a, int b) { return std::abs(a - words_[a].head) < std::abs(b - words_[b].head); });
    for (const int word : order) {
      if (governs(word)) lift(word);
    }
    std::erase_if(levels_, [](const Attachment& attachment) { return attachment.head < 0; });
    // A comma belongs to the conjunction or preposition whose phrase it sets off.
    for (Attachment& mark : levels_) {
      const int top = words_[mark.word].head < 0 ? -1 : top_[words_[mark.word].head];
      if (words_[mark.word].form == "," && top >= 0 && has_relation(words_[top], {"cc", "mark", "case"}))
        mark = {mark.word, top, Kind::kSame};
    }
    return std::move(levels_);
  }

 private:
  /// Whether `word` is a function word that should be lifted.
  bool governs(int word) const {
    const int head = words_[word].head;
    if (head < 0) return false;
    if (has_relation(words_[word], {"case", "cop"})) return true;
    if (has_relation(words_[word], {"cc"})) return has_relation(words_[head], {"conj"});
    if (has_relation(words_[word], {"mark"})) return words_[head].head >= 0;
    // A modal, unlike the "have" of "have eaten", leaves its verb whole.
    const bool plain_verb = words_[head].lemma.empty() || words_[head].lemma == words_[head].form;
    return words_[word].relation == "aux" && word < head && (plain_verb || has_copula(head));
  }

  bool has_copula(int head) const {
    return std::ranges::any_of(
        words_, [head](const Word& word) { return word.head == head && word.relation == "cop"; });
  }

  void lift(int word) {
    const int head = words_[word].head;
    const int below = top_[head];
    const bool marker = has_relation(words_[word], {"case", "mark"});
    if (marker && below != head && has_relation(words_[below], {"case", "mark"})) {  // As in "out of".
      levels_[word] = {word, below, Kind::kSame};
      return;
    }
    const bool verbal = has_relation(words_[word], {"cop", "aux"});
    for (Attachment& other : levels_) {
      if (other.head != below || other.word == word) continue;
      const bool beyond = word < head ? other.word < word : other.word > word;
      const bool negates = other.word == word + 1 && words_[other.word].pos == Pos::kPart;
      const bool of_clause = other.kind == Kind::kSubject || negates || words_[other.word].pos == Pos::kPunct;
      if (beyond || (verbal && of_clause)) other.head = word;
    }
    // The marker of a verb's argument belongs to the verb's unit.
    const bool joins_verb =
        marker && has_relation(words_[head], {"obl", "obj", "iobj", "nsubj", "ccomp", "xcomp"});
    const Kind kind = levels_[below].kind;
    levels_[word] = {word, levels_[below].head, joins_verb ? Kind::kSame : kind};
    levels_[below] = {below, word, joins_verb && kind == Kind::kSubject ? Kind::kSubject : Kind::kArgument};
    top_[head] = word;
  }

  const std::vector<Word>& words_;
  std::vector<int> top_;  ///< For each word, the function word that now stands in its place, or itself.
  Levels levels_;         ///< By word.
};

}  // namespace

std::optional<LinkRule> link_rule(std::string_view label) {
  static const std::unordered_map<std::string_view, LinkRule> rules = index_link_rules();
  if (label.starts_with('_')) label = "_";  // The links inside an idiom have made-up names.
  if (label.starts_with("ID")) label = "ID";
  const size_t capitals = std::min(label.find_first_not_of("_ABCDEFGHIJKLMNOPQRSTUVWXYZ"), label.size());
  for (size_t length = label.size(); length >= std::max<size_t>(capitals, 1); --length) {
    if (const auto rule = rules.find(label.substr(0, length)); rule != rules.end()) return rule->second;
  }
  return std::nullopt;
}

std::optional<Levels> levels_from_link_grammar(const language::Sentence& sentence) {
  if (sentence.words.size() > kLongestLinkedSentence) return std::nullopt;
  const auto links = language::link_sentence(sentence, std::nullopt);
  if (!links) return std::nullopt;
  std::vector<std::pair<int, Attachment>> ranked;
  for (const language::GrammarLink& link : *links) {
    const std::optional<LinkRule> rule = link_rule(link.label);
    if (!rule || rule->head == Head::kNeither || link.left < 0 || link.right < 0) continue;
    const Attachment attachment = rule->head == Head::kLeft ? Attachment{link.right, link.left, rule->kind}
                                                            : Attachment{link.left, link.right, rule->kind};
    ranked.emplace_back(rule->priority, checked_by_tags(sentence, link.label, attachment));
  }
  std::ranges::stable_sort(ranked, [](const auto& a, const auto& b) { return a.first < b.first; });
  return mapped(ranked,
                [&](const auto& one) { return with_late_adverbial_as_argument(sentence, one.second); });
}

Levels levels_from_dependencies(const language::Sentence& sentence) {
  return DependencyLeveller(sentence).level();
}

}  // namespace precedent::alignment
