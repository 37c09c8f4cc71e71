#include "models/small_memory_words.h"

#include <algorithm>
#include <map>
#include <utility>

#include "base/ranges.h"
#include "base/strings.h"
#include "models/aligned_pair.h"
#include "text/code_points.h"
#include "text/scripts.h"
#include "text/word_lists.h"

namespace precedent::models {

using text::Span;

std::vector<Span> cut_out_function_words(const language::Sentence& sentence, std::string_view language) {
  std::vector<Span> words = word_spans(sentence);
  bool follows_preposition = false;
  for (const language::Word& whole : sentence.words) {
    // As in 在床上.
    if (std::exchange(follows_preposition, contains(text::word_list(language, "prepositions"), whole.form)) &&
        !contains(text::word_list(language, "time_words"), whole.form) &&
        !contains(text::word_list(language, "postpositions"), whole.form))
      for (const std::string_view part : text::word_list(language, "postpositions"))
        if (whole.form.ends_with(part)) cut_word(words, whole.span.end - part.size());
    if (whole.pos == language::Pos::kNoun) continue;
    for (const std::string_view part : text::word_list(language, "separate_words")) {
      const size_t at = whole.form.find(part);
      if (at == std::string::npos) continue;
      cut_word(words, whole.span.begin + at);
      cut_word(words, whole.span.begin + at + part.size());
    }
  }
  return words;
}

std::vector<Span> cut_into_known_words(std::string_view text, const std::vector<Span>& words,
                                       const std::function<bool(std::string_view)>& known) {
  constexpr size_t kLongestKnownWord = 24;  // Bytes.
  // An unknown word of the segmenter's costs 10 for each byte. A word that it did not give costs 1 if it is
  // known.
  constexpr size_t kUnknownByteCost = 10;
  struct Path {
    size_t cost = SIZE_MAX;
    Span last;
  };
  if (words.empty()) return {};
  std::map<uint32_t, Path> paths{{words.front().begin, {0}}};
  for (size_t i = 0; i < words.size(); ++i) {
    const Span word = words[i];
    const auto extend = [&](Span span, size_t cost) {
      const auto start = paths.find(span.begin);
      if (start == paths.end()) return;
      // White space is passed over.
      const uint32_t next = span.end == word.end && i + 1 < words.size() ? words[i + 1].begin : span.end;
      if (Path& path = paths[next]; start->second.cost + cost < path.cost)
        path = {start->second.cost + cost, span};
    };
    extend(word, known(word.of(text)) ? 0 : kUnknownByteCost * word.size());
    if (text::script_of_word(word.of(text)) != text::Script::kHan) continue;
    for (size_t begin = word.begin; begin < word.end; next_code_point(text, begin)) {
      for (size_t end = begin; end < words.back().end && end - begin < kLongestKnownWord;) {
        if (text::script_of_character(next_code_point(text, end)) != text::Script::kHan) break;
        if (const Span span = Span::at(begin, end - begin); known(span.of(text))) extend(span, 1);
      }
    }
  }
  std::vector<Span> cut;
  for (uint32_t end = words.back().end; end > words.front().begin; end = cut.back().begin)
    cut.push_back(paths[end].last);
  std::ranges::reverse(cut);
  return cut;
}

}  // namespace precedent::models
