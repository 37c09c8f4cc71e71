#include "decoder/text/typography.h"

#include "base/hash.h"
#include "base/ranges.h"
#include "decoder/text/verbatim.h"
#include "decoder/text/words.h"
#include "text/folding.h"
#include "text/sentence_breaks.h"
#include "text/word_lists.h"

namespace precedent::decoder {
namespace {

/// Spacing is regular enough that more text adds nothing.
constexpr size_t kSpacingSentences = 40000;

Spacing learn_spacing(const alignment::CorpusSide& target, std::span<const std::string> texts) {
  Spacing::Learner learner;
  std::vector<std::string_view> words;
  const size_t count = std::min(texts.size(), target.size());
  for (size_t pair = 0; pair < count; pair += 1 + count / kSpacingSentences) {
    words.clear();
    for (const alignment::WordId id : target.sentence(pair)) words.push_back(target.vocabulary().word(id));
    learner.observe(texts[pair], words);
  }
  return Spacing(std::move(learner));
}

/// The source word that `word` repeats, or -1. Han characters are the same in two languages by chance.
int repeated_word(const language::Sentence& source, const OutputWord& word) {
  if (word.source.size() != 1 || text::is_chinese_or_japanese(text::script_of_word(word.text))) return -1;
  const std::string& form = source.words[word.source[0]].form;
  const bool same = form == word.text ||
                    (word.letter_case == OutputWord::Case::kOpen && text::lower_case(form) == word.text);
  return same ? static_cast<int>(word.source[0]) : -1;
}

/// Whether a source word is a mark that ends a clause, or a number's percent sign. Some languages put a space
/// before these.
bool is_trailing_mark(const language::Sentence& source, size_t word) {
  const std::string& form = source.words[word].form;
  const bool trails = word + 1 == source.words.size() || !touches_next(source.words, word);
  if (!touches_next(source.words, word - 1)) return false;
  if (form == "%")
    return text::script_of_word(source.words[word - 1].form) == text::Script::kDigit &&
           (trails || text::ends_sentence(source.words[word + 1].form) || source.words[word + 1].form == ",");
  return trails && text::script_of_word(source.words[word - 1].form) != text::Script::kSymbol &&
         (form == "?" || form == "!" || form == ":" || form == ";");
}

/// Whether a source word opens an option, a variable or a signed number after a space. What the memory shows
/// of its first character as punctuation does not apply to it.
bool opens_literal(const language::Sentence& source, int word) {
  if (word <= 0 || touches_next(source.words, word - 1)) return false;
  const std::string& form = source.words[word].form;
  return word_class(form) == WordClass::kCode || (form == "-" && touches_next(source.words, word));
}

/// Gives the words of one translation their capitals, from left to right.
class SentenceCaser {
 public:
  SentenceCaser(const alignment::Recaser& recaser, const CaseModel& cases, std::string_view language,
                const language::Sentence& source, std::span<const OutputWord> words)
      : recaser_(recaser),
        cases_(cases),
        language_(language),
        source_(source),
        words_(words),
        source_case_(mapped(source.words, [](const auto& word) { return std::string_view(word.form); })) {}

  /// `repeated` has repeated_word() of each.
  std::vector<std::string> spell(std::span<const int> repeated) {
    for (size_t i = 0; i < words_.size(); ++i) {
      const bool has_case = text::first_letter_case(texts_[i]) != text::LetterCase::kNone;
      forms_.push_back(has_case ? spell(i, repeated[i]) : std::string(texts_[i]));
    }
    return std::move(forms_);
  }

 private:
  std::string spell(size_t i, int repeated) const {
    const std::string_view original = repeated < 0 ? std::string_view() : source_.words[repeated].form;
    const bool open = is_open(i);
    const auto may_change = [&] {
      return open || (repeated < 0 && word_class(texts_[i]) == WordClass::kWord);
    };
    if (source_case_.style == SourceCase::Style::kAllCapitals && may_change())
      return text::upper_case(texts_[i], language_);

    // A word that opens both sentences is often a name or a keyword.
    const bool starts = starts_with_capital(i);
    if (i == first_ && repeated == 0 &&
        (original == lower_[i] ? !(open && cases_.capitalises_nouns()) : starts))
      return std::string(original);

    // The case model judges an open word after a full stop, which may be that of an abbreviation.
    const std::string form = open ? choose(i, original, starts && i > first_) : std::string(texts_[i]);
    const bool capital =
        form == lower_[i] && (is_new_noun(i) || (starts && (i == first_ || !open) && may_change()));
    return capital ? text::capitalised(form) : form;
  }

  /// A word that was saved since training may have come with its own capitals.
  bool is_open(size_t i) const {
    if (words_[i].letter_case == OutputWord::Case::kCopied) return cases_.knows(hashes_[i]);
    return words_[i].letter_case == OutputWord::Case::kOpen && texts_[i] == lower_[i];
  }

  /// Whether the stop before a word is an ordinal's or a quotation's, and the source starts no new sentence.
  bool goes_on(size_t i) const {
    const bool after_ordinal =
        i > 1 && texts_[i - 1] == "." && text::script_of_word(texts_[i - 2]) == text::Script::kDigit;
    const bool after_quoted_mark = i > 1 && (texts_[i - 2] == "?" || texts_[i - 2] == "!") &&
                                   texts_[i - 1] != "¿" && texts_[i - 1] != "¡";
    if (!after_ordinal && !after_quoted_mark) return false;
    return contains(source_case_.shapes, WordShape::kLower) &&
           std::ranges::count(source_case_.shapes, WordShape::kOpening) <= 1;
  }

  bool starts_with_capital(size_t i) const {
    if (i > first_)
      return recaser_.starts_with_capital(text::LetterCase::kUpper, true) &&
             alignment::starts_sentence(texts_, i) && !goes_on(i);
    const bool is_sentence = !source_.words.empty() && text::ends_sentence(source_.words.back().form);
    return recaser_.starts_with_capital(text::first_letter_case(source_.text), is_sentence);
  }

  std::string choose(size_t i, std::string_view original, bool follows_stop) const {
    if (shape_of(original) == WordShape::kMixed) return std::string(original);
    const std::string_view usual = recaser_.spell(lower_[i]);
    if (shape_of(usual) > WordShape::kUpper) return std::string(usual);
    const int linked = words_[i].source.empty() ? -1 : static_cast<int>(words_[i].source[0]);
    const WordShape shape =
        cases_.choose({source_case_, hashes_, i, linked, shape_of(usual),
                       i == 0 ? WordShape::kNone : shape_of(forms_[i - 1]), follows_stop});
    if (shape == shape_of(usual)) return std::string(usual);
    if (shape == WordShape::kUpper) return text::upper_case(lower_[i], language_);
    return shape == WordShape::kCapital ? text::capitalised(lower_[i]) : lower_[i];
  }

  /// Where nouns have capitals, the source's tag stands in for a memory that has the word at most at the
  /// start of a sentence. Taggers call "today" a noun.
  bool is_new_noun(size_t i) const {
    const auto is_noun = [&](uint32_t word) { return source_.words[word].pos == language::Pos::kNoun; };
    return cases_.capitalises_nouns() && words_[i].letter_case != OutputWord::Case::kGiven &&
           !cases_.knows(hashes_[i]) && std::ranges::any_of(words_[i].source, is_noun) &&
           word_class(texts_[i]) == WordClass::kWord &&
           !contains(text::word_list(language_, "time_words"), lower_[i]);
  }

  const alignment::Recaser& recaser_;
  const CaseModel& cases_;
  std::string_view language_;
  const language::Sentence& source_;
  std::span<const OutputWord> words_;
  SourceCase source_case_;
  std::vector<std::string_view> texts_ = mapped(words_, &OutputWord::text);
  std::vector<std::string> lower_ = mapped(texts_, text::lower_case);
  std::vector<uint64_t> hashes_ = mapped(lower_, [](const std::string& word) { return hash64(word); });
  size_t first_ = first_word(texts_);
  std::vector<std::string> forms_;
};

}  // namespace

Typography::Typography(const alignment::Corpus& corpus, std::span<const std::string> target_texts,
                       std::string_view language)
    : language_(language),
      recaser_(corpus),
      cases_(corpus, recaser_, !text::word_list(language, "capitalises_nouns").empty()),
      spacing_(learn_spacing(corpus.target(), target_texts)) {}

void Typography::write(PackedWriter& out) const {
  out.bytes(language_);
  recaser_.write(out);
  cases_.write(out);
  spacing_.write(out);
}

FinishedText Typography::finish(const language::Sentence& source, std::span<const OutputWord> words) const {
  const std::vector<int> repeated =
      mapped(words, [&](const OutputWord& word) { return repeated_word(source, word); });
  const std::vector<std::string> forms =
      SentenceCaser(recaser_, cases_, language_, source, words).spell(repeated);
  const auto gaps = spacing_.gaps(std::vector<std::string_view>(forms.begin(), forms.end()));
  FinishedText finished;
  for (size_t i = 0; i < forms.size(); ++i) {
    const bool neighbours = i > 0 && repeated[i - 1] >= 0 && repeated[i] == repeated[i - 1] + 1 &&
                            !is_trailing_mark(source, repeated[i]);
    if (!neighbours) {
      const bool glued = gaps[i].empty() && i > 0 && opens_literal(source, repeated[i]) &&
                         text::script_of_word(forms[i - 1]) == text::Script::kLetter;
      finished.text += glued ? " " : gaps[i];
    } else if (!touches_next(source.words, repeated[i - 1])) {
      finished.text += gaps[i].empty() ? " " : gaps[i];
    }
    const auto begin = static_cast<uint32_t>(finished.text.size());
    finished.text += forms[i];
    finished.words.push_back({begin, static_cast<uint32_t>(finished.text.size())});
  }
  return finished;
}

}  // namespace precedent::decoder
