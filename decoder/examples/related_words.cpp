#include "decoder/examples/related_words.h"

#include <algorithm>

#include "base/ranges.h"
#include "base/strings.h"

namespace precedent::decoder {
namespace {

constexpr size_t kMostParts = 8;
constexpr size_t kLongestCompoundBytes = 96;
constexpr size_t kMostFormsTried = 100;
constexpr size_t kLongestEnding = 9;  ///< In bytes.

/// Whether a piece of a longer word could mean something by itself, as one kana does not.
bool may_be_part(std::string_view part) {
  size_t offset = 0;
  const text::Script script = text::script_of_character(next_code_point(part, offset));
  return offset < part.size() || (script != text::Script::kHiragana && script != text::Script::kKatakana &&
                                  script != text::Script::kLetter);
}

}  // namespace

RelatedWords::RelatedWords(const Words& words, const SuffixArray& corpus, std::string_view language)
    : words_(words), corpus_(corpus), stemmer_(language) {}

const std::vector<WordId>& RelatedWords::alphabetical() const {
  std::call_once(sorted_, [&] {
    alphabetical_ = indices<WordId>(words_.built().size());
    std::ranges::sort(alphabetical_, {}, [&](WordId id) { return words_.built().word(id); });
  });
  return alphabetical_;
}

std::string RelatedWords::stem(std::string_view word) const {
  if (text::script_of_word(word) != text::Script::kHan) return stemmer_.stem(word);
  // Japanese inflects in the hiragana that follow.
  size_t end = 0;
  for (size_t offset = 0; offset < word.size();)
    if (text::script_of_character(next_code_point(word, offset)) != text::Script::kHiragana) end = offset;
  return std::string(word.substr(0, end));
}

WordId RelatedWords::other_form(const language::Word& word) const {
  if (const WordId lemma = words_.find(text::fold(word.lemma)); lemma != kUnknownWord) return lemma;
  const std::vector<WordId> forms = forms_of(text::fold(word.form));
  return forms.empty() ? kUnknownWord : forms[0];
}

std::vector<WordId> RelatedWords::forms_of(std::string_view word) const {
  const std::string wanted = stem(word);
  if (wanted.empty() || (wanted == word && text::is_unspaced(text::script_of_word(word)))) return {};

  const alignment::Vocabulary& known = words_.built();
  const std::vector<WordId>& sorted = alphabetical();
  std::vector<WordId> forms;
  const auto add_forms = [&](std::string_view prefix) {
    auto candidate = std::ranges::partition_point(sorted, [&](WordId id) { return known.word(id) < prefix; });
    for (size_t tried = 0; tried < kMostFormsTried && candidate != sorted.end(); ++tried, ++candidate) {
      const std::string_view form = known.word(*candidate);
      if (!form.starts_with(prefix)) break;
      if (form.size() <= word.size() + kLongestEnding && !corpus_.find(*candidate).empty() &&
          !contains(forms, *candidate) && stem(form) == wanted)
        forms.push_back(*candidate);
    }
  };
  // A stem's last letter may differ from the word's, as in "happi", and it may lack the word's accents.
  const size_t length = wanted.size() - (wanted.ends_with('i') ? 1 : 0);
  add_forms(std::string_view(wanted).substr(0, length));
  if (!word.starts_with(wanted.substr(0, length))) add_forms(word.substr(0, length + 1));
  std::ranges::stable_sort(forms, std::greater(), [&](WordId id) { return corpus_.find(id).size(); });
  return forms;
}

std::vector<std::string_view> RelatedWords::parts(std::string_view form) const {
  if (form.size() > kLongestCompoundBytes) return {form};
  std::vector<std::string_view> parts;
  size_t unknown_from = 0;
  for (size_t begin = 0; begin < form.size();) {
    size_t longest = begin;
    for (size_t end = begin; end < form.size();) {
      next_code_point(form, end);
      const std::string_view part = form.substr(begin, end - begin);
      if (may_be_part(part) && words_.find(text::fold(part)) != kUnknownWord) longest = end;
    }
    if (longest == begin) {
      next_code_point(form, begin);
      continue;
    }
    if (unknown_from < begin) parts.push_back(form.substr(unknown_from, begin - unknown_from));
    parts.push_back(form.substr(begin, longest - begin));
    begin = unknown_from = longest;
  }
  if (unknown_from < form.size()) parts.push_back(form.substr(unknown_from));

  // Katakana spell sounds, so a known word inside an unknown one is chance unless the rest is known too.
  const auto unknown = [&](std::string_view part) { return words_.find(text::fold(part)) == kUnknownWord; };
  const bool by_chance =
      text::script_of_word(form) == text::Script::kKatakana && std::ranges::any_of(parts, unknown);
  if (by_chance || parts.empty() || parts.size() > kMostParts) return {form};
  return parts;
}

}  // namespace precedent::decoder
