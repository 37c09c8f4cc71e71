#include "alignment/sentences/side.h"

#include "base/ranges.h"
#include "base/strings.h"
#include "text/characters.h"

namespace precedent::alignment::sentences {
namespace {

constexpr size_t kStemLetters = 5;
constexpr size_t kLongestPhrase = 4;
/// Bounds the cost of a text that has no sentence breaks.
constexpr size_t kMostWordsOfSentence = 400;

/// Signs with one meaning get one spelling. Those that say nothing, such as commas, get none.
std::string_view sign_key(std::string_view folded) {
  constexpr std::string_view kQuotes[] = {"\"", "«", "»", "“", "”", "„", "「", "」", "『", "』", "<", ">"};
  constexpr std::string_view kSilent[] = {".", ",", "。", "、", "'", "’", "-", ";", ":", ")"};
  return contains(kQuotes, folded) ? "\"" : contains(kSilent, folded) ? "" : folded;
}

Ending ending_of(std::string_view text, std::string_view next) {
  const std::string folded = text::fold_width(trim(text));
  std::string_view rest = folded;
  const auto last = [&] {
    return rest.substr(rest.empty() ? 0 : text::previous_character(rest, rest.size()));
  };
  while (!rest.empty() && (sign_key(last()) == "\"" || last() == ")" || last() == " " || last() == "’"))
    rest.remove_suffix(last().size());
  const std::string_view mark = last();
  if (mark == ":") return Ending::kColon;
  if (mark == "?" || mark == "؟") return Ending::kQuestion;
  if (mark == "!") return Ending::kExclamation;
  if (mark == ";" || mark == "," || mark == "、") return Ending::kPause;
  if (mark != "." && mark != "。" && mark != "।") return Ending::kNone;
  const std::string_view first = text::next_token(next, 0).span.of(next);
  return text::first_letter_case(first) == text::LetterCase::kLower ? Ending::kPause : Ending::kStop;
}

}  // namespace

Side::Side(const SentenceList& list, std::span<const std::string_view> phrases) : stemmer_(list.language) {
  Vocabulary keys;
  for (const std::string_view phrase : phrases) keys.intern(phrase_key(phrase));
  for (size_t i = 0; i < list.sentences.size(); ++i) {
    const text::Segment& segment = list.sentences[i].segment;
    add_sentence(segment, keys);
    const bool is_last = i + 1 == list.sentences.size();
    endings_.push_back(ending_of(segment.text, is_last ? "" : trim(list.sentences[i + 1].segment.text)));
    blocks_.push_back(list.sentences[i].ends);
  }
}

std::string Side::key_of(std::string_view text, const text::Token& token) const {
  std::string folded = text::fold(token.span.of(text));
  if (token.kind == text::TokenKind::kPunctuation) return std::string(sign_key(folded));
  if (token.kind == text::TokenKind::kNumber)
    std::erase_if(folded, [](char c) { return text::is_one_of(c, ".,:"); });
  if (token.kind != text::TokenKind::kWord || std::ranges::any_of(folded, text::is_ascii_digit))
    return folded;
  // Cutting a stem short joins derived words, and a compound with its first part.
  const std::string stem = stemmer_.stem(folded);
  size_t end = 0;
  for (size_t letters = 0; letters < kStemLetters && end < stem.size(); ++letters) next_code_point(stem, end);
  return stem.substr(0, end);
}

std::string Side::phrase_key(std::string_view phrase) const {
  std::vector<std::string> keys;
  for (const text::Token& token : text::tokenize(phrase))
    if (std::string key = key_of(phrase, token); !key.empty()) keys.push_back(std::move(key));
  return join(keys, " ");
}

void Side::add_word(const std::string& key, std::string_view form) {
  const WordId word = vocabulary_.intern(key);
  if (word == places_.size()) {
    places_.emplace_back();
    spellings_.push_back(spelling_of(text::fold(form)));
  }
  const uint32_t sentence = size() - 1;
  const bool is_repeated = !places_[word].empty() && places_[word].back() == sentence;
  if (is_repeated || words_.back().size() == kMostWordsOfSentence) return;
  places_[word].push_back(sentence);
  words_.back().push_back(word);
}

void Side::add_sentence(const text::Segment& segment, const Vocabulary& phrases) {
  words_.emplace_back();
  const std::string_view text = segment.text;
  std::vector<std::pair<std::string, text::Token>> keys;
  uint32_t length = 1;
  for (const text::Token& token : text::tokenize(text)) {
    for (const char byte : token.span.of(text)) length += (byte & 0xc0) != 0x80;
    if (std::string key = key_of(text, token); !key.empty()) keys.emplace_back(std::move(key), token);
  }
  for (size_t first = 0; first < keys.size(); ++first) {
    auto [key, token] = keys[first];
    add_word(key, token.span.of(text));
    for (size_t last = first + 1; last < std::min(keys.size(), first + kLongestPhrase); ++last) {
      const text::Token& next = keys[last].second;
      key.append(" ").append(keys[last].first);
      // Most words of a script without spaces have two characters.
      const bool is_two_characters = last == first + 1 && token.kind == text::TokenKind::kCharacter &&
                                     next.kind == token.kind && token.span.end == next.span.begin;
      if (is_two_characters || phrases.find(key) != kUnknownWord)
        add_word(key, text::Span{token.span.begin, next.span.end}.of(text));
    }
  }
  for (const text::InlineTag& tag : segment.tags) {
    if (tag.kind != text::InlineTag::Kind::kClose) add_word("<tag>", "<>");
  }
  words_before_.push_back(words_before_.back() + std::max<size_t>(words_.back().size(), 1));
  length_before_.push_back(length_before_.back() + length);
}

}  // namespace precedent::alignment::sentences
