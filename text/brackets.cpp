#include "text/brackets.h"

#include <algorithm>
#include <array>

#include "base/ranges.h"
#include "base/strings.h"
#include "text/tokens.h"

namespace precedent::text {
namespace {

struct MarkPair {
  std::u32string_view opening;
  std::u32string_view closing;
  bool quotes = false;
};
/// A mark that is listed on both sides closes if anything is open. Single quotation marks are left out, as
/// they are also apostrophes.
constexpr auto kMarkPairs = std::to_array<MarkPair>({
    {U"(（", U")）"},
    {U"[［", U"]］"},
    {U"{｛", U"}｝"},
    {U"【", U"】", true},
    {U"「", U"」", true},
    {U"『", U"』", true},
    {U"《", U"》", true},
    {U"\"“”„", U"\"“”", true},
    {U"«»", U"«»", true},
});

/// 0 unless the word is one character.
char32_t only_character(std::string_view word) {
  size_t offset = 0;
  const char32_t character = word.empty() ? 0 : next_code_point(word, offset);
  return offset == word.size() ? character : 0;
}

const MarkPair* pair_of(char32_t character) {
  if (character == 0) return nullptr;
  return find_first(kMarkPairs, [&](const MarkPair& pair) {
    return contains(pair.opening, character) || contains(pair.closing, character);
  });
}

}  // namespace

std::vector<size_t> unpaired_marks(std::span<const std::string_view> words) {
  std::array<std::vector<size_t>, kMarkPairs.size()> open;
  std::vector<size_t> unpaired;
  for (size_t i = 0; i < words.size(); ++i) {
    const char32_t character = only_character(words[i]);
    const MarkPair* pair = pair_of(character);
    if (pair == nullptr) continue;
    std::vector<size_t>& waiting = open[pair - kMarkPairs.data()];
    if (!waiting.empty() && contains(pair->closing, character)) {
      waiting.pop_back();
    } else {
      (contains(pair->opening, character) ? waiting : unpaired).push_back(i);
    }
  }
  for (const std::vector<size_t>& waiting : open) append(unpaired, waiting);
  std::ranges::sort(unpaired);
  return unpaired;
}

bool has_unpaired_mark(std::string_view text) {
  std::vector<std::string_view> marks;
  for (const Token& token : tokenize(text))
    if (token.kind == TokenKind::kPunctuation) marks.push_back(token.span.of(text));
  return !unpaired_marks(marks).empty();
}

bool is_quotation_mark(std::string_view word) {
  const MarkPair* pair = pair_of(only_character(word));
  return pair != nullptr && pair->quotes;
}

bool is_enclosed(std::span<const std::string_view> words, size_t position) {
  return position > 0 && position + 1 < words.size() &&
         pair_of(only_character(words[position - 1])) != nullptr &&
         unpaired_marks(words.subspan(position - 1, 3)).empty();
}

}  // namespace precedent::text
