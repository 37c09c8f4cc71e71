#include "decoder/grammar/input.h"

#include "text/code_points.h"
#include "text/folding.h"
#include "text/word_lists.h"

namespace precedent::decoder {
namespace {

using alignment::WordSyntax;

void add_token(const ModelData& model, std::string_view text, uint32_t origin, Input& input) {
  const Input::Token token{text, origin, word_class(text), text::script_of_word(text)};
  WordId word = model.source_words.find(text::fold(text));
  if (token.type == WordClass::kNumber) word = kAnyNumber;
  if (token.type == WordClass::kCode || (word == kUnknownWord && token.script == text::Script::kLetter))
    word = kAnyCode;
  input.words.push_back(word == kEndOfSentence ? kUnknownWord : word);
  input.tokens.push_back(token);
}

/// It is not split: Chinese mostly has it too, and its characters would mislead. 私立 is not "I stand".
bool is_short_kanji_word(const ModelData& model, const Input::Token& token) {
  return model.converts_kanji && token.script == text::Script::kHan &&
         text::count_code_points(token.text) <= 2;
}

/// Puts the parts of the last token in its place, if it is a compound of known words.
void split_compound(const ModelData& model, Input& input) {
  Input::Token token = input.tokens.back();
  const std::string lower = text::lower_case(token.text);
  const std::vector<Compounds::Part> parts = model.source_compounds.split(lower);
  if (parts.size() < 2 || lower.size() != token.text.size()) return;
  input.tokens.pop_back();
  input.words.pop_back();
  const std::string_view whole = token.text;
  for (const Compounds::Part& part : parts) {
    token.text = whole.substr(part.text.data() - lower.data(), part.text.size());
    input.tokens.push_back(token);
    input.words.push_back(part.word);
  }
}

void add_word(const ModelData& model, uint32_t origin, Input& input) {
  const language::Word& word = input.sentence.words[origin];
  add_token(model, word.form, origin, input);
  const Input::Token& token = input.tokens.back();
  WordId& id = input.words.back();
  if (token.type != WordClass::kWord || (id != kUnknownWord && id != kAnyCode)) return;

  const bool name = origin > 0 && text::word_list(model.source_language, "capitalises_nouns").empty() &&
                    text::first_letter_case(word.form) == text::LetterCase::kUpper;
  const WordId other = name ? kUnknownWord : model.related.other_form(word);
  if (other != kUnknownWord && other > kAnyCode) {
    id = other;
  } else if (text::is_unspaced(token.script) && !is_short_kanji_word(model, token)) {
    input.tokens.pop_back();
    input.words.pop_back();
    for (const std::string_view part : model.related.parts(word.form)) add_token(model, part, origin, input);
  } else if (!name) {
    split_compound(model, input);
  }
}

/// The last part of a compound stands for it, and heads the others.
std::vector<WordSyntax> token_syntax(const Input& input) {
  const std::vector<WordSyntax> words = alignment::syntax_of(input.sentence);
  const auto last_token = [&](int word, int16_t outside) {
    const bool inside = word >= 0 && input.extent.contains({static_cast<uint32_t>(word), word + 1U});
    return inside ? static_cast<int16_t>(input.first_tokens[word - input.extent.begin + 1] - 1) : outside;
  };
  std::vector<WordSyntax> tokens;
  for (const Input::Token& token : input.tokens) {
    WordSyntax syntax = words[token.origin];
    const int16_t last = last_token(static_cast<int>(token.origin), 0);
    const bool is_last = static_cast<size_t>(last) == tokens.size();
    syntax.head = is_last ? last_token(syntax.head, WordSyntax::kRoot) : last;
    syntax.predicate = is_last ? last_token(syntax.predicate, WordSyntax::kNone) : WordSyntax::kNone;
    tokens.push_back(syntax);
  }
  return tokens;
}

}  // namespace

Input::Input(const ModelData& model, const language::Sentence& sentence, text::Span extent, bool with_tree)
    : sentence(sentence), extent(extent) {
  negates =
      text::NegationCues::of(model.source_language).polarity_of(sentence.text) == text::Polarity::kNegative;
  for (uint32_t origin = extent.begin; origin < extent.end; ++origin) {
    first_tokens.push_back(size());
    add_word(model, origin, *this);
  }
  first_tokens.push_back(size());
  if (with_tree && sentence.depth >= language::Depth::kTree &&
      sentence.words.size() <= alignment::kMaxSentenceWords)
    tree.emplace(token_syntax(*this));
}

}  // namespace precedent::decoder
