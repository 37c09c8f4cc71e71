#include "translation/methods/example_rule.h"

#include <algorithm>

#include "base/ranges.h"
#include "checks/linked_pair.h"
#include "checks/translation_stems.h"
#include "language/function_words.h"
#include "text/folding.h"
#include "text/markup/layout.h"
#include "text/negation.h"
#include "text/scripts.h"
#include "text/sentence_breaks.h"
#include "text/tokens.h"
#include "translation/methods/articles.h"

namespace precedent::translation {
namespace {

using language::Pos;
using text::Span;

/// What becomes of a word of the example: one of these, or the number of the edit that replaces it.
constexpr int kKeptWord = -1;
constexpr int kOutsideWord = -2;
constexpr int kUnlinkedWord = -3;
/// Against 1 for a negation that is added or lost.
constexpr float kScatteredEditCost = 0.5F;

bool is_punctuation(std::string_view word) {
  const std::vector<text::Token> tokens = text::tokenize(word);
  return std::ranges::all_of(
      tokens, [](const text::Token& token) { return token.kind == text::TokenKind::kPunctuation; });
}

/// Works out which words of the example's translation can stay. An edit is a stretch of the example that a
/// stretch of the query replaces. To release a word is to give up keeping it, which widens an edit.
class Adaptation {
 public:
  Adaptation(const PairResources& resources, const Example& example, const Query& query, AdaptationPlan plan)
      : resources_(resources),
        example_(example),
        query_(query),
        plan_(std::move(plan)),
        sources_(example.target.words.size()) {
    for (const alignment::Link link : example.links) sources_[link.target].push_back(link.source);
  }

  std::optional<ProposedRule> make() {
    release_terms();
    release_approved_words();
    keep_values_whole();
    set_label_apart();
    set_closing_symbols_apart();
    link_changed_words();
    do {
      if (std::ranges::all_of(plan_.kept, &Span::empty, &Correspondence::query)) return std::nullopt;
      find_edits();
    } while (release_tied_words() || release_for_new_words());
    spread_to_unlinked_words();
    if (!contains(target_fates_, kKeptWord)) return std::nullopt;
    return write_rule();
  }

 private:
  /// Releases the words of a term unless the example has all of them, and translates them as the term base
  /// asks.
  void release_terms() {
    for (const checks::Warning& warning : query_.term_check.find(example_.target.text)) {
      const Span words = models::words_at(models::word_spans(query_.sentence), *warning.source);
      std::erase_if(plan_.kept, [&](const Correspondence& part) { return part.query.overlaps(words); });
    }
    for (const RequiredTerm& term : query_.terms) {
      const auto touches = [&](const Correspondence& part) { return part.query.overlaps(term.words); };
      uint32_t kept_words = 0;
      for (const Correspondence& part : plan_.kept) kept_words += touches(part) ? part.query.size() : 0;
      if (kept_words < term.words.size()) std::erase_if(plan_.kept, touches);
    }
  }

  void release_approved_words() {
    for (const ApprovedWording& wording : query_.approved) {
      const auto has_word = [&](uint32_t word) {
        return [word](const Correspondence& part) { return part.query.contains(Span::at(word, 1)); };
      };
      const auto is_kept_word = [&](uint32_t word) {
        return std::ranges::any_of(plan_.kept, has_word(word));
      };
      if (wording.is_in(example_.target.text) && std::ranges::all_of(wording.words, is_kept_word)) continue;
      for (const uint32_t word : wording.words) std::erase_if(plan_.kept, has_word(word));
    }
  }

  /// A date or the like is written as a whole, so it must not be divided between two gaps.
  void keep_values_whole() {
    for (const Span words : query_.placeables) {
      std::erase_if(plan_.kept, [&](const Correspondence& part) {
        return part.query.empty() && words.overlaps(part.query);
      });
    }
  }

  /// The label of a list's item, such as "(2)", stays in front, wherever the word after it goes.
  void set_label_apart() {
    const size_t size = text::item_label_size(query_.sentence.text);
    if (size == 0 || plan_.whole.query.begin > 0 || text::item_label_size(example_.source.text) > 0) return;
    const Span words = models::words_at(models::word_spans(query_.sentence), Span::at(0, size));
    if (!plan_.kept.empty() && words.end <= plan_.kept.front().query.begin) label_ = words;
  }

  /// Symbols that the query adds at its end, such as an emoji, stay there, wherever the word before them
  /// goes.
  void set_closing_symbols_apart() {
    if (plan_.kept.empty() || plan_.kept.back().example.end != plan_.whole.example.end) return;
    if (text::ends_sentence(example_.target.words.back().form)) return;
    const Span rest{plan_.kept.back().query.end, plan_.whole.query.end};
    const language::Sentence& sentence = query_.sentence;
    if (!rest.empty() &&
        text::script_of_word(models::bytes_of(sentence, rest).of(sentence.text)) == text::Script::kSymbol)
      closing_ = rest;
  }

  bool is_kept(uint32_t word) const {
    return std::ranges::any_of(plan_.kept,
                               [&](const auto& part) { return part.example.contains(Span::at(word, 1)); });
  }

  void link(uint32_t source, size_t target) {
    if (!contains(sources_[target], source)) sources_[target].push_back(source);
  }

  /// Adds the links that the aligner tends to miss, so that a changed word takes all its translation with it.
  void link_changed_words() {
    for (uint32_t word = plan_.whole.example.begin; word < plan_.whole.example.end; ++word) {
      if (is_kept(word)) continue;
      if (language::is_content_word(example_.source.words[word])) link_to_compound(word);
      link_to_negation(word);
    }
    for (const alignment::Link companion : example_.companions)
      if (!is_kept(companion.source)) link(companion.source, companion.target);
  }

  /// A compound is often linked to its last part only.
  void link_to_compound(uint32_t word) {
    const alignment::WordAligner& lexicon = resources_.model->aligner();
    const text::Stemmer stemmer(resources_.pair.to);
    const checks::TranslationStems stems(lexicon, example_.source.words[word].form, stemmer);
    const alignment::WordId id = lexicon.source_id(example_.source.words[word].form);
    std::vector<size_t> found;
    for (size_t target = 0; target < sources_.size(); ++target) {
      const std::string& form = example_.target.words[target].form;
      if (!stems.part_of(text::fold_word(form), stemmer.stem(form)).empty() ||
          (stems.is_usually_translated() &&
           lexicon.probability(id, lexicon.target_id(form)).source_given_target >= checks::kFirm))
        found.push_back(target);
    }
    // If the word is there twice, its links alone can tell the two translations apart.
    if (std::ranges::count(example_.source.words, example_.source.words[word].form, &language::Word::form) >
        1)
      return;
    for (const size_t target : found) link(word, target);
  }

  /// If each side negates once, that is one negation, whatever the links say and however many words it takes.
  void link_to_negation(uint32_t word) {
    const auto negations = [](const std::string& language, const std::string& text) {
      std::vector<text::NegationCue> cues = text::NegationCues::of(language).find(text);
      std::erase_if(
          cues, [](const auto& cue) { return cue.polarity != text::Polarity::kNegative && !cue.particle; });
      return cues;
    };
    const language::Word& changed = example_.source.words[word];
    if (text::NegationCues::of(resources_.pair.from).polarity_of(changed.form) != text::Polarity::kNegative)
      return;
    const auto source = negations(resources_.pair.from, example_.source.text);
    const auto target = negations(resources_.pair.to, example_.target.text);
    const auto is_single = [](const std::vector<text::NegationCue>& cues) {
      return cues.size() == 1 || (cues.size() == 2 && cues[0].particle != cues[1].particle);
    };
    if (!is_single(source) || !is_single(target)) return;
    for (const text::NegationCue& cue : target) {
      const Span words = models::words_at(models::word_spans(example_.target), cue.span);
      for (uint32_t i = words.begin; i < words.end; ++i) sources_[i] = {static_cast<uint16_t>(word)};
    }
  }

  void find_edits() {
    edits_.clear();
    lifts_.clear();
    Correspondence edit{{plan_.whole.example.begin, 0}, {std::max(plan_.whole.query.begin, label_.end), 0}};
    for (size_t i = 0; i <= plan_.kept.size(); ++i) {
      const bool last = i == plan_.kept.size();
      edit.example.end = last ? plan_.whole.example.end : plan_.kept[i].example.begin;
      edit.query.end = last ? plan_.whole.query.end - closing_.size() : plan_.kept[i].query.begin;
      add_edit(edit);
      if (!last) edit = {{plan_.kept[i].example.end, 0}, {plan_.kept[i].query.end, 0}};
    }
    source_fates_.assign(example_.source.words.size(), kOutsideWord);
    set_source_fate(plan_.whole.example, kKeptWord);
    for (size_t i = 0; i < edits_.size(); ++i) set_source_fate(edits_[i].example, static_cast<int>(i));
    target_fates_.clear();
    for (const std::vector<uint16_t>& sources : sources_) target_fates_.push_back(fate_by_links(sources));
  }

  void add_edit(Correspondence edit) {
    for (const Correspondence& lift : plan_.lifted) {
      if (lift.query.begin != edit.query.begin || lift.query.end > edit.query.end ||
          translation_start(lift.example) < 0)
        continue;
      lifts_.push_back(lift);
      edit.query.begin = lift.query.end;
    }
    if (!edit.example.empty() || !edit.query.empty()) edits_.push_back(edit);
  }

  void set_source_fate(Span words, int fate) {
    std::fill(source_fates_.begin() + words.begin, source_fates_.begin() + words.end, fate);
  }

  /// A target word goes with the content words that it is linked to, and with changed ones before kept ones.
  int fate_by_links(const std::vector<uint16_t>& sources) const {
    int fate = kUnlinkedWord;
    int best = -1;
    for (const uint16_t source : sources) {
      const int weight =
          2 * !language::is_function_word(example_.source.words[source]) + (source_fates_[source] >= 0);
      if (weight <= best) continue;
      best = weight;
      fate = source_fates_[source];
    }
    return fate;
  }

  bool release_example_word(uint32_t word) {
    return std::erase_if(plan_.kept, [&](const Correspondence& part) {
             return part.example.contains({word, word + 1});
           }) > 0;
  }

  /// A kept content word must not lose its translation.
  bool release_tied_words() {
    bool released = false;
    for (size_t target = 0; target < sources_.size(); ++target) {
      if (target_fates_[target] < 0) continue;
      for (const uint16_t source : sources_[target])
        if (source_fates_[source] == kKeptWord &&
            !language::is_function_word(example_.source.words[source]) && !keeps_translation(source))
          released = release_example_word(source) || released;
    }
    return released;
  }

  bool keeps_translation(uint16_t source) const {
    return std::ranges::any_of(example_.links, [&](alignment::Link link) {
      return link.source == source && target_fates_[link.target] == kKeptWord;
    });
  }

  /// New words that replace no target word have no place in the translation, so they take a neighbour's.
  bool release_for_new_words() {
    for (size_t i = 0; i < edits_.size(); ++i) {
      const Span words = edits_[i].example;
      if (edits_[i].query.empty() || std::ranges::count(target_fates_, static_cast<int>(i)) > 0) continue;
      const auto is_virtual_beside = [&](const Correspondence& part) {
        return part.example.empty() && (part.example.begin == words.begin || part.example.begin == words.end);
      };
      if (std::erase_if(plan_.kept, is_virtual_beside) > 0) return true;
      const bool left = words.end == plan_.whole.example.end ||
                        (plan_.lean_left && words.begin > plan_.whole.example.begin);
      return release_example_word(left ? words.begin - 1 : words.end);
    }
    return false;
  }

  bool keeps_unlinked_word() const {
    for (uint32_t word = 0; word < source_fates_.size(); ++word)
      if (source_fates_[word] == kKeptWord && example_.source.words[word].pos != Pos::kDet &&
          translation_start({word, word + 1}) < 0)
        return true;
    return false;
  }

  /// Unlinked words stay, with three exceptions: inside what one edit replaces; content words beside it that
  /// no kept word could account for; and the closing marks of a sentence that is not used to its end.
  void spread_to_unlinked_words() {
    const std::vector<int> linked = target_fates_;
    const bool cut_short = plan_.whole.example.end < example_.source.words.size();
    // In a small memory, the linking has judged every word that it left.
    const bool accounted = !resources_.model->aligner().is_small() && !keeps_unlinked_word();
    for (size_t begin = 0, end = 0; begin < linked.size(); begin = end + 1) {
      for (end = begin; end < linked.size() && linked[end] == kUnlinkedWord;) ++end;
      const int before = begin > 0 ? linked[begin - 1] : kKeptWord;
      const int after = end < linked.size() ? linked[end] : kKeptWord;
      for (size_t i = begin; i < end; ++i) {
        const language::Word& word = example_.target.words[i];
        int& fate = target_fates_[i] = before == after ? after : kKeptWord;
        if (accounted && end == begin + 1 && language::is_content_word(word) && std::max(before, after) >= 0)
          fate = after >= 0 ? after : before;
        if (cut_short && end == linked.size() && is_punctuation(word.form)) fate = kOutsideWord;
      }
    }
  }

  /// The first target word that is linked to any of `words`, or -1.
  int translation_start(Span words) const {
    int start = -1;
    for (const alignment::Link link : example_.links)
      if (words.contains({link.source, link.source + 1U}) && (start < 0 || link.target < start))
        start = link.target;
    return start;
  }

  /// The start of the longest stretch of target words that an edit replaces. If the new words end in their
  /// head, they go where the last of the old ones went.
  int gap_position(int edit) const {
    const Correspondence& words = edits_[edit];
    const int head = query_.sentence.words[words.query.end - 1].head;
    const bool ends_in_head = query_.sentence.depth >= language::Depth::kTree &&
                              (head < 0 || !words.query.contains(Span::at(head, 1)));
    if (int start = translation_start({words.example.end - 1, words.example.end});
        ends_in_head && start >= 0 && target_fates_[start] == edit) {
      while (start > 0 && target_fates_[start - 1] == edit) --start;
      return start;
    }
    int position = -1;
    int longest = 0;
    int length = 0;
    for (int word = 0; word < static_cast<int>(target_fates_.size()); ++word) {
      length = target_fates_[word] == edit ? length + 1 : 0;
      if (length <= longest) continue;
      longest = length;
      position = word + 1 - length;
    }
    return position;
  }

  /// The words of the query that a kept target word translates.
  Span query_words_of(size_t target) const {
    for (const uint16_t source : sources_[target]) {
      for (const Correspondence& part : plan_.kept) {
        if (!part.example.contains({source, source + 1U})) continue;
        const uint32_t word = part.query.begin + source - part.example.begin;
        return part.example.size() == part.query.size() ? Span{word, word + 1} : part.query;
      }
    }
    return {};
  }

  /// Whether a kept word stands among those that an edit replaces, as "pas" does in "ferme pas la porte". The
  /// new words all go to one side of it.
  bool is_scattered(int edit) const {
    const auto first = std::ranges::find(target_fates_, edit);
    return std::find(std::find(first, target_fates_.end(), kKeptWord), target_fates_.end(), edit) !=
           target_fates_.end();
  }

  /// A few examples cannot show how to add or remove a negation. And one that has the query's verb is worth
  /// far more than one that has its other words.
  void add_small_memory_features(decoder::Features& features) const {
    const auto negates = [&](const language::Sentence& sentence, Span words) {
      const std::string_view text = models::bytes_of(sentence, words).of(sentence.text);
      return text::NegationCues::of(resources_.pair.from).polarity_of(text) == text::Polarity::kNegative;
    };
    if (negates(example_.source, plan_.whole.example) != negates(query_.sentence, plan_.whole.query))
      features[decoder::Feature::kUnfaithfulRules] = 1;
    for (size_t edit = 0; edit < edits_.size(); ++edit)
      if (edits_[edit].query.size() > 1 && is_scattered(static_cast<int>(edit)))
        features[decoder::Feature::kUnfaithfulRules] += kScatteredEditCost;
    for (const Correspondence& part : plan_.kept)
      if (!part.query.empty() && query_.sentence.words[part.query.begin].pos == Pos::kVerb)
        features[decoder::Feature::kTrunkWords] += 1;
  }

  void add_missing_article(Span gap, uint32_t replaced, ProposedRule& proposal) const {
    std::string article = missing_article(resources_, query_.sentence, gap, example_.target, replaced);
    if (article.empty()) return;
    proposal.rule.target.push_back({std::move(article)});
    proposal.spaces.emplace_back();
  }

  ProposedRule write_rule() const {
    std::vector<std::vector<Span>> gaps_before(target_fates_.size());
    if (!label_.empty()) gaps_before[0].push_back(label_);
    for (const Correspondence& lift : lifts_)
      gaps_before[translation_start(lift.example)].push_back(lift.query);
    for (size_t i = 0; i < edits_.size(); ++i)
      if (!edits_[i].query.empty()) gaps_before[gap_position(static_cast<int>(i))].push_back(edits_[i].query);

    ProposedRule proposal;
    proposal.rule = {
        .source = plan_.whole.query, .use = decoder::SuppliedRule::Use::kExample, .examples = {example_.id}};
    if (resources_.model->aligner().is_small()) add_small_memory_features(proposal.rule.features);
    proposal.detail = example_.source.text + " -> " + example_.target.text;
    const std::vector<language::Word>& words = example_.target.words;
    for (size_t i = 0; i < words.size(); ++i) {
      for (const Span gap : gaps_before[i]) {
        if (resources_.model->aligner().is_small() && target_fates_[i] >= 0 && gap == gaps_before[i].back())
          add_missing_article(gap, i, proposal);
        proposal.rule.target.push_back({"", gap});
      }
      if (target_fates_[i] != kKeptWord) continue;
      proposal.rule.target.push_back({words[i].form, query_words_of(i)});
      proposal.spaces.emplace_back();
      if (i > 0 && target_fates_[i - 1] == kKeptWord && gaps_before[i].empty())
        proposal.spaces.back() = Span{words[i - 1].span.end, words[i].span.begin}.of(example_.target.text);
    }
    if (!closing_.empty()) proposal.rule.target.push_back({"", closing_});
    return proposal;
  }

  const PairResources& resources_;
  const Example& example_;
  const Query& query_;
  AdaptationPlan plan_;
  std::vector<std::vector<uint16_t>> sources_;  ///< The source words linked to each target word.
  Span label_;  ///< The query's words that are a label which the example lacks.
  Span closing_;
  std::vector<Correspondence> edits_;
  std::vector<Correspondence> lifts_;
  std::vector<int> source_fates_;
  std::vector<int> target_fates_;
};

}  // namespace

std::optional<ProposedRule> adapt_example(const PairResources& resources, const Example& example,
                                          const Query& query, AdaptationPlan plan) {
  return Adaptation(resources, example, query, std::move(plan)).make();
}

AdaptationPlan widened_to_phrases(AdaptationPlan plan, const language::Sentence& query) {
  if (query.depth < language::Depth::kTree) return plan;
  const std::vector<Correspondence> kept = plan.kept;
  const auto is_changed = [&](int word) {
    return word >= 0 && plan.whole.query.contains(Span::at(word, 1)) &&
           std::ranges::none_of(
               kept, [&](const Correspondence& part) { return part.query.contains(Span::at(word, 1)); });
  };
  for (const Correspondence& part : kept) {
    const int head = part.query.empty() || !language::is_function_word(query.words[part.query.begin])
                         ? -1
                         : query.words[part.query.begin].head;
    if (!is_changed(head) || !is_changed(query.words[head].head)) continue;
    const auto outer = static_cast<uint32_t>(query.words[query.words[head].head].head);
    Span phrase{std::min<uint32_t>(part.query.begin, head), std::max<uint32_t>(part.query.end, head + 1)};
    for (const uint32_t above : {static_cast<uint32_t>(query.words[head].head),
                                 is_changed(static_cast<int>(outer)) ? outer : phrase.begin})
      phrase = {std::min(phrase.begin, above), std::max(phrase.end, above + 1)};
    std::erase_if(plan.kept, [&](const Correspondence& other) { return phrase.overlaps(other.query); });
  }
  return plan;
}

bool is_same_rule(const ProposedRule& a, const ProposedRule& b) {
  return a.rule.source == b.rule.source &&
         std::ranges::equal(a.rule.target, b.rule.target, [](const auto& x, const auto& y) {
           return x.word == y.word && (!x.word.empty() || x.source == y.source);
         });
}

}  // namespace precedent::translation
