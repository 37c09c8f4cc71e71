#pragma once

#include <cstdint>
#include <string_view>

#include "text/segment.h"

// Sorts characters into letters, digits, marks and so on, quickly. The tokenisers are built on it.

namespace precedent::text {

enum class CharacterClass : uint8_t {
  kSpace,     ///< White space and control characters.
  kLetter,    ///< Of a script that puts spaces between words.
  kUnspaced,  ///< Of a script that does not, such as Han, kana or Thai; also an emoji.
  kDigit,
  kMark,       ///< Belongs to the character before it.
  kIgnorable,  ///< Invisible, like a soft hyphen. It belongs to the character before it too.
  kPunctuation,
};

/// It fills a register, so that returning one does not go through memory.
struct alignas(4) Character {
  CharacterClass type = CharacterClass::kSpace;
  uint8_t bytes = 1;
  bool folds = false;  ///< fold() may change it.
};

Character non_ascii_character_at(std::string_view text, size_t offset);

constexpr bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_ascii_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_ascii_letter(char c) { return is_ascii_upper(c) || is_ascii_lower(c); }
constexpr bool is_ascii_alphanumeric(char c) { return is_ascii_letter(c) || is_ascii_digit(c); }

/// The character that starts at `offset`. The end of the text reads as a space.
[[gnu::always_inline]] inline Character character_at(std::string_view text, size_t offset) {
  if (offset >= text.size()) return {};
  const char c = text[offset];
  if (is_ascii_letter(c)) return {CharacterClass::kLetter, 1, is_ascii_upper(c)};
  if (static_cast<unsigned char>(c) >= 0x80) return non_ascii_character_at(text, offset);
  if (c <= ' ' || c == 0x7f) return {};
  return {is_ascii_digit(c) ? CharacterClass::kDigit : CharacterClass::kPunctuation};
}

/// The byte at `offset`, or NUL outside the text.
constexpr char byte_at(std::string_view text, size_t offset) {
  return offset < text.size() ? text[offset] : '\0';
}
constexpr bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

/// Where the character before `offset` starts. `offset` is above 0.
inline uint32_t previous_character(std::string_view text, uint32_t offset) {
  while (--offset > 0 && (text[offset] & 0xc0) == 0x80) {
  }
  return offset;
}
/// The character before `offset`. The start of the text reads as a space.
inline Character character_before(std::string_view text, uint32_t offset) {
  return offset == 0 ? Character{} : character_at(text, previous_character(text, offset));
}

/// The first offset from `offset` on that holds neither a space nor an invisible character. It stays on its
/// line.
uint32_t skip_spaces(std::string_view text, uint32_t offset);
/// The same, backwards from the end of `room`.
uint32_t skip_spaces_back(std::string_view text, Span room);

}  // namespace precedent::text
