#include "alignment/units/forest.h"

#include <algorithm>

#include "text/characters.h"
#include "text/placeables.h"

namespace precedent::alignment {
namespace {

constexpr size_t kMostParseSteps = 300'000;
constexpr uint32_t kLongestFreeFiller = 16;

/// Which words may stand untranslated: placeables and, in unspaced text, words in Latin letters.
std::vector<bool> copiable_words(const language::Sentence& sentence) {
  const bool unspaced = std::ranges::any_of(sentence.words, [](const language::Word& word) {
    return text::character_at(word.form, 0).type == text::CharacterClass::kUnspaced;
  });
  std::vector<bool> copiable;
  for (const language::Word& word : sentence.words) {
    const std::vector<text::Placeable> placeables = text::find_placeables(word.form);
    const bool placeable = !placeables.empty() && placeables[0].span.size() == word.form.size();
    const auto is_latin = [](char c) { return text::is_ascii_letter(c) || text::is_ascii_digit(c); };
    copiable.push_back(placeable || (unspaced && std::ranges::all_of(word.form, is_latin)));
  }
  return copiable;
}

}  // namespace

// Starts are taken from right to left, so that all that can fill a later variable is known. A form that opens
// with a variable has a constant too, and so ends further right than its filler: ends are taken from left to
// right.
UnitForest::UnitForest(const FragmentSet& units, const language::Sentence& sentence, Fillers fillers)
    : units_(units),
      fillers_(fillers),
      words_(sentence_symbols(sentence)),
      cells_((words_.size() + 1) * (words_.size() + 1)) {
  const std::vector<bool> copiable = copiable_words(sentence);
  const auto length = static_cast<uint32_t>(words_.size());
  for (uint32_t begin = length; begin-- > 0;) {
    if (copiable[begin]) cells_[cell({begin, begin + 1})].emplace_back();
    visit({extend_key(kEmptyKey, words_[begin])}, {begin, begin + 1});
    for (uint32_t end = begin + 1; end < length; ++end) visit_variable({}, begin, {begin, end});
  }
  if (steps_ > kMostParseSteps) cells_[cell({0, length})].clear();
}

bool UnitForest::has_prefix(uint64_t key) {
  std::optional<bool>& known = prefixes_[key];
  if (!known) known = units_.has_prefix(key);
  return *known;
}

void UnitForest::visit(const UnitMatch& match, text::Span covered) {
  if (++steps_ > kMostParseSteps || !has_prefix(match.key)) return;
  const auto [choices, added] = choices_.try_emplace(match.key);
  if (added) choices->second = units_.choices(match.key);
  if (!choices->second.empty()) cells_[cell(covered)].push_back(match);
  if (covered.end == words_.size()) return;
  UnitMatch longer = match;
  longer.key = extend_key(match.key, words_[covered.end]);
  visit(longer, {covered.begin, covered.end + 1});
  if (match.variable_count == kMaxVariables || !has_prefix(extend_key(match.key, kVariableSymbol))) return;
  for (uint32_t end = covered.end + 1; end <= words_.size(); ++end)
    visit_variable(match, covered.begin, {covered.end, end});
}

void UnitForest::visit_variable(UnitMatch match, uint32_t begin, text::Span variable) {
  if (fillers_ == Fillers::kUnits ? matches(variable).empty() : variable.size() > kLongestFreeFiller) return;
  match.key = extend_key(match.key, kVariableSymbol);
  match.variables[match.variable_count++] = variable;
  visit(match, {begin, variable.end});
}

}  // namespace precedent::alignment
