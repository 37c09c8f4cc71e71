#include "decoder/search/junctions.h"

#include "base/ranges.h"
#include "base/strings.h"
#include "text/elision.h"
#include "text/folding.h"
#include "text/word_lists.h"

namespace precedent::decoder {
namespace {

/// A line of a word list, such as "le>l'".
struct Rewriting {
  explicit Rewriting(std::string_view rule)
      : from(rule.substr(0, rule.find('>'))), to(rule.substr(from.size() + 1)) {}
  std::string_view from;
  std::string_view to;
};

class JunctionMender {
 public:
  JunctionMender(const ModelData& model, const language::Sentence& source, RawTranslation& raw)
      : model_(model), source_(source), raw_(raw), words_(raw.words) {}

  /// Each mending is given the position of the word before a junction.
  void run() {
    for (const auto mend :
         {&JunctionMender::drop_repeat, &JunctionMender::drop_spare_article, &JunctionMender::join_compound,
          &JunctionMender::fit_to_onset, &JunctionMender::contract}) {
      for (size_t i = words_.size(); i-- > 1;)
        if (i < words_.size() && words_[i - 1].rule != words_[i].rule) (this->*mend)(i - 1);
    }
    recase_moved_openings();
  }

 private:
  using Word = RawTranslation::Word;

  std::span<const std::string> list(std::string_view name) const {
    return text::word_list(model_.target_language, name);
  }
  /// In lower case, with a straight apostrophe, as the word lists have it.
  std::string plain(size_t i) const {
    constexpr std::string_view kCurly = "’";
    std::string word = text::lower_case(words_[i].text);
    return word.ends_with(kCurly) ? word.replace(word.size() - kCurly.size(), kCurly.size(), "'") : word;
  }
  /// With the apostrophe that the memory prefers.
  std::string spelt(std::string_view listed) const {
    const size_t apostrophe = listed.find('\'');
    std::string curly(listed);
    if (apostrophe == std::string_view::npos) return curly;
    curly.replace(apostrophe, 1, "’");
    const auto uses = [&](std::string_view mark) {
      return model_.target_count({"l" + std::string(mark)}) + model_.target_count({"d" + std::string(mark)});
    };
    return uses("’") > uses("'") ? curly : std::string(listed);
  }
  bool is_copy(const Word& word) const {
    return word.letter_case == OutputWord::Case::kCopied ||
           (word.links.source.size() == 1 && source_.words[word.links.source[0]].form == word.text);
  }
  void rewrite(size_t i, std::string text) {
    const bool capital = text::first_letter_case(words_[i].text) == text::LetterCase::kUpper;
    words_[i].text = capital ? text::capitalised(text) : std::move(text);
  }
  /// The word at `i` takes the place and the links of the next one too.
  void absorb_next(size_t i) {
    append(words_[i].links.source, words_[i + 1].links.source);
    sort_unique(words_[i].links.source);
    raw_.drop_word(i + 1);
  }

  /// Whether the memory has the word twice before the same word, as in "nous nous voyons", or very often.
  bool is_repeated_in_memory(size_t i) const {
    constexpr size_t kOneIn = 50;
    const std::string& word = words_[i].text;
    const size_t twice = model_.target_count({word, word});
    return twice > 1 &&
           (twice * kOneIn >= model_.target_count({word}) ||
            (i + 2 < words_.size() && model_.target_count({word, word, words_[i + 2].text}) > 0));
  }

  /// Unless the source or the memory repeats it.
  void drop_repeat(size_t i) {
    const std::string& word = words_[i].text;
    if (plain(i) != plain(i + 1) || !text::has_letters(word) || words_[i + 1].fixed ||
        is_repeated_in_memory(i))
      return;
    for (const uint32_t first : words_[i].links.source)
      for (const uint32_t second : words_[i + 1].links.source)
        if (first != second &&
            text::fold(source_.words[first].form) == text::fold(source_.words[second].form))
          return;
    absorb_next(i);
  }

  /// One of two articles, or one before a pronoun, where an example's article meets what fills its gap.
  void drop_spare_article(size_t i) {
    if (!words_[i].supplied || !contains(list("articles"), plain(i))) return;
    const bool unlinked = words_[i].links.source.empty();
    if (contains(list("articles"), plain(i + 1)) && (unlinked || words_[i + 1].links.source.empty())) {
      raw_.drop_word(i + 1);
    } else if (contains(list("pronouns"), plain(i + 1)) && unlinked) {
      raw_.drop_word(i);
    }
  }

  bool is_noun(size_t i) const {
    if (words_[i].links.source.empty() || word_class(words_[i].text) != WordClass::kWord) return false;
    if (list("capitalises_nouns").empty())
      return source_.words[words_[i].links.source.back()].pos == language::Pos::kNoun;
    const std::string& word = words_[i].text;
    return shape_of(words_[i].letter_case == OutputWord::Case::kOpen ? model_.typography.recaser().spell(word)
                                                                     : word) == WordShape::kCapital;
  }

  /// Two nouns that translate neighbours of the source, in their order.
  void join_compound(size_t i) {
    const Word& modifier = words_[i];
    const Word& head = words_[i + 1];
    if (!model_.target_compounds.exist() || modifier.fixed || head.fixed || !is_noun(i) || !is_noun(i + 1))
      return;
    if (modifier.letter_case == OutputWord::Case::kCopied || head.letter_case == OutputWord::Case::kCopied)
      return;
    if (modifier.links.source.back() + 1 != head.links.source.front()) return;
    const bool seen_apart = model_.target_count({modifier.text, head.text}) > 0;
    const auto joined = model_.target_compounds.join(plain(i), plain(i + 1), !seen_apart);
    if (!joined) return;
    const bool capital = !list("capitalises_nouns").empty() || shape_of(modifier.text) == WordShape::kCapital;
    words_[i].text = capital ? text::capitalised(*joined) : *joined;
    words_[i].letter_case = OutputWord::Case::kGiven;
    absorb_next(i);
  }

  /// The memory decides if it has the next word after any of the listed forms, and else that word's spelling.
  bool starts_with_vowel(size_t i, bool otherwise) const {
    ptrdiff_t lead = 0;
    for (const std::string& line : list("before_vowels")) {
      const Rewriting rule(line);
      lead += static_cast<ptrdiff_t>(model_.target_count({spelt(rule.to), words_[i].text}) > 0);
      lead -= static_cast<ptrdiff_t>(model_.target_count({rule.from, words_[i].text}) > 0);
    }
    const text::Onset onset = text::onset_of(words_[i].text);
    return lead != 0 ? lead > 0 : onset == text::Onset::kDoubtful ? otherwise : onset == text::Onset::kVowel;
  }

  void fit_to_onset(size_t i) {
    if (list("before_vowels").empty() || words_[i].fixed || is_copy(words_[i]) ||
        !text::has_letters(words_[i + 1].text))
      return;
    const std::string word = plain(i);
    std::vector<std::string> forms;
    bool is_short = false;
    for (const std::string& line : list("before_vowels")) {
      const Rewriting rule(line);
      if (word == rule.from) forms.push_back(spelt(rule.to));
      if (word == rule.to) forms.emplace_back(rule.from), is_short = true;
    }
    const auto uses = [&](std::string_view form) { return model_.target_count({form, words_[i + 1].text}); };
    if (forms.empty() || uses(words_[i].text) > 1 || starts_with_vowel(i + 1, is_short) == is_short) return;
    rewrite(i, std::ranges::max(forms, {}, uses));
    // No rule wrote the new form, so it meets the word before it afresh: "de l'" may have become "de le".
    words_[i].rule = -1 - static_cast<int>(i);
  }

  /// Unless the memory has the two apart before the next word, as in "de le faire".
  void contract(size_t i) {
    if (list("contractions").empty() || words_[i].fixed || words_[i + 1].fixed || is_copy(words_[i + 1]))
      return;
    const std::string both = plain(i) + " " + plain(i + 1);
    for (const std::string& line : list("contractions")) {
      if (Rewriting(line).from != both) continue;
      if (i + 2 < words_.size() &&
          model_.target_count({words_[i].text, words_[i + 1].text, words_[i + 2].text}) > 0)
        return;
      rewrite(i, spelt(Rewriting(line).to));
      return absorb_next(i);
    }
  }

  /// The capital of an example's first word is not its own once other words come before it.
  void recase_moved_openings() {
    // A label such as "(2)" or "b)" is none.
    const auto is_word = [](const Word& word) {
      return word.text.size() > 1 && text::has_letters(word.text);
    };
    const auto first =
        std::ranges::find_if(words_, [](const Word& word) { return word.supplied && !word.fixed; });
    if (first == words_.end() || std::none_of(words_.begin(), first, is_word) ||
        shape_of(first->text) != WordShape::kCapital)
      return;
    const std::string lower = text::lower_case(first->text);
    if (is_copy(*first) || model_.typography.recaser().spell(lower) != lower ||
        model_.target_count({lower}) == 0)
      return;
    first->text = lower;
    first->letter_case = OutputWord::Case::kOpen;
  }

  const ModelData& model_;
  const language::Sentence& source_;
  RawTranslation& raw_;
  std::vector<Word>& words_;
};

}  // namespace

void mend_junctions(const ModelData& model, const language::Sentence& source, RawTranslation& raw) {
  JunctionMender(model, source, raw).run();
}

}  // namespace precedent::decoder
