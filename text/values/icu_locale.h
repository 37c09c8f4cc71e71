#pragma once

#include <unicode/locid.h>
#include <unicode/unistr.h>

#include <string>

#include "text/folding.h"

// Conversions to and from ICU's types, for this folder's source files. Its other headers keep ICU out of
// sight.

namespace precedent::text {

/// With the Gregorian calendar and, unless `digits` names another numbering system, ASCII digits.
inline icu::Locale icu_locale(const std::string& tag, const char* digits = "latn") {
  UErrorCode status = U_ZERO_ERROR;
  icu::Locale locale = icu::Locale::forLanguageTag(tag, status);
  if (U_FAILURE(status)) locale = icu::Locale::getRoot();
  status = U_ZERO_ERROR;
  locale.setKeywordValue("calendar", "gregorian", status);
  locale.setKeywordValue("numbers", digits, status);
  return locale;
}

inline std::string to_utf8(const icu::UnicodeString& text) {
  std::string utf8;
  return text.toUTF8String(utf8);
}

inline std::string folded_utf8(const icu::UnicodeString& text) { return fold(to_utf8(text)); }

}  // namespace precedent::text
