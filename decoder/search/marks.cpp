#include "decoder/search/marks.h"

#include "base/ranges.h"
#include "text/brackets.h"
#include "text/sentence_breaks.h"

#include <utility>

namespace precedent::decoder {
namespace {

using MarkTexts = std::array<std::string_view, 2>;
constexpr auto kQuotationStyles =
    std::to_array<MarkTexts>({{"\"", "\""}, {"„", "“"}, {"“", "”"}, {"«", "»"}, {"„", "”"}});

/// A comma is the first to go where two meet. 0 for any other word.
int strength_of_mark(std::string_view word) {
  if (text::ends_sentence(word)) return 3;
  if (word == ";" || word == ":" || word == "；" || word == "：") return 2;
  return word == "," || word == "，" || word == "、" ? 1 : 0;
}

/// Drops a mark that stands before all words, or beside another, unless the source has as many in a row. The
/// memory may vouch for two marks that differ, as in "etc.,", and for points.
void drop_spare_marks(const ModelData& model, const language::Sentence& source, RawTranslation& raw) {
  size_t longest = 1;
  size_t run = 0;
  for (const language::Word& word : source.words) {
    run = strength_of_mark(word.form) > 0 ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  std::vector<RawTranslation::Word>& words = raw.words;
  run = 0;
  for (size_t i = words.size(); i-- > 0;) {
    run = strength_of_mark(words[i].text) > 0 ? run + 1 : 0;
    if (run <= longest || words[i].fixed || words[i + 1].fixed) continue;
    const std::string& mark = words[i].text;
    const std::string& next = words[i + 1].text;
    if ((mark == "." || mark != next) &&
        (words[i].rule == words[i + 1].rule ||
         (mark == "." && mark != next && model.target_count({mark, next}) > 0)))
      continue;
    raw.drop_word(strength_of_mark(mark) < strength_of_mark(next) ? i : i + 1);
    --run;
  }
  if (words.size() > 1 && strength_of_mark(words[0].text) > 0 && !words[0].fixed &&
      text::script_of_word(source.words[0].form) != text::Script::kSymbol)
    raw.drop_word(0);
}

/// Quotation marks that do not pair up, or that the memory hardly has, take its commonest style.
void restyle_quotes(const ModelData& model, RawTranslation& raw) {
  constexpr size_t kTimesAsCommon = 10;
  std::vector<RawTranslation::Word*> quotes;
  for (RawTranslation::Word& word : raw.words)
    if (!word.fixed &&
        std::ranges::any_of(kQuotationStyles, [&](MarkTexts style) { return contains(style, word.text); }))
      quotes.push_back(&word);
  if (quotes.empty() || quotes.size() % 2 == 1) return;
  const auto uses = [&](MarkTexts marks) {
    return std::min(model.target_count({marks[0]}), model.target_count({marks[1]})) /
           (marks[0] == marks[1] ? 2 : 1);
  };
  const MarkTexts usual = std::ranges::max(kQuotationStyles, {}, uses);
  for (size_t i = 0; i < quotes.size(); i += 2) {
    const MarkTexts marks{quotes[i]->text, quotes[i + 1]->text};
    const bool is_style =
        contains(kQuotationStyles, marks) || marks == MarkTexts{"»", "«"} || marks == MarkTexts{"”", "”"};
    const bool of_one_example = quotes[i]->supplied && quotes[i + 1]->supplied;
    if (is_style && (of_one_example || kTimesAsCommon * uses(marks) >= uses(usual))) continue;
    if (uses(usual) > 0) quotes[i]->text = usual[0], quotes[i + 1]->text = usual[1];
  }
}

void drop_unpaired_quotes(RawTranslation& raw) {
  const std::vector<size_t> unpaired = raw.unpaired_marks();
  for (auto mark = unpaired.rbegin(); mark != unpaired.rend(); ++mark)
    if (!raw.words[*mark].supplied && text::is_quotation_mark(raw.words[*mark].text)) raw.drop_word(*mark);
}

/// Where most of the memory's `closing` marks have an `inverted` one, each gets exactly one.
void pair_inverted_marks(const ModelData& model, std::string_view inverted, std::string_view closing,
                         RawTranslation& raw) {
  std::vector<RawTranslation::Word>& words = raw.words;
  const auto is_either = [&](const RawTranslation::Word& word) {
    return word.text == inverted || word.text == closing;
  };
  if (std::ranges::none_of(words, is_either) ||
      2 * model.target_count({inverted}) <= model.target_count({closing}))
    return;
  for (size_t end = words.size(); end > 0;) {
    size_t begin = end - 1;
    while (begin > 0 && !text::ends_sentence(words[begin - 1].text)) --begin;
    bool wanted = words[end - 1].text == closing && !words[end - 1].fixed && end - begin > 1;
    for (size_t i = begin; i < end; ++i)
      if (words[i].text == inverted && !std::exchange(wanted, false) && !words[i].fixed)
        raw.drop_word(i--), --end;
    // The sentence starts after any mark that closes the one before, or opens a quotation.
    size_t start = begin;
    while (start < end && text::script_of_word(words[start].text) == text::Script::kSymbol) ++start;
    if (wanted && start < end) raw.insert_word(start, std::string(inverted));
    end = begin;
  }
}

}  // namespace

bool marks_are_paired(const language::Sentence& source) {
  const auto form = [](const language::Word& word) { return std::string_view(word.form); };
  return text::unpaired_marks(mapped(source.words, form)).empty();
}

void mend_marks(const ModelData& model, const language::Sentence& source, RawTranslation& raw) {
  if (marks_are_paired(source)) {
    restyle_quotes(model, raw);
    drop_unpaired_quotes(raw);
  }
  drop_spare_marks(model, source, raw);
  pair_inverted_marks(model, "¿", "?", raw);
  pair_inverted_marks(model, "¡", "!", raw);
}

}  // namespace precedent::decoder
