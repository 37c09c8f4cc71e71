#include "decoder/text/typography.h"

#include "decoder/text/verbatim.h"
#include "decoder/text/words.h"
#include "text/folding.h"
#include "text/sentence_breaks.h"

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
  if (word.source < 0 || text::is_chinese_or_japanese(text::script_of_word(word.text))) return -1;
  const std::string& form = source.words[word.source].form;
  return form == word.text || (!word.literal && text::lower_case(form) == word.text) ? word.source : -1;
}

/// Whether a source word opens an option, a variable or a signed number after a space. What the memory shows
/// of its first character as punctuation does not apply to it.
bool opens_literal(const language::Sentence& source, int word) {
  if (word <= 0 || touches_next(source.words, word - 1)) return false;
  const std::string& form = source.words[word].form;
  return word_class(form) == WordClass::kCode || (form == "-" && touches_next(source.words, word));
}

}  // namespace

Typography::Typography(const alignment::Corpus& corpus, std::span<const std::string> target_texts)
    : recaser_(corpus), spacing_(learn_spacing(corpus.target(), target_texts)) {}

void Typography::write(PackedWriter& out) const {
  recaser_.write(out);
  spacing_.write(out);
}

void Typography::add_capitals(const language::Sentence& source, std::span<const int> repeated,
                              std::vector<std::string>& forms) const {
  const std::vector<std::string_view> words(forms.begin(), forms.end());
  std::vector<size_t> starts;
  const bool is_sentence = !source.words.empty() && text::ends_sentence(source.words.back().form);
  bool first = true;
  for (size_t i = 0; i < forms.size(); ++i) {
    if (text::script_of_word(forms[i]) == text::Script::kSymbol) continue;
    const bool wanted = first
                            ? recaser_.starts_with_capital(text::first_letter_case(source.text), is_sentence)
                            : recaser_.starts_with_capital(text::LetterCase::kUpper, true) &&
                                  alignment::starts_sentence(words, i);
    first = false;
    if (wanted && repeated[i] < 0 && text::lower_case(forms[i]) == forms[i] &&
        word_class(forms[i]) == WordClass::kWord)
      starts.push_back(i);
  }
  for (const size_t i : starts) forms[i] = text::capitalised(forms[i]);
}

FinishedText Typography::finish(const language::Sentence& source, std::span<const OutputWord> words) const {
  std::vector<int> repeated;
  std::vector<std::string> forms;
  for (size_t i = 0; i < words.size(); ++i) {
    const OutputWord& word = words[i];
    repeated.push_back(repeated_word(source, word));
    // The capital of the source's first word stays behind when that word moves.
    const bool keeps_case = repeated[i] > 0 || (repeated[i] == 0 && i == 0);
    if (word.literal) {
      forms.emplace_back(word.text);
    } else if (keeps_case) {
      forms.push_back(source.words[word.source].form);
    } else {
      forms.emplace_back(recaser_.spell(word.text, i == 0 ? std::string_view() : words[i - 1].text));
    }
  }
  add_capitals(source, repeated, forms);

  const auto gaps = spacing_.gaps(std::vector<std::string_view>(forms.begin(), forms.end()));
  FinishedText finished;
  for (size_t i = 0; i < forms.size(); ++i) {
    const bool neighbours = i > 0 && repeated[i - 1] >= 0 && repeated[i] == repeated[i - 1] + 1;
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
