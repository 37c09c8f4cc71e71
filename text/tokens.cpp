#include "text/tokens.h"

#include <array>

#include <unicode/uchar.h>

#include "base/hash.h"
#include "base/strings.h"
#include "text/characters.h"
#include "text/scripts.h"

namespace precedent::text {
namespace {

bool continues_token(TokenKind kind, Character next, std::string_view text, size_t offset) {
  switch (next.type) {
    case CharacterClass::kMark:
    case CharacterClass::kIgnorable:
      return true;
    case CharacterClass::kLetter:
      return kind == TokenKind::kWord;
    case CharacterClass::kDigit:
      return kind == TokenKind::kWord || kind == TokenKind::kNumber;
    case CharacterClass::kPunctuation: {
      if (kind != TokenKind::kNumber) return false;
      const std::string_view mark = text.substr(offset, next.bytes);
      const bool separator = mark == "." || mark == "," || mark == ":" || mark == "．";
      return separator && character_at(text, offset + next.bytes).type == CharacterClass::kDigit;
    }
    default:
      return false;
  }
}

TokenKind token_kind(CharacterClass first) {
  switch (first) {
    case CharacterClass::kLetter:
      return TokenKind::kWord;
    case CharacterClass::kUnspaced:
      return TokenKind::kCharacter;
    case CharacterClass::kDigit:
      return TokenKind::kNumber;
    default:
      return TokenKind::kPunctuation;
  }
}

/// Reads the rest of a token. Sets `folds` if fold() may change what it reads.
uint32_t scan_token(TokenKind kind, std::string_view text, uint32_t offset, bool& folds) {
  while (true) {
    if (kind == TokenKind::kWord) {
      while (offset < text.size() && text[offset] >= 'a' && text[offset] <= 'z') ++offset;
    }
    if (offset >= text.size() || text[offset] == ' ') return offset;
    const Character next = character_at(text, offset);
    if (!continues_token(kind, next, text, offset)) return offset;
    folds |= next.folds;
    offset += next.bytes;
  }
}

/// The token that starts with `first` at `begin`. `folded` is a buffer.
inline Token read_token(std::string_view text, uint32_t begin, Character first, std::string& folded) {
  const TokenKind kind = token_kind(first.type);
  const Span span{begin, scan_token(kind, text, begin + first.bytes, first.folds)};
  if (!first.folds) return {span, hash64(span.of(text)), kind};
  folded.clear();
  append_folded(folded, span.of(text));
  return {span, hash64(folded), kind};
}

enum class Piece : uint8_t { kDropped, kAlone, kInRun };

/// `classify(character, offset)` says what becomes of each character.
template <typename Classify>
std::vector<std::string_view> split_pieces(std::string_view text, const Classify& classify) {
  std::vector<std::string_view> pieces;
  Piece previous = Piece::kDropped;
  for (size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    const Piece piece = classify(static_cast<UChar32>(next_code_point(text, end)), begin);
    if (piece == Piece::kInRun && previous == Piece::kInRun) {
      pieces.back() = {pieces.back().data(), text.data() + end};
    } else if (piece != Piece::kDropped) {
      pieces.push_back(text.substr(begin, end - begin));
    }
    previous = piece;
  }
  return pieces;
}

}  // namespace

void append_tokens(std::string_view text, Span part, std::vector<Token>& tokens) {
  text = text.substr(0, part.end);
  std::string folded;
  for (uint32_t begin = part.begin; begin < part.end;) {
    if (text[begin] == ' ' && ++begin == part.end) break;
    const Character first = character_at(text, begin);
    const bool blank = first.type == CharacterClass::kSpace || first.type == CharacterClass::kIgnorable;
    begin =
        blank ? begin + first.bytes : tokens.emplace_back(read_token(text, begin, first, folded)).span.end;
  }
}

Token next_token(std::string_view text, uint32_t offset) {
  offset = skip_spaces(text, offset);
  const Character first = character_at(text, offset);
  std::string folded;
  return first.type == CharacterClass::kSpace ? Token{{offset, offset}}
                                              : read_token(text, offset, first, folded);
}

uint64_t search_key(const Token& token) {
  static const std::array<uint64_t, 6> keys = {hash64("'"),  hash64("’"), hash64("‘"),
                                               hash64("\""), hash64("“"), hash64("”")};
  for (size_t i = 0; token.kind == TokenKind::kPunctuation && i < keys.size(); ++i)
    if (token.key == keys[i]) return keys[i - i % 3];
  return token.key;
}

size_t token_end(std::string_view text, size_t offset) {
  Character first = character_at(text, offset);
  return scan_token(token_kind(first.type), text, offset + first.bytes, first.folds);
}

std::vector<Token> tokenize(std::string_view text) {
  std::vector<Token> tokens;
  tokens.reserve(text.size() / 3 + 1);
  append_tokens(text, {0, static_cast<uint32_t>(text.size())}, tokens);
  return tokens;
}

std::vector<std::string_view> split_unspaced(std::string_view text) {
  return split_pieces(text, [text](UChar32, size_t offset) {
    const CharacterClass type = character_at(text, offset).type;
    if (type == CharacterClass::kSpace) return Piece::kDropped;
    return type == CharacterClass::kUnspaced ? Piece::kAlone : Piece::kInRun;
  });
}

std::vector<std::string_view> split_han_and_kana(std::string_view text) {
  return split_pieces(text, [](UChar32 c, size_t) {
    if (u_isUWhiteSpace(c)) return Piece::kDropped;
    return is_chinese_or_japanese(script_of_character(c)) ? Piece::kAlone : Piece::kInRun;
  });
}

std::vector<std::string_view> split_for_bleu(std::string_view text) {
  return split_pieces(text, [](UChar32 c, size_t) {
    if (u_isUWhiteSpace(c) || (c >= 0x1c && c <= 0x1f)) return Piece::kDropped;
    const bool han_or_kana =
        (c >= 0x3040 && c <= 0x30ff) || (c >= 0x3400 && c <= 0x9fff) || (c >= 0xf900 && c <= 0xfaff);
    const bool spells = c == '_' || (U_GET_GC_MASK(c) & (U_GC_L_MASK | U_GC_N_MASK)) != 0;
    return spells && !han_or_kana ? Piece::kInRun : Piece::kAlone;
  });
}

}  // namespace precedent::text
