#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// Unicode normalisation and letter case. Fold text to compare it; change its case to show it.

namespace precedent::text {

/// NFC: the same text, with accents composed.
std::string normalize(std::string_view text);
/// NFKC: full-width and half-width forms and ligatures become the ordinary ones. Case is kept.
std::string fold_width(std::string_view text);
/// Folds width and case, and drops invisible characters and the vowel marks of Arabic and Hebrew. Turkish
/// dotted and dotless i become plain i.
std::string fold(std::string_view text);
void append_folded(std::string& out, std::string_view text);
/// As fold(), but vowel marks and the Turkish letters stay, and a word of invisible characters is kept.
/// Stored word aligners and fragments are keyed by the result, so it must not change.
std::string fold_word(std::string_view word);

/// One character for one. Width is kept, as a full-width comma and a narrow one are different translations.
std::string lower_case(std::string_view word);
/// Unicode's full mapping, in which a letter may become two or depend on its neighbours, as a final sigma
/// does. BLEU and chrF use it, so that their figures compare with those of other programs.
std::string full_lower_case(std::string_view text);
/// By the rules of a language: "ß" becomes "SS", and a Turkish "i" keeps its dot.
std::string upper_case(std::string_view text, std::string_view language);
/// These two change the first character only.
std::string capitalised(std::string_view word);
std::string uncapitalised(std::string_view word);

enum class LetterCase : uint8_t { kNone, kLower, kUpper };
/// kNone when there is no letter, or the first is of a script without case.
LetterCase first_letter_case(std::string_view word);
/// Whether any character after the first is a capital, as in "PDF" or "iPhone".
bool has_inner_capital(std::string_view word);

}  // namespace precedent::text
