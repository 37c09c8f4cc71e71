#include "models/link_clues.h"

#include <algorithm>
#include <cmath>

#include "base/hash.h"
#include "base/ranges.h"
#include "language/function_words.h"
#include "text/code_points.h"
#include "text/folding.h"
#include "text/negation.h"
#include "text/placeables.h"
#include "text/scripts.h"
#include "text/word_lists.h"

namespace precedent::models {
namespace {

using language::Pos;
using WordKind = WordClues::Kind;
using WordFunction = WordClues::Function;

struct KindScore {
  WordKind a;
  WordKind b;
  float score;
};

/// Unlike kinds that often translate each other, and like ones that do so less than the rest.
constexpr KindScore kKindScores[] = {
    {WordKind::kVerb, WordKind::kAdjective, 1},        {WordKind::kVerb, WordKind::kAuxiliary, 0.5F},
    {WordKind::kVerb, WordKind::kAdposition, 0},       {WordKind::kNoun, WordKind::kAdjective, 0.4F},
    {WordKind::kNoun, WordKind::kAdverb, 0.4F},        {WordKind::kAdjective, WordKind::kAdverb, 0.8F},
    {WordKind::kNoun, WordKind::kAdposition, -1},      {WordKind::kPronoun, WordKind::kDeterminer, 1.5F},
    {WordKind::kArticle, WordKind::kNumber, 0.5F},     {WordKind::kArticle, WordKind::kDeterminer, 0},
    {WordKind::kAuxiliary, WordKind::kAdverb, 0},      {WordKind::kAdposition, WordKind::kParticle, 0.5F},
    {WordKind::kNotNoun, WordKind::kVerb, 1.5F},       {WordKind::kNotNoun, WordKind::kAdjective, 1.5F},
    {WordKind::kNotNoun, WordKind::kAdverb, 1.5F},     {WordKind::kNotNoun, WordKind::kNumber, 1.5F},
    {WordKind::kNotNoun, WordKind::kAnyContent, 1.5F}, {WordKind::kAnyContent, WordKind::kNoun, 1.2F},
    {WordKind::kAnyContent, WordKind::kVerb, 1.5F},    {WordKind::kAnyContent, WordKind::kAdjective, 1.5F},
    {WordKind::kAnyContent, WordKind::kAdverb, 1.5F},  {WordKind::kAnyContent, WordKind::kNumber, 1.2F},
    {WordKind::kAnyContent, WordKind::kAuxiliary, 0},  {WordKind::kAuxiliary, WordKind::kAuxiliary, 1.5F},
    {WordKind::kAdposition, WordKind::kAdposition, 1}, {WordKind::kParticle, WordKind::kParticle, 0.5F},
    {WordKind::kArticle, WordKind::kArticle, 1},       {WordKind::kClassifier, WordKind::kTime, 1},
    {WordKind::kClassifier, WordKind::kNoun, 0.3F},    {WordKind::kTime, WordKind::kTime, 3},
    {WordKind::kTime, WordKind::kNoun, 1.2F},          {WordKind::kTime, WordKind::kAdverb, 1.2F},
    {WordKind::kTime, WordKind::kAnyContent, 1.2F},    {WordKind::kTime, WordKind::kNotNoun, 0.6F},
    {WordKind::kPronoun, WordKind::kPronoun, 2.5F},    {WordKind::kNotNoun, WordKind::kAuxiliary, 0},
};

float kind_score(const WordClues& a, const WordClues& b) {
  for (const KindScore& listed : kKindScores)
    if (std::minmax(a.kind, b.kind) == std::minmax(listed.a, listed.b)) return listed.score;
  const auto either_is = [&](WordKind kind) { return a.kind == kind || b.kind == kind; };
  if (a.kind == b.kind) return 2;
  if (either_is(WordKind::kMark)) return -10;
  if (either_is(WordKind::kArticle)) return -4;
  return a.is_content() == b.is_content() ? -0.5F : -2;
}

float function_score(WordFunction a, WordFunction b) {
  if (a == WordFunction::kUnknown || b == WordFunction::kUnknown) return 0;
  const auto is_telling = [](WordFunction one) {
    return one == WordFunction::kSubject || one == WordFunction::kRoot;
  };
  if (a == b) return is_telling(a) ? 1.2F : 0.8F;
  return is_telling(a) || is_telling(b) ? -0.5F : 0;
}

/// For words too short for cognate_score(), such as "June" and "Juni": the share of their letters that they
/// start with alike, if that is most.
float shared_start(std::string_view a, std::string_view b) {
  constexpr ptrdiff_t kFewestLetters = 3;
  const auto shared = std::ranges::mismatch(a, b).in1 - a.begin();
  const float share = static_cast<float>(shared) / static_cast<float>(std::max(a.size(), b.size()));
  return text::script_of_word(a) == text::Script::kLetter && shared >= kFewestLetters && share > 0.5F ? share
                                                                                                      : 0;
}

/// The class trees of all languages share their top levels.
float class_score(const language::SemanticClass& a, const language::SemanticClass& b) {
  if (a.empty() || b.empty()) return 0;
  const auto shared = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
  return 0.4F * static_cast<float>(std::min<ptrdiff_t>(shared, 4)) - 0.6F;
}

/// A word with a gloss is seldom translated by one with another, and a function word seldom by a noun.
float gloss_score(const WordClues& a, const WordClues& b) {
  using Kind = text::Glosses::Kind;
  if (a.glosses.shares_meaning(b.glosses)) return a.glosses.kind == Kind::kFunction ? 3 : 5;
  if (a.glosses.kind != Kind::kNone && b.glosses.kind != Kind::kNone) return -1;
  const WordClues& glossed = a.glosses.kind != Kind::kNone ? a : b;
  const WordClues& plain = a.glosses.kind != Kind::kNone ? b : a;
  if (glossed.glosses.kind != Kind::kFunction || !plain.is_content() || plain.kind == WordKind::kPronoun)
    return 0;
  return plain.kind == WordKind::kVerb || glossed.kind == WordKind::kVerb ? 0 : -1.5F;
}

/// Whether the words are a sentence or hold a clause, yet none is tagged as a verb. The tagger has then taken
/// the verb for something else, as it often does in a short sentence.
bool has_hidden_verb(const std::vector<language::Word>& words) {
  const auto has = [&](std::initializer_list<Pos> choices) {
    return std::ranges::any_of(words,
                               [&](const language::Word& word) { return language::has_pos(word, choices); });
  };
  return words.size() > 2 && (words.back().pos == Pos::kPunct || has({Pos::kSconj})) &&
         !has({Pos::kVerb, Pos::kAux}) && words[words.size() - 2].pos != Pos::kAdj;
}

WordKind tagged_kind(const language::Word& word) {
  if (language::is_classifier(word)) return WordKind::kClassifier;
  if (language::is_noun_suffix(word) || language::is_prefix(word)) return WordKind::kAnyContent;
  if (word.pos == Pos::kVerb && language::has_relation(word, {"fixed"})) return WordKind::kAuxiliary;
  if (language::noun_kind(word.semantic_class) == language::NounKind::kTime) return WordKind::kTime;
  // In the order of Pos.
  constexpr std::array kKinds{WordKind::kAnyContent, WordKind::kAdjective, WordKind::kAdposition,
                              WordKind::kAdverb,     WordKind::kAuxiliary, WordKind::kConjunction,
                              WordKind::kDeterminer, WordKind::kAdverb,    WordKind::kNoun,
                              WordKind::kNumber,     WordKind::kParticle,  WordKind::kPronoun,
                              WordKind::kNoun,       WordKind::kMark,      WordKind::kConjunction,
                              WordKind::kAnyContent, WordKind::kVerb,      WordKind::kAnyContent};
  return kKinds.at(static_cast<size_t>(word.pos));
}

/// Describes the words of one sentence.
class ClueFinder {
 public:
  ClueFinder(const language::Sentence& sentence, std::string_view language, std::string_view translation)
      : words_(sentence.words),
        language_(language),
        translation_(translation),
        cues_(text::NegationCues::of(language).find(sentence.text)),
        hides_verb_(has_hidden_verb(words_)) {}

  std::vector<WordClues> find() && {
    for (uint32_t word = 0; word < words_.size(); ++word) add(word);
    for (size_t i = 0; i < clues_.size(); ++i) clues_[i].host = host_of(i);
    const bool is_phrase = !clues_.empty() && clues_.back().kind != WordKind::kMark;
    for (size_t i = 0; i < clues_.size(); ++i) {
      if (!clues_[i].is_nominal()) continue;
      clues_[i].function = is_phrase           ? function_in_phrase(i)
                           : is_parsed_badly() ? function_by_position(i)
                                               : parsed_function(words_[clues_[i].words.end - 1]);
    }
    return std::move(clues_);
  }

 private:
  bool is_listed(std::string_view list, size_t word) const {
    return contains(text::word_list(language_, list), text::lower_case(words_[word].form));
  }
  bool is_head_final() const { return !text::word_list(language_, "head_final").empty(); }
  /// A language with a list of prepositions has no parser, or one that short sentences often mislead.
  bool is_parsed_badly() const { return !text::word_list(language_, "prepositions").empty(); }
  WordKind kind_at(size_t i) const { return i < clues_.size() ? clues_[i].kind : WordKind::kMark; }

  bool may_be_hidden_verb(size_t position) const {
    const language::Word& word = words_[position];
    return hides_verb_ && position > 0 && (word.pos == Pos::kNoun || language::is_noun_suffix(word)) &&
           clues_.back().is_content() && clues_.back().kind != WordKind::kNumber;
  }

  /// The words of the last clue and those up to `position`, as one.
  std::string joined_with_last(size_t position) const {
    std::string written;
    for (size_t part = clues_.back().words.begin; part <= position; ++part) written += words_[part].form;
    return written;
  }

  WordKind kind_of(size_t position) const {
    const language::Word& word = words_[position];
    const WordKind before = kind_at(clues_.size() - 1);
    const text::Script script = text::script_of_word(word.form);
    if (!text::find_placeables(word.form).empty()) return WordKind::kNumber;
    if (script == text::Script::kSymbol) return WordKind::kMark;
    const bool capital = text::first_letter_case(word.form) == text::LetterCase::kUpper;
    const text::Glosses& glosses = text::glosses_of(language_, word.form);
    if (is_listed("time_words", position) || glosses.kind == text::Glosses::Kind::kDay)
      return WordKind::kTime;
    if (position > 0 && is_listed("object_markers", position - 1) && language::is_content_word(word) &&
        word.pos != Pos::kPron)
      return WordKind::kNoun;
    if (position > 0 && is_listed("postpositions", position)) return WordKind::kAdposition;
    if (is_listed("object_markers", position)) return WordKind::kParticle;
    // In Chinese, a verb serves as a preposition beside another predicate.
    const auto is_other_predicate = [&](const language::Word& other) {
      return &other != &word && language::has_pos(other, {Pos::kVerb, Pos::kAdj});
    };
    if (language::is_content_word(word) && is_listed("prepositions", position) &&
        std::ranges::any_of(words_, is_other_predicate))
      return WordKind::kAdposition;
    if (word.pos == Pos::kPron && contains(glosses.meanings, "own") && position + 1 < words_.size() &&
        language::is_content_word(words_[position + 1]))
      return WordKind::kDeterminer;
    if (is_listed("separate_words", position) && language::is_content_word(word)) return WordKind::kAdverb;
    constexpr std::pair<std::string_view, WordKind> kLists[] = {
        {"articles", WordKind::kArticle},      {"determiners", WordKind::kDeterminer},
        {"pronouns", WordKind::kPronoun},      {"prepositions", WordKind::kAdposition},
        {"auxiliaries", WordKind::kAuxiliary}, {"conjunctions", WordKind::kConjunction}};
    for (const auto& [list, kind] : kLists)
      if ((word.pos == Pos::kUnknown || word.pos == Pos::kDet) && is_listed(list, position)) return kind;
    if (position + 1 < words_.size() && language::is_noun_suffix(words_[position + 1]) &&
        word.pos == Pos::kVerb && text::count_code_points(word.form) > 1)
      return WordKind::kAnyContent;
    if (may_be_hidden_verb(position)) return WordKind::kAnyContent;
    if (word.pos != Pos::kUnknown) return tagged_kind(word);
    if (capital && before != WordKind::kMark) return WordKind::kNoun;
    if (!text::word_list(language_, "capitalises_nouns").empty())
      return capital ? WordKind::kAnyContent : WordKind::kNotNoun;
    return before == WordKind::kArticle || before == WordKind::kDeterminer ? WordKind::kNoun
                                                                           : WordKind::kAnyContent;
  }

  /// Whether a noun belongs with the word before it: as its suffix, or as the head of a compound.
  bool continues(size_t position, WordKind kind) const {
    if (position == 0) return false;
    if (text::is_unspaced(text::script_of_word(words_[position].form)) &&
        text::glosses_of(language_, joined_with_last(position)).kind != text::Glosses::Kind::kNone)
      return true;
    if (clues_.back().kind == WordKind::kNumber || is_listed("time_words", position - 1)) return false;
    if (may_be_hidden_verb(position) && position + 2 < words_.size() &&
        language::is_content_word(words_[position + 1]))
      return false;
    const language::Word& word = words_[position];
    const language::Word& before = words_[position - 1];
    const auto is_repeated = [&](const std::string& form) {
      return text::script_of_word(form) == text::Script::kLetter &&
             translation_.find(form) != std::string_view::npos;
    };
    if (is_repeated(word.form) || is_repeated(before.form)) return false;
    const bool compound = before.relation == "compound" && before.head == static_cast<int>(position);
    // The Chinese tagger often takes a sentence's last word, or a short verb's object, for a suffix.
    if (language::is_noun_suffix(word))
      return compound && word.head >= 0 &&
             (before.pos == Pos::kPropn || text::count_code_points(before.form) > 1);
    if (kind != WordKind::kNoun && kind != WordKind::kTime) return false;
    // A title, such as さん, has a translation of its own.
    if (word.fine_pos.starts_with("接尾辞")) return before.pos != Pos::kPropn;
    return compound && !is_parsed_badly();
  }

  void add(uint32_t position) {
    const language::Word& word = words_[position];
    const std::string folded = text::fold_word(word.form);
    const uint64_t key = hash64(word.pos == Pos::kUnknown ? alignment::stem_of(folded)
                                : word.lemma.empty()      ? folded
                                                          : text::fold_word(word.lemma));
    const WordKind kind = kind_of(position);
    if (continues(position, kind)) {
      WordClues& whole = clues_.back();
      const std::string written = joined_with_last(position);
      whole.words.end = position + 1;
      whole.key = mix(whole.key, key);
      whole.spelling = alignment::spelling_of(text::fold_word(written));
      const text::Glosses& glosses = whole.glosses = text::glosses_of(language_, written);
      if (kind == WordKind::kTime || glosses.kind == text::Glosses::Kind::kDay) {
        whole.kind = WordKind::kTime;
      } else if (glosses.kind != text::Glosses::Kind::kFunction &&
                 glosses.kind != text::Glosses::Kind::kNumber && whole.kind != WordKind::kPronoun &&
                 whole.kind != WordKind::kTime) {
        whole.kind = WordKind::kNoun;
      }
      if (!word.semantic_class.empty()) whole.semantic_class = word.semantic_class;
      return;
    }
    const auto covers = [&](const text::NegationCue& cue) {
      return (cue.polarity == text::Polarity::kNegative || cue.particle) && cue.span.overlaps(word.span);
    };
    clues_.push_back({text::Span::at(position, 1), key, folded, alignment::spelling_of(folded), kind,
                      WordFunction::kUnknown, std::ranges::any_of(cues_, covers), word.semantic_class,
                      language::is_noun_suffix(word) && !may_be_hidden_verb(position), -1,
                      text::glosses_of(language_, word.form)});
  }

  /// The nearest noun in the direction that such a word leans, with no verb between.
  int host_of(size_t i) const {
    const WordClues& word = clues_[i];
    if (word.is_nominal() || word.kind == WordKind::kVerb || word.kind == WordKind::kMark ||
        word.kind == WordKind::kAuxiliary)
      return -1;
    if (word.kind == WordKind::kParticle && i > 0 && contains(word.glosses.meanings, "of"))
      return clues_[i - 1].is_nominal() ? static_cast<int>(i - 1) : -1;
    const bool follows = is_head_final() && (is_listed("postpositions", word.words.begin) ||
                                             (word.kind == WordKind::kAdposition && !is_parsed_badly()));
    const int step = follows ? -1 : 1;
    for (size_t other = i + step; kind_at(other) != WordKind::kMark && kind_at(other) != WordKind::kVerb;
         other += step)
      if (clues_[other].is_nominal() || (!word.is_content() && kind_at(other) == WordKind::kTime))
        return static_cast<int>(other);
    return -1;
  }

  WordFunction function_in_phrase(size_t i) const {
    // A possessor may stand on the other side than other modifiers do, as in "the baker's shop".
    const auto marks_possessor = [&](size_t other) {
      return kind_at(other) == WordKind::kParticle && contains(clues_[other].glosses.meanings, "of");
    };
    if (marks_possessor(i + 1)) return WordFunction::kModifier;
    if (i + 1 == clues_.size() && marks_possessor(i - 1)) return WordFunction::kRoot;
    const auto beyond = is_head_final() ? std::span(clues_).subspan(i + 1) : std::span(clues_).first(i);
    return std::ranges::any_of(beyond, &WordClues::is_nominal) ? WordFunction::kModifier
                                                               : WordFunction::kRoot;
  }

  WordFunction function_by_position(size_t i) const {
    const auto is_hosted = [&](WordKind kind) {
      return std::ranges::any_of(clues_, [&](const WordClues& word) {
        return word.kind == kind && word.host == static_cast<int>(i);
      });
    };
    const bool possessor = (kind_at(i + 1) == WordKind::kParticle && kind_at(i + 2) == WordKind::kNoun &&
                            !is_listed("object_markers", clues_[i + 1].words.begin)) ||
                           (kind_at(i) == WordKind::kPronoun && kind_at(i + 1) == WordKind::kNoun);
    if (is_head_final() && possessor) return WordFunction::kModifier;
    if (is_hosted(WordKind::kAdposition)) return WordFunction::kOblique;
    const bool is_late =
        std::any_of(clues_.begin(), clues_.begin() + static_cast<ptrdiff_t>(i), [](const WordClues& word) {
          return word.function == WordFunction::kSubject || word.kind == WordKind::kVerb;
        });
    return is_late ? WordFunction::kObject : WordFunction::kSubject;
  }

  static WordFunction parsed_function(const language::Word& word) {
    if (language::has_relation(word, {"nsubj"})) return WordFunction::kSubject;
    if (language::has_relation(word, {"obj", "root"})) return WordFunction::kObject;
    if (language::has_relation(word, {"obl", "iobj"})) return WordFunction::kOblique;
    return language::has_relation(word, {"nmod", "compound"}) ? WordFunction::kModifier
                                                              : WordFunction::kUnknown;
  }

  const std::vector<language::Word>& words_;
  std::string_view language_;
  std::string_view translation_;
  std::vector<text::NegationCue> cues_;
  bool hides_verb_;
  std::vector<WordClues> clues_;
};

}  // namespace

std::vector<WordClues> find_clues(const language::Sentence& sentence, std::string_view language,
                                  std::string_view translation) {
  return ClueFinder(sentence, language, translation).find();
}

float clue_score(const WordClues& a, const WordClues& b) {
  const float spelling = 4 * std::max(std::sqrt(alignment::cognate_score(a.spelling, b.spelling)),
                                      shared_start(a.folded, b.folded));
  if (a.negates && b.negates) return 5 + spelling;
  const float negation = a.negates != b.negates ? -1.5F : 0;
  const float suffix = (a.is_suffix && !b.is_content()) || (b.is_suffix && !a.is_content()) ? -2 : 0;
  return spelling + negation + suffix + kind_score(a, b) + function_score(a.function, b.function) +
         gloss_score(a, b) + class_score(a.semantic_class, b.semantic_class);
}

}  // namespace precedent::models
