#include "alignment/fragments/pattern.h"

#include <algorithm>

#include "base/hash.h"
#include "base/ranges.h"
#include "base/strings.h"
#include "text/elision.h"
#include "text/tokens.h"

namespace precedent::alignment {
namespace {

bool names_variable(std::string_view word) {
  return word.size() == 2 && word[0] == 'X' && word[1] >= '1' && word[1] <= '9';
}

bool needs_backslash(std::string_view word) {
  return names_variable(word.substr(std::min(word.find_first_not_of('\\'), word.size())));
}

void append_spaced(std::string& text, std::string_view part, bool spaced) {
  if (spaced && !text.empty()) text += ' ';
  text += part;
}

}  // namespace

std::vector<FormItem> read_form(std::string_view words) {
  std::vector<FormItem> items;
  for (const std::string_view word : split(words, ' ')) {
    if (names_variable(word)) {
      items.push_back({word, word[1] - '1'});
    } else if (!word.empty()) {
      items.push_back({word.substr(needs_backslash(word) ? 1 : 0)});
    }
  }
  return items;
}

std::string variable_name(int variable) { return {'X', static_cast<char>('1' + variable)}; }

void FormWriter::word(std::string_view word, bool spaced) {
  for (const std::string_view part : split(word, ' ')) {
    if (part.empty()) continue;
    const std::string escaped = (needs_backslash(part) ? "\\" : "") + std::string(part);
    append_spaced(words_, escaped, true);
    append_spaced(plain_text_, part, spaced);
    append_spaced(escaped_text_, escaped, spaced || after_variable_);
    spaced = true;
    after_variable_ = false;
  }
}

void FormWriter::word(const language::Sentence& sentence, size_t position) {
  const bool joined = position > 0 && position == next_position_ &&
                      sentence.words[position - 1].span.end == sentence.words[position].span.begin;
  word(sentence.words[position].form, !joined);
  next_position_ = position + 1;
}

void FormWriter::variable(int variable) {
  append_spaced(words_, variable_name(variable), true);
  append_spaced(escaped_text_, variable_name(variable), true);
  after_variable_ = true;
  has_variable_ = true;
}

Form FormWriter::finish() && {
  return {std::move(has_variable_ ? escaped_text_ : plain_text_), std::move(words_)};
}

Symbols exact_symbols(std::string_view word) {
  return mapped(text::split_unspaced(word), [](std::string_view piece) { return hash64(piece); });
}

Symbols word_symbols(std::string_view word) {
  const size_t elided = text::elision_size(word);
  if (elided == 0 || elided == word.size()) return exact_symbols(text::fold_word(word));
  Symbols symbols = word_symbols(word.substr(0, elided));
  append(symbols, word_symbols(word.substr(elided)));
  return symbols;
}

std::vector<Symbols> sentence_symbols(const language::Sentence& sentence) {
  return mapped(sentence.words, [](const language::Word& word) { return word_symbols(word.form); });
}

Symbols form_symbols(std::string_view words) {
  Symbols symbols;
  for (const FormItem& item : read_form(words))
    append(symbols, item.is_variable() ? Symbols{kVariableSymbol} : word_symbols(item.word));
  return symbols;
}

uint64_t extend_key(uint64_t key, std::span<const uint64_t> symbols) {
  for (const uint64_t symbol : symbols) key = mix(key, symbol);
  return key;
}

}  // namespace precedent::alignment
