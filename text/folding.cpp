#include "text/folding.h"

#include <unicode/bytestream.h>
#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>

#include "base/error.h"
#include "base/strings.h"
#include "text/characters.h"

namespace precedent::text {
namespace {

using NormalizerSource = const icu::Normalizer2* (*)(UErrorCode&);

bool is_all_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

template <NormalizerSource source>
void append_normalized(std::string& out, std::string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  static const icu::Normalizer2* const normalizer = source(status);
  if (normalizer == nullptr) throw Error(Failure::kInternal, "ICU lacks its normalisation data");
  icu::StringByteSink<std::string> sink(&out);
  normalizer->normalizeUTF8(0, {text.data(), static_cast<int32_t>(text.size())}, sink, nullptr, status);
  if (U_FAILURE(status))
    throw Error(Failure::kInternal, std::string("ICU cannot normalise text: ") + u_errorName(status));
}

template <NormalizerSource source>
std::string normalized(std::string_view text) {
  if (is_all_ascii(text)) return std::string(text);
  std::string out;
  append_normalized<source>(out, text);
  return out;
}

/// Turkish pairs I with ı and İ with i, and others pair I with i. So all four are one letter.
void fold_turkish_i(std::string& folded, size_t start) {
  for (const std::string_view form : {"ı", "i\u0307"}) {
    for (size_t at = folded.find(form, start); at != std::string::npos; at = folded.find(form, at + 1))
      folded.replace(at, form.size(), "i");
  }
}

/// Arabic and Hebrew are written with or without vowel marks, and Arabic letters may be stretched.
void drop_vowel_marks(std::string& folded, size_t start) {
  if (folded.find_first_of("\xd6\xd7\xd9", start) == std::string::npos) return;
  const std::string marked = folded.substr(start);
  folded.resize(start);
  for (size_t offset = 0; offset < marked.size();) {
    const char32_t c = next_code_point(marked, offset);
    const bool arabic = (c >= 0x64b && c <= 0x652) || c == 0x640 || c == 0x670;
    const bool hebrew = c >= 0x591 && c <= 0x5c7 && u_getCombiningClass(static_cast<UChar32>(c)) != 0;
    if (!arabic && !hebrew) append_code_point(folded, c);
  }
}

std::string with_first_mapped(std::string_view word, UChar32 (*map)(UChar32)) {
  if (word.empty()) return {};
  size_t rest = 0;
  std::string result;
  append_code_point(result, map(static_cast<UChar32>(next_code_point(word, rest))));
  return result.append(word.substr(rest));
}

}  // namespace

std::string normalize(std::string_view text) { return normalized<icu::Normalizer2::getNFCInstance>(text); }

std::string fold_width(std::string_view text) { return normalized<icu::Normalizer2::getNFKCInstance>(text); }

void append_folded(std::string& out, std::string_view text) {
  const size_t start = out.size();
  if (!is_all_ascii(text)) {
    append_normalized<icu::Normalizer2::getNFKCCasefoldInstance>(out, text);
    drop_vowel_marks(out, start);
    return fold_turkish_i(out, start);
  }
  out += text;
  for (size_t i = start; i < out.size(); ++i) out[i] += is_ascii_upper(out[i]) ? 'a' - 'A' : 0;
}

std::string fold(std::string_view text) {
  std::string out;
  append_folded(out, text);
  return out;
}

std::string fold_word(std::string_view word) {
  if (is_all_ascii(word)) return ascii_lower(word);
  const std::string folded = normalized<icu::Normalizer2::getNFKCCasefoldInstance>(word);
  return folded.empty() ? std::string(word) : folded;
}

std::string lower_case(std::string_view word) {
  std::string lower;
  for (size_t offset = 0; offset < word.size();)
    append_code_point(lower, u_tolower(static_cast<UChar32>(next_code_point(word, offset))));
  return lower;
}

std::string full_lower_case(std::string_view text) {
  std::string lower;
  return icu::UnicodeString::fromUTF8(text).toLower(icu::Locale::getRoot()).toUTF8String(lower);
}

std::string upper_case(std::string_view text, std::string_view language) {
  std::string upper;
  return icu::UnicodeString::fromUTF8(text)
      .toUpper(icu::Locale(std::string(language).c_str()))
      .toUTF8String(upper);
}

std::string capitalised(std::string_view word) { return with_first_mapped(word, u_totitle); }

std::string uncapitalised(std::string_view word) { return with_first_mapped(word, u_tolower); }

LetterCase first_letter_case(std::string_view word) {
  for (size_t offset = 0; offset < word.size();) {
    const auto code = static_cast<UChar32>(next_code_point(word, offset));
    if (u_islower(code)) return LetterCase::kLower;
    if (u_isupper(code) || u_istitle(code)) return LetterCase::kUpper;
    if (u_isalpha(code)) break;
  }
  return LetterCase::kNone;
}

bool has_inner_capital(std::string_view word) {
  for (size_t offset = 0; offset < word.size();) {
    const bool inner = offset > 0;
    if (u_isupper(static_cast<UChar32>(next_code_point(word, offset))) && inner) return true;
  }
  return false;
}

}  // namespace precedent::text
